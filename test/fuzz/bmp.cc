#include "native/codec/bmp.h"

#include "native/core/error.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  punchcut::SetLimit(punchcut::Limit::kPixels, 1 << 20);
  try {
    punchcut::DecodeBmp({data, size});
  } catch (const punchcut::Error&) {
    // A refusal is a right answer.
  }
  return 0;
}
