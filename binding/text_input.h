#pragma once

#include "binding/numbers.h"
#include "native/render/paint.h"
#include "native/text/layout.h"

namespace punchcut::binding {

// The three arguments of every call on text: a Font and a string, or a Layout and undefined; then the numbers of
// `writeLayout` in src/text/options.ts, unless it is a Layout, and those of `writePaint` in src/render/options.ts.
class TextInput {
 public:
  // Which memory a new layout takes: the thread's, for this call only, or its own.
  enum class Keep : uint8_t { kForCall, kAfterCall };

  TextInput(Call& call, Keep keep);
  ~TextInput();
  TextInput(const TextInput&) = delete;
  TextInput& operator=(const TextInput&) = delete;

  const TextRequest& request() const { return layout_->request; }
  // Lays the text out on first use, which may be on another thread.
  const std::shared_ptr<const Layout>& layout();
  // Reads the paint, which must happen during the call.
  Paint ReadPaint();

 private:
  std::shared_ptr<const Layout> layout_;
  Layout* unfinished_ = nullptr;
  Layout* borrowed_ = nullptr;
  std::optional<NumberReader> numbers_;
};

}  // namespace punchcut::binding
