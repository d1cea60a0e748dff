#pragma once

#include <napi.h>

#include <array>
#include <cstring>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "binding/handle.h"
#include "native/core/error.h"
#include "native/image/view.h"

namespace punchcut::binding {

// Turns a failed Node-API call into an Error.
inline void Check(napi_status status) {
  if (status != napi_ok) Fail(kInvalidArgument, "A native call was given a value of the wrong type.");
}

// The arguments of one call, read in order. TypeScript has validated them; this checks only what guards memory.
// The order in which C++ evaluates function arguments is unspecified: read into variables, or inside braces.
class Call {
 public:
  // The memory of an async job's arguments.
  struct Kept {
    std::vector<std::unique_ptr<std::max_align_t[]>> copies;
    std::vector<Napi::Reference<Napi::Value>> loans;
  };

  // Arrays are borrowed until the call returns. With `kept` they are copied there, unless a bare ArrayBuffer stands in
  // an array's place: that is lent (src/image/loan.ts), and only kept alive.
  Call(napi_env env, napi_callback_info info, Kept* kept = nullptr);

  Napi::Env env() const { return env_; }
  Napi::Value Value();
  // Skips the next argument if it is undefined, and says whether it was.
  bool SkipUndefined();

  double Number();
  int Int();
  uint32_t Uint();
  bool Bool();
  std::string String();
  // A string as UTF-16, within the limit on text length. Reuses the memory of `text`.
  void Text(std::u16string& text);
  Color PackedColor() { return Color::FromPacked(Uint()); }

  // For an enum that ends in kCount.
  template <typename E>
  E Enum() {
    return ToEnum<E>(Number());
  }
  template <typename E>
  static E ToEnum(double value) {
    if (!(value >= 0 && value < static_cast<int>(E::kCount))) Fail(kInvalidArgument, "Unknown mode ", value, ".");
    return static_cast<E>(value);
  }

  // The bytes of any typed array, seen as T. A detached one is empty.
  template <typename T>
  std::span<T> Array() {
    const std::span<uint8_t> bytes = Bytes();
    if (reinterpret_cast<uintptr_t>(bytes.data()) % alignof(T) != 0) Fail(kInvalidArgument, "An array is misaligned.");
    return {reinterpret_cast<T*>(bytes.data()), bytes.size() / sizeof(T)};
  }
  std::span<uint8_t> Bytes();
  // A bare ArrayBuffer, which Node-API opens far sooner than a Float64Array. It is never kept past the call.
  std::span<double> Doubles();

  // Five arguments, as `imageArguments` in src/image/pixels.ts gives them.
  ImageView Image();

  template <typename T>
  std::shared_ptr<T> Handle() {
    return Handles::Of(env_).Get<T>(Uint());
  }

 private:
  napi_env env_;
  std::array<napi_value, 24> arguments_;
  size_t count_ = arguments_.size();
  size_t next_ = 0;
  Kept* kept_;
};

}  // namespace punchcut::binding
