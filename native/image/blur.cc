#include "native/image/blur.h"

#include <memory>

#include "native/core/cancel.h"
#include "native/core/limits.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/image/blur.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "native/image/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

using namespace lanes;

// A running sum down each column, over `radius` rows each way and a share of the next. Rows are a multiple of 16 long.
void BoxDown(const uint8_t* in, size_t width, size_t height, int radius, float end_share, uint8_t* out) {
  const std::vector<uint8_t> nothing(width);
  std::vector<uint32_t> sums(width);
  const auto row = [&](ptrdiff_t y) {
    return y >= 0 && y < static_cast<ptrdiff_t>(height) ? in + y * width : nothing.data();
  };
  for (int y = 0; y <= radius; ++y) {
    for (size_t x = 0; x < width; x += kLanes) Store(hn::Add(Load(&sums[x]), Load<uint8_t>(row(y) + x)), &sums[x]);
  }
  const Floats share = Float(end_share), scale = Float(1 / (static_cast<float>(2 * radius + 1) + 2 * end_share));
  for (ptrdiff_t y = 0; y < static_cast<ptrdiff_t>(height); ++y, out += width) {
    if (y % 16 == 0) CheckCancelled();
    const uint8_t *above = row(y - radius - 1), *leaving = row(y - radius), *below = row(y + radius + 1);
    for (size_t x = 0; x < width; x += kLanes) {
      const Words sum = Load(&sums[x]), entering = Load<uint8_t>(below + x);
      const Floats ends = hn::Mul(ToFloats(hn::Add(Load<uint8_t>(above + x), entering)), share);
      Store<uint8_t>(ToLevels(hn::Mul(hn::Add(ToFloats(sum), ends), scale)), out + x);
      Store(hn::Sub(hn::Add(sum, entering), Load<uint8_t>(leaving + x)), &sums[x]);
    }
  }
}

HWY_INLINE void TransposeBlock(const uint8_t* in, size_t in_stride, uint8_t* out, size_t out_stride) {
#if HWY_TARGET == HWY_SCALAR
  for (size_t i = 0; i < 256; ++i) out[i % 16 * out_stride + i / 16] = in[i / 16 * in_stride + i % 16];
#else
  const hn::FixedTag<uint8_t, 16> d;
  hn::Vec<decltype(d)> rows[16], mixed[16];
  for (size_t i = 0; i < 16; ++i) rows[i] = hn::LoadU(d, in + i * in_stride);
  // Each perfect shuffle rotates the bits of (row, column) by one; four of them swap the two.
  for (int round = 0; round < 4; ++round) {
    for (size_t i = 0; i < 8; ++i) {
      mixed[2 * i] = hn::InterleaveLower(d, rows[i], rows[i + 8]);
      mixed[2 * i + 1] = hn::InterleaveUpper(d, rows[i], rows[i + 8]);
    }
    for (size_t i = 0; i < 16; ++i) rows[i] = mixed[i];
  }
  for (size_t i = 0; i < 16; ++i) hn::StoreU(rows[i], d, out + i * out_stride);
#endif
}

void Transpose(const uint8_t* in, size_t width, size_t height, uint8_t* out) {
  for (size_t y = 0; y < height; y += 16) {
    CheckCancelled();
    for (size_t x = 0; x < width; x += 16) TransposeBlock(in + y * width + x, width, out + x * height + y, height);
  }
}

}  // namespace
}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {
namespace {

constexpr int kPasses = 3;

size_t RoundUpToBlock(int size) { return (static_cast<size_t>(size) + 15) / 16 * 16; }

// The widest whole box whose variance is not above that wanted of one pass.
int BoxRadius(double sigma) { return FloorToPixel(std::sqrt(12 * sigma * sigma / kPasses + 1) / 2 - 0.5); }

}  // namespace

HWY_EXPORT(BoxDown);
HWY_EXPORT(Transpose);

int BlurredCoverage::Reach(double sigma) { return sigma > 0 ? kPasses * (BoxRadius(sigma) + 1) : 0; }

BlurredCoverage::BlurredCoverage(const Rect& area) : rows_(RoundUpToBlock(area.height())) {
  CheckImageSize(area.width(), area.height());
  const size_t stride = RoundUpToBlock(area.width() + kMaskPadding);
  pixels_.resize(stride * rows_);
  view_ = {pixels_.data(), stride, area};
}

void BlurredCoverage::Blur(double sigma) {
  if (sigma <= 0) return;
  // Stamps may have spilled into the spare bytes.
  for (int y = view_.area.top; y < view_.area.bottom; ++y) std::fill_n(view_.At(view_.area.right, y), kMaskPadding, 0);
  const double variance = sigma * sigma / kPasses, r = BoxRadius(sigma);
  const auto end_share =
      static_cast<float>((2 * r + 1) * (r * (r + 1) - 3 * variance) / (6 * (variance - (r + 1) * (r + 1))));
  const auto other = std::make_unique_for_overwrite<uint8_t[]>(pixels_.size());
  for (const auto& [width, height] : {std::pair(view_.stride, rows_), std::pair(rows_, view_.stride)}) {
    uint8_t *in = pixels_.data(), *out = other.get();
    for (int pass = 0; pass < kPasses; ++pass, std::swap(in, out)) {
      HWY_DYNAMIC_DISPATCH(BoxDown)(in, width, height, static_cast<int>(r), end_share, out);
    }
    HWY_DYNAMIC_DISPATCH(Transpose)(in, width, height, out);
  }
}

}  // namespace punchcut
#endif
