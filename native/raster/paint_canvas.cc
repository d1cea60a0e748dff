// Plays a paint graph, a tile at a time, so that deep groups of a large glyph take little memory.
#include "native/core/cancel.h"
#include "native/raster/paint_graph.h"
#include "native/raster/scan.h"

namespace punchcut {
namespace {

constexpr int kTileSide = 128;
// FreeType cannot scan further out than this, and a glyph that reaches so far is damaged.
constexpr double kFarthest = 200'000;

// Values for the pixels of a box. Those outside it are zero.
template <typename T>
struct Patch {
  Rect box;
  std::vector<T> values;

  explicit Patch(const Rect& area)
      : box(area.empty() ? Rect{} : area), values(static_cast<size_t>(box.width()) * box.height()) {}
  T& At(int x, int y) { return values[static_cast<size_t>(y - box.top) * box.width() + (x - box.left)]; }
  T Read(int x, int y) { return x >= box.left && x < box.right && y >= box.top && y < box.bottom ? At(x, y) : T{}; }

  void Include(const Rect& more) {
    Rect whole = box;
    whole.Include(more);
    if (whole == box) return;
    Patch grown(whole);
    for (int y = box.top; y < box.bottom; ++y) std::copy_n(&At(box.left, y), box.width(), &grown.At(box.left, y));
    *this = std::move(grown);
  }
};

template <typename Visit>
void ForEachPixel(const Rect& box, Visit visit) {
  for (int y = box.top; y < box.bottom; ++y) {
    for (int x = box.left; x < box.right; ++x) visit(x, y);
  }
}

Color ToColor(const Pigment& pigment) {
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative.
  const auto level = [](float value) { return static_cast<uint8_t>(std::clamp(value, 0.0F, 1.0F) * 255 + 0.5F); };
  const uint8_t alpha = level(pigment[3]);
  if (alpha == 0) return {};
  const float gain = 1 / pigment[3];
  return {level(pigment[0] * gain), level(pigment[1] * gain), level(pigment[2] * gain), alpha};
}

Pigment Over(const Pigment& pigment, uint8_t covered, const Pigment& below) {
  if (covered == 255 && pigment[3] == 1) return pigment;
  const float coverage = static_cast<float>(covered) / 255, rest = 1 - pigment[3] * coverage;
  Pigment mixed;
  for (size_t i = 0; i < mixed.size(); ++i) mixed[i] = pigment[i] * coverage + below[i] * rest;
  return mixed;
}

class Canvas {
 public:
  Canvas(const Matrix& matrix, const Rect& tile) : matrix_(matrix) {
    std::ranges::fill(clips_.emplace_back(tile).values, 255);
    groups_.emplace_back(tile);
  }

  void operator()(const PushClip& clip) {
    if (clips_.back().box.empty()) {
      clips_.emplace_back(Rect{});
      return;
    }
    const Path path = clip.path.Transformed(matrix_);
    const Box bounds = path.ControlBox();
    const bool sound = bounds.Intersection({-kFarthest, -kFarthest, kFarthest, kFarthest}) == bounds;
    Patch<uint8_t> inner(sound ? Enclosing(bounds).Intersection(clips_.back().box) : Rect{});
    if (!inner.box.empty())
      AddOutline(Outline(path), 0, 0, {}, true,
                 {inner.values.data(), static_cast<size_t>(inner.box.width()), inner.box});
    for (int y = inner.box.top; y < inner.box.bottom; ++y) {
      uint8_t* row = &inner.At(inner.box.left, y);
      const std::span outers(&clips_.back().At(inner.box.left, y), inner.box.width());
      // The outer clip is usually the glyph's box, which cuts nothing. A row equals itself moved by one if it is flat.
      if (outers[0] == 255 && std::equal(outers.begin() + 1, outers.end(), outers.begin())) continue;
      std::transform(row, row + outers.size(), outers.begin(), row,
                     [](uint8_t own, uint8_t outer) { return Div255(own * outer); });
    }
    clips_.push_back(std::move(inner));
  }

  void operator()(PopClip /*step*/) {
    if (clips_.size() > 1) clips_.pop_back();
  }

  void operator()(PushGroup /*step*/) { groups_.emplace_back(Rect{}); }

  void operator()(PopGroup step) {
    if (groups_.size() < 2) return;
    Patch<Pigment> source = std::move(groups_.back());
    groups_.pop_back();
    Patch<Pigment>& backdrop = groups_.back();
    backdrop.Include(source.box);
    // Other modes can change the backdrop where the source is clear.
    ForEachPixel(step.mode == HB_PAINT_COMPOSITE_MODE_SRC_OVER ? source.box : backdrop.box,
                 [&](int x, int y) { backdrop.At(x, y) = Composite(step.mode, source.Read(x, y), backdrop.At(x, y)); });
  }

  void operator()(const Shader& shader) {
    const Matrix to_pixels = matrix_ * shader.matrix;
    if (!std::isnormal(to_pixels.Determinant())) return;
    if (shader.kind == Shader::Kind::kSolid) {
      FillClip([pigment = shader.stops[0].pigment](int /*x*/, int /*y*/) { return pigment; });
    } else {
      FillClip([&shader, from_pixels = to_pixels.Inverse()](int x, int y) {
        return shader.At(from_pixels(Point{x + 0.5, y + 0.5}));
      });
    }
  }

  void WriteTo(const ImageView& target) {
    const Rect box = groups_[0].box;
    // Most pixels repeat the one before.
    Pigment last{};
    Color color{};
    for (int y = box.top; y < box.bottom; ++y) {
      Color* out = reinterpret_cast<Color*>(target.Row(y)) + box.left;
      for (const Pigment& pigment : std::span(&groups_[0].At(box.left, y), box.width())) {
        if (pigment != last) color = ToColor(last = pigment);
        *out++ = color;
      }
    }
  }

 private:
  template <typename PigmentAt>
  void FillClip(PigmentAt pigment_at) {
    Patch<uint8_t>& clip = clips_.back();
    const Rect box = clip.box;
    groups_.back().Include(box);
    for (int y = box.top; y < box.bottom; ++y) {
      const uint8_t* covered = &clip.At(box.left, y);
      Pigment* below = &groups_.back().At(box.left, y);
      for (int x = box.left; x < box.right; ++x, ++covered, ++below) {
        if (*covered != 0) *below = Over(pigment_at(x, y), *covered, *below);
      }
    }
  }

  Matrix matrix_;
  std::vector<Patch<uint8_t>> clips_;
  std::vector<Patch<Pigment>> groups_;
};

}  // namespace

void DrawPaintGraph(const PaintGraph& graph, const Matrix& matrix, const ImageView& target) {
  for (int top = 0; top < target.height; top += kTileSide) {
    for (int left = 0; left < target.width; left += kTileSide) {
      CheckCancelled();
      Canvas canvas(matrix, Rect{0, 0, kTileSide, kTileSide}.Moved(left, top).Intersection(target.bounds()));
      for (const auto& step : graph) std::visit(canvas, step);
      canvas.WriteTo(target);
    }
  }
}

}  // namespace punchcut
