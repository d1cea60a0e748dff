#include "binding/call.h"

#include "native/core/limits.h"

namespace punchcut::binding {
namespace {

size_t ElementSize(napi_typedarray_type type) {
  switch (type) {
    case napi_int16_array:
    case napi_uint16_array:
      return 2;
    case napi_int32_array:
    case napi_uint32_array:
    case napi_float32_array:
      return 4;
    case napi_float64_array:
    case napi_bigint64_array:
    case napi_biguint64_array:
      return 8;
    default:
      return 1;
  }
}

}  // namespace

Call::Call(napi_env env, napi_callback_info info, Kept* kept) : env_(env), kept_(kept) {
  Check(napi_get_cb_info(env, info, &count_, arguments_.data(), nullptr, nullptr));
}

Napi::Value Call::Value() {
  if (next_ >= arguments_.size()) Fail(kInternalError, "A native call has too many arguments.");
  return {env_, arguments_[next_++]};
}

bool Call::SkipUndefined() {
  if (Value().IsUndefined()) return true;
  --next_;
  return false;
}

double Call::Number() {
  double value = 0;
  Check(napi_get_value_double(env_, Value(), &value));
  return value;
}

int Call::Int() {
  int32_t value = 0;
  Check(napi_get_value_int32(env_, Value(), &value));
  return value;
}

uint32_t Call::Uint() { return static_cast<uint32_t>(Int()); }

bool Call::Bool() {
  bool value = false;
  Check(napi_get_value_bool(env_, Value(), &value));
  return value;
}

std::string Call::String() {
  const Napi::Value value = Value();
  size_t length = 0;
  Check(napi_get_value_string_utf8(env_, value, nullptr, 0, &length));
  std::string text(length, '\0');
  Check(napi_get_value_string_utf8(env_, value, text.data(), length + 1, nullptr));
  return text;
}

void Call::Text(std::u16string& text) {
  const Napi::Value value = Value();
  size_t length = 0;
  Check(napi_get_value_string_utf16(env_, value, nullptr, 0, &length));
  CheckLimit(Limit::kTextLength, static_cast<double>(length));
  text.resize(length);
  Check(napi_get_value_string_utf16(env_, value, text.data(), length + 1, nullptr));
}

std::span<uint8_t> Call::Bytes() {
  napi_typedarray_type type{};
  size_t length = 0;
  void* data = nullptr;
  const Napi::Value value = Value();
  if (kept_ != nullptr && value.IsArrayBuffer()) {
    Check(napi_get_arraybuffer_info(env_, value, &data, &length));
    kept_->loans.push_back(Napi::Persistent(value));
    return {static_cast<uint8_t*>(data), length};
  }
  Check(napi_get_typedarray_info(env_, value, &type, &length, &data, nullptr, nullptr));
  const size_t size = data != nullptr ? length * ElementSize(type) : 0;
  if (kept_ != nullptr && size > 0) {
    kept_->copies.push_back(std::make_unique_for_overwrite<std::max_align_t[]>(size / sizeof(std::max_align_t) + 1));
    data = std::memcpy(kept_->copies.back().get(), data, size);
  }
  return {static_cast<uint8_t*>(data), size};
}

std::span<double> Call::Doubles() {
  void* data = nullptr;
  size_t length = 0;
  Check(napi_get_arraybuffer_info(env_, Value(), &data, &length));
  return {static_cast<double*>(data), length / sizeof(double)};
}

ImageView Call::Image() {
  const std::span<uint8_t> bytes = Bytes();
  ImageView image{.data = bytes.data(), .width = Int(), .height = Int(), .format = Enum<Format>()};
  if (!SkipUndefined()) image.palette = Array<const Color>();
  if (image.width < 0 || image.height < 0 || image.width > kMaxImageSide) Fail(kInvalidArgument, "Bad image size.");
  image.stride = RowBytes(image.format, image.width);
  if (bytes.size() < image.stride * image.height) {
    Fail(kInvalidArgument, "The surface's data holds ", bytes.size(), " bytes, not the ", image.stride * image.height,
         " that its pixels need. Was its buffer transferred?");
  }
  return image;
}

}  // namespace punchcut::binding
