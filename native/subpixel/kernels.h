// The plane kernels. The planes of one call all have the same element type, and hold the whole extent.
#pragma once

#include <span>
#include <vector>

#include "native/core/plane.h"

namespace punchcut {

// For each cell of one pixel, row by row, the index of the output that it belongs to.
struct CellMap {
  size_t columns = 1, rows = 1;
  std::span<const uint16_t> outputs;
};

// Gives each output the mean of its cells, rounded down for integers. `cells` has a cell size of 1, and every output
// has a cell in the map.
void Compose(const CellMap& map, const Plane& cells, std::span<const Plane> outputs, Extent extent);

// A separable filter. Weight i of n applies to the value i - n / 2 places to the right, or below.
struct Filter {
  std::vector<double> across{1.0}, down{1.0};
};

// Filters in place, with zeros around the extent. Takes floats, and 8 or 16-bit integers, which it rounds and clamps.
void RedistributeEnergy(const Plane& plane, const Filter& filter, Extent extent);

inline constexpr double kSrgbLuminances[] = {0.2126, 0.7152, 0.0722};

// Moves each value towards its pixel's luminance, in place. Takes floats, and a saturation and a luminance a plane.
void Desaturate(std::span<const Plane> planes, std::span<const double> saturations, std::span<const double> luminances,
                Extent extent);

// Takes floats, and a row of `matrix` for each output. An output may be one of the inputs.
void ConvertColorSpace(std::span<const Plane> inputs, std::span<const Plane> outputs, std::span<const double> matrix,
                       Extent extent);

}  // namespace punchcut
