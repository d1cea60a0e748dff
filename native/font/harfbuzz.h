// HarfBuzz's blobs, sets and tags, as C++ values.
#pragma once

#include <hb.h>

#include <array>
#include <span>
#include <string>
#include <vector>

#include "native/core/owned.h"

namespace punchcut {

using Blob = Owned<hb_blob_t, hb_blob_destroy>;

inline std::span<const uint8_t> BytesOf(const Blob& blob) {
  unsigned length = 0;
  const char* data = hb_blob_get_data(blob.get(), &length);
  return {reinterpret_cast<const uint8_t*>(data), length};
}

inline Blob TableOf(hb_face_t* face, const char* tag) {
  return Blob(hb_face_reference_table(face, hb_tag_from_string(tag, 4)));
}

using HarfBuzzSet = Owned<hb_set_t, hb_set_destroy>;

// Those below `end`, in order.
inline std::vector<uint32_t> MembersOf(const HarfBuzzSet& set, uint32_t end = HB_SET_VALUE_INVALID) {
  std::vector<uint32_t> members;
  for (hb_codepoint_t each = HB_SET_VALUE_INVALID; hb_set_next(set.get(), &each) != 0 && each < end;) {
    members.push_back(each);
  }
  return members;
}

// All that one of HarfBuzz's listing functions has. `leading` are its arguments before the start offset.
template <typename T, typename... Leading>
std::vector<T> FetchAll(auto list, Leading... leading) {
  unsigned count = list(leading..., 0, nullptr, nullptr);
  std::vector<T> values(count);
  list(leading..., 0, &count, values.data());
  return values;
}

inline std::string TagName(hb_tag_t tag) {
  std::array<char, 4> letters{};
  hb_tag_to_string(tag, letters.data());
  return {letters.data(), letters.size()};
}

}  // namespace punchcut
