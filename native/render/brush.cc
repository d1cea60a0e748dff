#include "native/render/brush.h"

#include "native/core/cache.h"
#include "native/core/cancel.h"
#include "native/image/blend.h"
#include "native/image/rows.h"

namespace punchcut {
namespace {

// Mixed premultiplied, as CSS does, so that fading to transparent does not pass through grey.
Color ColorAt(const Gradient& gradient, double offset) {
  const auto after = std::ranges::upper_bound(gradient.stops, offset, {}, &Gradient::Stop::offset);
  if (after == gradient.stops.begin()) return after->color;
  const Gradient::Stop& before = *(after - 1);
  if (after == gradient.stops.end()) return before.color;
  const double share = (offset - before.offset) / (after->offset - before.offset);
  const double from = before.color.a * (1 - share), to = after->color.a * share, alpha = from + to;
  const auto mix = [&](uint8_t a, uint8_t b) {
    return static_cast<uint8_t>(alpha > 0 ? std::lround((a * from + b * to) / alpha) : 0);
  };
  return {mix(before.color.r, after->color.r), mix(before.color.g, after->color.g), mix(before.color.b, after->color.b),
          static_cast<uint8_t>(std::lround(alpha))};
}

}  // namespace

Brush::Brush(const Gradient& gradient, const Box& box, const Matrix& matrix, bool linear_light)
    : linear_light_(linear_light), ramp_(std::make_unique<std::array<Color, 1024>>()) {
  const auto last = static_cast<double>(ramp_->size() - 1);
  for (size_t i = 0; i < ramp_->size(); ++i) (*ramp_)[i] = ColorAt(gradient, static_cast<double>(i) / last);
  const auto [start, end] = gradient.EndsIn(box);
  const Point along = end - start;
  const double scale = last / std::max(along.x * along.x + along.y * along.y, 1e-12);
  to_ramp_ =
      Matrix{along.x * scale, 0, along.y * scale, 0} * Matrix::Translation(-start.x, -start.y) * matrix.Inverse();
}

void Brush::PaintSpan(const uint8_t* coverage, int channels, int x, int y, int count, const ImageView& target) const {
  SpanBuffer ink;
  if (ramp_) {
    ReadRamp(*ramp_, to_ramp_(Point{x + 0.5, y + 0.5}).x, to_ramp_.a, count, ink.data());
    if (channels == 1) ApplyCoverage(coverage, count, ink.data());
  } else if (channels == 1) {
    InkFromCoverage(coverage, count, color_, ink.data());
  } else {
    FillColors(color_, count, ink.data());
  }
  if (channels == 1 && !linear_light_) return BlendSpan(Blend::kOver, ink.data(), target, x, y, count);

  SpanBuffer below;
  ReadRow(target, x, y, count, below.data());
  if (channels != 1) BlendSubpixels(coverage, count, linear_light_, ink.data(), below.data());
  if (linear_light_) {
    BlendInLinearLight(ink.data(), count, below.data());
  } else {
    BlendColors(Blend::kOver, ink.data(), count, below.data());
  }
  WriteRow(target, x, y, count, below.data());
}

void Brush::Paint(const CoverageView& coverage, const Rect& area, const ImageView& target) const {
  const int channels = coverage.channels;
  const bool is_plain = FastPaths() && !ramp_ && !linear_light_ && channels == 1 && target.format == Format::kRgba;
  for (int y = area.top; y < area.bottom; ++y) {
    if ((y - area.top) % 256 == 255) CheckCancelled();
    int start = area.left;
    if (is_plain)
      start += static_cast<int>(
          InkOnSolid(coverage.At(start, y), area.width(), color_, reinterpret_cast<Color*>(target.Row(y)) + start));
    if (start == area.right) continue;
    const uint8_t* row = coverage.At(start, y);
    const std::span<const uint8_t> inked = TrimClear({row, coverage.At(area.right, y)});
    if (inked.empty()) continue;
    // Where a gradient's span starts decides its rounding, and that must not depend on the SIMD target's chunks.
    const int left = start + (ramp_ ? 0 : static_cast<int>(inked.data() - row) / channels);
    const int right = start + static_cast<int>(inked.data() + inked.size() - row + channels - 1) / channels;
    ForEachSpan(left, right, [&](int x, int count) { PaintSpan(coverage.At(x, y), channels, x, y, count, target); });
  }
}

}  // namespace punchcut
