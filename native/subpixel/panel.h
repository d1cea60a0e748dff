#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace punchcut {

// How a display divides one pixel, and how text is filtered for it.
struct Panel {
  // The display derives its white subpixel from the other three, so the ink over that cell, or over an unlit one,
  // counts only as far as the filter carries it to a coloured cell.
  enum Cell : uint8_t { kRed, kGreen, kBlue, kWhite, kUnlit };

  int columns = 3, rows = 1;
  std::vector<uint8_t> cells{kRed, kGreen, kBlue};  // Row by row. Red, green and blue each have a cell.
  std::vector<double> across{1.0}, down{1.0};       // Centred filters of odd length, a weight for each cell.
  double saturation = 1;
};

// The whole pixels by which the filter spreads ink on each side. A mask needs that margin, or the ink is cut off.
struct PanelSpread {
  int x = 0, y = 0;
};
PanelSpread SpreadOf(const Panel& panel);

// From a mask of width * columns by height * rows cells to red, green and blue coverage, three bytes a pixel.
// The strides are in bytes.
void ComposeForPanel(const Panel& panel, const uint8_t* mask, ptrdiff_t mask_stride, int width, int height,
                     uint8_t* rgb, ptrdiff_t rgb_stride);

}  // namespace punchcut
