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

Napi::ArrayBuffer NewArrayBuffer(Napi::Env env, size_t bytes) {
  if (bytes < kWorthNotClearing) return Napi::ArrayBuffer::New(env, bytes);
  // A Buffer is slower to make, but is not cleared first.
  if (bytes < kLarge) return Napi::Buffer<uint8_t>::New(env, bytes).ArrayBuffer();
  return Construct(env, bytes);
}

}  // namespace punchcut::binding
