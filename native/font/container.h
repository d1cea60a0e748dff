#pragma once

// What surrounds a font's own data, and whether all of that data is there.
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace punchcut {

// The font in a file, as FreeType can read it. `storage` holds it if it had to be made. Throws if it is cut off.
// `name` starts the sentence of an error.
std::span<const uint8_t> Unwrap(std::span<const uint8_t> file, const std::string& name, std::vector<uint8_t>& storage);

// Drops the byte-order mark and blank lines that an editor may have put before a BDF, PFA or AFM file.
std::span<const uint8_t> WithoutPreamble(std::span<const uint8_t> file);

bool IsWebFont(std::span<const uint8_t> bytes);

}  // namespace punchcut
