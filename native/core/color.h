#pragma once

#include <cstdint>

namespace punchcut {

// sRGB with straight alpha, laid out as one 'rgba' pixel.
struct Color {
  uint8_t r = 0, g = 0, b = 0, a = 0;

  // From 0xAABBGGRR, the form in which colours cross from TypeScript.
  static constexpr Color FromPacked(uint32_t packed) {
    return {static_cast<uint8_t>(packed), static_cast<uint8_t>(packed >> 8), static_cast<uint8_t>(packed >> 16),
            static_cast<uint8_t>(packed >> 24)};
  }
  constexpr uint32_t Packed() const { return r | g << 8 | b << 16 | static_cast<uint32_t>(a) << 24; }
  bool operator==(const Color&) const = default;
};

// value / 255, rounded; exact up to 255 * 255.
constexpr uint8_t Div255(uint32_t value) { return static_cast<uint8_t>(((value + 128) * 257) >> 16); }

}  // namespace punchcut
