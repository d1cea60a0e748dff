#include "native/font/face.h"

#include <hb-ot.h>
#include FT_TRUETYPE_TABLES_H

#include <tuple>

#include "native/core/error.h"
#include "native/core/limits.h"
#include "native/core/log.h"
#include "native/core/utf16.h"
#include "native/core/weak_table.h"
#include "native/font/container.h"

namespace punchcut {
namespace {

std::atomic<uint32_t> last_face_id{0};

auto& FacesById() { return Immortal<WeakTable<uint32_t, const Face>>(); }

std::vector<uint8_t> Unpack(FT_Face face) {
  FT_ULong length = 0;
  FT_Load_Sfnt_Table(face, 0, 0, nullptr, &length);
  CheckLimit(Limit::kFontBytes, static_cast<double>(length));
  std::vector<uint8_t> sfnt(length);
  FT_Load_Sfnt_Table(face, 0, 0, sfnt.data(), &length);
  return sfnt;
}

hb_font_t* NewHarfBuzzFont(const FaceSource& source, bool is_sfnt) {
  const std::span<const uint8_t> bytes = is_sfnt ? source.bytes : std::span<const uint8_t>();
  const Blob blob(hb_blob_create(reinterpret_cast<const char*>(bytes.data()), bytes.size(), HB_MEMORY_MODE_READONLY,
                                 nullptr, nullptr));
  const Owned<hb_face_t, hb_face_destroy> face(hb_face_create(blob.get(), source.index));
  hb_font_t* font = hb_font_create(face.get());
  hb_font_make_immutable(font);
  return font;
}

bool IsSvgOnly(const Face& face, uint32_t code_point) {
  const uint32_t glyph = face.GlyphIndex(code_point);
  // One document often spans a range of glyphs, with the spaces among them.
  const auto category = hb_unicode_general_category(hb_unicode_funcs_get_default(), code_point);
  if (category == HB_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR || category == HB_UNICODE_GENERAL_CATEGORY_FORMAT ||
      hb_ot_color_glyph_has_paint(face.tables(), glyph) != 0) {
    return false;
  }
  // These take in colour layers and bitmaps too.
  hb_glyph_extents_t extents{};
  hb_font_get_glyph_extents(face.font(), glyph, &extents);
  return extents.width == 0 && !BytesOf(Blob(hb_ot_color_glyph_reference_svg(face.tables(), glyph))).empty();
}

// OpenType SVG is not drawn, so a character with no other form is unmapped, and is missing rather than blank.
// Null if there is no such character.
std::unique_ptr<CharacterMap> WithoutSvgOnlyGlyphs(const Face& face) {
  std::vector<uint32_t> code_points = face.CodePoints();
  if (std::erase_if(code_points, [&](uint32_t each) { return IsSvgOnly(face, each); }) == 0) return nullptr;
  auto map = std::make_unique<CharacterMap>();
  for (const uint32_t code_point : code_points) map->Add(code_point, face.GlyphIndex(code_point));
  return map;
}

}  // namespace

std::shared_ptr<const Face> Face::Open(const File& file, int index, const std::string& name, const File& attachment) {
  // A live Face keeps its files alive, so their addresses cannot have been reused.
  auto& faces = Immortal<WeakTable<std::tuple<const void*, int, const void*>, const Face>>();
  const std::tuple<const void*, int, const void*> key(file.get(), index, attachment.get());
  if (auto known = faces.Find(key)) return known;
  const auto face = std::make_shared<const Face>(file, index, name, attachment);
  return faces.Add(key, FacesById().Add(face->id(), face));
}

std::shared_ptr<const Face> Face::ById(uint32_t id) { return FacesById().Find(id); }

std::shared_ptr<const Face> Face::Bundled() {
  static const auto* const face = new std::shared_ptr(Open(BundledFontFile(), 0, "The bundled font"));
  return *face;
}

int Face::Count(const FontFile& file, const std::string& name) {
  std::vector<uint8_t> storage;
  return static_cast<int>(OpenFace({Unwrap(file.bytes(), name, storage)}, name)->num_faces);
}

Face::Face(File file, int index, const std::string& name, File attachment)
    : id_(++last_face_id), file_(std::move(file)), attachment_(std::move(attachment)) {
  std::vector<uint8_t> unwrapped;
  source_ = {Unwrap(file_->bytes(), name, unwrapped), index};
  if (const int count = index == 0 ? 1 : Count(*file_, name); index < 0 || index >= count) {
    Fail(kInvalidArgument, "Option \"index\" must be from 0 to ", count - 1, "; got ", index, ". ", name, " holds ",
         count, count == 1 ? " face." : " faces.");
  }
  if (attachment_) {
    source_.attachment = WithoutPreamble(attachment_->bytes());
    if (source_.attachment.empty()) Fail(kBadFont, name, " cannot take these metrics, which are empty.");
  }
  const OpenFace face(source_, name, OpenFace::Sbix::kUse);
  if (IsWebFont(source_.bytes)) {
    unpacked_ = Unpack(face.get());
    source_ = {unpacked_};
  } else {
    unpacked_ = std::move(unwrapped);
  }
  font_.reset(NewHarfBuzzFont(source_, FT_IS_SFNT(face.get())));
  info_ = ReadFaceInfo(face.get(), tables());
  info_.index = index;
  if (!info_.has_outlines && info_.strikes.empty()) Fail(kBadFont, name, " has no glyph outlines or bitmaps.");

  if (!info_.has_tables || !HasUsualMap(face.get())) legacy_map_ = ReadLegacyMap(face.get());
  if (auto drawable = info_.has_svg ? WithoutSvgOnlyGlyphs(*this) : nullptr) legacy_map_ = std::move(drawable);
  for (char32_t code_point = 0; code_point < ascii_.size(); ++code_point) {
    ascii_[code_point] = GlyphIndex(code_point) != 0;
    if (code_point >= ' ' && code_point <= '~' && !ascii_[code_point]) has_all_ascii_ = false;
  }
  Log("face: opened ", info_.family, " ", info_.style, " from ", name);
}

uint32_t Face::GlyphIndex(char32_t code_point) const {
  if (legacy_map_) return legacy_map_->Find(code_point);
  hb_codepoint_t glyph = 0;
  const bool found = hb_font_get_nominal_glyph(font(), code_point, &glyph) != 0;
  return found && glyph < info_.glyph_count ? glyph : 0;
}

std::vector<uint32_t> Face::CodePoints() const {
  if (legacy_map_) return legacy_map_->CodePoints();
  const HarfBuzzSet set(hb_set_create());
  hb_face_collect_unicodes(tables(), set.get());
  std::vector<uint32_t> code_points = MembersOf(set, kLastCodePoint + 1);
  std::erase_if(code_points, [&](uint32_t each) { return GlyphIndex(each) == 0; });
  return code_points;
}

}  // namespace punchcut
