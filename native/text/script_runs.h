#pragma once

#include <hb.h>

#include <string_view>
#include <utility>
#include <vector>

namespace punchcut {

// Cuts a paragraph by script. Punctuation goes with the text before it, and a closing bracket with its opening one.
class ScriptRuns {
 public:
  explicit ScriptRuns(std::u16string_view text) : text_(text) {}

  // Where the run that begins at `start` ends, at `limit` at most, and its script. Call it for one run after another.
  std::pair<uint32_t, hb_script_t> Next(uint32_t start, uint32_t limit);

 private:
  struct Bracket {
    char32_t closer;
    hb_script_t script;
  };

  std::u16string_view text_;
  hb_script_t previous_ = HB_SCRIPT_COMMON;
  std::vector<Bracket> open_;
};

}  // namespace punchcut
