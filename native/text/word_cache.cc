#include "native/text/word_cache.h"

namespace punchcut {
namespace {

constexpr size_t kLongestWord = 40;
constexpr size_t kMostGlyphs = 120'000, kMostWords = 30'000;

}  // namespace

std::span<const ShapedGlyph> WordCache::Shape(std::u16string_view word) {
  const bool keep = word.size() <= kLongestWord;
  const uint64_t hash = keep ? std::hash<std::u16string_view>{}(word) >> 1 : 0;
  CacheCounts& counts = ThreadCache::Current().counts;
  const Entry* entry = keep ? entries_.Find(hash) : nullptr;
  if (entry != nullptr && std::u16string_view(texts_).substr(entry->text, entry->text_length) == word) {
    ++counts.word_hits;
    return {glyphs_.data() + entry->glyphs, entry->glyph_count};
  }
  ++counts.word_misses;

  // Starting afresh costs less than keeping track of which words are in use.
  if (glyphs_.size() > kMostGlyphs || entries_.size() > kMostWords || texts_.size() > kMostWords * kLongestWord) {
    entries_ = {};
    texts_.clear();
    glyphs_ = {};
    kept_glyphs_ = 0;
  }
  glyphs_.resize(kept_glyphs_);
  shaper_.Shape(word, 0, word.size(), glyphs_);
  const std::span<const ShapedGlyph> shaped = std::span(glyphs_).subspan(kept_glyphs_);
  if (keep && shaped.size() <= UINT16_MAX) {
    entries_.Set(hash, {static_cast<uint32_t>(texts_.size()), static_cast<uint32_t>(kept_glyphs_),
                        static_cast<uint16_t>(word.size()), static_cast<uint16_t>(shaped.size())});
    texts_ += word;
    kept_glyphs_ = glyphs_.size();
  }
  return shaped;
}

}  // namespace punchcut
