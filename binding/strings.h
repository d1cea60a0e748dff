#pragma once

#include "binding/call.h"

namespace punchcut::binding {

// An array of strings.
inline std::vector<std::string> ReadStrings(Call& call) {
  const auto array = call.Value().As<Napi::Array>();
  std::vector<std::string> strings(array.Length());
  for (uint32_t i = 0; i < strings.size(); ++i) strings[i] = array.Get(i).As<Napi::String>();
  return strings;
}

}  // namespace punchcut::binding
