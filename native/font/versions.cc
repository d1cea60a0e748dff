#include "native/font/versions.h"

#include <fontconfig/fontconfig.h>
#include <hb.h>
#include <unicode/uchar.h>

#include "native/font/freetype.h"

namespace punchcut {

std::vector<std::pair<std::string, std::string>> LibraryVersions() {
  const auto dotted = [](int major, int minor, int patch) {
    return std::to_string(major) + "." + std::to_string(minor) + "." + std::to_string(patch);
  };
  FT_Int major = 0, minor = 0, patch = 0;
  FT_Library_Version(ThreadLibrary().get(), &major, &minor, &patch);
  UVersionInfo icu, unicode;
  u_getVersion(icu);
  u_getUnicodeVersion(unicode);
  const int fontconfig = FcGetVersion();
  return {{"freetype", dotted(major, minor, patch)},
          {"harfbuzz", hb_version_string()},
          {"fontconfig", dotted(fontconfig / 10000, fontconfig / 100 % 100, fontconfig % 100)},
          {"icu", dotted(icu[0], icu[1], icu[2])},
          {"unicode", dotted(unicode[0], unicode[1], unicode[2])}};
}

}  // namespace punchcut
