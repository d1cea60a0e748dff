#include "native/text/spelling.h"

#include <unicode/unorm2.h>

#include <array>
#include <vector>

#include "native/core/error.h"
#include "native/core/utf16.h"

namespace punchcut {
namespace {

template <auto Load>
const UNormalizer2* NormalForm() {
  static const UNormalizer2* const form = [] {
    UErrorCode status = U_ZERO_ERROR;
    const UNormalizer2* loaded = Load(&status);
    if (U_FAILURE(status) != 0) Fail(kInternalError, "ICU cannot normalize text: ", u_errorName(status), ".");
    return loaded;
  }();
  return form;
}

std::u16string Respelled(const UNormalizer2* form, std::u16string_view grapheme) {
  std::array<char16_t, 32> buffer{};
  const int given = static_cast<int>(grapheme.size());
  UErrorCode status = U_ZERO_ERROR;
  if (grapheme.size() > buffer.size() || unorm2_spanQuickCheckYes(form, grapheme.data(), given, &status) == given)
    return {};
  const int length = unorm2_normalize(form, grapheme.data(), given, buffer.data(), buffer.size(), &status);
  if (U_FAILURE(status) != 0 || grapheme == std::u16string_view(buffer.data(), length)) return {};
  return {buffer.data(), static_cast<size_t>(length)};
}

bool MapsEvery(hb_font_t* font, std::u16string_view text) {
  hb_codepoint_t glyph = 0;
  for (size_t position = 0; position < text.size();) {
    if (hb_font_get_nominal_glyph(font, NextCodePoint(text, position), &glyph) == 0) return false;
  }
  return true;
}

// Where the letter at `start` ends, with all that may combine with it.
uint32_t EndOfLetter(std::u16string_view text, uint32_t start) {
  NextCodePoint(text, start);
  for (uint32_t next = start; next < text.size(); start = next) {
    const auto character = static_cast<UChar32>(NextCodePoint(text, next));
    if (unorm2_hasBoundaryBefore(NormalForm<unorm2_getNFCInstance>(), character) != 0) break;
  }
  return start;
}

}  // namespace

std::u16string Composed(std::u16string_view grapheme) {
  return Respelled(NormalForm<unorm2_getNFCInstance>(), grapheme);
}

std::u16string Decomposed(std::u16string_view grapheme) {
  return Respelled(NormalForm<unorm2_getNFDInstance>(), grapheme);
}

bool RefillComposed(hb_font_t* font, std::u16string_view text, uint32_t start, uint32_t end, hb_buffer_t* buffer) {
  std::vector<std::pair<char32_t, uint32_t>> characters;
  bool changed = false;
  for (uint32_t letter = start, next = start; letter < end; letter = next) {
    next = EndOfLetter(text.substr(0, end), letter);
    const std::u16string_view given = text.substr(letter, next - letter);
    const std::u16string whole = MapsEvery(font, given) ? u"" : Composed(given);
    const bool composes = !whole.empty() && MapsEvery(font, whole);
    changed |= composes;
    const std::u16string_view spelling = composes ? whole : given;
    for (uint32_t at = 0; at < spelling.size();) {
      const uint32_t cluster = composes ? letter : letter + at;
      characters.emplace_back(NextCodePoint(spelling, at), cluster);
    }
  }
  if (!changed) return false;

  hb_segment_properties_t properties;
  hb_buffer_get_segment_properties(buffer, &properties);
  const auto add_context = [&](uint32_t at) {
    hb_buffer_add_utf16(buffer, reinterpret_cast<const uint16_t*>(text.data()), static_cast<int>(text.size()), at, 0);
  };
  hb_buffer_clear_contents(buffer);
  add_context(start);
  for (const auto& [character, cluster] : characters) hb_buffer_add(buffer, character, cluster);
  add_context(end);
  hb_buffer_set_segment_properties(buffer, &properties);
  if (hb_buffer_allocation_successful(buffer) == 0) throw std::bad_alloc();
  return true;
}

}  // namespace punchcut
