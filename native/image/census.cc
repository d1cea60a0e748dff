#include "native/image/census.h"

#include "native/core/cancel.h"
#include "native/image/rows.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/image/census.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "native/image/color_table.h"
#include "native/image/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

using namespace lanes;

template <size_t Count>
HWY_INLINE bool AllAre(const Color* colors, Words wanted) {
  Words differences = hn::Xor(Load(colors), wanted);
  HWY_UNROLL(8)
  for (size_t x = kLanes; x < Count; x += kLanes) differences = hn::Or(differences, hn::Xor(Load(colors + x), wanted));
  return hn::AllTrue(kWords, hn::Eq(differences, Word(0)));
}

HWY_INLINE uint32_t WordAt(const Color* color) {
  uint32_t word = 0;
  std::memcpy(&word, color, sizeof(word));
  return word;
}

// Drawn images are mostly flat, so a block of one colour is looked up once.
void IndexSpan(const Color* colors, size_t count, ColorTable& table, uint8_t* HWY_RESTRICT indices) {
  constexpr size_t kSmall = HWY_MAX(kLanes, 8), kLarge = 32;
  size_t x = 0;
  for (; x + kLarge <= count; x += kLarge) {
    const uint32_t first = WordAt(colors + x);
    if (AllAre<kLarge>(colors + x, Word(first))) {
      std::memset(indices + x, table.IndexOf(first), kLarge);
      continue;
    }
    for (size_t block = x; block < x + kLarge; block += kSmall) {
      HWY_UNROLL(8)
      for (size_t i = 0; i < kSmall; ++i) indices[block + i] = table.IndexOf(WordAt(colors + block + i));
    }
    if (table.overflowed()) return;
  }
  for (; x < count; ++x) indices[x] = table.IndexOf(WordAt(colors + x));
}

Traits TraitsOf(const Color* colors, size_t count) {
  Words unequal = Word(0), common = Word(~0U);
  size_t x = 0;
  for (; x + kLanes <= count; x += kLanes) {
    const Words pixels = Load(colors + x);
    unequal = hn::Or(unequal, hn::Xor(pixels, hn::ShiftRight<8>(pixels)));
    common = hn::And(common, pixels);
  }
  Traits traits = {.gray = hn::AllTrue(kWords, hn::Eq(hn::And(unequal, Word(0xffff)), Word(0))),
                   .solid = hn::AllTrue(kWords, hn::Eq(Channel<3>(common), Word(255)))};
  for (; x < count; ++x) {
    traits.gray &= colors[x].r == colors[x].g && colors[x].g == colors[x].b;
    traits.solid &= colors[x].a == 255;
  }
  return traits;
}

}  // namespace
}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(IndexSpan);
HWY_EXPORT(TraitsOf);

std::optional<std::vector<Color>> IndexColors(const ImageView& image, size_t most, uint8_t* indices, size_t stride) {
  ColorTable table(most);
  SpanBuffer buffer;
  for (int y = 0; y < image.height; ++y) {
    CheckCancelled();
    ForEachSpan(0, image.width, [&](int x, int count) {
      if (table.overflowed()) return;
      const Color* colors = BorrowRow(image, x, y, count, buffer.data());
      HWY_DYNAMIC_DISPATCH(IndexSpan)(colors, count, table, indices + y * stride + x);
    });
    if (table.overflowed()) return std::nullopt;
  }
  return table.Palette();
}

Traits FindTraits(std::span<const Color> colors) {
  return HWY_DYNAMIC_DISPATCH(TraitsOf)(colors.data(), colors.size());
}

Traits FindTraits(const ImageView& image) {
  Traits all;
  SpanBuffer buffer;
  for (int y = 0; y < image.height && (all.gray || (all.solid && HasAlpha(image.format))); ++y) {
    if (y % 64 == 63) CheckCancelled();
    ForEachSpan(0, image.width, [&](int x, int count) {
      const Traits span = FindTraits({BorrowRow(image, x, y, count, buffer.data()), static_cast<size_t>(count)});
      all = {all.gray && span.gray, all.solid && span.solid};
    });
  }
  return all;
}

}  // namespace punchcut
#endif
