#include <algorithm>
#include <type_traits>

#include "binding/exports.h"
#include "binding/results.h"
#include "native/codec/lss16.h"

namespace punchcut::binding {
namespace {

// A decoder lives in a private array of JavaScript's, so there is nothing to free.
static_assert(std::is_trivially_copyable_v<lss16::Decoder>);

lss16::Decoder& ReadDecoder(Call& call) {
  const auto state = call.Array<lss16::Decoder>();
  if (state.size() != 1) Fail(kInvalidArgument, "This is not the state of an LSS16 decoder.");
  return state[0];
}

Napi::Value HeaderToJs(Napi::Env env, const lss16::Header& header) {
  return ToTuple(env, header.width, header.height, ToTypedArray(env, header.palette));
}

Napi::Value NewDecoder(Call& call) {
  const lss16::Decoder decoder;
  return ToTypedArray(call.env(), std::span(reinterpret_cast<const uint8_t*>(&decoder), sizeof(decoder)));
}

Napi::Value DecodePiece(Call& call) {
  lss16::Decoder& decoder = ReadDecoder(call);
  const bool last = call.SkipUndefined();
  const auto input = last ? std::span<uint8_t>() : call.Bytes();
  const auto [consumed, pixels] = decoder.Decode(input, last, call.Bytes());
  return ToTuple(call.env(), static_cast<double>(consumed), static_cast<double>(pixels), decoder.has_header(),
                 decoder.ended());
}

Napi::Value ReadHeader(Call& call) { return HeaderToJs(call.env(), ReadDecoder(call).header()); }

Napi::Value DecodeWhole(Call& call) {
  const lss16::Decoded image = lss16::Decode(call.Bytes());
  return ToTuple(call.env(), HeaderToJs(call.env(), image.header), ToTypedArray(call.env(), image.indices.bytes()));
}

Napi::Value EncodeWhole(Call& call) {
  lss16::Header header = {.width = FloorToPixel(call.Number()), .height = FloorToPixel(call.Number())};
  const auto palette = call.Bytes();
  std::copy_n(palette.begin(), std::min(palette.size(), header.palette.size()), header.palette.begin());
  return ToTypedArray(call.env(), lss16::Encode(header, call.Bytes()));
}

const Exports codec_lss16_exports = {
    Function<NewDecoder>("newLss16Decoder"),     Function<DecodePiece>("decodeLss16Piece"),
    Function<ReadHeader>("readLss16Header"),     Function<DecodeWhole>("decodeLss16Indices"),
    Function<EncodeWhole>("encodeLss16Indices"),
};

}  // namespace
}  // namespace punchcut::binding
