#pragma once

#include <cstdint>
#include <span>

namespace punchcut {

// The default font lies in the binary, so no bundler or archive can lose it, and it costs nothing until it is read.
std::span<const uint8_t> EmbeddedFont();

}  // namespace punchcut
