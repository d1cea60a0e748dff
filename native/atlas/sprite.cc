#include "native/atlas/sprite.h"

#include "native/atlas/field.h"
#include "native/core/work.h"
#include "native/font/glyph_metrics.h"
#include "native/raster/color_glyph.h"
#include "native/raster/rasterize.h"

namespace punchcut {
namespace {

constexpr Color kWhite{255, 255, 255, 255};

// Each texel becomes the mean of a whole pixel's worth, so that sampling anywhere gives that pixel's coverage.
GlyphBitmap BoxFiltered(GlyphBitmap in, int side) {
  const Rect box{in.box.left, in.box.top, in.box.right + side - 1, in.box.bottom + side - 1};
  AddWork(1.0 * side * side * box.width() * box.height());
  GlyphBitmap out = GlyphBitmap::Blank(box, 1);
  for (int y = box.top; y < box.bottom; ++y) {
    for (int x = box.left; x < box.right; ++x) {
      const Rect window = Rect{x + 1 - side, y + 1 - side, x + 1, y + 1}.Intersection(in.box);
      int sum = 0;
      for (int row = window.top; row < window.bottom; ++row) {
        for (int column = window.left; column < window.right; ++column) sum += *in.At(column, row);
      }
      *out.At(x, y) = (sum + side * side / 2) / (side * side);
    }
  }
  return out;
}

// Coverage becomes white with that alpha, and a picture becomes its alpha.
GlyphBitmap WithChannels(GlyphBitmap in, int channels) {
  if (in.channels == channels) return in;
  GlyphBitmap out{in.box, channels, {}};
  out.data.reserve(in.data.size() / in.channels * channels);
  for (size_t at = 0; at < in.data.size(); at += in.channels) {
    const uint8_t* pixel = &in.data[at];
    const uint8_t coverage = in.channels == 3 ? (pixel[0] + pixel[1] + pixel[2] + 1) / 3 : pixel[in.channels - 1];
    for (int i = 1; i < channels; ++i) out.data.push_back(channels == 4 ? 255 : coverage);
    out.data.push_back(coverage);
  }
  return out;
}

bool Fits(const Rect& box, const SpriteSettings& settings) {
  return box.width() <= settings.max_width && box.height() <= settings.max_height;
}

Sprite DrawCoverage(const ScaledFace& face, uint32_t glyph, double scale, const SpriteSettings& settings) {
  const int side = settings.oversample;
  Matrix matrix = Matrix::Scaling(scale * side, scale * side);
  // The filter moves the glyph by half of its width, which is taken back beforehand.
  const bool filters = side > 1 && !ColorGlyph::Load(face, glyph, kWhite);
  if (filters) matrix.e = matrix.f = (1 - side) / 2.0;
  auto [format, bitmap] = Rasterize(face, glyph, matrix, kWhite);
  const bool picture = format == GlyphFormat::kColor;
  AddWork((picture ? 30.0 : 10.0) * bitmap.box.width() * bitmap.box.height());
  bitmap.Crop(picture ? 1 : bitmap.channels);
  if (filters && !bitmap.box.empty()) bitmap = BoxFiltered(WithChannels(std::move(bitmap), 1), side);
  if (!Fits(bitmap.box, settings)) return {SpriteStatus::kTooLarge, {bitmap.box}};
  const int channels = settings.mode == AtlasMode::kColor ? 4 : settings.mode == AtlasMode::kLcd ? 3 : 1;
  return {picture && channels == 4 ? SpriteStatus::kColored : SpriteStatus::kPlain,
          WithChannels(std::move(bitmap), channels)};
}

Sprite DrawField(const ScaledFace& face, uint32_t glyph, double scale, const SpriteSettings& settings) {
  const Path path = face.GlyphPath(glyph);
  if (LacksOutline(face, glyph, path)) return {SpriteStatus::kNoOutline};
  const DistanceField field(scale == 1 ? path : path.Transformed(Matrix::Scaling(scale, scale)), settings.range);
  if (!Fits(field.box(), settings)) return {SpriteStatus::kTooLarge, {field.box()}};
  if (field.box().empty()) return {SpriteStatus::kPlain};
  return {SpriteStatus::kPlain, settings.mode == AtlasMode::kSdf ? field.Plain() : field.MultiChannel()};
}

}  // namespace

bool IsOnlyPicture(const ScaledFace& face, uint32_t glyph, const Path& path) {
  if (!path.empty() || !face.face().info().has_color()) return false;
  const auto picture = ColorGlyph::Load(face, glyph, kWhite);
  return picture && !picture->bounds().empty();
}

bool LacksOutline(const ScaledFace& face, uint32_t glyph, const Path& path) {
  return !face.face().info().scalable() || IsOnlyPicture(face, glyph, path);
}

Sprite DrawSprite(const ScaledFace& face, uint32_t glyph, const SpriteSettings& settings) {
  AddWork(5e4);
  const double scale = settings.size > 0 ? settings.size / face.size().y : 1;
  Sprite sprite = settings.mode >= AtlasMode::kSdf ? DrawField(face, glyph, scale, settings)
                                                   : DrawCoverage(face, glyph, scale, settings);
  if (sprite.bitmap.box.empty()) sprite.bitmap = {};
  sprite.advance = Placed(face, LinearAdvance(face, glyph) * scale);
  return sprite;
}

std::string StyleOf(const ScaledFace& face) {
  std::string style = std::to_string(face.face().id());
  const auto add = [&](double value) { style += ',' + std::to_string(std::llround(value * 1e4)); };
  for (const double coordinate : face.instance().coordinates()) add(coordinate);
  add(face.size().x / face.size().y);
  add(face.settings().raster.palette);
  return style + (face.emboldening() > 0 ? "b" : "") + (face.oblique() ? "i" : "");
}

}  // namespace punchcut
