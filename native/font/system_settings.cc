// Hinting and antialiasing as the user's fontconfig files ask for them.
#include "native/font/catalog.h"

namespace punchcut {
namespace {

Subpixel SubpixelOf(int order) {
  switch (order) {
    case FC_RGBA_RGB:
      return Subpixel::kRgb;
    case FC_RGBA_BGR:
      return Subpixel::kBgr;
    case FC_RGBA_VRGB:
      return Subpixel::kVerticalRgb;
    case FC_RGBA_VBGR:
      return Subpixel::kVerticalBgr;
    default:
      return Subpixel::kNone;
  }
}

}  // namespace

RasterSettings SystemRasterSettings(const FaceInfo& info, double size) {
  const Catalog::Access catalog;
  const Pattern request(FcPatternCreate());
  FcPatternAddString(request.get(), FC_FAMILY, FcText(info.family));
  FcPatternAddDouble(request.get(), FC_PIXEL_SIZE, size);
  AddStyle(request.get(), {.weight = info.weight, .italic = info.italic});
  const Pattern font(FcPatternDuplicate(request.get()));
  catalog->Substitute(request.get());
  const Pattern prepared(FcFontRenderPrepare(catalog->config(), request.get(), font.get()));
  if (!prepared) throw std::bad_alloc();

  const auto number = [&](const char* property, int otherwise) {
    return static_cast<int>(NumberOf(prepared.get(), property).value_or(otherwise));
  };
  RasterSettings settings;
  settings.antialias = FlagOf(prepared.get(), FC_ANTIALIAS, true);
  const int style = FlagOf(prepared.get(), FC_HINTING, true) ? number(FC_HINT_STYLE, FC_HINT_FULL) : FC_HINT_NONE;
  settings.hinting = style == FC_HINT_NONE     ? Hinting::kNone
                     : style == FC_HINT_SLIGHT ? Hinting::kLight
                                               : Hinting::kNormal;
  if (!settings.antialias && settings.hinting != Hinting::kNone) settings.hinting = Hinting::kMono;
  if (FlagOf(prepared.get(), FC_AUTOHINT)) settings.autohint = Autohint::kAlways;
  if (settings.antialias) settings.subpixel = SubpixelOf(number(FC_RGBA, FC_RGBA_NONE));
  const int filter = number(FC_LCD_FILTER, FC_LCD_DEFAULT);
  settings.lcd_filter = filter == FC_LCD_NONE    ? LcdFilter::kNone
                        : filter == FC_LCD_LIGHT ? LcdFilter::kLight
                                                 : LcdFilter::kDefault;
  return settings;
}

}  // namespace punchcut
