#pragma once

// The provider of installed fonts, and all that the rest of the code knows of fontconfig. It starts on the first call
// that needs it. A build for a system with no fonts of its own can answer every question here with nothing.
// Any thread may call. A call throws FILE_ERROR if the process has no file descriptor left to read fonts with.
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "native/font/collection.h"
#include "native/font/presentation.h"
#include "native/font/settings.h"

namespace punchcut {

struct InstalledFace {
  std::shared_ptr<const Face> face;
  FaceTraits traits;
  int named_instance = -1;
};

// The face of that family that CSS would take for the style.
std::optional<InstalledFace> FindInstalledFamily(const std::string& family, const WantedStyle& style,
                                                 const std::string& language);
// By its full name or its PostScript name.
std::optional<InstalledFace> FindInstalledFace(const std::string& name);

// The families that the user's rules hold to be as good as this one, such as Liberation Sans for Arial.
std::vector<std::string> EqualFamilies(const std::string& family);
// The families that the user's rules put in the place of generic or unknown ones, as far as the first installed one.
std::vector<std::string> SubstituteFamilies(const std::vector<std::string>& families, const WantedStyle& style,
                                            const std::string& language);

// What a fallback font should be like. The families come before what the user's rules add to them.
struct FallbackWishes {
  std::vector<std::string> families, last_resorts;
  std::string language;
  WantedStyle style;
  Presentation presentation;
};

// The installed fonts in the order of some wishes.
class InstalledFallbacks {
 public:
  virtual ~InstalledFallbacks() = default;
  // Folded, the most wanted first: those of the wishes and those of the user's rules.
  virtual const std::vector<std::string>& families() const = 0;
  // Where among those the first font that has the characters stands; after them all if nowhere. Opens no font.
  virtual size_t PlaceFor(std::u32string_view characters) const = 0;
  // The first font that has the characters, or null.
  virtual std::shared_ptr<const Face> Find(std::u32string_view characters) const = 0;
};

std::unique_ptr<InstalledFallbacks> RankInstalled(const FallbackWishes& wishes);

// What a pattern in fontconfig's syntax asks for.
struct PatternFacts {
  std::vector<std::string> families;
  WantedStyle style;
  std::string language, style_name;
  std::optional<double> pixel_size, point_size;
  bool names_a_face = false;  // By its style, full name, PostScript name or file.
  bool asks_more = false;     // Than a family, a style and a size.
};

PatternFacts ReadPattern(const std::string& pattern);

struct PatternQuery {
  std::string pattern;
  std::string family;  // In place of the pattern's own.
  bool within_family;
  WantedStyle style;
  std::string language;
  bool strict;  // No face will do but one that the pattern names.
};

// One of the two is set, or neither if no font will do.
struct PatternChoice {
  const RegisteredFace* registered = nullptr;
  std::optional<InstalledFace> installed;
};

// fontconfig's choice among the installed fonts and the given ones.
PatternChoice ChooseByPattern(const PatternQuery& query, const RegisteredFaces& registered);
// Those of the faces that have all that the pattern asks for, apart from its families.
RegisteredFaces FilterByPattern(const std::string& pattern, RegisteredFaces faces);

struct ListedFace {
  std::string family, style, postscript_name, path;  // Only an installed face has a path.
  int index;
  double weight;
  bool italic, color, variable;
};

// `families` are folded, and take the place of the pattern's own; if there are none, any will do.
std::vector<ListedFace> ListInstalled(const std::string& pattern, const std::vector<std::string>& families,
                                      std::u32string_view covering);

// How the user's fontconfig files want a family drawn. Reads no font folder.
RasterSettings SystemRasterSettings(const FaceInfo& info, double size);

std::vector<std::string> FontFolders();

}  // namespace punchcut
