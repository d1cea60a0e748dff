#include "binding/guard.h"

#include <array>

#include "binding/environment.h"

namespace punchcut::binding {
namespace {

napi_value MakeError(napi_env env, const char* code, const char* message) noexcept {
  std::array<napi_value, 2> arguments{};
  napi_value error_class = nullptr, error = nullptr;
  napi_create_string_utf8(env, code, NAPI_AUTO_LENGTH, arguments.data());
  napi_create_string_utf8(env, message, NAPI_AUTO_LENGTH, &arguments[1]);
  napi_get_reference_value(env, Environment::Of(env).error_class, &error_class);
  if (napi_new_instance(env, error_class, arguments.size(), arguments.data(), &error) == napi_ok) return error;
  napi_create_error(env, arguments[0], arguments[1], &error);
  return error;
}

}  // namespace

napi_value CurrentErrorToJs(napi_env env) noexcept {
  try {
    throw;
  } catch (const Error& error) {
    return MakeError(env, error.code(), error.what());
  } catch (const Napi::Error& error) {
    // What a JavaScript callback threw; empty when the thread is being terminated.
    napi_value value = nullptr;
    napi_get_reference_value(env, error, &value);
    return value;
  } catch (const std::bad_alloc&) {
    return MakeError(env, kOutOfMemory, "There is not enough memory for this job.");
  } catch (const std::exception& error) {
    return MakeError(env, kInternalError, error.what());
  } catch (...) {
    return MakeError(env, kInternalError, "An unknown failure.");
  }
}

}  // namespace punchcut::binding
