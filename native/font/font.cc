#include "native/font/font.h"

#include <hb-ot.h>

#include "native/core/error.h"
#include "native/core/limits.h"
#include "native/core/log.h"

namespace punchcut {
namespace {

constexpr size_t kMostChoices = 1 << 15;

FontSettings Checked(FontSettings settings, const Face& face) {
  CheckLimit(Limit::kFontSize, std::max(settings.size.x, settings.size.y));
  const FaceInfo& info = face.info();
  if (settings.families.empty()) settings.families = {info.family};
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

// Fallbacks take after the primary face, unless the settings say otherwise.
ScaledFace::Style FallbackStyle(const FontSettings& settings, const ScaledFace& primary) {
  const FaceInfo& info = primary.face().info();
  double weight = settings.weight.value_or(info.weight);
  for (const auto& [tag, value] : settings.variations) weight = tag == HB_TAG('w', 'g', 'h', 't') ? value : weight;
  return {weight, settings.italic.value_or(info.italic)};
}

}  // namespace

Font::Font(std::vector<std::shared_ptr<const Face>> faces, FontSettings settings)
    : faces_(std::move(faces)),
      settings_(Checked(std::move(settings), *faces_.at(0))),
      primary_(faces_[0], settings_, {settings_.weight, settings_.italic, true}) {}

std::shared_ptr<const Font> Font::Scaled(double factor) const {
  FontSettings settings = settings_;
  // Rounding undoes the error of a factor that was found by division, so that a size asked for is met exactly.
  const auto scaled = [&](double size) { return std::max(std::round(size * factor * 1e9), 1.0) / 1e9; };
  settings.size = {scaled(settings.size.x), scaled(settings.size.y)};
  return std::make_shared<const Font>(faces_, std::move(settings));
}

const ScaledFace& Font::Use(const Face& face) const {
  if (&face == &primary_.face()) return primary_;
  const std::lock_guard lock(mutex_);
  for (const auto& known : fallbacks_) {
    if (&known->face() == &face) return *known;
  }
  Log("fallback: ", primary_.face().info().family, " falls back on ", face.info().family, " ", face.info().style);
  return *fallbacks_.emplace_back(
      std::make_unique<ScaledFace>(face.shared_from_this(), settings_, FallbackStyle(settings_, primary_)));
}

const ScaledFace* Font::Search(std::u32string_view characters, const FallbackHint& hint, Presentation only) const {
  // The user's own faces are passed over only when the text asks for a presentation outright.
  const Presentation of_given = only == Presentation::kPreferText ? Presentation::kAny : only;
  for (const auto& face : faces_) {
    if (Suits(face->info().has_color(), of_given) && HasAll(*face, characters)) return &Use(*face);
  }
  if (!settings_.system_fallback) return nullptr;

  const ScaledFace::Style style = FallbackStyle(settings_, primary_);
  const FallbackQuery query{settings_.families, settings_.language, *style.weight, *style.italic, hint.script, only};
  if (const auto face = FindFallback(query, characters)) return &Use(*face);
  return Suits(false, only) && HasAll(*Face::Bundled(), characters) ? &Use(*Face::Bundled()) : nullptr;
}

const ScaledFace* Font::FaceFor(std::u32string_view characters, const FallbackHint& hint) const {
  // The first face that has the first character is the answer if it has the others too, as it nearly always does.
  if (characters.size() > 1 && FastPaths()) {
    const ScaledFace* face = FaceFor(characters.substr(0, 1), hint);
    if (face == nullptr || HasAll(face->face(), characters.substr(1))) return face;
  }
  const std::lock_guard lock(mutex_);
  const bool remember = characters.size() == 1 && FastPaths();
  const uint64_t key =
      remember ? uint64_t{hint.script} << 32 | static_cast<uint32_t>(hint.presentation) << 24 | characters[0] : 0;
  if (const auto* known = remember ? choices_.Find(key) : nullptr) return *known;

  const ScaledFace* face = Search(characters, hint, hint.presentation);
  if (face == nullptr && hint.presentation != Presentation::kAny) face = Search(characters, hint, Presentation::kAny);
  if (face == nullptr && characters.size() == 1)
    Log("fallback: no font has U+", std::hex, std::uppercase, uint32_t{characters[0]});
  if (choices_.size() >= kMostChoices) choices_ = {};
  if (remember) choices_.Set(key, face);
  return face;
}

}  // namespace punchcut
