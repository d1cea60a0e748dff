#include "native/font/system_fonts.h"

#include "binding/exports.h"
#include "binding/results.h"
#include "binding/strings.h"

namespace punchcut::binding {
namespace {

// As `toQuery` in src/font/pattern.ts.
MatchQuery ReadQuery(Call& call) {
  MatchQuery query{.pattern = call.String(), .families = ReadStrings(call), .language = call.String()};
  if (!call.SkipUndefined()) query.weight = call.Number();
  if (!call.SkipUndefined()) query.italic = call.Bool();
  query.strict = call.Bool();
  return query;
}

template <typename T>
Napi::Value OrUndefined(Napi::Env env, const std::optional<T>& value) {
  return value ? Napi::Value::From(env, *value) : env.Undefined();
}

Napi::Value FindMatch(Call& call) {
  const Napi::Env env = call.env();
  const Match match = MatchFont(ReadQuery(call));
  return ToTuple(env, match.face->id(), match.named_instance, ToArray(env, match.families),
                 OrUndefined(env, match.weight), OrUndefined(env, match.italic), OrUndefined(env, match.pixel_size),
                 OrUndefined(env, match.point_size));
}

Napi::Value List(Call& call) {
  const MatchQuery query = ReadQuery(call);
  const std::span<const char32_t> covering = call.Array<const char32_t>();
  return ToArray(call.env(), ListFaces(query, {covering.data(), covering.size()}), [&](const ListedFace& face) {
    return ToTuple(call.env(), face.family, face.style, face.postscript_name, face.path, face.index, face.weight,
                   face.italic, face.color, face.variable);
  });
}

void Register(Call& call) { RegisterFace(call.Handle<const Face>()); }

Napi::Value ReadSystemSettings(Call& call) {
  const auto face = call.Handle<const Face>();
  const RasterSettings settings = SystemRasterSettings(face->info(), call.Number());
  return ToTuple(call.env(), static_cast<int>(settings.hinting), static_cast<int>(settings.autohint),
                 settings.antialias, static_cast<int>(settings.subpixel), static_cast<int>(settings.lcd_filter));
}

Napi::Value ListFolders(Call& call) { return ToArray(call.env(), FontFolders()); }

const Exports system_fonts_exports = {
    Function<FindMatch>("matchFont"),     Function<List>("listFaces"),
    Function<Register>("registerFace"),   Function<ReadSystemSettings>("systemRasterSettings"),
    Function<ListFolders>("fontFolders"),
};

}  // namespace
}  // namespace punchcut::binding
