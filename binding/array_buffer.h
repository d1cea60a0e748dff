#pragma once

#include <napi.h>

#include <cstdint>

namespace punchcut::binding {

struct NewBytes {
  Napi::ArrayBuffer buffer;
  uint8_t* data;  // Asking the buffer for it would cost another call.
};

// An ArrayBuffer whose bytes the caller is about to write, all of them: they may not be cleared.
// Throws std::bad_alloc if there is no room for a large one.
NewBytes NewArrayBuffer(Napi::Env env, size_t bytes);

// The same, seen as `count` values.
template <typename T>
Napi::TypedArrayOf<T> NewTypedArray(Napi::Env env, size_t count) {
  return Napi::TypedArrayOf<T>::New(env, count, NewArrayBuffer(env, count * sizeof(T)).buffer, 0);
}

}  // namespace punchcut::binding
