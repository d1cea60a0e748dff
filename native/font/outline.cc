#include "native/font/outline.h"

#include FT_BBOX_H
#include FT_OUTLINE_H

#include <array>

#include "native/core/error.h"

namespace punchcut {
namespace {

using Verb = Path::Verb;

FT_Pos ToFixed(double pixels) { return FloorToPixel(pixels * 64 + 0.5); }

Point ToPoint(const FT_Vector* vector) {
  return {static_cast<double>(vector->x) / 64, static_cast<double>(-vector->y) / 64};
}

// From 0 to 64.
int Darkness(const FT_Bitmap& bitmap, unsigned x, unsigned y) {
  const uint8_t* row = bitmap.buffer + static_cast<ptrdiff_t>(y) * bitmap.pitch;
  const auto packed = [&](unsigned bits) {
    const unsigned most = (1U << bits) - 1, value = row[x * bits / 8] >> (8 - bits - x * bits % 8) & most;
    return static_cast<int>((value * 64 + most / 2) / most);
  };
  switch (bitmap.pixel_mode) {
    case FT_PIXEL_MODE_MONO:
      return packed(1);
    case FT_PIXEL_MODE_GRAY2:
      return packed(2);
    case FT_PIXEL_MODE_GRAY4:
      return packed(4);
    case FT_PIXEL_MODE_GRAY:
      return packed(8);
    default:
      return 0;
  }
}

}  // namespace

Outline::Outline(const FT_Outline& outline)
    : points_(outline.points, outline.points + outline.n_points),
      tags_(outline.tags, outline.tags + outline.n_points),
      contour_ends_(outline.contours, outline.contours + outline.n_contours),
      flags_(outline.flags & ~FT_OUTLINE_OWNER) {}

Outline::Outline(const Path& path) {
  if (path.points.size() > FT_OUTLINE_POINTS_MAX) {
    Fail(kLimitExceeded, "A glyph's outline has ", path.points.size(), " points, over the limit of ",
         FT_OUTLINE_POINTS_MAX, ".");
  }
  for (const Point& point : path.points) points_.push_back({ToFixed(point.x), ToFixed(-point.y)});
  for (const Verb verb : path.verbs) {
    if (verb == Verb::kQuadratic) tags_.push_back(FT_CURVE_TAG_CONIC);
    if (verb == Verb::kCubic) tags_.insert(tags_.end(), 2, FT_CURVE_TAG_CUBIC);
    if (verb == Verb::kClose) {
      contour_ends_.push_back(tags_.size() - 1);
    } else {
      tags_.push_back(FT_CURVE_TAG_ON);
    }
  }
}

Outline Outline::OfBitmap(const FT_GlyphSlotRec& slot, int widening) {
  const FT_Bitmap& bitmap = slot.bitmap;
  Path path;
  for (int y = 0; y < static_cast<int>(bitmap.rows) && bitmap.buffer != nullptr; ++y) {
    const int width = static_cast<int>(bitmap.width);
    int start = 0, run = 0;
    for (int x = 0; x <= width + widening; ++x) {
      int darkness = 0;
      for (int from = std::max(x - widening, 0); from <= x && from < width; ++from)
        darkness = std::max(darkness, Darkness(bitmap, from, y));
      if (darkness == run) continue;
      if (run > 0)
        path.AddBox(Box{1.0 * start, 1.0 * y, 1.0 * x, y + run / 64.0}.Moved(slot.bitmap_left, -slot.bitmap_top));
      start = x;
      run = darkness;
    }
  }
  return Outline(path);
}

FT_Outline Outline::View() const {
  auto& self = const_cast<Outline&>(*this);
  FT_Outline view{
      .points = self.points_.data(), .tags = self.tags_.data(), .contours = self.contour_ends_.data(), .flags = flags_};
  view.n_contours = static_cast<decltype(view.n_contours)>(contour_ends_.size());
  view.n_points = static_cast<decltype(view.n_points)>(points_.size());
  return view;
}

Rect Outline::ExactBounds() const {
  FT_Outline view = View();
  FT_BBox box{};
  if (FT_Outline_Get_BBox(&view, &box) != 0) return {};
  const auto clamped = [](FT_Pos value) { return FloorToPixel(static_cast<double>(value)); };
  return {clamped(box.xMin), clamped(-box.yMax), clamped(box.xMax), clamped(-box.yMin)};
}

Path Outline::ToPath() const {
  using Vector = const FT_Vector*;
  static constexpr auto kAdd = [](void* path, Verb verb, std::initializer_list<Point> points) {
    auto& out = *static_cast<Path*>(path);
    if (verb == Verb::kMove && !out.empty()) out.Add(Verb::kClose);
    out.Add(verb, points);
    return 0;
  };
  static constexpr FT_Outline_Funcs kSteps = {
      .move_to = [](Vector to, void* path) { return kAdd(path, Verb::kMove, {ToPoint(to)}); },
      .line_to = [](Vector to, void* path) { return kAdd(path, Verb::kLine, {ToPoint(to)}); },
      .conic_to = [](Vector a, Vector to,
                     void* path) { return kAdd(path, Verb::kQuadratic, {ToPoint(a), ToPoint(to)}); },
      .cubic_to = [](Vector a, Vector b, Vector to,
                     void* path) { return kAdd(path, Verb::kCubic, {ToPoint(a), ToPoint(b), ToPoint(to)}); },
  };
  Path path;
  // With room for the most that can come, nothing is thrown through FreeType.
  path.verbs.reserve(points_.size() + 2 * contour_ends_.size());
  path.points.reserve(2 * points_.size() + 2 * contour_ends_.size());
  FT_Outline view = View();
  if (FT_Outline_Decompose(&view, &kSteps, &path) != 0) return {};
  if (!path.empty()) path.Add(Verb::kClose);
  return path;
}

void Outline::Embolden(Point by) {
  FT_Outline view = View();
  FT_Outline_EmboldenXY(&view, ToFixed(by.x), ToFixed(by.y));
}

void Outline::MoveRight(double distance) {
  for (FT_Vector& point : points_) point.x += std::lround(distance * 64);
}

void Outline::Magnify(int across, int down) {
  for (FT_Vector& point : points_) point = {point.x * across, point.y * down};
}

void Outline::Slant(double shear) {
  for (FT_Vector& point : points_) point.x += std::lround(shear * static_cast<double>(point.y));
}

}  // namespace punchcut
