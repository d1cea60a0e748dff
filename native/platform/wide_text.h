#pragma once

// Between our UTF-8 and the UTF-16 of Windows. Only this folder may include it.
#include <windows.h>

#include <string>
#include <string_view>

namespace punchcut {

inline std::wstring Widen(std::string_view text) {
  std::wstring wide(text.size(), 0);
  const int size = static_cast<int>(text.size());
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  return wide;
}

inline std::string Narrow(std::wstring_view wide) {
  std::string text(wide.size() * 3, 0);
  const int size = static_cast<int>(wide.size());
  text.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), size, text.data(), size * 3, nullptr, nullptr));
  return text;
}

// The text that a call writes into a buffer, where it returns the length, or more than the buffer's size on failure.
template <typename Fill>
std::string TextFrom(Fill fill) {
  std::wstring buffer(32768, 0);
  const size_t length = fill(buffer.data(), static_cast<DWORD>(buffer.size()));
  return length < buffer.size() ? Narrow({buffer.data(), length}) : "";
}

}  // namespace punchcut
