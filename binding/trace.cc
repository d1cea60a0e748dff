#include "binding/exports.h"
#include "binding/results.h"
#include "native/trace/contours.h"

namespace punchcut::binding {
namespace {

struct Request {
  ImageView image;
  InkMeasure measure;
  uint8_t threshold;

  explicit Request(Call& call) : image(call.Image()), measure(call.Enum<InkMeasure>()), threshold(call.Int()) {}
  Boundary Find() const { return Boundary(InkReader(image, measure, threshold)); }
};

// Not the job's own synchronous form, since on this thread the corners can go straight to JavaScript's memory.
Napi::Value Trace(Call& call) {
  Boundary boundary = Request(call).Find();
  auto points = NewTypedArray<int32_t>(call.env(), 2 * boundary.corner_count());
  const std::vector<uint32_t> contours = std::move(boundary).Walk({points.Data(), points.ElementLength()});
  return ToTuple(call.env(), points, ToTypedArray(call.env(), contours));
}

Work TraceLater(Call& call) {
  return [request = Request(call)]() -> Finish {
    Boundary boundary = request.Find();
    std::vector<int32_t> points(2 * boundary.corner_count());
    std::vector<uint32_t> contours = std::move(boundary).Walk(points);
    return [points = std::move(points), contours = std::move(contours)](Napi::Env env) {
      return ToTuple(env, ToTypedArray(env, points), ToTypedArray(env, contours));
    };
  };
}

const Exports trace_exports = {Function<Trace>("trace"), AsyncJob<TraceLater>("traceAsync")};

}  // namespace
}  // namespace punchcut::binding
