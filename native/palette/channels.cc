#include "native/palette/channels.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "native/core/error.h"
#include "native/palette/point_tree.h"
#include "native/palette/sampling.h"
#include "native/palette/wu.h"

namespace punchcut {
namespace {

using Channels = std::span<const Channel>;

constexpr int kPasses = 6;

uint64_t Largest(int bits) { return UINT64_MAX >> (64 - bits); }

uint64_t ValueAt(const Channel& channel, size_t x, size_t y) {
  return WithElement(channel.plane.element,
                     [&]<typename T>(T) { return static_cast<uint64_t>(*channel.plane.At<T>(x, y)); });
}

// From one depth to another, rounded.
uint64_t Rescaled(uint64_t value, int from_bits, int to_bits) {
  const uint64_t from = Largest(from_bits), to = Largest(to_bits);
  if (from == to) return value;
  if (from_bits + to_bits < 64) return (value * to + from / 2) / from;
  return static_cast<uint64_t>((static_cast<__uint128_t>(value) * to + from / 2) / from);
}

uint64_t Reduced(const Channel& channel, uint64_t value) { return Rescaled(value, channel.bits_in, channel.bits_out); }

template <typename Visit>
void ForEachPixel(Extent extent, Visit visit) {
  for (size_t y = 0; y < extent.height; ++y) {
    for (size_t x = 0; x < extent.width; ++x) visit(x, y);
  }
}

// Distinct colours of any number of channels, numbered in the order in which they came.
class ColorList {
 public:
  explicit ColorList(size_t channels) : channels_(channels), known_(0, {this}, {this}) {}
  ColorList(const ColorList&) = delete;
  ColorList& operator=(const ColorList&) = delete;

  // `value(k)` gives the colour's channel k.
  template <typename Value>
  uint32_t Add(Value value) {
    for (size_t k = 0; k < channels_; ++k) values_.push_back(value(k));
    const auto [found, is_new] = known_.insert(known_.size());
    if (!is_new) values_.resize(values_.size() - channels_);
    return *found;
  }

  size_t size() const { return known_.size(); }
  const std::vector<uint64_t>& values() const { return values_; }

 private:
  // The hash of a colour, and the equality of two, by their numbers.
  struct ByValue {
    const ColorList* list;

    std::span<const uint64_t> Of(size_t i) const {
      return std::span(list->values_).subspan(i * list->channels_, list->channels_);
    }
    bool operator()(uint32_t a, uint32_t b) const { return std::ranges::equal(Of(a), Of(b)); }
    size_t operator()(uint32_t i) const {
      uint64_t hash = 0;
      for (const uint64_t value : Of(i)) hash = (hash ^ hash >> 29 ^ value) * 0x9E3779B97F4A7C15;
      return hash;
    }
  };

  size_t channels_;
  std::vector<uint64_t> values_;
  std::unordered_set<uint32_t, ByValue, ByValue> known_;
};

// Places colours in a space where every channel's range is equally long. The origin is at the least values and the
// widest spread is 1, so that an image which uses a sliver of 64 bits keeps its detail in doubles.
class Space {
 public:
  Space(Channels channels, Extent extent) : channels_(channels) {
    double widest = 0;
    for (const Channel& channel : channels) {
      uint64_t least = UINT64_MAX, greatest = 0;
      ForEachPixel(extent, [&](size_t x, size_t y) {
        least = std::min(least, ValueAt(channel, x, y));
        greatest = std::max(greatest, ValueAt(channel, x, y));
      });
      if (greatest > Largest(channel.bits_in)) {
        Fail(kInvalidArgument, "Channel ", axes_.size(), " holds the value ", greatest,
             ", which does not fit its bitsIn of ", channel.bits_in, ".");
      }
      axes_.push_back({least, greatest, 1 / static_cast<double>(Largest(channel.bits_in))});
      widest = std::max(widest, static_cast<double>(greatest - least) * axes_.back().scale);
    }
    for (Axis& axis : axes_) axis.scale /= widest > 0 ? widest : 1;
  }

  double Coordinate(size_t k, uint64_t value) const {
    const Axis& axis = axes_[k];
    return axis.scale *
           (value < axis.least ? -static_cast<double>(axis.least - value) : static_cast<double>(value - axis.least));
  }

  uint64_t Value(size_t k, double coordinate) const {
    const Axis& axis = axes_[k];
    const double offset = std::max(std::round(coordinate / axis.scale), 0.0);
    return offset < static_cast<double>(axis.greatest - axis.least) ? axis.least + static_cast<uint64_t>(offset)
                                                                    : axis.greatest;
  }

  void Place(size_t x, size_t y, double* point) const {
    for (size_t k = 0; k < axes_.size(); ++k) point[k] = Coordinate(k, ValueAt(channels_[k], x, y));
  }

 private:
  struct Axis {
    uint64_t least, greatest;
    double scale;
  };

  Channels channels_;
  std::vector<Axis> axes_;
};

// Takes more samples for as long as they have too few colours to fill the palette.
WeightedPoints SampleChannels(Channels channels, const Space& space, Extent extent, size_t colors) {
  const size_t n = channels.size();
  for (size_t count = 32768 + 16 * colors;; count *= 4) {
    ColorList distinct(n);
    WeightedPoints points{n};
    ForEachSample(extent.area(), count, [&](size_t place) {
      const size_t x = place % extent.width, y = place / extent.width;
      const size_t at = (n + 1) * distinct.Add([&](size_t k) { return ValueAt(channels[k], x, y); });
      if (at == points.values.size()) {
        points.values.resize(at + n + 1);
        space.Place(x, y, &points.values[at + 1]);
      }
      ++points.values[at];
    });
    if (count >= extent.area() || distinct.size() >= 8 * colors) return points;
  }
}

// Wu's means, refined by k-means.
std::vector<double> FindCenters(const WeightedPoints& points, size_t count) {
  const size_t n = points.dimensions;
  const WeightedPoints means = WuMeans(points, count);
  std::vector<double> centers(n * means.size());
  for (size_t i = 0; i < means.size(); ++i) std::copy_n(&means.values[i * (n + 1) + 1], n, &centers[i * n]);
  for (int pass = 0; pass < kPasses; ++pass) {
    const PointTree tree(centers, n);
    std::vector<double> sums(centers.size()), weights(means.size());
    for (size_t at = 0; at < points.values.size(); at += n + 1) {
      const double weight = points.values[at], *point = &points.values[at + 1];
      const size_t nearest = tree.Find(point);
      weights[nearest] += weight;
      for (size_t k = 0; k < n; ++k) sums[nearest * n + k] += weight * point[k];
    }
    for (size_t i = 0; i < weights.size(); ++i) {
      for (size_t k = 0; k < n && weights[i] > 0; ++k) centers[i * n + k] = sums[i * n + k] / weights[i];
    }
  }
  return centers;
}

// Indexes the channels without loss beyond their reduction in depth, if their colours fit.
bool IndexChannelsExactly(Channels channels, Extent extent, size_t colors, IndexedChannels& result) {
  ColorList palette(channels.size());
  for (size_t y = 0, i = 0; y < extent.height; ++y) {
    for (size_t x = 0; x < extent.width; ++x) {
      result.indices[i++] = palette.Add([&](size_t k) { return Reduced(channels[k], ValueAt(channels[k], x, y)); });
      if (palette.size() > colors) return false;
    }
  }
  result.palette = palette.values();
  return true;
}

}  // namespace

IndexedChannels QuantizeChannels(Channels channels, Extent extent, size_t colors) {
  IndexedChannels result{std::vector<uint32_t>(extent.area())};
  if (extent.area() == 0) return result;
  const Space space(channels, extent);
  if (IndexChannelsExactly(channels, extent, colors, result)) return result;

  const size_t n = channels.size();
  std::vector<double> centers = FindCenters(SampleChannels(channels, space, extent, colors), colors);
  ColorList palette(n);
  for (size_t at = 0; at < centers.size(); at += n) {
    palette.Add([&](size_t k) { return Reduced(channels[k], space.Value(k, centers[at + k])); });
  }
  result.palette = palette.values();

  // Pixels are matched with the colours as rounded.
  centers.resize(result.palette.size());
  for (size_t i = 0; i < centers.size(); ++i) {
    const Channel& channel = channels[i % n];
    centers[i] = space.Coordinate(i % n, Rescaled(result.palette[i], channel.bits_out, channel.bits_in));
  }
  const PointTree tree(centers, n);
  std::vector<double> point(n);
  uint32_t* index = result.indices.data();
  ForEachPixel(extent, [&](size_t x, size_t y) {
    space.Place(x, y, point.data());
    *index++ = tree.Find(point.data());
  });
  return result;
}

}  // namespace punchcut
