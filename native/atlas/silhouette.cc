#include "native/atlas/silhouette.h"

#include <cstdint>
#include <map>

#include "native/core/work.h"

namespace punchcut {
namespace {

// In pixels: points this near an edge lie on it, sides are probed this far off, and ends this near are joined.
constexpr double kTouching = 1e-7, kProbe = 1e-6, kJoining = 1e-5;

// A point at which an edge meets another. Whether the outline is buried can change only there.
struct Cut {
  uint32_t edge;
  double along;
  Point point;
};

bool Near(Point a, Point b) { return std::abs(a.x - b.x) < kJoining && std::abs(a.y - b.y) < kJoining; }

class CutFinder {
 public:
  explicit CutFinder(const std::vector<Loop>& loops) {
    for (const Loop& loop : loops) {
      const auto first = static_cast<uint32_t>(items_.size());
      for (const Edge& edge : loop) {
        const auto number = static_cast<uint32_t>(items_.size());
        items_.push_back({edge.box().Grown(kTouching), &edge, number, &edge == &loop.back() ? first : number + 1});
      }
    }
  }

  // In the order of the edges, and along each.
  std::vector<Cut> Find() && {
    std::vector<std::pair<double, uint32_t>> order;
    order.reserve(items_.size());
    for (const Item& item : items_) order.emplace_back(item.box.left, item.number);
    std::ranges::sort(order);
    for (size_t i = 0; i < order.size(); ++i) {
      const Item& a = items_[order[i].second];
      const size_t known = cuts_.size();
      size_t j = i + 1;
      for (; j < order.size() && order[j].first <= a.box.right; ++j) {
        const Item& b = items_[order[j].second];
        if (b.box.top <= a.box.bottom && a.box.top <= b.box.bottom) Meet(a, b);
      }
      AddWork(static_cast<double>(400 + 12 * (j - i) + 400 * (cuts_.size() - known)));
    }
    std::ranges::stable_sort(cuts_, {}, [](const Cut& cut) { return std::pair(cut.edge, cut.along); });
    return std::move(cuts_);
  }

 private:
  struct Item {
    Box box;
    const Edge* edge;
    uint32_t number, next;
  };

  void AddCut(const Item& item, Point point) {
    cuts_.push_back({item.number, Dot(point - item.edge->from, item.edge->step()), point});
  }

  // Which side of `line` an end of `other` lies on. If on neither, and within the edge, both are cut there.
  double Side(const Item& line, const Item& other, Point end) {
    const Point step = line.edge->step(), offset = end - line.edge->from;
    const double side = Cross(step, offset), squared = Dot(step, step);
    if (side * side > kTouching * kTouching * squared) return side;
    if (const double along = Dot(step, offset); along >= 0 && along <= squared) {
      AddCut(line, end);
      AddCut(other, end);
    }
    return 0;
  }

  void Meet(const Item& a, const Item& b) {
    const Edge &p = *a.edge, &q = *b.edge;
    const bool neighbors = a.next == b.number || b.next == a.number;
    if (neighbors && Dot(p.step(), q.step()) >= 0) return;
    const double q_from = Side(a, b, q.from), q_to = Side(a, b, q.to);
    const double p_from = Side(b, a, p.from), p_to = Side(b, a, p.to);
    if (q_from * q_to >= 0 || p_from * p_to >= 0) return;
    const Point crossing = p.from + p.step() * (p_from / (p_from - p_to));
    AddCut(a, crossing);
    AddCut(b, crossing);
  }

  std::vector<Item> items_;
  std::vector<Cut> cuts_;
};

class Fill {
 public:
  explicit Fill(const std::vector<Loop>& loops) : loops_(loops) {
    for (const Loop& loop : loops) boxes_.push_back(BoundsOf(loop));
  }

  bool Covers(Point point) const {
    int winding = 0;
    size_t visited = loops_.size();
    for (size_t i = 0; i < loops_.size(); ++i) {
      const Box& box = boxes_[i];
      if (point.x < box.left || point.x > box.right || point.y < box.top || point.y > box.bottom) continue;
      visited += loops_[i].size();
      for (const Edge& edge : loops_[i]) {
        const bool down = edge.to.y > point.y;
        if (down == (edge.from.y > point.y)) continue;
        if (down == (Cross(edge.step(), point - edge.from) > 0)) winding += down ? 1 : -1;
      }
    }
    AddWork(3.0 * static_cast<double>(visited));
    return winding != 0;
  }

 private:
  const std::vector<Loop>& loops_;
  std::vector<Box> boxes_;
};

// Keeps a run of edges that nothing else meets, turned the right way, if it has the inside on one side only.
void KeepIfExposed(Loop& run, const Fill& fill, std::vector<Loop>& kept) {
  if (run.empty()) return;
  const Edge& longest = *std::ranges::max_element(run, {}, [](const Edge& e) { return Dot(e.step(), e.step()); });
  const Point step = longest.step(), middle = longest.from + step * 0.5;
  const Point aside = Point{-step.y, step.x} * (kProbe / Length(step));
  const bool inside = fill.Covers(middle + aside);
  if (inside != fill.Covers(middle - aside)) {
    if (!inside) {
      std::ranges::reverse(run);
      for (Edge& edge : run) edge = {edge.to, edge.from, edge.smooth_to, edge.smooth_from};
    }
    kept.push_back(run);
  }
  run.clear();
}

std::vector<Loop> ExposedRuns(const std::vector<Loop>& loops) {
  const std::vector<Cut> cuts = CutFinder(loops).Find();
  const Fill fill(loops);
  std::vector<Loop> runs;
  Loop run;
  auto cut = cuts.begin();
  uint32_t number = 0;
  for (const Loop& loop : loops) {
    for (Edge rest : loop) {
      bool ends_run = false;
      for (; cut != cuts.end() && cut->edge == number; ++cut) {
        if (Near(cut->point, rest.to)) {
          ends_run = true;
          continue;
        }
        if (!Near(cut->point, rest.from)) {
          run.push_back({rest.from, cut->point, rest.smooth_from});
          rest = {cut->point, rest.to, false, rest.smooth_to};
        }
        KeepIfExposed(run, fill, runs);
      }
      run.push_back(rest);
      if (ends_run) KeepIfExposed(run, fill, runs);
      ++number;
    }
    KeepIfExposed(run, fill, runs);
  }
  return runs;
}

// Contours that share a stretch give it twice; one of the two is dropped.
std::vector<Loop> JoinChains(std::vector<Loop> runs) {
  std::multimap<double, Loop*> waiting;
  const auto find = [&](Point start, auto accept) {
    for (auto it = waiting.lower_bound(start.x - kJoining); it != waiting.end() && it->first < start.x + kJoining;
         ++it) {
      AddWork(20);
      if (Near(it->second->front().from, start) && accept(*it->second)) return it;
    }
    return waiting.end();
  };
  for (Loop& run : runs) {
    const auto is_twin = [&](const Loop& other) { return Near(other.front().to, run.front().to); };
    if (find(run.front().from, is_twin) == waiting.end()) waiting.emplace(run.front().from.x, &run);
  }
  std::vector<Loop> loops;
  while (!waiting.empty()) {
    Loop& loop = loops.emplace_back(std::move(*waiting.begin()->second));
    waiting.erase(waiting.begin());
    while (!Near(loop.back().to, loop.front().from)) {
      const auto next = find(loop.back().to, [](const Loop&) { return true; });
      if (next == waiting.end()) break;
      loop.insert(loop.end(), next->second->begin(), next->second->end());
      waiting.erase(next);
    }
  }
  return loops;
}

}  // namespace

std::vector<Loop> SilhouetteOf(const std::vector<Loop>& loops) { return JoinChains(ExposedRuns(loops)); }

}  // namespace punchcut
