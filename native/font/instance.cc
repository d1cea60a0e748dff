#include "native/font/instance.h"

#include <deque>
#include <tuple>

#include "native/core/weak_table.h"
#include "native/font/glyph_loader.h"

namespace punchcut {
namespace {

using HarfBuzzFont = Owned<hb_font_t, hb_font_destroy>;

std::atomic<uint64_t> last_instance_id{0};

class RecentInstances {
 public:
  void Touch(const std::shared_ptr<const Instance>& instance) {
    const std::lock_guard lock(mutex_);
    if (!recent_.empty() && recent_.front() == instance) return;
    std::erase(recent_, instance);
    recent_.push_front(instance);
    size_t bytes = 0;
    for (auto each = recent_.begin(); each != recent_.end(); ++each) {
      const auto shares_file = [&](const auto& other) { return &other->face().file() == &(*each)->face().file(); };
      if (std::none_of(recent_.begin(), each, shares_file)) bytes += (*each)->face().bytes();
      if (bytes <= CacheBudget() && each - recent_.begin() < kMostInstances) continue;
      recent_.erase(each, recent_.end());
      break;
    }
  }

  void Clear() {
    const std::lock_guard lock(mutex_);
    recent_.clear();
  }

 private:
  static constexpr int kMostInstances = 48;
  std::mutex mutex_;
  std::deque<std::shared_ptr<const Instance>> recent_;
};

// HarfBuzz is C, so nothing may be thrown through it.
template <typename Query>
hb_position_t AskFreeType(void* instance, Query query) noexcept {
  try {
    return query(GlyphLoader::Of(*static_cast<const Instance*>(instance)));
  } catch (...) {
    return 0;
  }
}

// Answers what HarfBuzz cannot read from the font's tables; the rest goes on to the parent.
HarfBuzzFont WithLegacyAnswers(hb_font_t* parent, const Instance& instance) {
  const Owned<hb_font_funcs_t, hb_font_funcs_destroy> answers(hb_font_funcs_create());
  const auto glyph = [](hb_font_t*, void* self, hb_codepoint_t code_point, hb_codepoint_t* out, void*) -> hb_bool_t {
    *out = static_cast<const Instance*>(self)->face().GlyphIndex(code_point);
    return static_cast<hb_bool_t>(*out != 0);
  };
  hb_font_funcs_set_nominal_glyph_func(answers.get(), glyph, nullptr, nullptr);
  if (!instance.uses_tables()) {
    const auto advance = [](hb_font_t*, void* self, hb_codepoint_t index, void*) {
      return AskFreeType(self, [&](GlyphLoader& loader) { return loader.Advance(index); });
    };
    const auto kerning = [](hb_font_t*, void* self, hb_codepoint_t left, hb_codepoint_t right, void*) {
      return AskFreeType(self, [&](GlyphLoader& loader) { return loader.Kerning(left, right); });
    };
    const auto extents = [](hb_font_t*, void* self, hb_font_extents_t* out, void*) -> hb_bool_t {
      const Metrics& metrics = static_cast<const Instance*>(self)->metrics();
      *out = {.ascender = FloorToPixel(metrics.ascent), .descender = -FloorToPixel(metrics.descent)};
      return 1;
    };
    hb_font_funcs_set_glyph_h_advance_func(answers.get(), advance, nullptr, nullptr);
    hb_font_funcs_set_glyph_h_kerning_func(answers.get(), kerning, nullptr, nullptr);
    hb_font_funcs_set_font_h_extents_func(answers.get(), extents, nullptr, nullptr);
  }
  HarfBuzzFont font(hb_font_create_sub_font(parent));
  hb_font_set_funcs(font.get(), answers.get(), const_cast<Instance*>(&instance), nullptr);
  return font;
}

}  // namespace

std::shared_ptr<const Instance> Instance::Get(const std::shared_ptr<const Face>& face, std::vector<double> coordinates,
                                              int strike) {
  using Key = std::tuple<uint32_t, std::vector<double>, int>;
  auto& instances = Immortal<WeakTable<Key, const Instance>>();
  const Key key(face->id(), coordinates, strike);
  std::shared_ptr<const Instance> instance = instances.Find(key);
  if (!instance) {
    auto made = std::make_shared<Instance>(face, std::move(coordinates), strike);
    made->metrics_ = ReadMetrics(*made);
    instance = instances.Add(key, std::move(made));
  }
  Immortal<RecentInstances>().Touch(instance);
  return instance;
}

void Instance::ForgetRecent() { Immortal<RecentInstances>().Clear(); }

Instance::Instance(std::shared_ptr<const Face> face, std::vector<double> coordinates, int strike)
    : key_(CacheKey().With(++last_instance_id)),
      face_(std::move(face)),
      coordinates_(std::move(coordinates)),
      strike_(strike),
      units_per_em_(strike == kNoStrike ? face_->info().units_per_em : std::round(face_->info().strikes[strike].size)),
      font_(hb_font_create(face_->tables())) {
  hb_font_set_scale(font_.get(), static_cast<int>(units_per_em_), static_cast<int>(units_per_em_));
  if (!coordinates_.empty()) {
    const std::vector<float> design(coordinates_.begin(), coordinates_.end());
    hb_font_set_var_coords_design(font_.get(), design.data(), design.size());
  }
  if (face_->has_own_map() || !uses_tables()) font_ = WithLegacyAnswers(font_.get(), *this);
  hb_font_make_immutable(font_.get());
}

}  // namespace punchcut
