// The addon's entry point. It runs once for each JavaScript environment.
#include <napi.h>

#include "binding/environment.h"
#include "binding/exports.h"

namespace {

using punchcut::binding::Environment;
using punchcut::binding::Exports;

Napi::Object Initialize(Napi::Env env, Napi::Object addon) {
  env.SetInstanceData(new Environment(env));
  for (const auto& [name, callback] : Exports::All()) {
    napi_value function = nullptr;
    napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, nullptr, &function);
    napi_set_named_property(env, addon, name, function);
  }
  return addon;
}

}  // namespace

NODE_API_MODULE(punchcut, Initialize)
