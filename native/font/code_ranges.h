#pragma once

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace punchcut {

// A set of code points, as CSS's unicode-range gives one.
class CodeRanges {
 public:
  using Span = std::pair<char32_t, char32_t>;  // The first and the last.

  // From a list such as "U+26, U+0-7F, U+4??". `name` starts the sentence of an error, which has the given code.
  static CodeRanges Parse(std::string_view text, const char* code, std::string_view name);
  static CodeRanges All();

  bool Has(char32_t code_point) const;
  CodeRanges Without(const CodeRanges& other) const;
  // In order, and apart from one another.
  const std::vector<Span>& spans() const { return spans_; }
  bool operator==(const CodeRanges&) const = default;

 private:
  std::vector<Span> spans_;
};

}  // namespace punchcut
