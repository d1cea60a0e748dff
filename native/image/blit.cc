#include "native/image/blit.h"

#include <cmath>
#include <functional>
#include <utility>

#include "native/core/cancel.h"
#include "native/image/image.h"
#include "native/image/resample.h"
#include "native/image/rows.h"
#include "native/image/scaler.h"

namespace punchcut {
namespace {

// Tints spans of colours and blends them onto the target.
class Painter {
 public:
  Painter(const ImageView& target, const BlitOptions& options)
      : target_(target), tint_(options.tint), blend_(options.blend) {
    tint_.a = Div255(tint_.a * options.opacity);
  }

  // Where the caller may make a span's colours.
  Color* buffer() { return buffer_.data(); }

  void Paint(const Color* colors, int x, int y, int count) {
    if (tint_ != Color{255, 255, 255, 255}) {
      TintColors(colors, count, tint_, buffer());
      colors = buffer();
    }
    BlendSpan(blend_, colors, target_, x, y, count);
  }

 private:
  SpanBuffer buffer_;
  const ImageView& target_;
  Color tint_;
  Blend blend_;
};

bool SharesMemory(const ImageView& a, const ImageView& b) {
  return std::less{}(a.data, b.Row(b.height)) && std::less{}(b.data, a.Row(a.height));
}

Image CopyAsRgba(const ImageView& source, const Rect& part) {
  Image copy(part.width(), part.height());
  for (int y = 0; y < copy.height; ++y) ReadRow(source, part.left, part.top + y, copy.width, copy.Colors(y));
  return copy;
}

void DrawMoved(const ImageView& source, int right, int down, const Rect& area, Painter& painter) {
  for (int y = area.top; y < area.bottom; ++y) {
    if ((y - area.top) % 64 == 63) CheckCancelled();
    ForEachSpan(area.left, area.right, [&](int x, int count) {
      painter.Paint(BorrowRow(source, x - right, y - down, count, painter.buffer()), x, y, count);
    });
  }
}

void DrawScaled(const ImageView& source, const Rect& part, const Matrix& to_source, const Rect& area,
                Painter& painter) {
  ForEachSpan(area.left, area.right, [&](int x, int count) {
    Scaler scaler(source, part, to_source, x, count);
    for (int y = area.top; y < area.bottom; ++y) {
      CheckCancelled();
      scaler.MakeRow(y, painter.buffer());
      painter.Paint(painter.buffer(), x, y, count);
    }
  });
}

// Narrows `columns` to those whose centre x has start + step * x from `low` up to `high`.
void KeepInside(double start, double step, double low, double high, std::pair<int, int>& columns) {
  if (step == 0) {
    if (!(start >= low && start < high)) columns.second = columns.first;
    return;
  }
  const auto [from, to] = std::minmax({(low - start) / step, (high - start) / step});
  columns = {std::max(columns.first, CeilToPixel(from - 0.5)), std::min(columns.second, CeilToPixel(to - 0.5))};
}

// `source` is all of an 'rgba' image.
void DrawSampled(const ImageView& source, const Matrix& to_source, bool smooth, const Rect& area, Painter& painter) {
  const Point step = {to_source.a, to_source.b};
  const Point footprint = {std::hypot(to_source.a, to_source.c), std::hypot(to_source.b, to_source.d)};
  const Point reach = smooth ? footprint * 0.499 : Point{};
  for (int y = area.top; y < area.bottom; ++y) {
    CheckCancelled();
    const Point start = to_source(Point{0, y + 0.5});
    std::pair columns = {area.left, area.right};
    KeepInside(start.x, step.x, -reach.x, source.width + reach.x, columns);
    KeepInside(start.y, step.y, -reach.y, source.height + reach.y, columns);
    ForEachSpan(columns.first, columns.second, [&](int x, int count) {
      const SampleLine line = {start + step * (x + 0.5), step, footprint};
      (smooth ? SampleSmooth : SampleNearest)(source, line, count, painter.buffer());
      painter.Paint(painter.buffer(), x, y, count);
    });
  }
}

// Interpolation skips pixels when it shrinks, so a source is first averaged down to the size at which it is drawn.
void DrawTransformed(const ImageView& source, const Rect& part, const Matrix& placement, bool smooth, const Rect& area,
                     Painter& painter) {
  const auto reduced = [&](int side, double scale) {
    return smooth ? std::clamp(CeilToPixel(side * scale - 1e-6), 1, side) : side;
  };
  const int width = reduced(part.width(), std::hypot(placement.a, placement.b));
  const int height = reduced(part.height(), std::hypot(placement.c, placement.d));
  const Matrix to_source = Matrix::Translation(part.left, part.top) *
                           Matrix::Scaling(1.0 * part.width() / width, 1.0 * part.height() / height);
  Image copy;
  ImageView sampled = {.width = width, .height = height, .stride = source.stride};
  if (width < part.width() || height < part.height()) {
    copy = Image(width, height);
    Painter copier(copy, {.blend = Blend::kCopy});
    DrawScaled(source, part, to_source, copy.bounds(), copier);
  } else if (source.format != Format::kRgba || source.stride % 4 != 0 ||
             reinterpret_cast<uintptr_t>(source.data) % 4 != 0) {
    copy = CopyAsRgba(source, part);
  } else {
    sampled.data = source.Row(part.top) + RowBytes(Format::kRgba, part.left);
  }
  if (copy.data != nullptr) sampled = static_cast<const ImageView&>(copy);
  DrawSampled(sampled, (placement * to_source).Inverse(), smooth, area, painter);
}

bool IsDrawable(const Matrix& m) {
  // Past these an image is invisible or one flat colour, and floats could overflow.
  constexpr double kMost = 1e15;
  const auto in_range = [](const Matrix& each) {
    return std::abs(each.a) + std::abs(each.b) + std::abs(each.c) + std::abs(each.d) + std::abs(each.e) +
               std::abs(each.f) <
           kMost;
  };
  return in_range(m) && m.Determinant() != 0 && in_range(m.Inverse());
}

}  // namespace

void Blit(const ImageView& source, const ImageView& target, const BlitOptions& options) {
  const Rect part = options.part.Intersection(source.bounds());
  const Matrix& placement = options.placement;
  if (part.empty() || !IsDrawable(placement)) return;
  const Rect area = Enclosing(placement(ToBox(part))).Intersection(options.clip).Intersection(target.bounds());
  if (area.empty()) return;

  if (SharesMemory(source, target)) {
    BlitOptions from_copy = options;
    from_copy.part = kEveryPixel;
    from_copy.placement = placement * Matrix::Translation(part.left, part.top);
    return Blit(CopyAsRgba(source, part), target, from_copy);
  }
  Painter painter(target, options);
  if (placement == Matrix::Translation(std::floor(placement.e), std::floor(placement.f))) {
    DrawMoved(source, static_cast<int>(placement.e), static_cast<int>(placement.f), area, painter);
  } else if (options.smooth && placement.b == 0 && placement.c == 0) {
    DrawScaled(source, part, placement.Inverse(), area, painter);
  } else {
    DrawTransformed(source, part, placement, options.smooth, area, painter);
  }
}

}  // namespace punchcut
