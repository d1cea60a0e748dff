#pragma once

#include <hb.h>

#include <array>
#include <atomic>
#include <bitset>
#include <memory>
#include <string>
#include <vector>

#include "native/core/owned.h"
#include "native/font/character_map.h"
#include "native/font/face_info.h"
#include "native/font/font_file.h"
#include "native/font/freetype.h"
#include "native/font/traits.h"

namespace punchcut {

// A typeface with no size. It never changes, so any thread may use it.
class Face : public std::enable_shared_from_this<Face> {
 public:
  using File = std::shared_ptr<const FontFile>;

  // Equal arguments give the same Face. `name` starts the sentence of an error: `"a.ttf"`, or `The font data`.
  static std::shared_ptr<const Face> Open(const File& file, int index, const std::string& name,
                                          const File& attachment = {});
  // The face with what the descriptors say in place of its own names, style and characters. It shares its memory.
  static std::shared_ptr<const Face> Described(const std::shared_ptr<const Face>& face, const Descriptors& descriptors);
  static std::shared_ptr<const Face> Bundled();
  // Null unless that face is alive.
  static std::shared_ptr<const Face> ById(uint32_t id);
  static int Count(const FontFile& file, const std::string& name);

  Face(File file, int index, const std::string& name, File attachment);
  Face(const Face& face, const Descriptors& descriptors);

  uint32_t id() const { return id_; }
  const FaceInfo& info() const { return info_; }
  const Descriptors& descriptors() const { return descriptors_; }
  FaceTraits traits() const { return descriptors_.Over(TraitsOf(info_)); }
  // The face as its file describes it.
  const Face& original() const { return original_ ? *original_ : *this; }
  const FontFile& file() const { return *file_; }
  // For a web font this is the unpacked form, so that it is unpacked once.
  const FaceSource& source() const { return source_; }
  size_t bytes() const { return file_->bytes().size() + original().unpacked_.size(); }
  // At the default variation, in font units.
  hb_font_t* font() const { return font_.get(); }
  hb_face_t* tables() const { return hb_font_get_face(font_.get()); }
  // Whether GlyphIndex differs from what HarfBuzz reads in the font's own character map.
  bool has_own_map() const { return legacy_map_ || descriptors_.characters; }
  // Whether it has keycaps in colour, but no letters. Such a font has digits only as the start of a keycap.
  bool is_emoji_font() const { return is_emoji_font_; }
  // Whether its letters are all of one width, which many such fonts do not say.
  bool keeps_columns() const;

  // Zero if the face has none.
  uint32_t GlyphIndex(char32_t code_point) const;
  bool Maps(char32_t code_point) const { return IsInRange(code_point) && GlyphIndex(code_point) != 0; }
  // Whether it maps the code point to a glyph that can stand alone; the answer is remembered.
  bool Has(char32_t code_point) const {
    if (code_point < ascii_.size()) return ascii_[code_point];
    std::atomic<uint32_t>& slot = recent_[code_point % recent_.size()];
    uint32_t answer = slot.load(std::memory_order_relaxed);
    if (answer >> 1 != code_point) {
      answer = code_point << 1 | static_cast<uint32_t>(Maps(code_point));
      slot.store(answer, std::memory_order_relaxed);
    }
    return (answer & 1) != 0;
  }
  bool HasAllAscii() const { return has_all_ascii_; }
  size_t AsciiCount() const { return ascii_.count(); }
  std::vector<uint32_t> CodePoints() const;

 private:
  bool IsInRange(char32_t code_point) const {
    return !descriptors_.characters || descriptors_.characters->Has(code_point);
  }
  void SurveyAscii();

  uint32_t id_;
  std::shared_ptr<const Face> original_;
  Descriptors descriptors_;
  File file_, attachment_;
  std::vector<uint8_t> unpacked_;
  FaceSource source_;
  FaceInfo info_;
  Owned<hb_font_t, hb_font_destroy> font_;
  std::shared_ptr<const CharacterMap> legacy_map_;
  std::bitset<128> ascii_;
  mutable std::array<std::atomic<uint32_t>, 2048> recent_{};  // A code point, and in the last bit whether it is there.
  bool has_all_ascii_ = true, is_emoji_font_ = false;
};

}  // namespace punchcut
