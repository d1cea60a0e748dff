#pragma once

#include <span>
#include <vector>

#include "native/palette/pixels.h"
#include "native/palette/quantize.h"

namespace punchcut {

// The kept colours, then the others once each: by alpha, as PNG stores it best, and then from dark to light.
std::vector<Color> Arranged(const std::vector<Color>& keep, std::vector<Color> others);

// The kept colours and then the best others that the effort finds.
std::vector<Color> ChoosePalette(std::span<const ImageView> images, const AlphaSurvey& alpha,
                                 const QuantizeOptions& options);

}  // namespace punchcut
