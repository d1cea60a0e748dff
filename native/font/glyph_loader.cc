#include "native/font/glyph_loader.h"

#include FT_MULTIPLE_MASTERS_H

#include "native/font/outline.h"

namespace punchcut {
namespace {

// A rough share of what FreeType holds for a face: its indexes and the hinter's tables.
size_t EstimateBytes(const FaceInfo& info) { return (size_t{96} << 10) + size_t{24} * info.glyph_count; }

std::string NameOf(const Instance& instance) { return "The font " + instance.face().info().family; }

int Pixels(FT_Pos value) { return static_cast<int>((value + 32) >> 6); }

}  // namespace

GlyphLoader& GlyphLoader::Of(const Instance& instance) {
  return ThreadCache::Current().Get<GlyphLoader>(instance.key(), 0, instance, instance);
}

GlyphLoader::GlyphLoader(const Instance& instance)
    : instance_(instance), face_(instance.face().source(), NameOf(instance)) {
  const FaceInfo& info = instance.face().info();
  AddWork(1e6 + 200.0 * info.glyph_count);  // The hinter studies each instance.
  if (!std::ranges::equal(instance.coordinates(), info.axes, {}, {}, &Axis::normal)) {
    std::vector<FT_Fixed> coordinates;
    for (const double value : instance.coordinates()) coordinates.push_back(std::lround(value * 65536));
    Succeeded(FT_Set_Var_Design_Coordinates(face(), coordinates.size(), coordinates.data()));
  }
  if (instance.strike() != Instance::kNoStrike) Succeeded(FT_Select_Size(face(), instance.strike()));
  // FreeType parses the formats that are not made of tables into memory, whole.
  SetBytes(EstimateBytes(info) + (info.has_tables ? 0 : instance.face().bytes()));
}

FT_GlyphSlot GlyphLoader::Load(uint32_t glyph, Point size, FT_Int32 flags) {
  if (instance_.strike() != Instance::kNoStrike) {
    flags &= ~FT_LOAD_NO_BITMAP;
  } else if (size != size_) {
    FT_Size_RequestRec request{FT_SIZE_REQUEST_TYPE_NOMINAL, std::lround(size.x * 64), std::lround(size.y * 64)};
    size_ = {};
    error_ = FT_Request_Size(face(), &request);
    if (!Succeeded(error_)) return nullptr;
    size_ = size;
  }
  error_ = FT_Load_Glyph(face(), glyph, flags);
  return Succeeded(error_) ? face()->glyph : nullptr;
}

FT_GlyphSlot GlyphLoader::LoadColorBitmap(uint32_t glyph, double size, double& strike_size) {
  const std::vector<BitmapStrike>& strikes = instance_.face().info().strikes;
  if (!color_face_) color_face_.emplace(instance_.face().source(), NameOf(instance_), OpenFace::Sbix::kUse);
  std::vector<const BitmapStrike*> order;
  order.reserve(strikes.size());
  for (const BitmapStrike& strike : strikes) order.push_back(&strike);
  std::ranges::sort(order, {}, [&](const BitmapStrike* strike) {
    return std::pair(strike->size < size, std::abs(strike->size - size));
  });
  // A strike may lack the glyph.
  for (const BitmapStrike* strike : order) {
    FT_Face color = color_face_->get();
    if (FT_Select_Size(color, static_cast<int>(strike - strikes.data())) != 0) continue;
    if (FT_Load_Glyph(color, glyph, FT_LOAD_COLOR | FT_LOAD_SBITS_ONLY | FT_LOAD_NO_SVG) != 0) continue;
    if (color->glyph->bitmap.pixel_mode != FT_PIXEL_MODE_BGRA || color->glyph->bitmap.rows == 0) continue;
    strike_size = strike->size;
    return color->glyph;
  }
  return nullptr;
}

FT_GlyphSlot GlyphLoader::LoadInUnits(uint32_t glyph) {
  return Load(glyph, {instance_.units_per_em(), instance_.units_per_em()}, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP);
}

int GlyphLoader::Advance(uint32_t glyph) {
  if (const int* known = advances_.Find(glyph)) return *known;
  FT_GlyphSlot slot = LoadInUnits(glyph);
  return advances_.Set(glyph, slot != nullptr ? Pixels(slot->advance.x) : 0);
}

int GlyphLoader::Top(uint32_t glyph) {
  FT_GlyphSlot slot = LoadInUnits(glyph);
  if (slot == nullptr) return 0;
  // A bitmap is often the whole cell, blank rows and all.
  const bool is_bitmap = slot->format == FT_GLYPH_FORMAT_BITMAP;
  return Pixels(is_bitmap ? -Outline::OfBitmap(*slot, 0).ExactBounds().top : slot->metrics.horiBearingY);
}

int GlyphLoader::Kerning(uint32_t left, uint32_t right) {
  FT_Vector kerning{};
  if (instance_.strike() == Instance::kNoStrike) FT_Get_Kerning(face(), left, right, FT_KERNING_UNSCALED, &kerning);
  return static_cast<int>(kerning.x);
}

}  // namespace punchcut
