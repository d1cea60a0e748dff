#pragma once

#include <optional>
#include <span>

#include "binding/call.h"

namespace punchcut::binding {

// Reads, in order, the numbers that a `NumberWriter` of src/core/numbers.ts wrote.
class NumberReader {
 public:
  explicit NumberReader(Call& call) : env_(call.env()), numbers_(call.Doubles()) {}

  double Number() {
    if (next_ == numbers_.size()) Fail(kInternalError, "A native call was given too few numbers.");
    return numbers_[next_++];
  }
  bool Bool() { return Number() != 0; }
  uint32_t Uint() {
    const double value = Number();
    if (!(value >= 0 && value <= UINT32_MAX)) Fail(kInternalError, "A native call was given a number out of range.");
    return static_cast<uint32_t>(value);
  }
  // How many items follow.
  size_t Count() {
    const uint32_t count = Uint();
    if (count > numbers_.size() - next_) Fail(kInternalError, "A native call was given too few numbers.");
    return count;
  }
  // NaN stands for none.
  std::optional<double> Optional() {
    const double value = Number();
    return std::isnan(value) ? std::nullopt : std::optional(value);
  }
  Color PackedColor() { return Color::FromPacked(Uint()); }
  Point Pair() { return {Number(), Number()}; }
  Box Edges() { return {Number(), Number(), Number(), Number()}; }
  Matrix Transform() { return {Number(), Number(), Number(), Number(), Number(), Number()}; }

  template <typename E>
  E Enum() {
    return Call::ToEnum<E>(Number());
  }
  template <typename T>
  std::shared_ptr<T> Handle(uint32_t id) const {
    return Handles::Of(env_).Get<T>(id);
  }

 private:
  napi_env env_;
  std::span<const double> numbers_;
  size_t next_ = 0;
};

// Writes results to an array that TypeScript keeps for the purpose, which costs far less than making one.
inline void WriteNumbers(std::span<double> out, std::initializer_list<double> values) {
  if (out.size() < values.size()) Fail(kInternalError, "A native call was given too little room for its results.");
  std::ranges::copy(values, out.begin());
}

}  // namespace punchcut::binding
