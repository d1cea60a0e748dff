#pragma once

#include "binding/call.h"

namespace punchcut::binding {

// From an array of strings.
inline std::vector<std::string> ToStrings(const Napi::Value& value) {
  const auto array = value.As<Napi::Array>();
  std::vector<std::string> strings(array.Length());
  for (uint32_t i = 0; i < strings.size(); ++i) strings[i] = array.Get(i).As<Napi::String>();
  return strings;
}

inline std::vector<std::string> ReadStrings(Call& call) { return ToStrings(call.Value()); }

}  // namespace punchcut::binding
