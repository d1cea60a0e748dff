#pragma once

#include <vector>

#include "native/image/resample.h"
#include "native/image/view.h"

namespace punchcut {

// Scales an image along its axes, for one span of target columns.
//
// A target pixel is the mean of the source under it, widened to at least one source pixel: bilinear interpolation
// when enlarging, and area averaging when shrinking. Its alpha is scaled by how much of it the source covers.
class Scaler {
 public:
  // `to_source` neither rotates nor slants.
  Scaler(const ImageView& source, const Rect& part, const Matrix& to_source, int left, int count);

  void MakeRow(int y, Color* out);

 private:
  struct Taps {
    int first, count;
  };

  // Appends the weights of the source pixels under a target pixel, along one axis.
  static Taps Weigh(double center, double scale, int low, int high, std::vector<float>& weights);

  const ImageView& source_;
  Rect part_;
  Matrix to_source_;
  int first_column_ = 0;
  std::vector<Taps> columns_;
  std::vector<float> column_weights_, row_weights_;
  std::vector<Color> colors_;
  std::vector<WeightedColor> column_sums_, pixel_sums_;
};

}  // namespace punchcut
