#include "native/font/font.h"

#include <hb-ot.h>

#include <map>

#include "native/core/error.h"
#include "native/core/limits.h"
#include "native/core/log.h"
#include "native/font/answers.h"
#include "native/font/fallback.h"
#include "native/font/names.h"

namespace punchcut {
namespace {

constexpr size_t kMostChoices = 1 << 15;

FontSettings Checked(FontSettings settings, const Face& face) {
  CheckLimit(Limit::kFontSize, std::max(settings.size.x, settings.size.y));
  const FaceInfo& info = face.info();
  for (const auto& [tag, value] : settings.variations) {
    if (info.FindAxis(tag) != nullptr) continue;
    std::string axes;
    for (const Axis& axis : info.axes) axes += (axes.empty() ? "" : ", ") + TagName(axis.tag);
    Fail(kInvalidArgument, "Option \"variations\" names the axis '", TagName(tag), "', which ", info.family,
         " lacks. It has ", axes.empty() ? "no axes" : axes, ".");
  }
  const int palettes = static_cast<int>(hb_ot_color_palette_get_count(face.tables()));
  if (palettes > 0 && settings.raster.palette >= palettes) {
    Fail(kInvalidArgument, "Option \"palette\" must be from 0 to ", palettes - 1, " for ", info.family, "; got ",
         settings.raster.palette, ".");
  }
  return settings;
}

// The faces of each family change places among themselves, so that the nearest to the style comes first.
std::vector<Fallback> NearestStyleFirst(const std::vector<Fallback>& given, const WantedStyle& style) {
  std::map<std::string, std::vector<size_t>> places_by_family;
  for (size_t i = 0; i < given.size(); ++i) {
    if (given[i].face) places_by_family[BaseFamily(given[i].face->info().family)].push_back(i);
  }
  std::vector<Fallback> ordered = given;
  for (const auto& [family, places] : places_by_family) {
    std::vector<size_t> nearest = places;
    std::ranges::stable_sort(nearest, {}, [&](size_t i) { return DistanceOf(given[i].face->traits(), style); });
    for (size_t i = 0; i < places.size(); ++i) ordered[places[i]] = given[nearest[i]];
  }
  return ordered;
}

}  // namespace

Font::Font(FontSources sources, FontSettings settings)
    : sources_(std::move(sources)),
      settings_(Checked(std::move(settings), *sources_.primary)),
      primary_(sources_.primary, settings_,
               {settings_.style, true, sources_.match && !sources_.match->family->is_one_face}) {}

std::shared_ptr<const Font> Font::Scaled(double factor) const {
  FontSettings settings = settings_;
  // Rounding undoes the error of a factor that was found by division, so that a size asked for is met exactly.
  const auto scaled = [&](double size) { return std::max(std::round(size * factor * 1e9), 1.0) / 1e9; };
  settings.size = {scaled(settings.size.x), scaled(settings.size.y)};
  return std::make_shared<const Font>(sources_, std::move(settings));
}

// Fallbacks take after the primary face, unless the settings say otherwise.
WantedStyle Font::FallbackStyle() const {
  WantedStyle style{settings_.style.weight.value_or(primary_.weight()), settings_.style.stretch,
                    settings_.style.italic.value_or(primary_.face().info().italic)};
  for (const auto& [tag, value] : settings_.variations) {
    if (tag == kWeightAxis) style.weight = value;
  }
  return style;
}

const ScaledFace& Font::Use(const Face& face) const {
  if (&face == &primary_.face()) return primary_;
  const std::lock_guard lock(mutex_);
  for (const auto& known : fallbacks_) {
    if (&known->face() == &face) return *known;
  }
  const std::string& family = primary_.face().info().family;
  Log("fallback: ", family, " falls back on ", face.info().family, " ", face.info().style);
  const ScaledFace::Style style{FallbackStyle(), face.info().family == family, true};
  return *fallbacks_.emplace_back(std::make_unique<ScaledFace>(face.shared_from_this(), settings_, style));
}

void Font::Refresh() const {
  const uint64_t version = CollectionVersion();
  if (version_ == version) return;
  choices_ = {};
  steps_.clear();
  const Match* match = sources_.match.get();
  if (match != nullptr) steps_.push_back({{}, match->family});
  for (Fallback& each : NearestStyleFirst(sources_.fallbacks, FallbackStyle())) steps_.push_back({std::move(each)});
  for (size_t i = match != nullptr ? match->next_family : 0; match != nullptr && i < match->asked.families.size(); ++i)
    steps_.push_back({{.family = match->asked.families[i]}});
  version_ = version;
}

std::shared_ptr<const Face> Font::SearchOwn(Spellings spellings, Presentation only) const {
  // These faces are passed over only when the text asks for a presentation outright, or for a plain digit or space.
  const bool prefers_text = only == Presentation::kPreferText;
  const auto serves = [&](const std::shared_ptr<const Face>& face) {
    if (!face || !Suits(face->info().has_color(), prefers_text ? Presentation::kAny : only)) return false;
    if (prefers_text && face->is_emoji_font() && spellings[0][0] < 0x80 && face != sources_.primary) return false;
    return std::ranges::any_of(spellings, [&](std::u32string_view each) { return HasAll(*face, each); });
  };
  if (serves(sources_.primary)) return sources_.primary;
  for (auto& [fallback, known] : steps_) {
    if (serves(fallback.face)) return fallback.face;
    if (fallback.face) continue;
    const uint64_t failures = PassingFailures();
    const std::shared_ptr<const Family> family =
        known ? *known : FindFamily(fallback.family, {FallbackStyle(), settings_.language, false, false});
    if (failures == PassingFailures()) known = family;
    if (!family) continue;
    if (serves(family->primary)) return family->primary;
    for (const RegisteredFace* part : family->parts) {
      const auto may_have = [&](std::u32string_view each) { return part->MayHave(each); };
      if (std::ranges::any_of(spellings, may_have) && serves(part->Open())) return part->Open();
    }
  }
  return nullptr;
}

std::shared_ptr<const Face> Font::Search(Spellings spellings, hb_script_t script, Presentation only) const {
  std::shared_ptr<const Face> face = SearchOwn(spellings, only);
  if (face || !settings_.system_fallback) return face;
  FallbackQuery query{{}, settings_.language, FallbackStyle(), script, only};
  if (sources_.match) query.families = sources_.match->asked.families;
  query.families.push_back(primary_.face().info().family);
  for (size_t i = 0; !face && i < spellings.size(); ++i) face = FindFallback(query, spellings[i]);
  return face;
}

const ScaledFace* Font::FaceForAny(Spellings spellings, const FallbackHint& hint) const {
  const std::lock_guard lock(mutex_);
  Refresh();
  std::shared_ptr<const Face> face = Search(spellings, hint.script, hint.presentation);
  if (!face && hint.presentation != Presentation::kAny) face = Search(spellings, hint.script, Presentation::kAny);
  return face ? &Use(*face) : nullptr;
}

const ScaledFace* Font::FaceFor(std::u32string_view characters, const FallbackHint& hint) const {
  // The first face that has the first character is the answer if it has the others too, as it nearly always does.
  // A keycap is the exception: its digit alone goes to another face.
  if (characters.size() > 1 && characters[0] >= 0x80 && FastPaths()) {
    const ScaledFace* face = FaceFor(characters.substr(0, 1), hint);
    if (face == nullptr || HasAll(face->face(), characters.substr(1))) return face;
  }
  const std::lock_guard lock(mutex_);
  Refresh();
  const bool remember = characters.size() == 1 && FastPaths();
  const uint64_t key =
      remember ? uint64_t{hint.script} << 32 | static_cast<uint32_t>(hint.presentation) << 24 | characters[0] : 0;
  if (const auto* known = remember ? choices_.Find(key) : nullptr) return *known;

  const uint64_t failures = PassingFailures();
  const ScaledFace* face = FaceForAny({&characters, 1}, hint);
  if (face == nullptr && characters.size() == 1)
    Log("fallback: no font has U+", std::hex, std::uppercase, uint32_t{characters[0]});
  if (choices_.size() >= kMostChoices) choices_ = {};
  if (remember && failures == PassingFailures()) choices_.Set(key, face);
  return face;
}

}  // namespace punchcut
