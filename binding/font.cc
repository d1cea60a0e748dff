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

// Among the fallbacks, a zero stands for the next of the families, which are an argument of their own.
FontSources ReadSources(NumberReader& numbers, Call& call) {
  const std::vector<std::string> families = ReadStrings(call);
  FontSources sources{numbers.Handle<const Face>(numbers.Uint())};
  if (const uint32_t match = numbers.Uint()) sources.match = numbers.Handle<const Match>(match);
  sources.fallbacks.resize(numbers.Count());
  size_t named = 0;
  for (Fallback& each : sources.fallbacks) {
    const uint32_t face = numbers.Uint();
    each = face != 0 ? Fallback{numbers.Handle<const Face>(face)} : Fallback{.family = families.at(named++)};
  }
  return sources;
}

// As `writeFont` in src/font/create.ts.
Napi::Value CreateFont(Call& call) {
  const CacheScope scope;
  NumberReader numbers(call);
  FontSources sources = ReadSources(numbers, call);
  FontSettings settings{.size = numbers.Pair(), .style = {numbers.Optional(), numbers.Optional()}};
  if (const auto italic = numbers.Optional()) settings.style.italic = *italic != 0;
  settings.optical_size = numbers.Optional();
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
  const auto font = std::make_shared<const Font>(std::move(sources), std::move(settings));
  size_t bytes = kFontBytes + font->primary().face().file().TakeUnreportedBytes();
  for (const Fallback& each : font->sources().fallbacks)
    bytes += each.face ? each.face->file().TakeUnreportedBytes() : 0;
  return Handles::Of(call.env()).Add(font, bytes);
}

uint32_t PrimaryFaceId(Call& call) { return call.Handle<const Font>()->primary().face().id(); }

// The primary face's id, a new handle to its match or zero, and the id or the family of each fallback.
Napi::Value ListSources(Call& call) {
  const Napi::Env env = call.env();
  const FontHandle font = call.Handle<const Font>();
  const auto& [primary, match, fallbacks] = font->sources();
  return ToTuple(env, primary->id(), match ? Handles::Of(env).Add(match, 0) : Napi::Value::From(env, 0),
                 ToArray(env, fallbacks, [&](const Fallback& each) {
                   return each.face ? Napi::Value::From(env, each.face->id()) : Napi::Value::From(env, each.family);
                 }));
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
    Function<CreateFont>("createFont"),     Function<PrimaryFaceId>("fontFaceId"),
    Function<ListSources>("fontSources"),   Function<ReadFontMetrics>("fontMetrics"),
    Function<FindFontGlyph>("fontGlyph"),   Function<RasterizeGlyph>("rasterizeGlyph"),
    Function<OutlineGlyph>("outlineGlyph"), Function<ReadGlyphMetrics>("glyphMetrics"),
    Function<PreloadGlyph>("preloadGlyph"),
};

}  // namespace
}  // namespace punchcut::binding
