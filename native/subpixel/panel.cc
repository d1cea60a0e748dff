#include "native/subpixel/panel.h"

#include <algorithm>
#include <array>

#include "native/subpixel/kernels.h"

namespace punchcut {
namespace {

// Large glyphs are done in bands of about this many cells, which bounds the memory that their floats take.
constexpr size_t kBandCells = 1 << 18;

int Spread(const std::vector<double>& filter, int cells) {
  return (static_cast<int>(filter.size() / 2) + cells - 1) / cells;
}

}  // namespace

PanelSpread SpreadOf(const Panel& panel) {
  return {Spread(panel.across, panel.columns), Spread(panel.down, panel.rows)};
}

void ComposeForPanel(const Panel& panel, const uint8_t* mask, ptrdiff_t mask_stride, int width, int height,
                     uint8_t* rgb, ptrdiff_t rgb_stride) {
  if (width <= 0 || height <= 0) return;
  // White and unlit cells go to a fourth output, which is not used.
  std::vector<uint16_t> outputs(panel.cells.size());
  std::ranges::transform(panel.cells, outputs.begin(), [](uint8_t cell) { return std::min<uint16_t>(cell, 3); });
  const size_t output_count = std::ranges::max(outputs) + 1;
  const CellMap map{static_cast<size_t>(panel.columns), static_cast<size_t>(panel.rows), outputs};
  const Filter filter{panel.across, panel.down};
  const std::array saturations{panel.saturation, panel.saturation, panel.saturation};

  const ptrdiff_t row_cells = static_cast<ptrdiff_t>(width) * panel.columns;
  const int margin = SpreadOf(panel).y, band = std::max<int>(8, kBandCells / (row_cells * panel.rows));
  std::vector<float> cells, pixels;
  for (int top = 0; top < height; top += band) {
    const int first = std::max(top - margin, 0), end = std::min(top + band + margin, height);
    const ptrdiff_t cell_rows = static_cast<ptrdiff_t>(end - first) * panel.rows;
    cells.resize(row_cells * cell_rows);
    for (ptrdiff_t y = 0; y < cell_rows; ++y) {
      std::copy_n(mask + (static_cast<ptrdiff_t>(first) * panel.rows + y) * mask_stride, row_cells,
                  &cells[y * row_cells]);
    }
    Plane raster{cells.data(), Element::kFloat, 1, row_cells};
    RedistributeEnergy(raster, filter, {static_cast<size_t>(row_cells), static_cast<size_t>(cell_rows)});

    const Extent extent{static_cast<size_t>(width), static_cast<size_t>(std::min(band, height - top))};
    pixels.resize(4 * extent.area());
    std::array<Plane, 4> planes;
    for (size_t i = 0; i < 4; ++i) planes[i] = {&pixels[i * extent.area()], Element::kFloat, 1, width};
    raster.origin = raster.At<float>(0, (top - first) * map.rows);
    Compose(map, raster, std::span(planes).first(output_count), extent);
    if (panel.saturation != 1) Desaturate(std::span(planes).first(3), saturations, kSrgbLuminances, extent);

    for (size_t y = 0; y < extent.height; ++y) {
      uint8_t* row = rgb + static_cast<ptrdiff_t>(top + y) * rgb_stride;
      for (size_t channel = 0; channel < 3; ++channel) {
        const float* values = planes[channel].At<float>(0, y);
        for (int x = 0; x < width; ++x)
          row[3 * x + channel] = static_cast<uint8_t>(std::clamp(values[x] + 0.5F, 0.F, 255.F));
      }
    }
  }
}

}  // namespace punchcut
