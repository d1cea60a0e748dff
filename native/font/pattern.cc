#include "native/font/pattern.h"

#include <array>

#include "native/core/error.h"
#include "native/font/names.h"

namespace punchcut {
namespace {

// The lower half numbers the face in its file, and the upper half a named instance, from 1.
int PackedIndex(const FcPattern* font) { return static_cast<int>(NumberOf(font, FC_INDEX).value_or(0)); }

// fontconfig reads "nan" as a number, and then fails an assertion on it.
bool HasNotANumber(const FcPattern* pattern) {
  return std::ranges::any_of(std::array{FC_WEIGHT, FC_WIDTH, FC_SIZE, FC_PIXEL_SIZE},
                             [&](const char* property) { return std::isnan(NumberOf(pattern, property).value_or(0)); });
}

// Past either end of its scale, fontconfig would answer -1.
double ToOpenTypeWeight(double weight) {
  return FcWeightToOpenTypeDouble(std::clamp<double>(weight, FC_WEIGHT_THIN, FC_WEIGHT_EXTRABLACK));
}

Interval IntervalOf(const FcPattern* font, const char* property, double otherwise) {
  const double value = NumberOf(font, property).value_or(otherwise);
  Interval interval{value, value};
  FcRange* range = nullptr;
  if (FcPatternGetRange(font, property, 0, &range) == FcResultMatch)
    FcRangeGetDouble(range, &interval.min, &interval.max);
  return {interval.min, std::max(interval.min, interval.max)};
}

void AddInterval(FcPattern* font, const char* property, double min, double max) {
  if (min == max) {
    FcPatternAddDouble(font, property, min);
    return;
  }
  const Owned<FcRange, FcRangeDestroy> range(FcRangeCreateDouble(min, max));
  FcPatternAddRange(font, property, range.get());
}

void AddCoverage(FcPattern* font, const RegisteredFace& face) {
  const Owned<FcCharSet, FcCharSetDestroy> characters(FcCharSetCreate());
  if (const auto& ranges = face.descriptors().characters; face.given() == nullptr && ranges) {
    for (const auto& [first, last] : ranges->spans()) {
      for (char32_t code_point = first; code_point <= last; ++code_point)
        FcCharSetAddChar(characters.get(), code_point);
    }
  } else if (face.given() != nullptr) {
    for (const uint32_t code_point : face.given()->CodePoints()) FcCharSetAddChar(characters.get(), code_point);
  }
  FcPatternAddCharSet(font, FC_CHARSET, characters.get());

  // A pattern with no languages would count as a match for every one.
  const Owned<FcLangSet, FcLangSetDestroy> languages(FcLangSetCreate());
  const Owned<FcStrSet, FcStrSetDestroy> known(FcGetLangs());
  const Owned<FcStrList, FcStrListDone> names(FcStrListCreate(known.get()));
  while (const FcChar8* name = FcStrListNext(names.get())) {
    const FcCharSet* needed = FcLangGetCharSet(name);
    if (needed != nullptr && FcCharSetIsSubset(needed, characters.get()) != 0) FcLangSetAdd(languages.get(), name);
  }
  FcPatternAddLangSet(font, FC_LANG, languages.get());
}

std::string FirstLanguage(const FcPattern* pattern) {
  FcLangSet* languages = nullptr;
  if (FcPatternGetLangSet(pattern, FC_LANG, 0, &languages) != FcResultMatch) return StringOf(pattern, FC_LANG);
  const Owned<FcStrSet, FcStrSetDestroy> set(FcLangSetGetLangs(languages));
  const Owned<FcStrList, FcStrListDone> names(FcStrListCreate(set.get()));
  const FcChar8* name = FcStrListNext(names.get());
  return name != nullptr ? reinterpret_cast<const char*>(name) : "";
}

}  // namespace

std::string_view TextOf(const FcPattern* pattern, const char* property, int position) {
  FcChar8* text = nullptr;
  return FcPatternGetString(pattern, property, position, &text) == FcResultMatch ? reinterpret_cast<char*>(text) : "";
}

std::optional<double> NumberOf(const FcPattern* pattern, const char* property) {
  double value = 0;
  return FcPatternGetDouble(pattern, property, 0, &value) == FcResultMatch ? std::optional(value) : std::nullopt;
}

bool FlagOf(const FcPattern* pattern, const char* property, bool otherwise) {
  FcBool value = FcFalse;
  return FcPatternGetBool(pattern, property, 0, &value) == FcResultMatch ? value != FcFalse : otherwise;
}

bool Covers(const FcPattern* font, std::u32string_view characters) {
  FcCharSet* set = nullptr;
  FcPatternGetCharSet(font, FC_CHARSET, 0, &set);
  return std::ranges::all_of(characters, [&](char32_t character) { return FcCharSetHasChar(set, character) != 0; });
}

bool HasName(const FcPattern* font, const char* property, std::string_view folded) {
  for (int position = 0;; ++position) {
    const std::string_view own = TextOf(font, property, position);
    if (own.empty()) return false;
    if (FoldsTo(own, folded)) return true;
  }
}

void AddStyle(FcPattern* pattern, const WantedStyle& style) {
  if (style.weight) {
    FcPatternDel(pattern, FC_WEIGHT);
    FcPatternAddDouble(pattern, FC_WEIGHT, FcWeightFromOpenTypeDouble(*style.weight));
  }
  if (style.stretch) {
    FcPatternDel(pattern, FC_WIDTH);
    FcPatternAddDouble(pattern, FC_WIDTH, *style.stretch);
  }
  if (style.italic) {
    FcPatternDel(pattern, FC_SLANT);
    FcPatternAddInteger(pattern, FC_SLANT, *style.italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
  }
}

std::optional<double> WeightOf(const FcPattern* pattern) {
  const std::optional<double> weight = NumberOf(pattern, FC_WEIGHT);
  return weight ? std::optional(ToOpenTypeWeight(*weight)) : std::nullopt;
}

std::optional<bool> ItalicOf(const FcPattern* pattern) {
  const std::optional<double> slant = NumberOf(pattern, FC_SLANT);
  return slant ? std::optional(*slant != FC_SLANT_ROMAN) : std::nullopt;
}

int FaceIndexOf(const FcPattern* font) { return PackedIndex(font) & 0xFFFF; }

int NamedInstanceOf(const FcPattern* font) { return (PackedIndex(font) >> 16) - 1; }

FaceTraits TraitsOf(const FcPattern* font) {
  const Interval weight = IntervalOf(font, FC_WEIGHT, FC_WEIGHT_REGULAR);
  return {{std::round(ToOpenTypeWeight(weight.min)), std::round(ToOpenTypeWeight(weight.max))},
          IntervalOf(font, FC_WIDTH, FC_WIDTH_NORMAL),
          ItalicOf(font).value_or(false) ? Slant::kItalic : Slant::kUpright};
}

Pattern ParsePattern(const std::string& text) {
  Pattern pattern(FcNameParse(FcText(text)));
  if (!pattern || HasNotANumber(pattern.get()))
    Fail(kInvalidArgument, "'", text, "' is not a valid fontconfig pattern.");
  return pattern;
}

PatternFacts ReadPattern(const std::string& pattern) {
  const Pattern parsed = ParsePattern(pattern);
  PatternFacts facts{.style = {WeightOf(parsed.get()), NumberOf(parsed.get(), FC_WIDTH), ItalicOf(parsed.get())},
                     .language = FirstLanguage(parsed.get()),
                     .style_name = StringOf(parsed.get(), FC_STYLE),
                     .pixel_size = NumberOf(parsed.get(), FC_PIXEL_SIZE),
                     .point_size = NumberOf(parsed.get(), FC_SIZE)};
  if (facts.style.stretch) facts.style.stretch = std::clamp(*facts.style.stretch, 1.0, 1000.0);
  for (int position = 0; !TextOf(parsed.get(), FC_FAMILY, position).empty(); ++position)
    facts.families.push_back(StringOf(parsed.get(), FC_FAMILY, position));
  facts.names_a_face =
      std::ranges::any_of(kFaceNames, [&](const char* property) { return !TextOf(parsed.get(), property).empty(); });
  for (const char* property : {FC_FAMILY, FC_WEIGHT, FC_WIDTH, FC_SLANT, FC_SIZE, FC_PIXEL_SIZE})
    FcPatternDel(parsed.get(), property);
  facts.asks_more = FcPatternObjectCount(parsed.get()) > 0;
  return facts;
}

// Written by hand: fontconfig may have a FreeType of its own, which must never be handed one of our faces.
Pattern PatternOf(const RegisteredFace& face) {
  Pattern owned(FcPatternCreate());
  FcPattern* font = owned.get();
  const auto& [weight, stretch, slant] = face.traits();
  for (const std::string& family : face.names()) FcPatternAddString(font, FC_FAMILY, FcText(family));
  AddInterval(font, FC_WEIGHT, FcWeightFromOpenTypeDouble(weight.min), FcWeightFromOpenTypeDouble(weight.max));
  AddInterval(font, FC_WIDTH, stretch.min, stretch.max);
  FcPatternAddInteger(font, FC_SLANT, slant == Slant::kItalic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
  FcPatternAddString(font, FC_FILE, FcText(""));
  AddCoverage(font, face);

  // Of a rule, nothing is known but what it says.
  const FaceInfo unopened{.style = StyleName(face.traits()), .has_outlines = true};
  const FaceInfo& info = face.given() != nullptr ? face.given()->info() : unopened;
  FcPatternAddString(font, FC_STYLE, FcText(info.style));
  for (const NamedInstance& instance : info.instances) FcPatternAddString(font, FC_STYLE, FcText(instance.name));
  FcPatternAddString(font, FC_FULLNAME, FcText(face.family() + " " + info.style));
  FcPatternAddString(font, FC_POSTSCRIPT_NAME, FcText(info.postscript_name));
  FcPatternAddInteger(font, FC_INDEX, info.index);
  FcPatternAddInteger(font, FC_SPACING, info.fixed_width ? FC_MONO : FC_PROPORTIONAL);
  FcPatternAddBool(font, FC_COLOR, static_cast<FcBool>(info.has_color()));
  FcPatternAddBool(font, FC_SCALABLE, static_cast<FcBool>(info.scalable()));
  FcPatternAddBool(font, FC_OUTLINE, static_cast<FcBool>(info.has_outlines));
  return owned;
}

}  // namespace punchcut
