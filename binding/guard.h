#pragma once

#include <napi.h>

#include <exception>
#include <new>
#include <string>

#include "native/core/error.h"

namespace punchcut::binding {

// The PunchcutError for the C++ exception that is being handled. The one place where errors change language.
napi_value CurrentErrorToJs(napi_env env) noexcept;

// Runs `body`, and lets no C++ exception reach Node.
template <typename Body>
napi_value Guard(napi_env env, Body body) noexcept {
  try {
    return body();
  } catch (...) {
    if (napi_value error = CurrentErrorToJs(env)) napi_throw(env, error);
    return nullptr;
  }
}

}  // namespace punchcut::binding
