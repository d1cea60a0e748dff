#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <string_view>
#include <vector>

#include "native/core/flat_map.h"
#include "native/font/match.h"
#include "native/font/scaled_face.h"

namespace punchcut {

// What the surrounding text says about the font that a character should get.
struct FallbackHint {
  // Han among kana is given as HB_SCRIPT_KATAKANA, and among hangul as HB_SCRIPT_HANGUL.
  hb_script_t script = HB_SCRIPT_COMMON;
  Presentation presentation = Presentation::kPreferText;
};

// A face, or else the name of a family.
struct Fallback {
  std::shared_ptr<const Face> face;
  std::string family;
};

// Where a font's glyphs come from.
struct FontSources {
  std::shared_ptr<const Face> primary;
  std::shared_ptr<const Match> match;  // Set if the primary face was found by one.
  std::vector<Fallback> fallbacks;
};

// A face at a size, with the faces to fall back on. It looks immutable, and any thread may use it.
class Font {
 public:
  // Throws if the settings name an axis or a palette that the primary face lacks.
  Font(FontSources sources, FontSettings settings);
  Font(const Font&) = delete;
  Font& operator=(const Font&) = delete;

  std::shared_ptr<const Font> Scaled(double factor) const;

  const FontSettings& settings() const { return settings_; }
  const FontSources& sources() const { return sources_; }
  const ScaledFace& primary() const { return primary_; }

  // The first face that has all the characters, or null. The order is: the primary face, the rest of its family, the
  // given fallbacks, the further families of its match, and then any registered, installed or bundled font.
  const ScaledFace* FaceFor(std::u32string_view characters, const FallbackHint& hint) const;
  // The same for characters that can be spelled in several ways, of which a face needs only one.
  const ScaledFace* FaceForAny(std::span<const std::u32string_view> spellings, const FallbackHint& hint) const;
  // Any face, at this font's size and style.
  const ScaledFace& Use(const Face& face) const;

 private:
  using Spellings = std::span<const std::u32string_view>;

  // A fallback, with its family once that has been looked up.
  struct Step {
    Fallback fallback;
    std::optional<std::shared_ptr<const Family>> family;
  };

  WantedStyle FallbackStyle() const;
  void Refresh() const;
  std::shared_ptr<const Face> SearchOwn(Spellings spellings, Presentation only) const;
  std::shared_ptr<const Face> Search(Spellings spellings, hb_script_t script, Presentation only) const;

  FontSources sources_;
  FontSettings settings_;
  ScaledFace primary_;

  mutable std::recursive_mutex mutex_;
  mutable std::vector<std::unique_ptr<ScaledFace>> fallbacks_;
  // These two hold for one version of the collection.
  mutable std::optional<uint64_t> version_;
  mutable std::vector<Step> steps_;
  mutable FlatMap<uint64_t, const ScaledFace*> choices_;
};

}  // namespace punchcut
