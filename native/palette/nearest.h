#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "native/core/color.h"

namespace punchcut {

// Finds the nearest of up to 256 palette entries, exactly; of equals, the first. All colours are premultiplied.
// A solid pixel gets a solid entry, if there is one.
class NearestColor {
 public:
  // A pixel p's score for an entry c is 256 * (|c|^2 - 2 p.c) + index, so the least score names the nearest entry.
  // The products are taken in 16-bit pairs: an entry holds -4 times its channels, and a pixel 128 times.
  struct Entry {
    int32_t red_blue, green_alpha, bias;
  };

  // Entries side by side, for a vector to score at once.
  struct Block {
    static constexpr size_t kSize = 8;
    alignas(32) int32_t red_blue[kSize], green_alpha[kSize], bias[kSize];
  };

  // Solid colours are cut into cubes. Each cube gets, on first use, a list of the entries that can be nearest in it.
  static constexpr int kCubeBits = 3, kAxisBits = 8 - kCubeBits;
  static constexpr uint32_t kTranslucent = 1 << 3 * kAxisBits;  // In place of a cube; its list has every entry.

  struct Tables {
    std::vector<Entry> entries;  // The ones for solid pixels come first.
    size_t solid_count = 0;
    std::vector<Block> blocks;    // The lists. That of all solid entries comes first.
    std::vector<uint32_t> lists;  // For each cube, 64 * first block + number of blocks; or zero.

    // Fills the last block up with the first entry. Returns the list as `lists` holds it.
    uint32_t AppendList(std::span<const Entry> listed);
  };

  // `searches` is about how many pixels will be looked up, which decides whether the lists pay.
  NearestColor(std::span<const Color> palette, size_t searches);

  void Find(std::span<const Color> pixels, uint8_t* indices);
  uint8_t Find(Color pixel);

 private:
  void StartLists();

  Tables tables_;
  bool use_lists_;
};

}  // namespace punchcut
