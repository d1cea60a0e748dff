#include "native/image/channels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/image/channels.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "native/image/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

using namespace lanes;

HWY_INLINE Words SwapRedAndBlue(Words pixels) {
  return hn::Or(hn::And(pixels, Word(0xff00ff00)), hn::RotateRight<16>(hn::And(pixels, Word(0x00ff00ff))));
}

HWY_INLINE Words SwapBytes(Words pairs) { return hn::Or(hn::ShiftLeft<8>(Channel<0>(pairs)), Channel<1>(pairs)); }

HWY_INLINE Words Premultiply(Words pixels) {
  const Words alpha = Channel<3>(pixels);
  const Words red_blue = DivideHalvesBy255(hn::Mul(hn::And(pixels, Word(0x00ff00ff)), alpha));
  const Words green = DivideHalvesBy255(hn::Mul(Channel<1>(pixels), alpha));
  return hn::Or3(red_blue, hn::ShiftLeft<8>(green), hn::ShiftLeft<24>(alpha));
}

HWY_INLINE Words Unpremultiply(Words pixels) {
  const Words alpha = Channel<3>(pixels);
  // A little over 255, so that exact halves round up although the quotient is rounded.
  const Floats factor = hn::Div(Float(255.0002F), hn::Max(ToFloats(alpha), Float(1)));
  return Pack(ToLevels(hn::Mul(ToFloats(Channel<0>(pixels)), factor)),
              ToLevels(hn::Mul(ToFloats(Channel<1>(pixels)), factor)),
              ToLevels(hn::Mul(ToFloats(Channel<2>(pixels)), factor)), alpha);
}

// The weights of sRGB's primaries, in 65536ths.
HWY_INLINE Words ToGray(Words pixels) {
  const Words red = hn::MulAdd(Channel<0>(pixels), Word(13933), Word(32768));
  return hn::ShiftRight<16>(
      hn::MulAdd(Channel<2>(pixels), Word(4732), hn::MulAdd(Channel<1>(pixels), Word(46871), red)));
}

HWY_INLINE Words FromGray(Words gray) { return Pack(gray, gray, gray, Word(255)); }
HWY_INLINE Words FromAlpha(Words alpha) { return hn::ShiftLeft<24>(alpha); }
HWY_INLINE Words ToGrayAlpha(Words pixels) { return hn::Or(ToGray(pixels), hn::ShiftLeft<8>(Channel<3>(pixels))); }

HWY_INLINE Words FromGrayAlpha(Words pairs) {
  const Words gray = Channel<0>(pairs);
  return Pack(gray, gray, gray, Channel<1>(pairs));
}

HWY_INLINE Words To565(Words pixels) {
  const Words red_blue = DivideHalvesBy255(hn::Mul(hn::And(pixels, Word(0x00ff00ff)), Word(31)));
  const Words green = DivideHalvesBy255(hn::Mul(Channel<1>(pixels), Word(63)));
  return hn::Or3(hn::ShiftLeft<11>(Channel<0>(red_blue)), hn::ShiftLeft<5>(green), Channel<2>(red_blue));
}

// These give value * 255 / 31 and value * 255 / 63, rounded.
HWY_INLINE Words From5Bits(Words value) { return hn::ShiftRight<6>(hn::MulAdd(value, Word(527), Word(23))); }
HWY_INLINE Words From6Bits(Words value) { return hn::ShiftRight<6>(hn::MulAdd(value, Word(259), Word(33))); }

HWY_INLINE Words From565(Words words) {
  return Pack(From5Bits(hn::ShiftRight<11>(words)), From6Bits(hn::And(hn::ShiftRight<5>(words), Word(63))),
              From5Bits(hn::And(words, Word(31))), Word(255));
}

template <auto... Steps>
HWY_INLINE Words InTurn(Words pixels, Words /*replaced*/) {
  ((pixels = Steps(pixels)), ...);
  return pixels;
}

template <typename In, auto... Steps>
void Unpack(const uint8_t* in, size_t count, Color* out) {
  Update<In, uint32_t, InTurn<Steps...>>(in, out, count);
}

template <typename Out, auto... Steps>
void PackAs(const Color* in, size_t count, uint8_t* out) {
  Update<uint32_t, Out, InTurn<Steps...>>(in, out, count);
}

constexpr hn::ScalableTag<uint8_t> kBytes;

void UnpackRgb(const uint8_t* in, size_t count, Color* out) {
  size_t x = 0;
  for (; x + hn::Lanes(kBytes) <= count; x += hn::Lanes(kBytes)) {
    hn::Vec<decltype(kBytes)> r, g, b;
    hn::LoadInterleaved3(kBytes, in + 3 * x, r, g, b);
    hn::StoreInterleaved4(r, g, b, hn::Set(kBytes, 255), kBytes, reinterpret_cast<uint8_t*>(out + x));
  }
  for (; x < count; ++x) out[x] = {in[3 * x], in[3 * x + 1], in[3 * x + 2], 255};
}

void PackRgb(const Color* in, size_t count, uint8_t* out) {
  size_t x = 0;
  for (; x + hn::Lanes(kBytes) <= count; x += hn::Lanes(kBytes)) {
    hn::Vec<decltype(kBytes)> r, g, b, a;
    hn::LoadInterleaved4(kBytes, reinterpret_cast<const uint8_t*>(in + x), r, g, b, a);
    hn::StoreInterleaved3(r, g, b, kBytes, out + 3 * x);
  }
  for (; x < count; ++x) std::memcpy(out + 3 * x, in + x, 3);
}

void UnpackAny(Format format, const uint8_t* in, size_t count, Color* out) {
  switch (format) {
    case Format::kBgra:
      return Unpack<uint32_t, SwapRedAndBlue>(in, count, out);
    case Format::kRgbaPremultiplied:
      return Unpack<uint32_t, Unpremultiply>(in, count, out);
    case Format::kBgraPremultiplied:
      return Unpack<uint32_t, Unpremultiply, SwapRedAndBlue>(in, count, out);
    case Format::kRgb:
      return UnpackRgb(in, count, out);
    case Format::kGray:
      return Unpack<uint8_t, FromGray>(in, count, out);
    case Format::kAlpha:
      return Unpack<uint8_t, FromAlpha>(in, count, out);
    case Format::kGrayAlpha:
      return Unpack<uint16_t, FromGrayAlpha>(in, count, out);
    case Format::kRgb565:
      return Unpack<uint16_t, From565>(in, count, out);
    case Format::kRgb565BigEndian:
      return Unpack<uint16_t, SwapBytes, From565>(in, count, out);
    default:
      std::memmove(out, in, count * sizeof(Color));
  }
}

void PackAny(Format format, const Color* in, size_t count, uint8_t* out) {
  switch (format) {
    case Format::kBgra:
      return PackAs<uint32_t, SwapRedAndBlue>(in, count, out);
    case Format::kRgbaPremultiplied:
      return PackAs<uint32_t, Premultiply>(in, count, out);
    case Format::kBgraPremultiplied:
      return PackAs<uint32_t, Premultiply, SwapRedAndBlue>(in, count, out);
    case Format::kRgb:
      return PackRgb(in, count, out);
    case Format::kGray:
      return PackAs<uint8_t, ToGray>(in, count, out);
    case Format::kAlpha:
      return PackAs<uint8_t, Channel<3>>(in, count, out);
    case Format::kGrayAlpha:
      return PackAs<uint16_t, ToGrayAlpha>(in, count, out);
    case Format::kRgb565:
      return PackAs<uint16_t, To565>(in, count, out);
    case Format::kRgb565BigEndian:
      return PackAs<uint16_t, To565, SwapBytes>(in, count, out);
    default:
      std::memmove(out, in, count * sizeof(Color));
  }
}

}  // namespace
}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(UnpackAny);
HWY_EXPORT(PackAny);

void UnpackChannels(Format format, const uint8_t* in, size_t count, Color* out) {
  HWY_DYNAMIC_DISPATCH(UnpackAny)(format, in, count, out);
}

void PackChannels(Format format, const Color* in, size_t count, uint8_t* out) {
  HWY_DYNAMIC_DISPATCH(PackAny)(format, in, count, out);
}

}  // namespace punchcut
#endif
