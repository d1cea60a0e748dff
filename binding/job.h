#pragma once

#include <napi.h>

#include <functional>

#include "binding/call.h"

namespace punchcut::binding {

// A long operation in three steps, written once for both its forms. Prepare reads the arguments; Work touches no
// JavaScript, so it can run on another thread; Finish packs the result.
using Finish = std::function<Napi::Value(Napi::Env)>;
using Work = std::function<Finish()>;
using Prepare = Work (*)(Call&);

// Starts the work on Node's thread pool, on copies of the arguments. Gives the promise, and a handle to abort it by.
Napi::Value StartJob(napi_env env, napi_callback_info info, Prepare prepare);

}  // namespace punchcut::binding
