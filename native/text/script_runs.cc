#include "native/text/script_runs.h"

#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <array>

#include "native/core/utf16.h"
#include "native/text/characters.h"

namespace punchcut {
namespace {

using enum CharInfo::Flag;

constexpr size_t kMostOpenBrackets = 32;

char32_t CloserOf(char32_t opener) {
  if (opener < 0x80) return opener + (opener == '(' ? 1 : 2);
  return u_getBidiPairedBracket(static_cast<UChar32>(opener));
}

// Whether a character that a few scripts share, such as a danda or an ideographic stop, is used with this one.
bool IsUsedWith(char32_t character, hb_script_t script) {
  std::array<UScriptCode, 32> codes{};
  UErrorCode status = U_ZERO_ERROR;
  const int count = uscript_getScriptExtensions(static_cast<UChar32>(character), codes.data(), codes.size(), &status);
  return U_FAILURE(status) != 0 || std::any_of(codes.begin(), codes.begin() + count, [&](UScriptCode code) {
           return hb_script_from_string(uscript_getShortName(code), -1) == script;
         });
}

}  // namespace

std::pair<uint32_t, hb_script_t> ScriptRuns::Next(uint32_t start, uint32_t limit) {
  hb_script_t script = HB_SCRIPT_COMMON;
  bool has_shared = false;
  uint32_t end = start;
  for (uint32_t next = start; next < limit; end = next) {
    const char32_t character = NextCodePoint(text_, next);
    const CharInfo& info = InfoOf(character);
    if (info.script == script && script != HB_SCRIPT_COMMON) continue;

    hb_script_t own = info.script;
    const bool closes = info.Is(kCloses) && !open_.empty() && open_.back().closer == character;
    if (closes) own = open_.back().script;
    if (script != HB_SCRIPT_COMMON && !info.Is(kExtends)) {
      if (own != HB_SCRIPT_COMMON && own != script) break;
      if (own == HB_SCRIPT_COMMON && info.Is(kSomeScripts) && !IsUsedWith(character, script)) break;
    }
    if (script == HB_SCRIPT_COMMON && own != HB_SCRIPT_COMMON) {
      script = own;
      for (Bracket& bracket : open_) bracket.script = bracket.script == HB_SCRIPT_COMMON ? own : bracket.script;
    }
    has_shared |= info.Is(kSomeScripts);
    if (closes) open_.pop_back();
    if (info.Is(kOpens) && open_.size() < kMostOpenBrackets) open_.push_back({CloserOf(character), script});
  }
  // Digits between Arabic words are a run of their own, and still Arabic.
  if (script == HB_SCRIPT_COMMON && (!has_shared || IsUsedWith(CodePointAt(text_, start), previous_)))
    script = previous_;
  previous_ = script;
  return {end, script};
}

}  // namespace punchcut
