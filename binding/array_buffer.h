#pragma once

#include <napi.h>

namespace punchcut::binding {

// An ArrayBuffer whose bytes the caller is about to write, all of them: they may not be cleared.
// Throws std::bad_alloc if there is no room for a large one.
Napi::ArrayBuffer NewArrayBuffer(Napi::Env env, size_t bytes);

// The same, seen as `count` values.
template <typename T>
Napi::TypedArrayOf<T> NewTypedArray(Napi::Env env, size_t count) {
  return Napi::TypedArrayOf<T>::New(env, count, NewArrayBuffer(env, count * sizeof(T)), 0);
}

}  // namespace punchcut::binding
