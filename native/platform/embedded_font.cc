#include "native/platform/embedded_font.h"

#if defined(__APPLE__)
#define READ_ONLY_SECTION ".const_data\n"
#elif defined(_WIN32)
#define READ_ONLY_SECTION ".section .rdata,\"dr\"\n"
#else
#define READ_ONLY_SECTION ".section .rodata\n"
#endif

asm(READ_ONLY_SECTION
    ".balign 16\n"
    "punchcut_font_begin: .incbin \"" BUNDLED_FONT
    "\"\n"
    "punchcut_font_end: .byte 0\n"
    ".text\n");

extern const uint8_t kFontBegin[] asm("punchcut_font_begin") __attribute__((visibility("hidden")));
extern const uint8_t kFontEnd[] asm("punchcut_font_end") __attribute__((visibility("hidden")));

namespace punchcut {

std::span<const uint8_t> EmbeddedFont() {
  return {kFontBegin, reinterpret_cast<uintptr_t>(kFontEnd) - reinterpret_cast<uintptr_t>(kFontBegin)};
}

}  // namespace punchcut
