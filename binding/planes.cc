#include "binding/planes.h"

#include <algorithm>
#include <cmath>

#include "native/core/limits.h"

namespace punchcut::binding {
namespace {

Element ElementOf(napi_typedarray_type type) {
  if (type == napi_uint8_array || type == napi_uint8_clamped_array) return Element::kUint8;
  if (type == napi_uint16_array) return Element::kUint16;
  if (type == napi_uint32_array) return Element::kUint32;
  if (type == napi_biguint64_array) return Element::kUint64;
  if (type == napi_float32_array) return Element::kFloat;
  if (type == napi_float64_array) return Element::kDouble;
  Fail(kInvalidArgument, "A plane cannot hold signed integers.");
}

}  // namespace

Extent ReadExtent(Call& call) {
  const double width = call.Number(), height = call.Number();
  if (!(width >= 0 && height >= 0)) Fail(kInvalidArgument, "Bad image size.");
  CheckImageSize(width, height);
  return {static_cast<size_t>(width), static_cast<size_t>(height)};
}

std::vector<Plane> ReadPlanes(Call& call, Extent extent) {
  const std::string name = call.String();
  const Napi::Value arrays = call.Value();
  const auto layouts = call.Array<const double>();
  if (layouts.size() < 3) Fail(kInvalidArgument, "There must be a plane.");

  std::vector<Plane> planes;
  for (size_t index = 0; index < layouts.size() / 3; ++index) {
    napi_value array = nullptr;
    napi_typedarray_type type{};
    size_t length = 0;
    void* data = nullptr;
    Check(napi_get_element(call.env(), arrays, index, &array));
    Check(napi_get_typedarray_info(call.env(), array, &type, &length, &data, nullptr, nullptr));
    Plane& plane = planes.emplace_back(Plane{data, ElementOf(type)});
    if (extent.area() == 0) continue;

    // Doubles cannot overflow, and are exact wherever the result is near an array's length.
    const double offset = layouts[3 * index];
    const double cell_size = extent.width > 1 ? layouts[3 * index + 1] : 1;
    const double row_size = extent.height > 1 ? layouts[3 * index + 2] : 0;
    const double across = cell_size * static_cast<double>(extent.width - 1);
    const double down = row_size * static_cast<double>(extent.height - 1);
    const double lowest = offset + std::min(across, 0.0) + std::min(down, 0.0);
    const double highest = offset + std::max(across, 0.0) + std::max(down, 0.0);
    if (!(lowest >= 0 && highest < static_cast<double>(length))) {
      Fail(kInvalidArgument, "Argument \"", name, layouts.size() > 3 ? "[" + std::to_string(index) + "]" : "",
           "\" reaches element ", lowest < 0 ? lowest : highest, ", but its array holds ", length, ".",
           length == 0 ? " Was its buffer transferred?" : "");
    }
    plane.origin =
        WithElement(plane.element, [&]<typename T>(T) -> void* { return plane.At<T>(static_cast<size_t>(offset), 0); });
    plane.cell_size = static_cast<ptrdiff_t>(cell_size);
    plane.row_size = static_cast<ptrdiff_t>(row_size);
  }
  return planes;
}

}  // namespace punchcut::binding
