#include "native/raster/paint_graph.h"

#include <hb-ot.h>

#include <cstring>
#include <exception>

namespace punchcut {
namespace {

constexpr unsigned kMostStops = 256;
constexpr size_t kMostPoints = 1 << 20;

Pigment ToPigment(hb_color_t color) {
  const float alpha = static_cast<float>(hb_color_get_alpha(color)) / 255;
  const auto scaled = [&](uint8_t level) { return static_cast<float>(level) / 255 * alpha; };
  return {scaled(hb_color_get_red(color)), scaled(hb_color_get_green(color)), scaled(hb_color_get_blue(color)), alpha};
}

// HarfBuzz hands on whatever byte the font holds. OpenType says what a value past the last stands for.
template <typename Enum>
Enum Known(const Enum& given, Enum last, Enum otherwise) {
  unsigned value = 0;
  static_assert(sizeof value == sizeof given);
  std::memcpy(&value, &given, sizeof value);
  return value <= static_cast<unsigned>(last) ? static_cast<Enum>(value) : otherwise;
}

class Recorder {
 public:
  explicit Recorder(const ScaledFace& face) : face_(face) {}

  void PushTransform(float xx, float yx, float xy, float yy, float dx, float dy) {
    matrices_.push_back(matrices_.back() * Matrix{xx, yx, xy, yy, dx, dy});
  }
  void PopTransform() { matrices_.resize(std::max<size_t>(matrices_.size() - 1, 1)); }
  void ClipToGlyph(hb_codepoint_t glyph, hb_font_t* /*font*/) {
    const Matrix to_units = Matrix::Scaling(1 / face_.scale().x, -1 / face_.scale().y);
    Path path = points_ < kMostPoints ? face_.GlyphPath(glyph).Transformed(matrices_.back() * to_units) : Path();
    points_ += path.points.size();
    graph_.emplace_back(PushClip{std::move(path)});
  }
  void ClipToBox(float left, float bottom, float right, float top) {
    Path path;
    path.AddBox({left, bottom, right, top});
    graph_.emplace_back(PushClip{path.Transformed(matrices_.back())});
  }
  void EndClip() { graph_.emplace_back(PopClip{}); }
  void BeginGroup() {
    groups_.push_back({graph_.size()});
    graph_.emplace_back(PushGroup{});
  }
  // Every layer comes as a group, but one that is source-over inside and out can be painted in place.
  void EndGroup(hb_paint_composite_mode_t mode) {
    if (groups_.empty()) return;
    const OpenGroup group = groups_.back();
    groups_.pop_back();
    const bool plain = mode == HB_PAINT_COMPOSITE_MODE_SRC_OVER;
    if (!plain && !groups_.empty()) groups_.back().holds_composite = true;
    if (plain && !group.holds_composite) {
      graph_.erase(graph_.begin() + static_cast<ptrdiff_t>(group.start));
    } else {
      graph_.emplace_back(PopGroup{mode});
    }
  }
  void Solid(hb_bool_t /*is_foreground*/, hb_color_t color) {
    graph_.emplace_back(Shader{.kind = Shader::Kind::kSolid, .stops = {{0, ToPigment(color)}}});
  }

  template <Shader::Kind Kind, typename... Numbers>
  void Gradient(hb_color_line_t* line, Numbers... geometry) {
    std::array<hb_color_stop_t, kMostStops> stops{};
    unsigned count = stops.size();
    hb_color_line_get_color_stops(line, 0, &count, stops.data());
    Shader shader{Kind,
                  matrices_.back(),
                  {geometry...},
                  Known(hb_color_line_get_extend(line), HB_PAINT_EXTEND_REFLECT, HB_PAINT_EXTEND_PAD)};
    for (const hb_color_stop_t& stop : std::span(stops).first(count)) {
      // Stops at one offset keep their order.
      const auto place = std::ranges::upper_bound(shader.stops, double{stop.offset}, {}, &Shader::Stop::offset);
      shader.stops.insert(place, {stop.offset, ToPigment(stop.color)});
    }
    if (count > 0) graph_.emplace_back(std::move(shader));
  }

  // As a HarfBuzz callback, through which nothing may be thrown.
  template <auto Method, typename... Arguments>
  static void Call(hb_paint_funcs_t* /*funcs*/, void* self, Arguments... arguments, void* /*user*/) {
    auto& recorder = *static_cast<Recorder*>(self);
    try {
      if (!recorder.failure_) (recorder.*Method)(arguments...);
    } catch (...) {
      recorder.failure_ = std::current_exception();
    }
  }

  PaintGraph Finish() {
    if (failure_) std::rethrow_exception(failure_);
    return std::move(graph_);
  }

 private:
  struct OpenGroup {
    size_t start;
    bool holds_composite = false;
  };

  const ScaledFace& face_;
  std::vector<OpenGroup> groups_;
  std::vector<Matrix> matrices_{Matrix{}};
  PaintGraph graph_;
  size_t points_ = 0;
  std::exception_ptr failure_;
};

void OnPopGroup(hb_paint_funcs_t* funcs, void* self, hb_paint_composite_mode_t mode, void* user) {
  Recorder::Call<&Recorder::EndGroup, hb_paint_composite_mode_t>(
      funcs, self, Known(mode, HB_PAINT_COMPOSITE_MODE_HSL_LUMINOSITY, HB_PAINT_COMPOSITE_MODE_CLEAR), user);
}

hb_paint_funcs_t* NewCallbacks() {
  using R = Recorder;
  using F = float;
  using Line = hb_color_line_t*;
  using enum Shader::Kind;
  hb_paint_funcs_t* funcs = hb_paint_funcs_create();
  const auto set = [&](auto setter, auto callback) { setter(funcs, callback, nullptr, nullptr); };
  set(hb_paint_funcs_set_push_transform_func, &R::Call<&R::PushTransform, F, F, F, F, F, F>);
  set(hb_paint_funcs_set_pop_transform_func, &R::Call<&R::PopTransform>);
  set(hb_paint_funcs_set_push_clip_glyph_func, &R::Call<&R::ClipToGlyph, hb_codepoint_t, hb_font_t*>);
  set(hb_paint_funcs_set_push_clip_rectangle_func, &R::Call<&R::ClipToBox, F, F, F, F>);
  set(hb_paint_funcs_set_pop_clip_func, &R::Call<&R::EndClip>);
  set(hb_paint_funcs_set_push_group_func, &R::Call<&R::BeginGroup>);
  set(hb_paint_funcs_set_pop_group_func, &OnPopGroup);
  set(hb_paint_funcs_set_color_func, &R::Call<&R::Solid, hb_bool_t, hb_color_t>);
  set(hb_paint_funcs_set_linear_gradient_func,
      &R::Call<&R::Gradient<kLinear, F, F, F, F, F, F>, Line, F, F, F, F, F, F>);
  set(hb_paint_funcs_set_radial_gradient_func,
      &R::Call<&R::Gradient<kRadial, F, F, F, F, F, F>, Line, F, F, F, F, F, F>);
  set(hb_paint_funcs_set_sweep_gradient_func, &R::Call<&R::Gradient<kSweep, F, F, F, F>, Line, F, F, F, F>);
  hb_paint_funcs_make_immutable(funcs);
  return funcs;
}

// A few hundred bytes can ask for the whole glyph to be painted thousands of times. Work is counted in ems filled with
// one colour, so that every size stops at the same step.
void KeepWithinBudget(PaintGraph& graph, double em) {
  constexpr double kMostWork = 1000, kGradientCost = 10, kGroupCost = 10;
  const Box whole = BoundsOf(graph);
  const auto ems = [&](const Box& box) { return box.empty() ? 0 : box.width() * box.height() / (em * em); };
  std::vector<Box> clips = {whole};
  size_t open_groups = 0;
  double work = 0;
  for (size_t i = 0; i < graph.size(); ++i) {
    if (work > kMostWork) {
      graph.resize(i);
      graph.insert(graph.end(), open_groups, PopGroup{HB_PAINT_COMPOSITE_MODE_SRC_OVER});
      return;
    }
    if (const auto* clip = std::get_if<PushClip>(&graph[i])) {
      work += ems(clips.emplace_back(clips.back().Intersection(clip->path.ControlBox())));
    } else if (const auto* shader = std::get_if<Shader>(&graph[i])) {
      work += ems(clips.back()) * (shader->kind == Shader::Kind::kSolid ? 1 : kGradientCost);
    } else if (std::holds_alternative<PushGroup>(graph[i])) {
      ++open_groups;
    } else if (std::holds_alternative<PopGroup>(graph[i])) {
      --open_groups;
      work += ems(whole) * kGroupCost;
    } else if (clips.size() > 1) {
      clips.pop_back();
    }
  }
}

}  // namespace

PaintGraph ReadPaintGraph(const ScaledFace& face, uint32_t glyph, Color foreground) {
  hb_face_t* tables = face.face().tables();
  if (hb_ot_color_glyph_has_paint(tables, glyph) == 0 &&
      hb_ot_color_glyph_get_layers(tables, glyph, 0, nullptr, nullptr) == 0)
    return {};
  static hb_paint_funcs_t* const callbacks = NewCallbacks();
  // The palette is chosen for the primary face; a fallback may have fewer.
  const auto asked = static_cast<unsigned>(face.settings().raster.palette);
  const unsigned palette = asked < hb_ot_color_palette_get_count(tables) ? asked : 0;
  Recorder recorder(face);
  hb_font_paint_glyph(face.instance().font(), glyph, callbacks, &recorder, palette,
                      HB_COLOR(foreground.b, foreground.g, foreground.r, 255));
  PaintGraph graph = recorder.Finish();
  KeepWithinBudget(graph, face.instance().units_per_em());
  return graph;
}

Box BoundsOf(const PaintGraph& graph) {
  constexpr double kFar = 1e6;
  std::vector<Box> clips = {{-kFar, -kFar, kFar, kFar}};
  Box bounds;
  for (const auto& step : graph) {
    if (const auto* clip = std::get_if<PushClip>(&step))
      clips.push_back(clips.back().Intersection(clip->path.ControlBox()));
    if (std::holds_alternative<PopClip>(step) && clips.size() > 1) clips.pop_back();
    // Paint with no clip at all is an error in the font.
    if (std::holds_alternative<Shader>(step) && clips.size() > 1) bounds.Include(clips.back());
  }
  return bounds;
}

}  // namespace punchcut
