// Registering, matching and listing fonts.
#include "native/font/system_fonts.h"

#include "binding/exports.h"
#include "binding/results.h"
#include "binding/strings.h"
#include "native/font/match.h"

namespace punchcut::binding {
namespace {

// As `toQuery` in src/font/pattern.ts.
MatchQuery ReadQuery(Call& call) {
  MatchQuery query{.pattern = call.String(), .families = ReadStrings(call), .language = call.String()};
  if (!call.SkipUndefined()) query.style.weight = call.Number();
  if (!call.SkipUndefined()) query.style.stretch = call.Number();
  if (!call.SkipUndefined()) query.style.italic = call.Bool();
  query.strict = call.Bool();
  return query;
}

template <typename T>
Napi::Value OrUndefined(Napi::Env env, const std::optional<T>& value) {
  return value ? Napi::Value::From(env, *value) : env.Undefined();
}

Napi::Value FindMatch(Call& call) {
  const Napi::Env env = call.env();
  const std::shared_ptr<const Match> match = MatchFont(ReadQuery(call));
  const PatternFacts& asked = match->asked;
  return ToTuple(env, Handles::Of(env).Add(match, 0), match->family->primary->id(), match->family->named_instance,
                 OrUndefined(env, asked.style.weight), OrUndefined(env, asked.style.stretch),
                 OrUndefined(env, asked.style.italic), OrUndefined(env, asked.pixel_size),
                 OrUndefined(env, asked.point_size));
}

// The family that was found, unless it is one face, and those that were asked for after it.
Napi::Value ListMatchedFamilies(Call& call) {
  const auto match = call.Handle<const Match>();
  const std::vector<std::string>& asked = match->asked.families;
  return ToTuple(call.env(), match->family->name, match->family->is_one_face,
                 ToArray(call.env(), std::span(asked).subspan(match->next_family)));
}

Napi::Value ListKnownFaces(Call& call) {
  const MatchQuery query = ReadQuery(call);
  const std::span<const char32_t> covering = call.Array<const char32_t>();
  return ToArray(call.env(), ListFaces(query, {covering.data(), covering.size()}), [&](const ListedFace& face) {
    return ToTuple(call.env(), face.family, face.style, face.postscript_name, face.path, face.index, face.weight,
                   face.italic, face.color, face.variable);
  });
}

// As `PackedDescriptors` in src/font/binding.ts. `code` and `range_name` are for the error of a wrong range.
Descriptors ReadDescriptors(const Napi::Array& packed, const char* code, const std::string& range_name) {
  const auto number = [](const Napi::Value& value) { return value.As<Napi::Number>().DoubleValue(); };
  const auto interval = [&](const Napi::Value& value) -> std::optional<Interval> {
    if (value.IsUndefined()) return std::nullopt;
    const double first = number(value.As<Napi::Array>().Get(0U)), second = number(value.As<Napi::Array>().Get(1U));
    return Interval{std::min(first, second), std::max(first, second)};
  };
  Descriptors descriptors{packed.Get(0U).As<Napi::String>(), interval(packed.Get(1U)), interval(packed.Get(2U))};
  if (const Napi::Value slant = packed.Get(3U); !slant.IsUndefined())
    descriptors.slant = Call::ToEnum<Slant>(number(slant));
  if (const Napi::Value range = packed.Get(4U); !range.IsUndefined())
    descriptors.characters = CodeRanges::Parse(range.As<Napi::String>().Utf8Value(), code, range_name);
  return descriptors;
}

Napi::Value RegisterOneFace(Call& call) {
  const auto face = call.Handle<const Face>();
  const Descriptors descriptors =
      ReadDescriptors(call.Value().As<Napi::Array>(), kInvalidArgument, "Option \"unicodeRange\"");
  return Napi::Value::From(call.env(), RegisterFace(face, descriptors)->id());
}

// As `PackedRule` in src/font/binding.ts.
FaceRule ReadRule(const Napi::Array& packed) {
  FaceRule rule{.origin = packed.Get(1U).As<Napi::String>(),
                .path = packed.Get(2U).As<Napi::String>(),
                .identity = packed.Get(3U).As<Napi::String>(),
                .file_size = packed.Get(4U).As<Napi::Number>().Uint32Value(),
                .local_names = ToStrings(packed.Get(6U))};
  rule.descriptors = ReadDescriptors(packed.Get(0U).As<Napi::Array>(), kBadFont, rule.origin + ": unicode-range");
  if (const Napi::Value bytes = packed.Get(5U); !bytes.IsUndefined())
    rule.bytes =
        FontFile::FromBytes({bytes.As<Napi::Uint8Array>().Data(), bytes.As<Napi::Uint8Array>().ByteLength()}, "");
  return rule;
}

// All are read before any is registered, so that a wrong one leaves nothing behind.
void RegisterSheetRules(Call& call) {
  const auto packed = call.Value().As<Napi::Array>();
  std::vector<FaceRule> rules(packed.Length());
  for (uint32_t i = 0; i < rules.size(); ++i) rules[i] = ReadRule(packed.Get(i).As<Napi::Array>());
  RegisterRules(std::move(rules));
}

Napi::Value ReadSystemSettings(Call& call) {
  const auto face = call.Handle<const Face>();
  const RasterSettings settings = SystemRasterSettings(face->info(), call.Number());
  return ToTuple(call.env(), static_cast<int>(settings.hinting), static_cast<int>(settings.autohint),
                 settings.antialias, static_cast<int>(settings.subpixel), static_cast<int>(settings.lcd_filter));
}

Napi::Value ListFolders(Call& call) { return ToArray(call.env(), FontFolders()); }

const Exports system_fonts_exports = {
    Function<FindMatch>("matchFont"),
    Function<ListMatchedFamilies>("matchedFamilies"),
    Function<ListKnownFaces>("listFaces"),
    Function<RegisterOneFace>("registerFace"),
    Function<RegisterSheetRules>("registerRules"),
    Function<ReadSystemSettings>("systemRasterSettings"),
    Function<ListFolders>("fontFolders"),
};

}  // namespace
}  // namespace punchcut::binding
