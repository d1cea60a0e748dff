#include <algorithm>

#include "binding/exports.h"
#include "binding/numbers.h"
#include "binding/results.h"
#include "native/image/blit.h"
#include "native/image/census.h"
#include "native/image/convert.h"
#include "native/image/fill.h"

namespace punchcut::binding {
namespace {

Rect ReadEdges(Call& call) {
  return {FloorToPixel(call.Number()), FloorToPixel(call.Number()), FloorToPixel(call.Number()),
          FloorToPixel(call.Number())};
}

void FillImage(Call& call) {
  const ImageView image = call.Image();
  const Rect area = ReadEdges(call);
  const Color color = call.PackedColor();
  Fill(image, area, color, call.Enum<Blend>());
}

void BlitImage(Call& call) {
  const ImageView source = call.Image(), target = call.Image();
  NumberReader numbers(call);
  Blit(source, target,
       {.placement = numbers.Transform(),
        .clip = Enclosing(numbers.Edges()),
        .opacity = static_cast<uint8_t>(call.Int()),
        .smooth = call.Bool(),
        .part = Enclosing(numbers.Edges()),
        .tint = call.PackedColor(),
        .blend = call.Enum<Blend>()});
}

void RequireInside(const Rect& part, const ImageView& image) {
  if (part.left < 0 || part.top < 0 || part.right > image.width || part.bottom > image.height) {
    Fail(kInvalidArgument, "The area does not lie inside the image.");
  }
}

void ConvertImage(Call& call) {
  const ImageView source = call.Image(), target = call.Image();
  RequireInside(source.bounds(), target);
  RequireInside(target.bounds(), source);
  Convert(source, target, call.SkipUndefined() ? std::nullopt : std::optional(call.PackedColor()));
}

void CropImage(Call& call) {
  const ImageView source = call.Image();
  const ImageView target = call.Image();
  const int left = FloorToPixel(call.Number()), top = FloorToPixel(call.Number());
  if (source.format != target.format) Fail(kInvalidArgument, "A crop keeps its format.");
  RequireInside(target.bounds().Moved(left, top), source);
  CopyPart(source, left, top, target);
}

Napi::Value IndexImage(Call& call) {
  const ImageView source = call.Image(), target = call.Image();
  RequireInside(source.bounds(), target);
  if (target.format != Format::kIndexed) Fail(kInvalidArgument, "Indices take a byte each.");
  const auto palette = IndexColors(source, std::min(call.Uint(), 256U), target.data, target.stride);
  if (!palette) return call.env().Undefined();
  return PackColors(call.env(), *palette);
}

const Exports image_exports = {
    Function<FillImage>("fillImage"), Function<BlitImage>("blitImage"),   Function<ConvertImage>("convertImage"),
    Function<CropImage>("cropImage"), Function<IndexImage>("indexImage"),
};

}  // namespace
}  // namespace punchcut::binding
