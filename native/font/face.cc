#include "native/font/face.h"

#include <hb-ot.h>
#include <unicode/uchar.h>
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

bool IsBlank(const Face& face, char32_t code_point) {
  // These take in colour layers and bitmaps too.
  hb_glyph_extents_t extents{};
  hb_font_get_glyph_extents(face.font(), face.GlyphIndex(code_point), &extents);
  return extents.width == 0;
}

// Spaces, joiners and selectors stay with the face of their neighbours, and its ligatures need them, whatever its
// range.
bool ServesShaping(char32_t code_point) {
  return code_point == ' ' ||
         u_hasBinaryProperty(static_cast<UChar32>(code_point), UCHAR_DEFAULT_IGNORABLE_CODE_POINT) != 0;
}

bool IsSvgOnly(const Face& face, uint32_t code_point) {
  const uint32_t glyph = face.GlyphIndex(code_point);
  // One document often spans a range of glyphs, with the spaces among them.
  const auto category = hb_unicode_general_category(hb_unicode_funcs_get_default(), code_point);
  if (category == HB_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR || category == HB_UNICODE_GENERAL_CATEGORY_FORMAT ||
      hb_ot_color_glyph_has_paint(face.tables(), glyph) != 0) {
    return false;
  }
  return IsBlank(face, code_point) && !BytesOf(Blob(hb_ot_color_glyph_reference_svg(face.tables(), glyph))).empty();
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

std::shared_ptr<const Face> Face::Described(const std::shared_ptr<const Face>& face, const Descriptors& descriptors) {
  const auto described = std::make_shared<const Face>(*face, descriptors);
  return FacesById().Add(described->id(), described);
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

  if (!info_.has_tables || !HasUsualMap(face.get())) legacy_map_ = ReadLegacyMap(face.get(), font());
  if (auto drawable = info_.has_svg ? WithoutSvgOnlyGlyphs(*this) : nullptr) legacy_map_ = std::move(drawable);
  SurveyAscii();
  Log("face: opened ", info_.family, " ", info_.style, " from ", name);
}

Face::Face(const Face& face, const Descriptors& descriptors)
    : id_(++last_face_id),
      original_(face.original().shared_from_this()),
      descriptors_(face.descriptors_),
      file_(face.file_),
      source_(face.source_),
      info_(face.info_),
      font_(hb_font_reference(face.font())),
      legacy_map_(face.legacy_map_) {
  if (!descriptors.family.empty()) {
    info_.family = descriptors_.family = descriptors.family;
    info_.other_families.clear();
  }
  if (descriptors.weight) {
    descriptors_.weight = descriptors.weight;
    info_.weight = static_cast<int>(std::lround(descriptors.weight->Nearest(kNormalWeight)));
  }
  if (descriptors.slant) {
    descriptors_.slant = descriptors.slant;
    info_.italic = descriptors.slant == Slant::kItalic;
  }
  if (descriptors.stretch) descriptors_.stretch = descriptors.stretch;
  if (descriptors.characters) descriptors_.characters = descriptors.characters;
  SurveyAscii();
}

void Face::SurveyAscii() {
  constexpr char32_t kEnclosingKeycap = 0x20E3;
  is_emoji_font_ = info_.has_color() && GlyphIndex(kEnclosingKeycap) != 0 && GlyphIndex('a') == 0;
  for (char32_t code_point = 0; code_point < ascii_.size(); ++code_point) {
    ascii_[code_point] = Maps(code_point) && !(is_emoji_font_ && code_point > ' ' && IsBlank(*this, code_point));
    if (code_point >= ' ' && code_point <= '~' && !ascii_[code_point]) has_all_ascii_ = false;
  }
}

bool Face::keeps_columns() const {
  if (info_.fixed_width || !info_.has_tables) return info_.fixed_width;
  const auto advance = [&](char letter) { return hb_font_get_glyph_h_advance(font(), original().GlyphIndex(letter)); };
  return std::ranges::all_of(std::string_view("imW."),
                             [&](char letter) { return original().Has(letter) && advance(letter) == advance('i'); });
}

uint32_t Face::GlyphIndex(char32_t code_point) const {
  if (!IsInRange(code_point) && !ServesShaping(code_point)) return 0;
  if (legacy_map_) return legacy_map_->Find(code_point);
  hb_codepoint_t glyph = 0;
  const bool found = hb_font_get_nominal_glyph(font(), code_point, &glyph) != 0;
  return found && glyph < info_.glyph_count ? glyph : 0;
}

std::vector<uint32_t> Face::CodePoints() const {
  const HarfBuzzSet set(hb_set_create());
  if (!legacy_map_) hb_face_collect_unicodes(tables(), set.get());
  std::vector<uint32_t> code_points = legacy_map_ ? legacy_map_->CodePoints() : MembersOf(set, kLastCodePoint + 1);
  std::erase_if(code_points, [&](uint32_t each) { return !Maps(each); });
  return code_points;
}

}  // namespace punchcut
