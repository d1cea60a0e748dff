#pragma once

#include <napi.h>

#include <initializer_list>
#include <type_traits>
#include <vector>

#include "binding/call.h"
#include "binding/guard.h"
#include "binding/job.h"

namespace punchcut::binding {

struct Export {
  const char* name;
  napi_callback callback;
};

// Each binding file ends in one of these, which adds its functions to the addon as the library loads.
struct Exports {
  Exports(std::initializer_list<Export> exports) noexcept { All().insert(All().end(), exports); }

  static std::vector<Export>& All() {
    static std::vector<Export> all;
    return all;
  }
};

// Exports a function of a Call. It may return nothing, a Napi::Value, a number, a bool or a string.
template <auto Body>
constexpr Export Function(const char* name) noexcept {
  return {name, [](napi_env env, napi_callback_info info) {
            return Guard(env, [&]() -> napi_value {
              Call call(env, info);
              if constexpr (std::is_void_v<decltype(Body(call))>) {
                Body(call);
                return nullptr;
              } else {
                return Napi::Value::From(env, Body(call));
              }
            });
          }};
}

template <Prepare Body>
Napi::Value RunNow(Call& call) {
  Outcome outcome(Body(call));
  while (outcome.more) outcome = outcome.more()(call.env());
  return outcome.result;
}

// The two forms of a job: on the calling thread, and on the pool (see `runJob` in src/core/job.ts).
template <Prepare Body>
constexpr Export SyncJob(const char* name) noexcept {
  return Function<RunNow<Body>>(name);
}

template <Prepare Body>
constexpr Export AsyncJob(const char* name) noexcept {
  return {name, [](napi_env env, napi_callback_info info) {
            return Guard(env, [&]() -> napi_value { return StartJob(env, info, Body); });
          }};
}

}  // namespace punchcut::binding
