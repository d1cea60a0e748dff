#include "native/palette/choose.h"

#include <array>
#include <cmath>
#include <tuple>

#include "native/palette/histogram.h"
#include "native/palette/merge.h"
#include "native/palette/nearest.h"
#include "native/palette/sampling.h"
#include "native/palette/wu.h"

namespace punchcut {
namespace {

using Images = std::span<const ImageView>;

uint64_t Area(const ImageView& image) { return static_cast<uint64_t>(image.width) * image.height; }
bool IsClear(Color color) { return color.a == 0; }
bool IsSolid(Color color) { return color.a == 255; }
uint8_t ToByte(double value) { return static_cast<uint8_t>(std::clamp(value + 0.5, 0.0, 255.0)); }

// Adds the pixels that are not clear, and returns the number of runs of one colour.
size_t CountVisible(Colors pixels, Histogram& histogram) {
  size_t runs = 0;
  for (; !pixels.empty(); ++runs) {
    const size_t run = RunLength(pixels);
    if (!IsClear(pixels[0])) histogram.Add(pixels[0], run);
    pixels = pixels.subspan(run);
  }
  return runs;
}

// Picked first and counted afterwards, so that the cache misses overlap.
std::vector<Color> PickPixels(Images images, uint64_t total, uint64_t count) {
  std::vector<Color> picked(std::min(count, total));
  Color* next = picked.data();
  const ImageView* image = images.data();
  uint64_t row_start = 0;
  int y = 0;
  ForEachSample(total, count, [&](uint64_t place) {
    while (y == image->height || place - row_start >= static_cast<uint64_t>(image->width)) {
      if (y == image->height) {
        ++image;
        y = 0;
      } else {
        row_start += image->width;
        ++y;
      }
    }
    *next = *BorrowRow(*image, static_cast<int>(place - row_start), y, 1, next);
    ++next;
  });
  return picked;
}

// About `count` of the visible pixels that tell something, with at least `colors` colours if the images have them.
Histogram Sample(Images images, size_t count, size_t colors) {
  uint64_t total = 0;
  for (const ImageView& image : images) total += Area(image);
  // Runs of one colour are so quick to count that a second try pays only while it is sparse.
  for (uint64_t tries = count; (tries == count ? 2 : 32) * tries < total; tries *= 4) {
    CheckCancelled();
    Histogram histogram(count);
    const size_t runs = CountVisible(PickPixels(images, total, tries), histogram);
    // A plain background takes most samples, and leaves too few for what is on it.
    if (2 * runs >= count && histogram.size() >= colors) return histogram;
  }
  Histogram histogram(count);
  for (const ImageView& image : images) {
    ForEachSpanOf(image, [&](int, int, Colors pixels) { CountVisible(pixels, histogram); });
  }
  return histogram;
}

// Solid colours are set this far apart on the alpha axis, so that they soon get boxes of their own.
constexpr double kSolidGap = 255;

void AddPoint(WeightedPoints& points, Color color, double weight) {
  const auto [r, g, b, a] = color;
  const double share = a / 255.0;
  points.values.insert(points.values.end(), {weight, r * share, g * share, b * share});
  if (points.dimensions == 4) points.values.push_back(a == 255 ? a + kSolidGap : a);
}

// Fills the palette up to `colors`. Cutting too many boxes and merging them again undoes the worst greedy cuts, and
// lets the entries that the palette already has take the place of the boxes near them.
void AddFirstGuess(const Histogram& samples, bool opaque, size_t colors, size_t spare_boxes,
                   std::vector<Color>& palette) {
  WeightedPoints points{opaque && std::ranges::all_of(palette, IsSolid) ? 3U : 4U};
  WeightedPoints clusters = points;
  points.values.reserve(samples.size() * (points.dimensions + 1));
  for (size_t i = 0; i < samples.size(); ++i)
    AddPoint(points, samples.colors()[i], static_cast<double>(samples.counts()[i]));
  for (const Color color : palette) AddPoint(clusters, color, 1);
  const std::vector<double> boxes = WuMeans(points, colors + spare_boxes).values;
  clusters.values.insert(clusters.values.end(), boxes.begin(), boxes.end());
  MergeClusters(clusters, palette.size(), colors);

  while (palette.size() < clusters.size()) {
    const double* mean = &clusters.values[palette.size() * (clusters.dimensions + 1) + 1];
    const double alpha = clusters.dimensions == 4 ? std::min(mean[3], 255.0) : 255, scale = 255 / alpha;
    palette.push_back({ToByte(mean[0] * scale), ToByte(mean[1] * scale), ToByte(mean[2] * scale), ToByte(alpha)});
  }
}

// Lloyd's k-means, on all entries but the first `fixed`. Solid entries stay solid.
class Refiner {
 public:
  Refiner(const Histogram& samples, size_t fixed)
      : samples_(samples), points_(Premultiplied(samples.colors())), nearest_(samples.size()), fixed_(fixed) {}

  // Moves each entry `step` times the way to the mean of its samples. Overshooting gets there in fewer passes.
  void Pass(std::vector<Color>& palette, double step) {
    CheckCancelled();
    const std::vector<Color> centers = Premultiplied(palette);
    NearestColor(centers, points_.size()).Find(points_, nearest_.data());
    struct Sum {
      uint64_t r, g, b, a, count;
    };
    std::array<Sum, 256> sums{};
    for (size_t i = 0; i < points_.size(); ++i) {
      const auto [r, g, b, a] = samples_.colors()[i];
      const uint64_t count = samples_.counts()[i], weight = count * a;
      Sum& sum = sums[nearest_[i]];
      sum = {sum.r + r * weight, sum.g + g * weight, sum.b + b * weight, sum.a + weight, sum.count + count};
    }
    bool revived = false;
    for (size_t i = fixed_; i < palette.size(); ++i) {
      const Sum& sum = sums[i];
      Color& entry = palette[i];
      if (sum.count == 0) {
        if (revived || step == 1) continue;
        const Color worst = WorstServed(centers);
        if (IsSolid(worst) || !IsSolid(entry) || std::ranges::count_if(palette, IsSolid) > 1) entry = worst;
        revived = true;
        continue;
      }
      const auto moved = [&](uint8_t from, uint64_t total, uint64_t weight) {
        return ToByte(from + (static_cast<double>(total) / static_cast<double>(weight) - from) * step);
      };
      const uint8_t alpha = IsSolid(entry) ? 255 : std::max<uint8_t>(moved(entry.a, sum.a, sum.count), 1);
      entry = {moved(entry.r, sum.r, sum.a), moved(entry.g, sum.g, sum.a), moved(entry.b, sum.b, sum.a), alpha};
    }
  }

 private:
  Color WorstServed(Colors centers) const {
    size_t worst = 0;
    uint64_t greatest = 0;
    for (size_t i = 0; i < points_.size(); ++i) {
      const uint64_t error = samples_.counts()[i] * SquaredDistance(points_[i], centers[nearest_[i]]);
      if (error > greatest) std::tie(worst, greatest) = std::pair(i, error);
    }
    return samples_.colors()[worst];
  }

  const Histogram& samples_;
  std::vector<Color> points_;
  std::vector<uint8_t> nearest_;
  size_t fixed_;
};

struct Plan {
  size_t first_samples, final_samples, spare_boxes;
  int first_passes, final_passes;
};

Plan PlanFor(const QuantizeOptions& options) {
  const double scale = std::exp2((options.effort - 5) * 0.75);
  const auto scaled = [&](double base, double per_color) {
    return static_cast<size_t>(scale * (base + per_color * options.colors));
  };
  return {.first_samples = scaled(2048, 24),
          .final_samples = scaled(6144, 96),
          .spare_boxes = scaled(16, 0),
          .first_passes = options.effort - 1,
          .final_passes = (options.effort + 2) / 2};
}

}  // namespace

std::vector<Color> Arranged(const std::vector<Color>& keep, std::vector<Color> others) {
  std::erase_if(others, [&](Color color) { return std::ranges::count(keep, color) > 0; });
  std::ranges::sort(others, {}, [](Color c) { return std::tuple(c.a, 2 * c.r + 5 * c.g + c.b, c.Packed()); });
  others.erase(std::ranges::unique(others).begin(), others.end());
  others.insert(others.begin(), keep.begin(), keep.end());
  return others;
}

std::vector<Color> ChoosePalette(Images images, const AlphaSurvey& alpha, const QuantizeOptions& options) {
  const size_t colors = options.colors;
  std::vector<Color> palette = options.keep;
  const bool needs_solid = alpha.a_solid_pixel && std::ranges::none_of(palette, IsSolid);
  if (alpha.has_clear && std::ranges::none_of(palette, IsClear) && palette.size() + needs_solid < colors) {
    palette.emplace_back();
  }
  const size_t fixed = palette.size();

  const Plan plan = PlanFor(options);
  Histogram samples = fixed < colors ? Sample(images, plan.first_samples, colors) : Histogram();
  if (samples.size() > 0) {
    if (alpha.a_solid_pixel && std::ranges::none_of(samples.colors(), IsSolid)) samples.Add(*alpha.a_solid_pixel, 1);
    AddFirstGuess(samples, alpha.opaque, colors, plan.spare_boxes, palette);
    if (needs_solid) std::ranges::max_element(std::span(palette).subspan(fixed), {}, &Color::a)->a = 255;

    constexpr double kOvershoot = 1.7;
    Refiner rough(samples, fixed);
    for (int pass = 0; pass < plan.first_passes; ++pass) rough.Pass(palette, kOvershoot);
    const Histogram more_samples = Sample(images, plan.final_samples, colors);
    Refiner fine(more_samples, fixed);
    for (int left = plan.final_passes; left > 0; --left) fine.Pass(palette, left > 1 ? kOvershoot : 1);
  }
  palette.erase(palette.begin(), palette.begin() + std::ssize(options.keep));
  return Arranged(options.keep, std::move(palette));
}

}  // namespace punchcut
