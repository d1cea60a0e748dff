#include "binding/array_buffer.h"

#include <new>

namespace punchcut::binding {
namespace {

constexpr size_t kWorthNotClearing = 64 << 10;
// From here on glibc's blocks are always fresh pages, which need no clearing.
constexpr size_t kLarge = 32 << 20;

// Node-API's ways to make one end the process when memory runs out. JavaScript's throws.
Napi::ArrayBuffer Construct(Napi::Env env, size_t bytes) {
  try {
    const auto constructor = env.Global().Get("ArrayBuffer").As<Napi::Function>();
    auto buffer = constructor.New({Napi::Number::New(env, static_cast<double>(bytes))}).As<Napi::ArrayBuffer>();
    if (buffer.ByteLength() != bytes) throw std::bad_alloc();
    return buffer;
  } catch (const Napi::Error&) {
    throw std::bad_alloc();
  }
}

}  // namespace

NewBytes NewArrayBuffer(Napi::Env env, size_t bytes) {
  if (bytes < kWorthNotClearing) {
    napi_value made = nullptr;
    void* data = nullptr;
    if (napi_create_arraybuffer(env, bytes, &data, &made) != napi_ok) throw Napi::Error::New(env);
    return {{env, made}, static_cast<uint8_t*>(data)};
  }
  // A Buffer is slower to make, but is not cleared first.
  auto buffer = bytes < kLarge ? Napi::Buffer<uint8_t>::New(env, bytes).ArrayBuffer() : Construct(env, bytes);
  return {buffer, static_cast<uint8_t*>(buffer.Data())};
}

}  // namespace punchcut::binding
