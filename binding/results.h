#pragma once

#include <napi.h>

#include <cstring>
#include <ranges>
#include <span>

#include "binding/array_buffer.h"
#include "native/core/color.h"

namespace punchcut::binding {

// A typed array with a copy of the values, in memory that JavaScript owns.
template <std::ranges::contiguous_range Values>
Napi::Value ToTypedArray(Napi::Env env, const Values& values) {
  using Element = std::ranges::range_value_t<Values>;
  auto array = NewTypedArray<Element>(env, std::ranges::size(values));
  if (!std::ranges::empty(values)) std::memcpy(array.Data(), std::ranges::data(values), array.ByteLength());
  return array;
}

// As RGBA bytes.
inline Napi::Value PackColors(Napi::Env env, std::span<const Color> colors) {
  return ToTypedArray(env, std::span(reinterpret_cast<const uint8_t*>(colors.data()), colors.size_bytes()));
}

// Several results as one array; TypeScript gives them their names.
template <typename... Values>
Napi::Value ToTuple(Napi::Env env, const Values&... values) {
  Napi::Array tuple = Napi::Array::New(env, sizeof...(values));
  uint32_t index = 0;
  (tuple.Set(index++, values), ...);
  return tuple;
}

// An array of what `convert` makes of each value.
template <typename Values, typename Convert>
Napi::Value ToArray(Napi::Env env, const Values& values, Convert convert) {
  Napi::Array array = Napi::Array::New(env);
  uint32_t index = 0;
  for (const auto& value : values) array.Set(index++, convert(value));
  return array;
}

template <typename Values>
Napi::Value ToArray(Napi::Env env, const Values& values) {
  return ToArray(env, values, [](const auto& value) { return value; });
}

}  // namespace punchcut::binding
