#include "native/palette/quantize.h"

#include <array>

#include "native/image/census.h"
#include "native/palette/choose.h"
#include "native/palette/dither.h"
#include "native/palette/nearest.h"

namespace punchcut {
namespace {

// Indexes the images without loss, if their colours and the kept ones fit.
bool IndexExactly(std::span<const ImageView> images, const QuantizeOptions& options, std::span<IndexedImage> results) {
  std::vector<Color> palette = options.keep;
  for (size_t i = 0; i < images.size(); ++i) {
    const auto own = IndexColors(images[i], options.colors, results[i].indices.data(), images[i].width);
    if (!own) return false;
    results[i].palette = *own;
    palette.insert(palette.end(), own->begin(), own->end());
    palette = Arranged(options.keep, std::move(palette));
    if (std::ssize(palette) > options.colors) return false;
  }
  if (palette.empty()) palette.emplace_back();  // There are no pixels.
  for (IndexedImage& result : results) {
    std::array<uint8_t, 256> moved{};
    std::ranges::transform(result.palette, moved.begin(),
                           [&](Color color) { return std::ranges::find(palette, color) - palette.begin(); });
    for (uint8_t& index : result.indices) index = moved[index];
    result.palette = palette;
  }
  return true;
}

// Returns the mean squared error.
double MapNearly(const ImageView& image, Colors palette, bool opaque, const QuantizeOptions& options,
                 uint8_t* indices) {
  const size_t area = static_cast<size_t>(image.width) * image.height;
  const std::vector<Color> entries = Premultiplied(palette);
  const Dither dither = options.dither_strength > 0 ? options.dither : Dither::kNone;
  if (dither == Dither::kFloydSteinberg) DitherFloydSteinberg(image, entries, options.dither_strength, indices);
  if (dither == Dither::kOrdered) DitherOrdered(image, entries, options.dither_strength, indices);

  NearestColor nearest(entries, area);
  SpanBuffer buffer;
  uint64_t error = 0;
  ForEachSpanOf(image, [&](int, int, Colors straight) {
    const Colors pixels = opaque ? straight : Premultiply(straight, buffer.data());
    if (dither == Dither::kNone) nearest.Find(pixels, indices);
    error += SquaredError(pixels, indices, entries.data());
    indices += pixels.size();
  });
  return static_cast<double>(error) / static_cast<double>(area * (opaque ? 3 : 4));
}

}  // namespace

std::vector<IndexedImage> Quantize(std::span<const ImageView> images, const QuantizeOptions& options) {
  if (options.colors < 1 || options.colors > 256 || options.palette.size() > 256) {
    Fail(kInvalidArgument, "A palette has 1 to 256 colours.");
  }
  if (options.effort < 1 || options.effort > 10) Fail(kInvalidArgument, "The effort must be from 1 to 10.");
  if (std::ssize(options.keep) > options.colors) {
    Fail(kInvalidArgument, "Option \"keep\" has ", options.keep.size(), " colours, but the palette has room for ",
         options.colors, ".");
  }
  std::vector<IndexedImage> results(images.size());
  for (size_t i = 0; i < images.size(); ++i)
    results[i].indices.resize(static_cast<size_t>(images[i].width) * images[i].height);
  if (options.palette.empty() && IndexExactly(images, options, results)) return results;

  const AlphaSurvey alpha = SurveyAlpha(images);
  const std::vector<Color> palette = options.palette.empty() ? ChoosePalette(images, alpha, options) : options.palette;
  for (size_t i = 0; i < images.size(); ++i) {
    IndexedImage& result = results[i];
    result.palette = palette;
    if (result.indices.empty()) continue;
    result.mean_squared_error = MapNearly(images[i], palette, alpha.opaque, options, result.indices.data());
  }
  return results;
}

}  // namespace punchcut
