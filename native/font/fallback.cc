#include "native/font/fallback.h"

#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include <tuple>

#include "native/core/error.h"
#include "native/core/log.h"
#include "native/core/weak_table.h"
#include "native/font/answers.h"
#include "native/font/names.h"
#include "native/font/system_fonts.h"

namespace punchcut {
namespace {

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

// Noto's families for a script, those of the wanted kind first. Arabic's serif goes by the name of its hand.
std::vector<std::string> NotoFamilies(const std::string& script, bool serif) {
  const std::string with_serifs = script == "Arabic" ? "Noto Naskh Arabic" : "Noto Serif " + script;
  if (serif) return {with_serifs, "Noto Serif", "Noto Sans " + script, "Noto Sans"};
  return {"Noto Sans " + script, "Noto Sans", with_serifs};
}

bool IsProportionalNoto(const std::string& family) {
  const std::string name = FoldedName(family);
  return (name.starts_with("notosans") && !name.starts_with("notosansmono")) ||
         (name.starts_with("noto") && IsSerifName(name));
}

FallbackWishes WishesOf(const FallbackQuery& query) {
  const bool serif = std::ranges::any_of(query.families, IsSerifName);
  const std::string script = ScriptName(query.script);
  // Where the user's rules say nothing, a font made for the script beats one that happens to have the character.
  FallbackWishes wishes{query.families, NotoFamilies(script, serif), query.language, query.style, query.presentation};
  if (query.presentation == Presentation::kEmoji) {
    wishes.families.emplace_back("emoji");
    wishes.last_resorts.insert(wishes.last_resorts.begin(), "Noto Color Emoji");
    wishes.language.clear();
    return wishes;
  }
  // Large families have a member for each script, such as IBM Plex Sans Thai, which the user's rules do not know of.
  const std::optional<HanRegion> region = HanRegionOf(query);
  for (const std::string& family : query.families)
    wishes.families.push_back(family + " " + (region ? region->suffix : script));
  if (region) {
    wishes.language = region->language;
    // These faces all claim every region's language, so only their names tell them apart.
    for (const std::string noto : {serif ? "Noto Serif " : "Noto Sans ", "Noto Sans "})
      wishes.families.insert(wishes.families.end(), {noto + region->suffix, noto + "CJK " + region->suffix});
  }
  if (std::ranges::any_of(query.families, IsProportionalNoto))
    wishes.families.insert(wishes.families.end(), wishes.last_resorts.begin(), wishes.last_resorts.end());
  return wishes;
}

// Registered and installed fonts in one order: by the place of their family among the wanted, and then registered
// first.
class FallbackOrder {
 public:
  explicit FallbackOrder(const FallbackQuery& query)
      : installed_(RankInstalled(WishesOf(query))), presentation_(query.presentation) {
    const std::vector<std::string>& wanted = installed_->families();
    for (const RegisteredFace* face : AllRegistered())
      registered_.push_back(
          {face, static_cast<size_t>(std::ranges::find_first_of(wanted, face->names()) - wanted.begin())});

    const std::optional<HanRegion> region = HanRegionOf(query);
    const std::string suffix = region ? FoldedName(region->suffix) : "";
    const bool serif = std::ranges::any_of(query.families, IsSerifName);
    std::ranges::stable_sort(registered_, {}, [&](const Candidate& each) {
      const std::string& name = each.face->names().back();
      return std::tuple(each.place, !name.ends_with(suffix), each.face->bundled(), IsSerifName(name) != serif,
                        DistanceOf(each.face->traits(), query.style));
    });
  }

  std::shared_ptr<const Face> Find(std::u32string_view characters) const {
    std::optional<size_t> installed_place;
    bool tried_installed = false;
    for (const auto& [candidate, place] : registered_) {
      if (!candidate->MayHave(characters)) continue;
      if (!installed_place) installed_place = installed_->PlaceFor(characters);
      if (place > *installed_place && !std::exchange(tried_installed, true)) {
        if (auto face = installed_->Find(characters)) return face;
      }
      auto face = OpenOrPassOver(*candidate);
      if (face && Suits(face->info().has_color(), presentation_) && HasAll(*face, characters)) return face;
    }
    return tried_installed ? nullptr : installed_->Find(characters);
  }

 private:
  struct Candidate {
    const RegisteredFace* face;
    size_t place;
  };

  // The text did not ask for this font, so a fault of its file is not the text's.
  static std::shared_ptr<const Face> OpenOrPassOver(const RegisteredFace& face) {
    try {
      return face.Open();
    } catch (const Error& error) {
      if (std::string_view(error.code()) == kFileError) throw;
      Log("fallback: passed over a font: ", error.what());
      ++PassingFailures();
      return nullptr;
    }
  }

  std::unique_ptr<InstalledFallbacks> installed_;
  Presentation presentation_;
  std::vector<Candidate> registered_;
};

}  // namespace

std::shared_ptr<const Face> FindFallback(const FallbackQuery& query, std::u32string_view characters) {
  std::string question =
      query.style.Key() + TagName(query.script) + static_cast<char>(query.presentation) + query.language;
  for (const std::string& family : query.families) (question += '\0') += family;
  const auto order =
      Immortal<Answers<FallbackOrder>>().Get(question, [&] { return std::make_shared<const FallbackOrder>(query); });
  return order->Find(characters);
}

}  // namespace punchcut
