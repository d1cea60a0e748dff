#include "native/raster/scan.h"

#include FT_GLYPH_H
#include FT_LCD_FILTER_H
#include FT_OUTLINE_H

#include "native/core/error.h"
#include "native/core/limits.h"
#include "native/subpixel/panel.h"

namespace punchcut {
namespace {

// FreeType's spans hold their x in 16 bits.
constexpr int kWidestScan = 1 << 14;

bool IsVertical(Subpixel order) { return order == Subpixel::kVerticalRgb || order == Subpixel::kVerticalBgr; }

Rect PixelsOf(const Outline& outline, Shift shift) {
  const Rect exact = outline.ExactBounds().Moved(shift.x, shift.y);
  return {exact.left >> 6, exact.top >> 6, (exact.right + 63) >> 6, (exact.bottom + 63) >> 6};
}

GlyphBitmap Unpack(const FT_BitmapGlyphRec& glyph, Subpixel order) {
  const FT_Bitmap& bitmap = glyph.bitmap;
  const bool across = bitmap.pixel_mode == FT_PIXEL_MODE_LCD, down = bitmap.pixel_mode == FT_PIXEL_MODE_LCD_V;
  const bool blue_first = order == Subpixel::kBgr || order == Subpixel::kVerticalBgr;
  const int width = static_cast<int>(bitmap.width) / (across ? 3 : 1),
            height = static_cast<int>(bitmap.rows) / (down ? 3 : 1);
  GlyphBitmap result =
      GlyphBitmap::Blank(Rect{0, 0, width, height}.Moved(glyph.left, -glyph.top), across || down ? 3 : 1);
  uint8_t* out = result.data.data();
  for (int y = 0; y < height; ++y) {
    const uint8_t* row = bitmap.buffer + static_cast<ptrdiff_t>(y) * bitmap.pitch * (down ? 3 : 1);
    if (bitmap.pixel_mode == FT_PIXEL_MODE_GRAY) out = std::copy_n(row, width, out);
    for (int x = 0; x < width && bitmap.pixel_mode == FT_PIXEL_MODE_MONO; ++x)
      *out++ = (row[x / 8] << x % 8 & 0x80) != 0 ? 255 : 0;
    for (int i = 0; i < 3 * width && result.channels == 3; ++i) {
      const int x = i / 3, cell = blue_first ? 2 - i % 3 : i % 3;
      *out++ = across ? row[3 * x + cell] : row[cell * bitmap.pitch + x];
    }
  }
  return result;
}

GlyphBitmap ScanForPanel(Outline outline, const Panel& panel, Shift shift) {
  const PanelSpread spread = SpreadOf(panel);
  const Rect ink = PixelsOf(outline, shift);
  GlyphBitmap result =
      GlyphBitmap::Blank({ink.left - spread.x, ink.top - spread.y, ink.right + spread.x, ink.bottom + spread.y}, 3);
  const Rect& box = result.box;
  GlyphBitmap cells = GlyphBitmap::Blank(
      {box.left * panel.columns, box.top * panel.rows, box.right * panel.columns, box.bottom * panel.rows}, 1);
  outline.Magnify(panel.columns, panel.rows);
  AddOutline(outline, 0, 0, {shift.x * panel.columns, shift.y * panel.rows}, true, cells.AsCoverage());
  ComposeForPanel(panel, cells.data.data(), cells.box.width(), box.width(), box.height(), result.data.data(),
                  ptrdiff_t{3} * box.width());
  return result;
}

struct SpanTarget {
  const CoverageView& view;
  int left, bottom;
  bool antialias;
};

void AddSpans(int y, int count, const FT_Span* spans, void* user) {
  const SpanTarget& target = *static_cast<SpanTarget*>(user);
  for (const FT_Span& span : std::span(spans, count)) {
    const int coverage = target.antialias ? span.coverage : span.coverage >= 128 ? 255 : 0;
    uint8_t* out = target.view.At(target.left + span.x, target.bottom - 1 - y);
    const size_t bytes = static_cast<size_t>(span.len) * target.view.channels;
    if (coverage == 255) {
      std::fill_n(out, bytes, 255);
    } else {
      for (uint8_t& value : std::span(out, bytes)) value = static_cast<uint8_t>(std::min(value + coverage, 255));
    }
  }
}

}  // namespace

GlyphBitmap ScanGlyph(const Outline& outline, const RasterSettings& settings, Shift shift) {
  const Subpixel order = settings.antialias ? settings.subpixel : Subpixel::kNone;
  if (outline.empty()) return {.channels = order == Subpixel::kNone ? 1 : 3};
  if (order == Subpixel::kPanel) return ScanForPanel(outline, *settings.panel, shift);
  const Rect pixels = PixelsOf(outline, shift);
  CheckImageSize(pixels.width(), pixels.height());

  FT_Library library = ThreadLibrary().get();
  constexpr std::array kFilters = {FT_LCD_FILTER_NONE, FT_LCD_FILTER_DEFAULT, FT_LCD_FILTER_LIGHT};
  if (order != Subpixel::kNone) FT_Library_SetLcdFilter(library, kFilters[static_cast<size_t>(settings.lcd_filter)]);
  FT_Render_Mode mode = settings.antialias ? FT_RENDER_MODE_NORMAL : FT_RENDER_MODE_MONO;
  if (order != Subpixel::kNone) mode = IsVertical(order) ? FT_RENDER_MODE_LCD_V : FT_RENDER_MODE_LCD;

  FT_Glyph glyph = nullptr;
  if (FT_New_Glyph(library, FT_GLYPH_FORMAT_OUTLINE, &glyph) != 0) throw std::bad_alloc();
  // FreeType moves the points by `origin` and leaves them there, so it gets a copy.
  const Outline copy = outline;  // NOLINT(performance-unnecessary-copy-initialization)
  reinterpret_cast<FT_OutlineGlyph>(glyph)->outline = copy.View();
  FT_Vector origin{shift.x, -shift.y};
  const FT_Error error = FT_Glyph_To_Bitmap(&glyph, mode, &origin, 1);
  const Owned<FT_GlyphRec, FT_Done_Glyph> owned(glyph);
  if (Succeeded(error)) return Unpack(*reinterpret_cast<FT_BitmapGlyph>(glyph), order);

  // It is too large for a FreeType bitmap.
  GlyphBitmap large = GlyphBitmap::Blank(pixels, order == Subpixel::kNone ? 1 : 3);
  AddOutline(outline, 0, 0, shift, settings.antialias, large.AsCoverage());
  return large;
}

// FreeType visits each pixel that an edge crosses, and finds it in a list of those in its row. When the lists grow
// too long for its memory, it starts again with fewer rows.
double ScanWork(const Outline& outline) {
  const FT_Outline view = outline.View();
  const std::span<const FT_Vector> points(view.points, view.n_points);
  double length = 0;
  for (size_t i = 1; i < points.size(); ++i)
    length +=
        static_cast<double>(std::abs(points[i].x - points[i - 1].x) + std::abs(points[i].y - points[i - 1].y)) / 64;
  const Rect box = PixelsOf(outline, {});
  const double in_a_row = box.empty() ? 0 : std::min<double>(length / box.height(), box.width());
  return length * (12 + in_a_row * in_a_row / 90);
}

Shift FilterReach(const RasterSettings& settings) {
  constexpr int kTwoThirds = 43;
  if (!settings.antialias || settings.subpixel == Subpixel::kNone) return {};
  if (settings.subpixel == Subpixel::kPanel)
    return {64 * SpreadOf(*settings.panel).x, 64 * SpreadOf(*settings.panel).y};
  return IsVertical(settings.subpixel) ? Shift{0, kTwoThirds} : Shift{kTwoThirds, 0};
}

void AddOutline(const Outline& outline, int x, int y, Shift shift, bool antialias, const CoverageView& target) {
  const Rect part = PixelsOf(outline, shift).Moved(x, y).Intersection(target.area);
  if (part.empty()) return;
  FT_Outline view = outline.View();
  for (int left = part.left; left < part.right; left += kWidestScan) {
    SpanTarget spans{target, left, part.bottom, antialias};
    FT_Raster_Params parameters{.flags = FT_RASTER_FLAG_AA | FT_RASTER_FLAG_DIRECT | FT_RASTER_FLAG_CLIP,
                                .gray_spans = AddSpans,
                                .user = &spans,
                                .clip_box = {0, 0, std::min(part.right - left, kWidestScan), part.height()}};
    const FT_Pos across = FT_Pos{x - left} * 64 + shift.x, up = FT_Pos{part.bottom - y} * 64 - shift.y;
    FT_Outline_Translate(&view, across, up);
    const FT_Error error = FT_Outline_Render(ThreadLibrary().get(), &view, &parameters);
    FT_Outline_Translate(&view, -across, -up);
    if (!Succeeded(error))
      Fail(kLimitExceeded, "A glyph is too large or too intricate to draw (", DescribeError(error), ").");
  }
}

}  // namespace punchcut
