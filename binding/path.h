#pragma once

#include "binding/results.h"
#include "native/core/path.h"

namespace punchcut::binding {

// As `PackedPath` in src/font/path.ts.
inline Napi::Value PackPath(Napi::Env env, const Path& path) {
  return ToTuple(
      env, ToTypedArray(env, std::span(reinterpret_cast<const uint8_t*>(path.verbs.data()), path.verbs.size())),
      ToTypedArray(env, std::span(reinterpret_cast<const double*>(path.points.data()), 2 * path.points.size())));
}

}  // namespace punchcut::binding
