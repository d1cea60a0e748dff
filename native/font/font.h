#pragma once

#include <memory>
#include <mutex>
#include <string_view>
#include <vector>

#include "native/core/flat_map.h"
#include "native/font/scaled_face.h"
#include "native/font/system_fonts.h"

namespace punchcut {

// A face at a size, with the faces to fall back on. It looks immutable, and any thread may use it.
class Font {
 public:
  // The first face is the primary one. Throws if the settings name an axis or a palette that it lacks.
  Font(std::vector<std::shared_ptr<const Face>> faces, FontSettings settings);
  Font(const Font&) = delete;
  Font& operator=(const Font&) = delete;

  std::shared_ptr<const Font> Scaled(double factor) const;

  const FontSettings& settings() const { return settings_; }
  const std::vector<std::shared_ptr<const Face>>& faces() const { return faces_; }
  const ScaledFace& primary() const { return primary_; }

  // The first face that has all the characters: the primary, the given fallbacks, the system's, then the bundled one.
  // Null if there is none.
  const ScaledFace* FaceFor(std::u32string_view characters, const FallbackHint& hint) const;
  // Any face, at this font's size and style.
  const ScaledFace& Use(const Face& face) const;

 private:
  const ScaledFace* Search(std::u32string_view characters, const FallbackHint& hint, Presentation only) const;

  std::vector<std::shared_ptr<const Face>> faces_;
  FontSettings settings_;
  ScaledFace primary_;

  mutable std::recursive_mutex mutex_;
  mutable std::vector<std::unique_ptr<ScaledFace>> fallbacks_;
  mutable FlatMap<uint64_t, const ScaledFace*> choices_;
};

}  // namespace punchcut
