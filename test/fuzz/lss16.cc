#include "native/codec/lss16.h"

#include <algorithm>
#include <cstdlib>

#include "native/core/error.h"

// Whatever decodes must also survive encoding.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  namespace lss16 = punchcut::lss16;
  punchcut::SetLimit(punchcut::Limit::kPixels, 1 << 20);
  lss16::Decoded image;
  try {
    image = lss16::Decode({data, size});
  } catch (const punchcut::Error&) {
    return 0;
  }
  const lss16::Decoded again = lss16::Decode(lss16::Encode(image.header, image.indices.bytes()));
  if (again.header.palette != image.header.palette) std::abort();
  if (!std::ranges::equal(again.indices.bytes(), image.indices.bytes())) std::abort();
  return 0;
}
