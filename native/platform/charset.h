#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace punchcut {

// From the bytes of one character to its code point, or to zero.
using CharsetReader = std::function<char32_t(std::string_view)>;

// `name` is iconv's. The result is empty if the system has no such converter.
CharsetReader OpenCharset(const std::string& name);

}  // namespace punchcut
