#include "native/font/font.h"

#include "binding/exports.h"
#include "binding/glyphs.h"
#include "binding/numbers.h"
#include "binding/panel.h"
#include "binding/path.h"
#include "binding/strings.h"
#include "native/font/glyph_metrics.h"
#include "native/font/inspect.h"
#include "native/raster/rasterize.h"
#include "native/render/render.h"
#include "native/text/characters.h"
#include "native/text/choose_face.h"

namespace punchcut::binding {
namespace {

using FontHandle = std::shared_ptr<const Font>;

constexpr size_t kFontBytes = 2048;

void ReadRaster(NumberReader& numbers, RasterSettings& raster) {
  raster = {.hinting = numbers.Enum<Hinting>(),
            .autohint = numbers.Enum<Autohint>(),
            .antialias = numbers.Bool(),
            .subpixel = numbers.Enum<Subpixel>(),
            .lcd_filter = numbers.Enum<LcdFilter>(),
            .embedded_bitmaps = numbers.Bool(),
            .pedantic = numbers.Bool(),
            .color = numbers.Bool(),
            .palette = static_cast<uint16_t>(numbers.Uint())};
  if (raster.subpixel != Subpixel::kPanel) return;
  std::vector<double> packed(numbers.Count());
  for (double& value : packed) value = numbers.Number();
  raster.panel = std::make_shared<const Panel>(ReadPanel(packed));
  raster.panel_key.assign(reinterpret_cast<const char*>(packed.data()), packed.size() * sizeof(double));
}

// As `writeFont` in src/font/create.ts.
Napi::Value CreateFont(Call& call) {
  const CacheScope scope;
  NumberReader numbers(call);
  std::vector<std::shared_ptr<const Face>> faces(numbers.Count());
  size_t bytes = kFontBytes;
  for (auto& face : faces) face = numbers.Handle<const Face>(numbers.Uint());
  FontSettings settings{.size = numbers.Pair(), .weight = numbers.Optional()};
  if (const auto italic = numbers.Optional()) settings.italic = *italic != 0;
  settings.synthesize_bold = numbers.Bool();
  settings.synthesize_italic = numbers.Bool();
  settings.variations.resize(numbers.Count());
  for (auto& variation : settings.variations) variation = {numbers.Uint(), numbers.Number()};
  settings.features.resize(numbers.Count());
  for (auto& feature : settings.features)
    feature = {numbers.Uint(), numbers.Uint(), HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
  settings.script = hb_script_from_iso15924_tag(numbers.Uint());
  settings.subpixel_positioning = numbers.Bool();
  settings.system_fallback = numbers.Bool();
  ReadRaster(numbers, settings.raster);
  settings.language = call.String();
  settings.families = ReadStrings(call);
  const auto font = std::make_shared<const Font>(faces, std::move(settings));
  for (const auto& face : faces) bytes += face->file().TakeUnreportedBytes();
  return Handles::Of(call.env()).Add(font, bytes);
}

Napi::Value ListFaceIds(Call& call) {
  return ToArray(call.env(), call.Handle<const Font>()->faces(), [](const auto& face) { return face->id(); });
}

Napi::Value ReadFontMetrics(Call& call) {
  const FontHandle font = call.Handle<const Font>();
  const Metrics& m = font->primary().metrics();
  return ToTuple(call.env(), font->primary().size().y, m.ascent, m.descent, m.line_gap, m.cap_height, m.x_height,
                 m.max_advance, m.underline_offset, m.underline_thickness, m.strikethrough_offset,
                 m.strikethrough_thickness);
}

// The face that draws a character, its glyph there, and its columns. A character that no face has gets the primary's
// glyph 0.
Napi::Value FindFontGlyph(Call& call) {
  const CacheScope scope;
  const FontHandle font = call.Handle<const Font>();
  const char32_t character = ToCodePoint(call.Uint());
  const ScaledFace& face = FaceForCharacter(*font, character);
  return ToTuple(call.env(), face.face().id(), face.face().GlyphIndex(character), ColumnsOf(character));
}

// Three arguments: a font, the id of a face or zero for the primary one, and a glyph index.
struct GlyphInput {
  explicit GlyphInput(Call& call) : font(call.Handle<const Font>()) {
    const uint32_t id = call.Uint();
    face = id == 0 ? &font->primary() : &font->Use(*LiveFace(id));
    const double given = call.Number();
    RequireGlyph(face->face(), given);
    index = static_cast<uint32_t>(given);
  }

  CacheScope scope;
  FontHandle font;
  const ScaledFace* face;
  uint32_t index;
};

Napi::Value RasterizeGlyph(Call& call) {
  const GlyphInput glyph(call);
  NumberReader numbers(call);
  const Matrix matrix = numbers.Transform();
  auto [format, bitmap] = Rasterize(*glyph.face, glyph.index, matrix, numbers.PackedColor());
  if (numbers.Bool()) bitmap.Crop(format == GlyphFormat::kColor ? 1 : bitmap.channels);
  const Rect& box = bitmap.box;
  return ToTuple(call.env(), static_cast<int>(format), box.left, box.top, box.width(), box.height(),
                 ToTypedArray(call.env(), bitmap.data));
}

Napi::Value OutlineGlyph(Call& call) {
  const GlyphInput glyph(call);
  const bool hinted = call.Bool();
  return PackPath(call.env(),
                  hinted ? glyph.face->LoadOutline(glyph.index).ToPath() : glyph.face->GlyphPath(glyph.index));
}

Napi::Value ReadGlyphMetrics(Call& call) {
  const GlyphInput glyph(call);
  const GlyphMetrics m = MeasureGlyph(*glyph.face, glyph.index, call.Bool());
  return ToTuple(call.env(), m.bounds.left, m.bounds.top, m.bounds.width(), m.bounds.height(), m.advance,
                 m.linear_advance, m.hinted_advance, m.vertical_advance, m.vertical_offset.x, m.vertical_offset.y);
}

void PreloadGlyph(Call& call) {
  const GlyphInput glyph(call);
  Preload(*glyph.face, glyph.index);
}

const Exports font_exports = {
    Function<CreateFont>("createFont"),         Function<ListFaceIds>("fontFaceIds"),
    Function<ReadFontMetrics>("fontMetrics"),   Function<FindFontGlyph>("fontGlyph"),
    Function<RasterizeGlyph>("rasterizeGlyph"), Function<OutlineGlyph>("outlineGlyph"),
    Function<ReadGlyphMetrics>("glyphMetrics"), Function<PreloadGlyph>("preloadGlyph"),
};

}  // namespace
}  // namespace punchcut::binding
