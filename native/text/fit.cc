#include "native/text/fit.h"

#include <map>
#include <numeric>
#include <utility>

#include "native/core/limits.h"
#include "native/core/work.h"
#include "native/text/lines.h"

namespace punchcut {
namespace {

// Finer steps would gain nothing that can be seen, and would keep cards from sharing cached glyphs.
constexpr double kStep = 0.25;

class Resizer {
 public:
  Resizer(TextRequest& request, ShapedText& shaped)
      : request_(request), shaped_(shaped), font_(request.font), spans_(request.spans) {}

  double original_size() const { return font_->settings().size.y; }

  // The largest size at which no span passes the limit.
  double LargestAllowed() const {
    double largest = std::max(font_->settings().size.x, original_size());
    for (const Span& span : spans_)
      largest = std::max({largest, span.font->settings().size.x, span.font->settings().size.y});
    return GetLimit(Limit::kFontSize) * original_size() / largest;
  }

  void Apply(double size) {
    // The runs point into the former fonts until they are resized.
    const auto former = std::exchange(scaled_, {});
    const auto scaled = [&](const std::shared_ptr<const Font>& font) {
      auto& made = scaled_[font.get()];
      if (made) return made;
      AddWork(2e4);
      return made = font->Scaled(size / original_size());
    };
    request_.font = scaled(font_);
    for (size_t i = 0; i < spans_.size(); ++i) request_.spans[i].font = scaled(spans_[i].font);
    Resize(request_, shaped_);
  }

 private:
  TextRequest& request_;
  ShapedText& shaped_;
  std::shared_ptr<const Font> font_;
  std::vector<Span> spans_;
  std::map<const Font*, std::shared_ptr<const Font>> scaled_;
};

// The size at which the text would fill the box if it broke anywhere. The answer is usually a little below.
double Estimate(const TextRequest& request, const ShapedText& shaped, double size) {
  const ParagraphStyle& style = request.style;
  const double length = std::max(std::accumulate(shaped.advances.begin(), shaped.advances.end(), 0.0), 1.0) / size;
  const double depth = request.font->primary().metrics().line_height() / size;
  return std::min({std::sqrt(style.max_length * style.max_depth / (length * depth)), style.max_depth / depth,
                   style.max_length * std::min(style.max_lines, length) / length});
}

// The greatest step between two that `accept` takes, or else `fits`. It gallops away from the probe until the answer is
// bracketed, then halves.
template <typename Accept>
int GreatestStep(int fits, int fails, int probe, int stride, Accept accept) {
  for (; fails - fits > 1; stride = std::min(2 * stride, fails)) {
    probe = std::clamp(probe, fits + 1, fails - 1);
    if (accept(probe)) {
      fits = probe;
      probe = std::min(fits + stride, std::midpoint(fits, fails));
    } else {
      fails = probe;
      probe = std::max(fails - stride, std::midpoint(fits, fails));
    }
  }
  return fits;
}

}  // namespace

void FitToBox(TextRequest& request, ShapedText& shaped, const std::function<bool()>& ink_fits) {
  Resizer resizer(request, shaped);
  const double least = request.style.fit->min_size;
  const double most = std::max(least, std::min(request.style.fit->max_size, resizer.LargestAllowed()));
  const auto apply = [&](int step) { resizer.Apply(std::clamp(step * kStep, least, most)); };
  const auto lines_fit = [&](int step) {
    apply(step);
    return FitsWhole(request, shaped);
  };

  const int lowest = FloorToPixel(least / kStep);
  const int guess = FloorToPixel(0.9 * Estimate(request, shaped, resizer.original_size()) / kStep);
  const int by_lines = GreatestStep(lowest, CeilToPixel(most / kStep) + 1, guess, std::max(guess / 16, 1), lines_fit);
  // The ink costs more to find, and seldom changes the answer.
  apply(GreatestStep(lowest, by_lines + 1, by_lines, 1, [&](int step) { return lines_fit(step) && ink_fits(); }));
}

}  // namespace punchcut
