#include "native/atlas/correction.h"

#include <deque>
#include <vector>

#include "native/core/work.h"

namespace punchcut {
namespace {

// In the units of CompareCells: less than this is not worth a closer look.
constexpr int kNegligible = 400;
constexpr int kPasses = 2;

template <typename T>
T Median(T a, T b, T c) {
  return std::max(std::min(a, b), std::min(std::max(a, b), c));
}

// Sticks follow one another along the outline, so a few in a row have a small box, and most can be passed over at once.
class StickFinder {
 public:
  explicit StickFinder(std::span<const Stick> sticks) {
    constexpr size_t kGroupSize = 8;
    for (size_t start = 0; start < sticks.size(); start += kGroupSize) {
      Group group{sticks.subspan(start, std::min(kGroupSize, sticks.size() - start)), sticks[start].box};
      for (const Stick& stick : group.sticks) {
        group.box = {std::min(group.box.left, stick.box.left), std::min(group.box.top, stick.box.top),
                     std::max(group.box.right, stick.box.right), std::max(group.box.bottom, stick.box.bottom)};
      }
      groups_.push_back(group);
    }
  }

  // Those that can be nearest to some point of the cell whose middle is (x, y).
  void Find(float x, float y, std::vector<const Stick*>& found) const {
    const auto to_box = [&](const Bounds<float>& box) {
      const float across = x - std::min(std::max(x, box.left), box.right);
      const float down = y - std::min(std::max(y, box.top), box.bottom);
      return across * across + down * down;
    };
    const auto to_stick = [&](const Stick& stick) {
      const float along = std::min(std::max((x - stick.x) * stick.dx + (y - stick.y) * stick.dy, 0.0F), stick.length);
      const float across = x - stick.x - along * stick.dx, down = y - stick.y - along * stick.dy;
      return across * across + down * down;
    };
    float least = 1e30F;
    for (const Group& group : groups_) least = std::min(least, to_stick(group.sticks.front()));
    for (const Group& group : groups_) {
      if (to_box(group.box) >= least) continue;
      for (const Stick& stick : group.sticks) least = std::min(least, to_stick(stick));
    }
    // No point of the cell is over 0.71 from its middle.
    const float bound = std::sqrt(least) + 1.43F;
    found.clear();
    for (const Group& group : groups_) {
      if (to_box(group.box) > bound * bound) continue;
      for (const Stick& stick : group.sticks) {
        if (to_box(stick.box) <= bound * bound) found.push_back(&stick);
      }
    }
  }

 private:
  struct Group {
    std::span<const Stick> sticks;
    Bounds<float> box;
  };
  std::vector<Group> groups_;
};

// A cell goes by the index of its top left texel.
class Corrector {
 public:
  explicit Corrector(const ChannelField& field)
      : field_(field),
        finder_(field.sticks),
        width_(field.grid.width),
        corners_{0, 1, width_, width_ + 1},
        truth_of_(field.grid.size()) {}

  void Run() {
    std::vector<size_t> suspects;
    const uint8_t* nearest = field_.nearest;
    for (size_t row = 0; row + width_ < field_.grid.size(); row += width_) {
      for (size_t cell = row; cell + 1 < row + width_; ++cell) {
        const uint8_t first = nearest[cell];
        const int mixed =
            (first ^ nearest[cell + 1]) | (first ^ nearest[cell + width_]) | (first ^ nearest[cell + width_ + 1]);
        if (mixed != 0 && IsSuspect(cell)) suspects.push_back(cell);
      }
    }
    for (int pass = 0; pass < kPasses && !suspects.empty(); ++pass) {
      std::vector<size_t> disturbed;
      for (const size_t cell : suspects) Mend(cell, disturbed);
      suspects = std::move(disturbed);
    }
  }

 private:
  using Texel = std::array<uint8_t, 3>;

  Texel Get(size_t at) const { return {field_.channels[0][at], field_.channels[1][at], field_.channels[2][at]}; }
  void Set(size_t at, const Texel& texel) const {
    for (size_t channel = 0; channel < 3; ++channel) field_.channels[channel][at] = texel[channel];
  }
  static Texel Flat(const Texel& texel) {
    const uint8_t median = Median(texel[0], texel[1], texel[2]);
    return {median, median, median};
  }

  CellSamples Seen(size_t cell, bool flat) const {
    AddWork(100);
    CellTexels texels;
    for (size_t corner = 0; corner < 4; ++corner) {
      const Texel texel = flat ? Flat(Get(cell + corners_[corner])) : Get(cell + corners_[corner]);
      for (size_t channel = 0; channel < 3; ++channel) texels[channel][corner] = texel[channel];
    }
    CellSamples samples;
    InterpolateCell(texels, samples);
    return samples;
  }

  // Where two channels agree at all four corners, the third has no say.
  bool HasOneMedian(size_t cell) const {
    int rg = 0, gb = 0, rb = 0;
    for (const size_t corner : corners_) {
      const auto [r, g, b] = Get(cell + corner);
      rg |= r ^ g;
      gb |= g ^ b;
      rb |= r ^ b;
    }
    return rg == 0 || gb == 0 || rb == 0;
  }

  bool IsSuspect(size_t cell) {
    if (HasOneMedian(cell)) return false;
    const CellSamples seen = Seen(cell, false), flat = Seen(cell, true);
    if (CompareCells(seen, flat, field_.gain) < kNegligible) return false;
    const CellSamples& truth = Truth(cell);
    return CompareCells(seen, truth, field_.gain) > CompareCells(flat, truth, field_.gain) + kNegligible;
  }

  const CellSamples& Truth(size_t cell) {
    if (truth_of_[cell] != nullptr) return *truth_of_[cell];
    const int x = static_cast<int>(cell % width_), y = static_cast<int>(cell / width_);
    finder_.Find(static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F, near_);
    AddWork(static_cast<double>(2000 + field_.sticks.size() + 30 * near_.size()));
    MeasureCell(near_, x, y, field_.gain, truths_.emplace_back());
    return *(truth_of_[cell] = &truths_.back());
  }

  // The cells that have a corner of this one.
  template <typename Visit>
  void ForCellsAround(size_t cell, unsigned corners, Visit visit) const {
    const int x = static_cast<int>(cell % width_), y = static_cast<int>(cell / width_);
    constexpr std::array<unsigned, 9> kShared = {1, 3, 2, 5, 15, 10, 4, 12, 8};
    for (int i = 0; i < 9; ++i) {
      const int column = x + i % 3 - 1, row = y + i / 3 - 1;
      const bool exists = column >= 0 && row >= 0 && column + 1 < field_.grid.width && row + 1 < field_.grid.height;
      if (exists && (kShared[i] & corners) != 0) visit(row * width_ + column);
    }
  }

  int Error(size_t cell) { return CompareCells(Seen(cell, false), Truth(cell), field_.gain); }

  // Flattens those corners, one bit each, and keeps the change only if it helps.
  bool TryFlattening(size_t cell, unsigned corners) {
    std::array<Texel, 4> before;
    for (size_t i = 0; i < 4; ++i) {
      before[i] = Get(cell + corners_[i]);
      if (before[i] == Flat(before[i])) corners &= ~(1U << i);
    }
    // A cell in which two channels agree looks the same afterwards.
    std::array<size_t, 9> affected;
    size_t count = 0;
    ForCellsAround(cell, corners, [&](size_t other) {
      if (!HasOneMedian(other)) affected[count++] = other;
    });
    int gain = 0;
    for (size_t i = 0; i < count; ++i) gain += Error(affected[i]);
    for (size_t i = 0; i < 4; ++i) Set(cell + corners_[i], (corners >> i & 1) != 0 ? Flat(before[i]) : before[i]);
    for (size_t i = 0; i < count; ++i) gain -= Error(affected[i]);
    if (gain > 0) return true;
    for (size_t i = 0; i < 4; ++i) Set(cell + corners_[i], before[i]);
    return false;
  }

  void Mend(size_t cell, std::vector<size_t>& disturbed) {
    for (const unsigned corners : {15U, 1U, 2U, 4U, 8U}) {
      if (!IsSuspect(cell)) return;
      if (TryFlattening(cell, corners))
        ForCellsAround(cell, corners, [&](size_t other) { disturbed.push_back(other); });
    }
  }

  const ChannelField& field_;
  StickFinder finder_;
  size_t width_;
  std::array<size_t, 4> corners_;
  std::vector<const CellSamples*> truth_of_;
  std::deque<CellSamples> truths_;
  std::vector<const Stick*> near_;
};

}  // namespace

void CorrectErrors(const ChannelField& field) { Corrector(field).Run(); }

}  // namespace punchcut
