#include "native/font/code_ranges.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <string>

#include "native/core/error.h"
#include "native/core/utf16.h"

namespace punchcut {
namespace {

std::string_view WithoutBlanks(std::string_view text) {
  constexpr std::string_view kWhiteSpace = " \t\r\n\f";
  text.remove_prefix(std::min(text.find_first_not_of(kWhiteSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kWhiteSpace) + 1);
}

std::optional<uint32_t> ParseHex(std::string_view digits) {
  uint32_t value = 0;
  const char* end = std::to_address(digits.end());
  const bool whole = std::from_chars(std::to_address(digits.begin()), end, value, 16).ptr == end;
  return whole && !digits.empty() && digits.size() <= 6 ? std::optional(value) : std::nullopt;
}

std::optional<CodeRanges::Span> ParseSpan(std::string_view text) {
  if (!text.starts_with("U+") && !text.starts_with("u+")) return std::nullopt;
  text.remove_prefix(2);
  const size_t dash = text.find('-');
  std::string first(text.substr(0, dash)), last(dash == std::string_view::npos ? text : text.substr(dash + 1));
  for (size_t at = first.size(); dash == std::string_view::npos && at > 0 && first[at - 1] == '?'; --at) {
    first[at - 1] = '0';
    last[at - 1] = 'F';
  }
  const auto from = ParseHex(first), to = ParseHex(last);
  if (!from || !to || *from > *to || *from > kLastCodePoint) return std::nullopt;
  return CodeRanges::Span(*from, std::min<char32_t>(*to, kLastCodePoint));
}

}  // namespace

CodeRanges CodeRanges::Parse(std::string_view text, const char* code, std::string_view name) {
  std::vector<Span> given;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find(',', start), text.size());
    const std::string_view item = WithoutBlanks(text.substr(start, end - start));
    const std::optional<Span> span = ParseSpan(item);
    if (!span) Fail(code, name, " must be a list such as 'U+0-7F, U+20AC'; it has '", item.substr(0, 60), "'.");
    given.push_back(*span);
    start = end + 1;
  }
  std::ranges::sort(given);
  CodeRanges ranges;
  for (const Span& span : given) {
    if (ranges.spans_.empty() || span.first > ranges.spans_.back().second + 1) ranges.spans_.push_back(span);
    ranges.spans_.back().second = std::max(ranges.spans_.back().second, span.second);
  }
  return ranges;
}

CodeRanges CodeRanges::All() {
  CodeRanges ranges;
  ranges.spans_.emplace_back(0, kLastCodePoint);
  return ranges;
}

bool CodeRanges::Has(char32_t code_point) const {
  const auto span = std::ranges::lower_bound(spans_, code_point, {}, &Span::second);
  return span != spans_.end() && span->first <= code_point;
}

CodeRanges CodeRanges::Without(const CodeRanges& other) const {
  CodeRanges rest;
  for (auto [first, last] : spans_) {
    for (auto cut = std::ranges::lower_bound(other.spans_, first, {}, &Span::second);
         cut != other.spans_.end() && cut->first <= last; ++cut) {
      if (cut->first > first) rest.spans_.emplace_back(first, cut->first - 1);
      first = cut->second + 1;
    }
    if (first <= last) rest.spans_.emplace_back(first, last);
  }
  return rest;
}

}  // namespace punchcut
