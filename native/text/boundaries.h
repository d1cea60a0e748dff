#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace punchcut {

// Where graphemes start in text[start, end). Most places are decided by their two neighbours; ICU is asked for the
// rest.
class Graphemes {
 public:
  Graphemes(std::u16string_view text, uint32_t start, uint32_t end) : text_(text.substr(0, end)), start_(start) {}

  bool StartsAt(uint32_t offset);
  uint32_t After(uint32_t offset);
  uint32_t AtOrBefore(uint32_t offset);

 private:
  std::u16string_view text_;
  uint32_t start_;
  std::vector<bool> marks_;
};

// src/text/options.ts lists these in the same order.
enum class Wrap : uint8_t { kNormal, kKeepAll, kAnywhere, kNone, kCount };

// Where a line of the paragraph text[start, end) may begin. Spaces between words need no ICU.
class LineBreaks {
 public:
  LineBreaks(std::u16string_view text, uint32_t start, uint32_t end, Wrap wrap, const std::string& language)
      : graphemes(text, start, end), text_(text.substr(0, end)), start_(start), wrap_(wrap), language_(language) {}

  // The last break in (after, limit], or `after` if there is none.
  uint32_t LastBetween(uint32_t after, uint32_t limit);

  Graphemes graphemes;

 private:
  bool At(uint32_t offset);
  bool AskIcu(uint32_t offset);

  std::u16string_view text_;
  uint32_t start_;
  Wrap wrap_;
  const std::string& language_;
  std::vector<bool> marks_;
};

}  // namespace punchcut
