// The system's font for a character that the user's fonts lack.
#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include "native/font/catalog.h"

namespace punchcut {
namespace {

constexpr size_t kMostRankings = 512;

// One of the five regions whose Han forms differ.
struct HanRegion {
  const char* language;  // As fontconfig names it.
  const char* suffix;    // As Noto's families do.
};

std::optional<HanRegion> HanRegionOf(const FallbackQuery& query) {
  const hb_script_t script = query.script;
  const bool kana = script == HB_SCRIPT_KATAKANA || script == HB_SCRIPT_HIRAGANA;
  const bool han_like = kana || script == HB_SCRIPT_HAN || script == HB_SCRIPT_HANGUL || script == HB_SCRIPT_BOPOMOFO;
  const std::string tag = "-" + FoldedName(query.language) + "-";
  const auto has = [&](const char* part) { return tag.find(part) != std::string::npos; };
  // Punctuation has regional forms too, so the language counts for characters of no script.
  if (!han_like && script != HB_SCRIPT_COMMON) return std::nullopt;
  if (tag.starts_with("-ja-")) return HanRegion{"ja", "JP"};
  if (tag.starts_with("-ko-")) return HanRegion{"ko", "KR"};
  if (tag.starts_with("-zh-") || tag.starts_with("-yue-")) {
    if (has("-hans-")) return HanRegion{"zh-cn", "SC"};
    if (has("-hk-") || has("-mo-") || has("-yue-")) return HanRegion{"zh-hk", "HK"};
    return has("-tw-") || has("-hant-") ? HanRegion{"zh-tw", "TC"} : HanRegion{"zh-cn", "SC"};
  }
  if (!han_like) return std::nullopt;
  if (kana) return HanRegion{"ja", "JP"};
  if (script == HB_SCRIPT_HANGUL) return HanRegion{"ko", "KR"};
  return script == HB_SCRIPT_BOPOMOFO ? HanRegion{"zh-tw", "TC"} : HanRegion{"zh-cn", "SC"};
}

std::string ScriptName(hb_script_t script) {
  const int32_t code = u_getPropertyValueEnum(UCHAR_SCRIPT, TagName(script).c_str());
  const char* long_name = code == UCHAR_INVALID_CODE ? nullptr : uscript_getName(static_cast<UScriptCode>(code));
  std::string name = long_name != nullptr ? long_name : "";
  std::erase(name, '_');
  return name;
}

bool IsSerif(const std::vector<std::string>& families) {
  return std::ranges::any_of(families, [](const std::string& family) {
    const std::string name = FoldedName(family);
    return name.find("serif") != std::string::npos && name.find("sans") == std::string::npos;
  });
}

void AddLastResort(FcPattern* pattern, const std::string& family) {
  FcPatternAddWeak(pattern, FC_FAMILY, {.type = FcTypeString, .u = {.s = FcText(family)}}, FcTrue);
}

std::vector<FcPattern*> Rank(const Catalog::Access& catalog, const FallbackQuery& query) {
  const Pattern pattern(FcPatternCreate());
  const bool emoji = query.presentation == Presentation::kEmoji;
  const std::string noto = IsSerif(query.families) ? "Noto Serif " : "Noto Sans ";
  for (const std::string& family : query.families) FcPatternAddString(pattern.get(), FC_FAMILY, FcText(family));
  if (emoji) {
    FcPatternAddString(pattern.get(), FC_FAMILY, FcText("emoji"));
  } else if (const auto region = HanRegionOf(query)) {
    FcPatternAddString(pattern.get(), FC_LANG, FcText(region->language));
    // These faces all claim every region's language, so only their names tell them apart.
    for (const std::string& style : {noto, std::string("Noto Sans ")}) {
      FcPatternAddString(pattern.get(), FC_FAMILY, FcText(style + "CJK " + region->suffix));
    }
  } else if (!query.language.empty()) {
    FcPatternAddString(pattern.get(), FC_LANG, FcText(query.language));
  }
  AddStyle(pattern.get(), query.weight, query.italic);
  catalog->Substitute(pattern.get());
  // Where the user's rules say nothing, a font made for the script beats one that happens to have the character.
  if (emoji) AddLastResort(pattern.get(), "Noto Color Emoji");
  for (const std::string& style : {noto, std::string("Noto Sans ")}) {
    AddLastResort(pattern.get(), style + ScriptName(query.script));
    AddLastResort(pattern.get(), style);
  }

  std::vector<FcPattern*> ranked = catalog->Rank(pattern.get());
  std::erase_if(ranked, [&](FcPattern* font) { return !Suits(FlagOf(font, FC_COLOR), query.presentation); });
  return ranked;
}

}  // namespace

std::shared_ptr<const Face> FindFallback(const FallbackQuery& query, std::u32string_view characters) {
  std::string key = TagName(query.script) + std::to_string(std::lround(query.weight)) + (query.italic ? 'i' : 'r') +
                    static_cast<char>(query.presentation) + query.language;
  for (const std::string& family : query.families) (key += '\0') += family;

  const Catalog::Access catalog;
  auto ranking = catalog->rankings.find(key);
  if (ranking == catalog->rankings.end()) {
    if (catalog->rankings.size() >= kMostRankings) catalog->rankings.clear();
    ranking = catalog->rankings.emplace(key, Rank(catalog, query)).first;
  }
  for (FcPattern* font : ranking->second) {
    if (!Covers(font, characters)) continue;
    auto face = catalog->Open(font);
    if (face && HasAll(*face, characters)) return face;
  }
  return nullptr;
}

}  // namespace punchcut
