#include "native/raster/strike.h"

#include "native/core/limits.h"
#include "native/core/work.h"
#include "native/raster/color_glyph.h"

namespace punchcut {
namespace {

constexpr double kLargestMask = 256 * 256, kLargestPicture = 512 * 512;

double AreaOf(const Rect& box) { return 1.0 * box.width() * box.height(); }

Rect ToSixtyFourths(const Rect& box) { return Enclosing(Matrix::Scaling(64, 64)(ToBox(box))); }

}  // namespace

constinit const Strike::Grid Strike::kWholePixels(true, true);

Strike& Strike::Of(const ScaledFace& face, const GlyphEffect& effect) {
  const Matrix& m = effect.matrix;
  const bool gray = effect.gray && face.settings().raster.subpixel != Subpixel::kNone;
  const uint64_t variant = uint64_t{face.face().info().has_colr ? effect.foreground.Packed() : 0} << 2 |
                           static_cast<unsigned>(gray) << 1 |
                           static_cast<unsigned>(face.settings().subpixel_positioning);
  ThreadCache& cache = ThreadCache::Current();
  Strike& strike = m == Matrix{} && effect.stroke == 0
                       ? cache.Get<Strike>(face.raster_key(), variant, face.instance(), face, effect)
                       : cache.Get<Strike>(face.raster_key().With(m.a, m.b, m.c, m.d, effect.stroke, effect.join),
                                           variant, face.instance(), face, effect);
  // The face that it was made with may be gone; any with the same key will do.
  strike.face_ = &face;
  return strike;
}

Strike::Strike(const ScaledFace& face, const GlyphEffect& effect)
    : face_(&face), effect_(effect), settings_(face.settings().raster) {
  // Rounded, since a plain rotation stretches by a hair more than 1.
  const double largest = std::max({face.size().x, face.size().y, effect.stroke}) * effect.matrix.MaxStretch();
  CheckLimit(Limit::kFontSize, std::round(largest * 1e6) / 1e6);
  const bool upright = effect.matrix == Matrix{};
  if (effect.gray || effect.stroke > 0 || !settings_.antialias || face.pixelated())
    settings_.subpixel = Subpixel::kNone;
  const bool whole_x = face.pixelated() || (upright && (!face.settings().subpixel_positioning || !settings_.antialias));
  grid_ = {whole_x, whole_x || (upright && face.hinted())};
  AddWork(3e5);  // The hinter studies the face at this size.
  SetBytes(sizeof(Strike) + 1024);
}

bool Strike::LoadPicture(uint32_t glyph, Entry& entry) const {
  const std::optional<ColorGlyph> color = ColorGlyph::Load(*face_, glyph, effect_.foreground);
  if (!color) return false;
  const Rect box = Enclosing(effect_.matrix(color->bounds()));
  if (effect_.stroke > 0 || box.empty()) return true;
  if (AreaOf(box) > kLargestPicture) {
    entry.kind = Kind::kLargePicture;
    entry.bounds = ToSixtyFourths(box);
    return true;
  }
  AddWork(20 * AreaOf(box));
  entry.picture = color->Paint(effect_.matrix, box);
  entry.picture.Crop(1);
  entry.bounds = ToSixtyFourths(entry.picture.box);
  if (!entry.bounds.empty()) entry.kind = Kind::kPicture;
  return true;
}

Outline Strike::LoadOutline(uint32_t glyph) const {
  const bool upright = effect_.matrix == Matrix{};
  if (upright && effect_.stroke == 0) return face_->LoadOutline(glyph);
  Path path = upright ? face_->LoadOutline(glyph).ToPath() : face_->GlyphPath(glyph);
  if (effect_.stroke > 0) {
    const double tolerance =
        std::max(0.03 / effect_.matrix.MaxStretch(), std::max(face_->size().y, effect_.stroke) / 5000);
    path = StrokePath(path, effect_.stroke, effect_.join, tolerance);
  }
  return Outline(path.Transformed(effect_.matrix));
}

Strike::Entry& Strike::Load(uint32_t glyph) {
  Entry entry;
  if (!LoadPicture(glyph, entry)) {
    entry.outline = LoadOutline(glyph);
    entry.scan_work = ScanWork(entry.outline);
    const Rect exact = entry.outline.ExactBounds();
    const Shift reach = FilterReach(settings_);
    entry.bounds = {exact.left - reach.x, exact.top - reach.y, exact.right + reach.x, exact.bottom + reach.y};
    if (!exact.empty()) entry.kind = AreaOf(entry.BoxAt({})) > kLargestMask ? Kind::kLargeOutline : Kind::kMask;
  }
  if (entry.kind == Kind::kBlank) {
    static constexpr Mask kNoMask;
    entry.bounds = kNoBounds;
    entry.masks.fill(&kNoMask);
  }
  AddWork(2e4 + 15.0 * static_cast<double>(entry.outline.bytes()));
  AddBytes(sizeof(Entry) + entry.outline.bytes() + entry.picture.data.size() + 64);

  const size_t page = glyph / kPageSize;
  if (page >= pages_.size()) pages_.resize(page + 1);
  if (!pages_[page]) {
    pages_[page] = std::make_unique<std::array<Entry*, kPageSize>>();
    AddBytes(sizeof(*pages_[page]));
  }
  return *((*pages_[page])[glyph % kPageSize] = &entries_.emplace_back(std::move(entry)));
}

const Mask& Strike::Scan(Entry& entry, uint8_t phase) {
  ++ThreadCache::Current().counts.glyph_misses;
  const Spot spot{0, 0, phase};
  AddWork(5000 + entry.scan_work + 4 * channels() * AreaOf(entry.BoxAt(spot)));
  GlyphBitmap bitmap = ScanGlyph(entry.outline, settings_, spot.shift());
  // FreeType's box takes in control points, and may be larger than the one that has been promised.
  Rect box = bitmap.box.Intersection(entry.BoxAt(spot));
  if (box.empty()) box = {};
  const size_t stride =
      (static_cast<size_t>(box.width()) * channels() + kMaskPadding - 1) / kMaskPadding * kMaskPadding;
  const size_t margin = stride == kMaskPadding ? stride * SpareRows(box.height()) : 0;
  std::vector<uint8_t> pixels(stride * box.height() + 2 * margin);
  uint8_t* first_row = pixels.data() + margin;
  for (int y = box.top; y < box.bottom; ++y) {
    const uint8_t* in = bitmap.At(box.left, y);
    uint8_t* out = first_row + (y - box.top) * stride;
    if (channels() == 1) std::copy_n(in, box.width(), out);
    for (int x = 0; x < box.width() && channels() == 4; ++x, in += 3, out += 4) {
      std::copy_n(in, 3, out);
      out[3] = static_cast<uint8_t>((in[0] + in[1] + in[2] + 1) / 3);
    }
  }
  AddBytes(sizeof(OwnedMask) + pixels.size() + 16);
  const Mask mask{box, channels(), stride, first_row};
  return *(entry.masks[phase] = &masks_.emplace_back(OwnedMask{mask, std::move(pixels)}));
}

}  // namespace punchcut
