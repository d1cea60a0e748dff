#pragma once

#include <cstddef>
#include <cstdint>

namespace punchcut {

enum class Element : uint8_t { kUint8, kUint16, kUint32, kUint64, kFloat, kDouble };

// Calls `visit` with a zero of the element's type.
template <typename Visitor>
auto WithElement(Element element, Visitor visit) {
  if (element == Element::kUint8) return visit(uint8_t{});
  if (element == Element::kUint16) return visit(uint16_t{});
  if (element == Element::kUint32) return visit(uint32_t{});
  if (element == Element::kUint64) return visit(uint64_t{});
  if (element == Element::kFloat) return visit(float{});
  return visit(double{});
}

// One borrowed value for each pixel. The strides count elements, and may be negative.
struct Plane {
  void* origin = nullptr;  // The value of pixel (0, 0).
  Element element = Element::kUint8;
  ptrdiff_t cell_size = 1, row_size = 0;

  template <typename T>
  T* At(size_t x, size_t y) const {
    return static_cast<T*>(origin) + static_cast<ptrdiff_t>(y) * row_size + static_cast<ptrdiff_t>(x) * cell_size;
  }
};

struct Extent {
  size_t width = 0, height = 0;

  size_t area() const { return width * height; }
};

}  // namespace punchcut
