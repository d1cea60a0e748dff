#pragma once

// The inner loops of distance fields. The centre of texel (x, y) is the point (x, y) here.
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "native/core/geometry.h"

namespace punchcut {

// No vector has more floats. Every array below has this many to spare at its end.
inline constexpr size_t kFieldSlack = 16;

// An edge as the kernels take it.
struct Stick {
  float x, y, dx, dy, length;  // (dx, dy) is a unit vector.
  uint8_t color;               // Which of the three layers it belongs to.
  Bounds<float> box;
};

// For each texel: the squared distance to the nearest stick, and the signed distance to the line through that stick.
// A plain field needs only the first.
struct Layer {
  float* squared;
  float* to_line;
};

struct Grid {
  int width, height;
  size_t size() const { return static_cast<size_t>(width) * height; }
};

// Lowers each stick's layer wherever in `area` the stick is within `reach` and nearer than what is there.
void SpreadInArea(std::span<const Stick> sticks, const std::array<Layer, 3>& layers, Grid grid, const Rect& area,
                  float reach);

// `sign` is 1 inside the shape and -1 outside. A distance d becomes 127.5 + d * gain, rounded and clamped.
void ResolvePlain(const float* squared, const float* sign, size_t count, float gain, uint8_t* out);
// Gives planes of red, green and blue. `nearest` is the layer of the nearest stick, or 3 where all three are equal.
void ResolveChannels(const std::array<Layer, 3>& layers, const float* sign, size_t count, float reach, float gain,
                     const std::array<uint8_t*, 3>& channels, uint8_t* nearest);

// A cell is the square between four texels; it is judged at so many points, in the levels that texels have.
inline constexpr size_t kCellSamples = 32;
using CellSamples = std::array<float, kCellSamples>;
// For each channel: top left, top right, bottom left, bottom right.
using CellTexels = std::array<std::array<float, 4>, 3>;

// What a shader sees: the median of the interpolated channels.
void InterpolateCell(const CellTexels& texels, CellSamples& out);
// What it should see in the cell whose top left texel is (x, y).
void MeasureCell(std::span<const Stick* const> sticks, int x, int y, float gain, CellSamples& out);
// How much the two differ. A difference across the outline counts most.
int CompareCells(const CellSamples& a, const CellSamples& b, float gain);

}  // namespace punchcut
