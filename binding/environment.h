#pragma once

#include <napi.h>

#include "binding/handle.h"

namespace punchcut::binding {

// What the addon keeps for one JavaScript environment: the main thread, or a worker.
struct Environment {
  explicit Environment(napi_env env) : handles(env) {}

  static Environment& Of(napi_env env) noexcept {
    void* data = nullptr;
    napi_get_instance_data(env, &data);
    return *static_cast<Environment*>(data);
  }

  Handles handles;
  Napi::FunctionReference error_class;
};

}  // namespace punchcut::binding
