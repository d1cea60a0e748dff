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

namespace punchcut {

// A typeface with no size. It never changes, so any thread may use it.
class Face : public std::enable_shared_from_this<Face> {
 public:
  using File = std::shared_ptr<const FontFile>;

  // Equal arguments give the same Face. `name` starts the sentence of an error: `"a.ttf"`, or `The font data`.
  static std::shared_ptr<const Face> Open(const File& file, int index, const std::string& name,
                                          const File& attachment = {});
  static std::shared_ptr<const Face> Bundled();
  // Null unless that face is alive.
  static std::shared_ptr<const Face> ById(uint32_t id);
  static int Count(const FontFile& file, const std::string& name);

  Face(File file, int index, const std::string& name, File attachment);

  uint32_t id() const { return id_; }
  const FaceInfo& info() const { return info_; }
  const FontFile& file() const { return *file_; }
  // For a web font this is the unpacked form, so that it is unpacked once.
  const FaceSource& source() const { return source_; }
  size_t bytes() const { return file_->bytes().size() + unpacked_.size(); }
  // At the default variation, in font units.
  hb_font_t* font() const { return font_.get(); }
  hb_face_t* tables() const { return hb_font_get_face(font_.get()); }
  // Set when HarfBuzz cannot read the font's own character map.
  const CharacterMap* legacy_map() const { return legacy_map_.get(); }

  // Zero if the face has none.
  uint32_t GlyphIndex(char32_t code_point) const;
  // Whether it maps the code point; the answer is remembered.
  bool Has(char32_t code_point) const {
    if (code_point < ascii_.size()) return ascii_[code_point];
    std::atomic<uint32_t>& slot = recent_[code_point % recent_.size()];
    uint32_t answer = slot.load(std::memory_order_relaxed);
    if (answer >> 1 != code_point) {
      answer = code_point << 1 | static_cast<uint32_t>(GlyphIndex(code_point) != 0);
      slot.store(answer, std::memory_order_relaxed);
    }
    return (answer & 1) != 0;
  }
  bool HasAllAscii() const { return has_all_ascii_; }
  std::vector<uint32_t> CodePoints() const;

 private:
  uint32_t id_;
  File file_, attachment_;
  std::vector<uint8_t> unpacked_;
  FaceSource source_;
  FaceInfo info_;
  Owned<hb_font_t, hb_font_destroy> font_;
  std::unique_ptr<CharacterMap> legacy_map_;
  std::bitset<128> ascii_;
  mutable std::array<std::atomic<uint32_t>, 2048> recent_{};  // A code point, and in the last bit whether it is there.
  bool has_all_ascii_ = true;
};

}  // namespace punchcut
