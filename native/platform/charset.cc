#include "native/platform/charset.h"

#include <cstdlib>
#include <map>
#include <memory>

#if defined(_WIN32)
#include <windows.h>
#elif defined(__APPLE__)
#include "native/platform/shared_library.h"
#else
#include <iconv.h>
#endif

namespace punchcut {

#ifdef _WIN32

static unsigned CodePageOf(const std::string& name) {
  const std::map<std::string, unsigned> pages = {
      {"BIG5", 950}, {"EUC-JP", 20932}, {"EUC-KR", 949},   {"GB2312", 936},  {"GBK", 936},       {"JOHAB", 1361},
      {"SJIS", 932}, {"KOI8-R", 20866}, {"KOI8-U", 21866}, {"TIS-620", 874}, {"ISO8859-11", 874}};
  if (const auto known = pages.find(name); known != pages.end()) return known->second;
  if (name.starts_with("CP")) return std::atoi(name.c_str() + 2);
  return name.starts_with("ISO8859-") ? 28590 + std::atoi(name.c_str() + 8) : 0;
}

CharsetReader OpenCharset(const std::string& name) {
  const unsigned page = CodePageOf(name);
  if (page == 0 || IsValidCodePage(page) == 0) return nullptr;
  return [page](std::string_view bytes) -> char32_t {
    wchar_t unit = 0;
    const int size = static_cast<int>(bytes.size());
    return MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(), size, &unit, 1) == 1 ? unit : 0;
  };
}

#else

namespace {

struct Iconv {
  void* (*open)(const char* to, const char* from);
  size_t (*convert)(void*, char** in, size_t* in_size, char** out, size_t* out_size);
  int (*close)(void*);
};

// macOS has it in a library of its own, which only Apple's SDK can link against.
Iconv FindIconv() {
#ifdef __APPLE__
  std::string reason;
  void* library = OpenLibrary("/usr/lib/libiconv.2.dylib", reason);
  if (library == nullptr) return {};
  return {reinterpret_cast<decltype(Iconv::open)>(FindFunction(library, "iconv_open")),
          reinterpret_cast<decltype(Iconv::convert)>(FindFunction(library, "iconv")),
          reinterpret_cast<decltype(Iconv::close)>(FindFunction(library, "iconv_close"))};
#else
  return {iconv_open, iconv, iconv_close};
#endif
}

}  // namespace

CharsetReader OpenCharset(const std::string& name) {
  static const Iconv functions = FindIconv();
  void* opened = functions.open != nullptr ? functions.open("UTF-32LE", name.c_str()) : nullptr;
  if (opened == nullptr || opened == reinterpret_cast<void*>(-1)) return nullptr;
  return [converter = std::shared_ptr<void>(opened, functions.close)](std::string_view bytes) {
    char32_t code_point = 0;
    char *in = const_cast<char*>(bytes.data()), *out = reinterpret_cast<char*>(&code_point);
    size_t in_size = bytes.size(), out_size = sizeof code_point;
    functions.convert(converter.get(), &in, &in_size, &out, &out_size);
    // Some converters hold a letter back for its accent.
    functions.convert(converter.get(), nullptr, nullptr, &out, &out_size);
    return code_point;
  };
}

#endif

}  // namespace punchcut
