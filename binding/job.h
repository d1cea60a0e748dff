#pragma once

#include <napi.h>

#include <functional>

#include "binding/call.h"

namespace punchcut::binding {

// A long operation in three steps, written once for both its forms. Prepare reads the arguments; Work touches no
// JavaScript, so it can run on another thread; Finish packs the result.
struct Outcome;
using Finish = std::function<Outcome(Napi::Env)>;
using Work = std::function<Finish()>;
using Prepare = Work (*)(Call&);

// The result, or more work, for a job that needs something of JavaScript halfway through.
struct Outcome {
  Outcome(const Napi::Value& value) : result(value) {}
  explicit Outcome(Work work) : more(std::move(work)) {}

  Napi::Value result;
  Work more;
};

// Starts the work on Node's thread pool, on the arguments as they are now. Gives the promise, and a handle to abort by.
Napi::Value StartJob(napi_env env, napi_callback_info info, Prepare prepare);

}  // namespace punchcut::binding
