#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace punchcut {

// From a font's character code to its code point, or to zero.
using Decoder = std::function<char32_t(uint32_t)>;

// For a cmap of the Macintosh platform. `language` is that table's own field.
Decoder MacDecoder(unsigned script, unsigned language);

// Through the system's converter. With no name, or one that it lacks, a code is taken as its own code point.
Decoder CharsetDecoder(const std::string& name);

// The names that iconv has for the charsets of BDF and PCF fonts, and of Windows FON files.
std::string X11Charset(const std::string& registry, const std::string& encoding);
std::string WindowsCharset(unsigned id);

}  // namespace punchcut
