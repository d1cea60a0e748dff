#include "native/codec/lss16_image.h"

#include <algorithm>

#include "native/image/census.h"
#include "native/image/convert.h"
#include "native/palette/quantize.h"

namespace punchcut::lss16 {
namespace {

using Slots = std::array<std::optional<Color>, kColors>;

Bytes EncodeIndexed(const Image& indexed, const Slots& slots) {
  Header header = {.width = indexed.width, .height = indexed.height};
  for (size_t i = 0; i < slots.size(); ++i) {
    const Color color = slots.at(i).value_or(Color{});
    std::ranges::copy(std::array{color.r, color.g, color.b}, &header.palette.at(3 * i));
  }
  return Encode(header, indexed.bytes());
}

Bytes EncodeOwnIndices(const ImageView& image) {
  Image indexed(image.width, image.height, Format::kIndexed);
  indexed.palette = image.palette;
  Convert(image, indexed);
  Slots slots;
  std::ranges::copy(image.palette, slots.begin());
  return EncodeIndexed(indexed, slots);
}

// Nothing if the image's colours do not fit beside the pinned ones.
std::optional<Bytes> EncodeExactly(const ImageView& image, Slots slots) {
  const Image indexed(image.width, image.height, Format::kIndexed);
  const auto colors = IndexColors(image, kColors, indexed.data, indexed.stride);
  if (!colors) return std::nullopt;
  Bytes slot_of;
  for (const Color color : *colors) {
    auto* slot = std::ranges::find(slots, std::optional(color));
    if (slot == slots.end()) slot = std::ranges::find(slots, std::optional<Color>());
    if (slot == slots.end()) return std::nullopt;
    *slot = color;
    slot_of.push_back(slot - slots.begin());
  }
  for (uint8_t& index : indexed.bytes()) index = slot_of[index];
  return EncodeIndexed(indexed, slots);
}

// The pinned colours stay exact, and so does a background that shows, if there is room for it.
QuantizeOptions RoomBesidePins(const ImageOptions& options, bool background_shows) {
  QuantizeOptions room = {.colors = static_cast<int>(std::ranges::count(options.pinned, std::optional<Color>()))};
  const auto keep = [&](Color color) {
    if (std::ranges::find(room.keep, color) == room.keep.end()) room.keep.push_back(color);
  };
  for (const auto& pin : options.pinned) {
    if (pin) keep(*pin);
  }
  const int free_slots = room.colors;
  room.colors += static_cast<int>(room.keep.size());
  if (background_shows && free_slots > 1) keep(options.background);
  return room;
}

}  // namespace

Bytes EncodeImage(const ImageView& image, const ImageOptions& options) {
  CheckSize(image.width, image.height);
  if (IsIndexed(image.format) && image.palette.size() <= kColors && options.pinned == Slots() &&
      FindTraits(image).solid) {
    return EncodeOwnIndices(image);
  }
  const Image flat = Converted(image, Format::kRgba, options.background);
  if (auto file = EncodeExactly(flat, options.pinned)) return std::move(*file);
  IndexedImage reduced = Quantize(flat, RoomBesidePins(options, !FindTraits(image).solid));
  const ImageView view = {reduced.indices.data(),           image.width,      image.height,
                          static_cast<size_t>(image.width), Format::kIndexed, reduced.palette};
  return EncodeExactly(view, options.pinned).value();
}

}  // namespace punchcut::lss16
