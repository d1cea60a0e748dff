#include <algorithm>

#include "binding/exports.h"
#include "binding/panel.h"
#include "binding/planes.h"
#include "native/subpixel/kernels.h"
#include "native/subpixel/paint.h"

namespace punchcut::binding {
namespace {

void Require(bool holds) {
  if (!holds) Fail(kInvalidArgument, "The arguments of a plane kernel do not fit one another.");
}

std::vector<Plane> ReadPlanesOf(Call& call, Extent extent, const Plane* like = nullptr) {
  std::vector<Plane> planes = ReadPlanes(call, extent);
  for (const Plane& plane : planes) Require(plane.element == (like != nullptr ? like : planes.data())->element);
  return planes;
}

void ComposeCells(Call& call) {
  const Extent extent = ReadExtent(call);
  const CellMap map{.columns = call.Uint(), .rows = call.Uint(), .outputs = call.Array<const uint16_t>()};
  Require(!map.outputs.empty() && map.outputs.size() == map.columns * map.rows);
  const Plane cells = ReadPlanes(call, {extent.width * map.columns, extent.height * map.rows})[0];
  const auto outputs = ReadPlanesOf(call, extent, &cells);
  std::vector<bool> has_cell(outputs.size());
  for (const uint16_t output : map.outputs) {
    Require(output < outputs.size());
    has_cell[output] = true;
  }
  Require(cells.cell_size == 1 && std::ranges::count(has_cell, false) == 0);
  Compose(map, cells, outputs, extent);
}

void Redistribute(Call& call) {
  const Extent extent = ReadExtent(call);
  const Plane plane = ReadPlanes(call, extent)[0];
  const auto across = call.Array<const double>(), down = call.Array<const double>();
  Require(!across.empty() && !down.empty());
  RedistributeEnergy(plane, {{across.begin(), across.end()}, {down.begin(), down.end()}}, extent);
}

void DesaturatePlanes(Call& call) {
  const Extent extent = ReadExtent(call);
  const auto planes = ReadPlanesOf(call, extent);
  const auto saturations = call.Array<const double>();
  const auto luminances = call.SkipUndefined() ? std::span<const double>(kSrgbLuminances) : call.Array<const double>();
  Require(saturations.size() == planes.size() && luminances.size() == planes.size());
  Desaturate(planes, saturations, luminances, extent);
}

void ConvertPlanes(Call& call) {
  const Extent extent = ReadExtent(call);
  const auto inputs = ReadPlanesOf(call, extent);
  const auto outputs = ReadPlanesOf(call, extent, inputs.data());
  const auto matrix = call.Array<const double>();
  Require(matrix.size() == inputs.size() * outputs.size());
  ConvertColorSpace(inputs, outputs, matrix, extent);
}

void PaintCells(Call& call) {
  const Extent extent = ReadExtent(call);
  const auto planes = ReadPlanesOf(call, extent);
  const PaintStyle style{.ink = call.PackedColor(), .paper = call.PackedColor(), .gamma = call.Number()};
  const auto pixels = call.Array<Color>();
  Require(planes.size() == 3 && pixels.size() == extent.area());
  PaintPlanes(std::span(planes).first<3>(), style, extent, pixels.data());
}

const Exports subpixel_exports = {
    Function<ComposeCells>("composeCells"),   Function<Redistribute>("redistributeEnergy"),
    Function<DesaturatePlanes>("desaturate"), Function<ConvertPlanes>("convertColorSpace"),
    Function<PaintCells>("paintPlanes"),
};

}  // namespace
}  // namespace punchcut::binding
