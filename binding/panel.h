#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "native/core/error.h"
#include "native/subpixel/panel.h"

namespace punchcut::binding {

// Reads what `packPanel` in src/subpixel/panels.ts wrote.
inline Panel ReadPanel(std::span<const double> packed) {
  const auto require = [](bool holds) {
    if (!holds) Fail(kInvalidArgument, "A packed panel is malformed.");
  };
  const auto take = [&](size_t count) {
    require(count <= packed.size());
    const auto taken = packed.first(count);
    packed = packed.subspan(count);
    return taken;
  };
  const auto count = [&] {
    const double value = take(1)[0];
    require(value >= 1 && value <= 255);
    return static_cast<int>(value);
  };
  require(std::ranges::all_of(packed, [](double value) { return std::abs(value) <= 1000; }));

  Panel panel{.columns = count(), .rows = count()};
  const auto cells = take(static_cast<size_t>(panel.columns) * panel.rows);
  require(std::ranges::all_of(cells, [](double cell) { return cell >= 0 && cell <= double{Panel::kUnlit}; }));
  panel.cells.assign(cells.begin(), cells.end());
  for (const uint8_t color : {Panel::kRed, Panel::kGreen, Panel::kBlue})
    require(std::ranges::count(panel.cells, color) > 0);
  for (auto* filter : {&panel.across, &panel.down}) {
    const auto weights = take(count());
    filter->assign(weights.begin(), weights.end());
  }
  panel.saturation = take(1)[0];
  return panel;
}

}  // namespace punchcut::binding
