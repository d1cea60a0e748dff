#pragma once

#include <array>
#include <deque>
#include <memory>

#include "native/core/cache.h"
#include "native/font/scaled_face.h"
#include "native/raster/scan.h"
#include "native/raster/stroke.h"

namespace punchcut {

// What one drawing does to a face's glyphs, beyond the font's own settings.
struct GlyphEffect {
  Matrix matrix;      // With no translation. Glyphs are hinted only if it is the identity.
  double stroke = 0;  // If set, the band of this radius around the outline is drawn, not the glyph.
  Join join = Join::kRound;
  bool gray = false;               // Whatever the font says of subpixels.
  Color foreground{0, 0, 0, 255};  // For the colour glyphs that use it.
};

// Where a glyph's origin lies: a pixel, and quarters of one.
struct Spot {
  int x, y;
  uint8_t phase;  // Quarters across, plus four times the quarters down.

  static Spot OfQuarters(int x, int y) { return {x >> 2, y >> 2, static_cast<uint8_t>((x & 3) + 4 * (y & 3))}; }
  Shift shift() const { return {phase % 4 * 16, phase / 4 * 16}; }
};

// The glyphs of one face at one size, with one effect.
class Strike : public CacheEntry {
 public:
  enum class Kind : uint8_t { kBlank, kMask, kLargeOutline, kPicture, kLargePicture };

  // Those of a blank, in 64ths of a pixel: they widen no others.
  static constexpr Rect kNoBounds = {1 << 30, 1 << 30, -(1 << 30), -(1 << 30)};
  static Rect PixelsOf(const Rect& fine) {
    return {fine.left >> 6, fine.top >> 6, (fine.right + 63) >> 6, (fine.bottom + 63) >> 6};
  }

  // Rounds a coordinate to the nearest that a glyph can take, in quarters of a pixel.
  class Grid {
   public:
    constexpr Grid(bool whole_x, bool whole_y)
        : bias_{kBias + (whole_x ? 2 : 0.5), kBias + (whole_y ? 2 : 0.5)},
          mask_x_(whole_x ? ~3 : ~0),
          mask_y_(whole_y ? ~3 : ~0) {}

    int QuartersAcross(double x) const { return (static_cast<int>(4 * x + bias_.x) - kBias) & mask_x_; }
    int QuartersDown(double y) const { return (static_cast<int>(4 * y + bias_.y) - kBias) & mask_y_; }

   private:
    // With the bias the values are positive, so truncating them rounds down.
    static constexpr int kBias = 1 << 30;
    Point bias_;
    int mask_x_, mask_y_;
  };

  // Large glyphs are drawn straight onto their target, so they keep no pixels here.
  struct Entry {
    Kind kind = Kind::kBlank;
    Rect bounds;  // In 64ths of a pixel.
    std::array<const Mask*, 16> masks{};
    Outline outline;
    double scan_work = 0;
    GlyphBitmap picture;  // Straight RGBA.

    bool is_picture() const { return kind >= Kind::kPicture; }
    Rect BoxAt(const Spot& spot) const {
      const Shift shift = spot.shift();
      return PixelsOf(bounds.Moved(shift.x, shift.y)).Moved(spot.x, spot.y);
    }
  };

  // The result may be used while `face` lives, until the CacheScope ends.
  static Strike& Of(const ScaledFace& face, const GlyphEffect& effect);
  Strike(const ScaledFace& face, const GlyphEffect& effect);

  const ScaledFace& face() const { return *face_; }
  const GlyphEffect& effect() const { return effect_; }
  int channels() const { return settings_.subpixel == Subpixel::kNone ? 1 : 4; }
  bool antialias() const { return settings_.antialias; }
  const Grid& grid() const { return grid_; }

  Entry& Find(uint32_t glyph) {
    const size_t page = glyph / kPageSize;
    Entry* entry = page < pages_.size() && pages_[page] ? (*pages_[page])[glyph % kPageSize] : nullptr;
    return entry != nullptr ? *entry : Load(glyph);
  }

  // Neither coordinate may be further from zero than kFarthest.
  static constexpr double kFarthest = 1 << 27;
  Spot SpotOf(const Entry& entry, Point origin) const {
    const Grid& grid = entry.is_picture() ? kWholePixels : grid_;
    return Spot::OfQuarters(grid.QuartersAcross(origin.x), grid.QuartersDown(origin.y));
  }

  const Mask& MaskOf(Entry& entry, uint8_t phase) {
    return entry.masks[phase] != nullptr ? *entry.masks[phase] : Scan(entry, phase);
  }

 private:
  static constexpr size_t kPageSize = 128;
  static const Grid kWholePixels;
  struct OwnedMask : Mask {
    std::vector<uint8_t> pixels;
  };

  Entry& Load(uint32_t glyph);
  bool LoadPicture(uint32_t glyph, Entry& entry) const;
  Outline LoadOutline(uint32_t glyph) const;
  const Mask& Scan(Entry& entry, uint8_t phase);

  const ScaledFace* face_;
  GlyphEffect effect_;
  RasterSettings settings_;
  Grid grid_ = kWholePixels;
  std::vector<std::unique_ptr<std::array<Entry*, kPageSize>>> pages_;
  std::deque<Entry> entries_;
  std::deque<OwnedMask> masks_;
};

}  // namespace punchcut
