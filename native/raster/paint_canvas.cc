// Plays a paint graph, a tile at a time, so that deep groups of a large glyph take little memory.
#include "native/core/cancel.h"
#include "native/raster/paint_graph.h"
#include "native/raster/scan.h"

namespace punchcut {
namespace {

constexpr int kTileSide = 256;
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

class Canvas {
 public:
  Canvas(const Matrix& matrix, const Rect& tile) : matrix_(matrix) {
    std::ranges::fill(clips_.emplace_back(tile).values, 255);
    groups_.emplace_back(tile);
  }

  void operator()(const PushClip& clip) {
    const Path path = clip.path.Transformed(matrix_);
    const Box bounds = path.ControlBox();
    const bool sound = bounds.Intersection({-kFarthest, -kFarthest, kFarthest, kFarthest}) == bounds;
    Patch<uint8_t> inner(sound ? Enclosing(bounds).Intersection(clips_.back().box) : Rect{});
    if (!inner.box.empty())
      AddOutline(Outline(path), 0, 0, {}, true,
                 {inner.values.data(), static_cast<size_t>(inner.box.width()), inner.box});
    ForEachPixel(inner.box, [&](int x, int y) { inner.At(x, y) = Div255(inner.At(x, y) * clips_.back().At(x, y)); });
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
    const Matrix from_pixels = to_pixels.Inverse();
    Patch<uint8_t>& clip = clips_.back();
    Patch<Pigment>& group = groups_.back();
    group.Include(clip.box);
    ForEachPixel(clip.box, [&](int x, int y) {
      if (clip.At(x, y) == 0) return;
      const Pigment pigment = shader.At(from_pixels(Point{x + 0.5, y + 0.5}));
      const float coverage = static_cast<float>(clip.At(x, y)) / 255, rest = 1 - pigment[3] * coverage;
      Pigment& below = group.At(x, y);
      for (size_t i = 0; i < below.size(); ++i) below[i] = pigment[i] * coverage + below[i] * rest;
    });
  }

  void WriteTo(const ImageView& target) {
    ForEachPixel(groups_[0].box, [&](int x, int y) {
      const Pigment& pigment = groups_[0].At(x, y);
      const auto level = [](float value) {
        return static_cast<uint8_t>(std::clamp(value, 0.0F, 1.0F) * 255 + 0.5F);
      };  // NOLINT(bugprone-incorrect-roundings): never negative.
      const float alpha = pigment[3];
      reinterpret_cast<Color*>(target.Row(y))[x] =
          level(alpha) == 0
              ? Color{}
              : Color{level(pigment[0] / alpha), level(pigment[1] / alpha), level(pigment[2] / alpha), level(alpha)};
    });
  }

 private:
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
