#include "native/font/face.h"

#include "binding/exports.h"
#include "binding/glyphs.h"
#include "binding/results.h"
#include "native/core/cache.h"
#include "native/font/inspect.h"

namespace punchcut::binding {
namespace {

using FaceHandle = std::shared_ptr<const Face>;

// Two arguments: the identity of a file on disk, or '', and its bytes, or undefined to ask if they are in memory.
Face::File ReadFontFile(Call& call) {
  const std::string identity = call.String();
  return call.SkipUndefined() ? FontFile::Find(identity) : FontFile::FromBytes(call.Bytes(), identity);
}

// The handle keeps the bytes in memory, where `openFace` finds them by their identity.
Napi::Value LoadFontFile(Call& call) {
  const std::string path = call.String();
  const Face::File file = FontFile::Read(path, call.String());
  return file ? Handles::Of(call.env()).Add(file, 0) : call.env().Undefined();
}

Napi::Value OpenFaceFrom(Call& call) {
  const Face::File file = ReadFontFile(call);
  if (!file) return call.env().Undefined();
  const std::string name = call.String();
  const int index = call.Int();
  const Face::File attachment = call.SkipUndefined() ? nullptr : FontFile::FromBytes(call.Bytes(), "");
  const FaceHandle face = Face::Open(file, index, name, attachment);
  // A handle that only leads to a Font leaves it to that font to tell the collector of the memory.
  return Handles::Of(call.env()).Add(face, call.Bool() ? face->file().TakeUnreportedBytes() : 0);
}

Napi::Value CountFaces(Call& call) {
  const Face::File file = ReadFontFile(call);
  return file ? Napi::Value::From(call.env(), Face::Count(*file, call.String())) : call.env().Undefined();
}

Napi::Value BundledFace(Call& call) { return Handles::Of(call.env()).Add(Face::Bundled(), 0); }

Napi::Value FaceById(Call& call) { return Handles::Of(call.env()).Add(LiveFace(call.Uint()), 0); }

// As `FaceRecord` in src/font/binding.ts.
Napi::Value DescribeFace(Call& call) {
  const Napi::Env env = call.env();
  const FaceHandle face = call.Handle<const Face>();
  const FaceInfo& info = face->info();
  const auto axis = [&](const Axis& each) {
    return ToTuple(env, TagName(each.tag), each.name, each.min, each.normal, each.max);
  };
  const auto instance = [&](const NamedInstance& each) {
    return ToTuple(env, each.name, ToArray(env, each.coordinates));
  };
  const auto strike = [&](const BitmapStrike& each) { return ToTuple(env, each.size, each.width, each.height); };
  return ToTuple(
      env, face->id(), info.family, info.style, info.postscript_name, info.format, info.index, OffsetOf(*face),
      info.units_per_em, info.glyph_count, info.weight, info.italic, info.fixed_width, info.scalable(),
      info.has_color(), ToTuple(env, info.bounds.left, info.bounds.top, info.bounds.width(), info.bounds.height()),
      ToArray(env, info.axes, axis), ToArray(env, info.instances, instance), ToArray(env, info.strikes, strike));
}

uint32_t FindGlyph(Call& call) {
  const FaceHandle face = call.Handle<const Face>();
  return face->GlyphIndex(ToCodePoint(call.Uint()));
}

bool HasCodePoint(Call& call) {
  const FaceHandle face = call.Handle<const Face>();
  return face->Maps(ToCodePoint(call.Uint()));
}

std::string NameGlyph(Call& call) {
  const CacheScope scope;
  const FaceHandle face = call.Handle<const Face>();
  return GlyphName(*face, call.Uint());
}

double FindGlyphByName(Call& call) {
  const CacheScope scope;
  const FaceHandle face = call.Handle<const Face>();
  const std::optional<uint32_t> glyph = GlyphOfName(*face, call.String());
  return glyph ? *glyph : -1.0;
}

uint32_t FindGlyphByCode(Call& call) {
  const CacheScope scope;
  const FaceHandle face = call.Handle<const Face>();
  const uint32_t charmap = call.Uint();
  return GlyphOfCode(*face, charmap, call.Uint());
}

Napi::Value ListCodePoints(Call& call) { return ToTypedArray(call.env(), call.Handle<const Face>()->CodePoints()); }

Napi::Value ListNames(Call& call) {
  return ToArray(call.env(), NamesOf(*call.Handle<const Face>()),
                 [&](const NameRecord& name) { return ToTuple(call.env(), name.id, name.language, name.text); });
}

Napi::Value ListCharmaps(Call& call) {
  const CacheScope scope;
  return ToArray(call.env(), CharmapsOf(*call.Handle<const Face>()),
                 [&](const CharmapRecord& map) { return ToTuple(call.env(), map.platform, map.encoding, map.name); });
}

Napi::Value ListPalettes(Call& call) {
  return ToArray(call.env(), PalettesOf(*call.Handle<const Face>()), [&](const std::vector<Color>& palette) {
    return ToArray(call.env(), palette, [](Color color) { return color.Packed(); });
  });
}

template <auto List>
Napi::Value ListTags(Call& call) {
  return ToArray(call.env(), List(*call.Handle<const Face>()));
}

const Exports face_exports = {
    Function<LoadFontFile>("loadFontFile"),
    Function<OpenFaceFrom>("openFace"),
    Function<CountFaces>("countFaces"),
    Function<BundledFace>("bundledFace"),
    Function<FaceById>("faceById"),
    Function<DescribeFace>("describeFace"),
    Function<FindGlyph>("faceGlyph"),
    Function<HasCodePoint>("faceHas"),
    Function<NameGlyph>("faceGlyphName"),
    Function<FindGlyphByName>("faceGlyphOfName"),
    Function<FindGlyphByCode>("faceGlyphOfCode"),
    Function<ListCodePoints>("faceCodePoints"),
    Function<ListNames>("faceNames"),
    Function<ListCharmaps>("faceCharmaps"),
    Function<ListPalettes>("facePalettes"),
    Function<ListTags<TablesOf>>("faceTables"),
    Function<ListTags<FeaturesOf>>("faceFeatures"),
    Function<ListTags<ScriptsOf>>("faceScripts"),
};

}  // namespace
}  // namespace punchcut::binding
