#include "native/image/scaler.h"

#include <algorithm>
#include <cmath>

#include "native/image/rows.h"

namespace punchcut {
namespace {

double Overlap(double from, double to, double low, double high) {
  return std::max(0.0, std::min(to, high) - std::max(from, low));
}

}  // namespace

Scaler::Taps Scaler::Weigh(double center, double scale, int low, int high, std::vector<float>& weights) {
  const double footprint = std::abs(scale), radius = std::max(footprint, 1.0) / 2;
  const double from = center - radius, to = center + radius;
  const double coverage = Overlap(-footprint / 2, footprint / 2, low - center, high - center) / footprint;
  const double inside = Overlap(from, to, low, high);
  const int first = std::clamp(FloorToPixel(from), low, high - 1), end = std::clamp(CeilToPixel(to), first + 1, high);
  for (int i = first; i < end; ++i) weights.push_back(inside > 0 ? Overlap(from, to, i, i + 1) * coverage / inside : 0);
  return {first, end - first};
}

Scaler::Scaler(const ImageView& source, const Rect& part, const Matrix& to_source, int left, int count)
    : source_(source), part_(part), to_source_(to_source), first_column_(part.right), pixel_sums_(count) {
  int end = part.left;
  columns_.reserve(count);
  for (int x = left; x < left + count; ++x) {
    const Taps taps = Weigh(to_source.a * (x + 0.5) + to_source.e, to_source.a, part.left, part.right, column_weights_);
    columns_.push_back(taps);
    first_column_ = std::min(first_column_, taps.first);
    end = std::max(end, taps.first + taps.count);
  }
  colors_.resize(end - first_column_);
  column_sums_.resize(colors_.size());
}

void Scaler::MakeRow(int y, Color* out) {
  row_weights_.clear();
  const Taps rows = Weigh(to_source_.d * (y + 0.5) + to_source_.f, to_source_.d, part_.top, part_.bottom, row_weights_);
  const int width = static_cast<int>(colors_.size());
  for (int i = 0; i < rows.count; ++i) {
    const Color* colors = BorrowRow(source_, first_column_, rows.first + i, width, colors_.data());
    AddWeighted(colors, width, row_weights_[i], i == 0, column_sums_.data());
  }

  const float* weight = column_weights_.data();
  WeightedColor* pixel = pixel_sums_.data();
  for (const auto [first, count] : columns_) {
    const WeightedColor* column = &column_sums_[first - first_column_];
    WeightedColor sum = {};
    for (int i = 0; i < count; ++i) sum += column[i] * *weight++;
    *pixel++ = sum;
  }
  ResolveWeighted(pixel_sums_.data(), pixel_sums_.size(), out);
}

}  // namespace punchcut
