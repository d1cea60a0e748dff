#include "native/render/render.h"

#include "binding/array_buffer.h"
#include "binding/exports.h"
#include "binding/path.h"
#include "binding/text_input.h"
#include "native/render/vectorize.h"

namespace punchcut::binding {
namespace {

using Keep = TextInput::Keep;

Format ReadFormat(Call& call) {
  const auto format = call.Enum<Format>();
  if (IsIndexed(format)) Fail(kInvalidArgument, "Text cannot be rendered to an indexed format without a palette.");
  return format;
}

ImageView ViewOf(const Rendering& rendering, Format format) {
  return {nullptr, rendering.width(), rendering.height(), RowBytes(format, rendering.width()), format};
}

// Gives `image` its memory, which the caller must then draw all of.
Napi::Value NewPixelBuffer(Napi::Env env, ImageView& image) {
  const NewBytes made = NewArrayBuffer(env, image.stride * image.height);
  image.data = made.data;
  return made.buffer;
}

Napi::Value Render(Call& call) {
  const CacheScope scope;
  TextInput input(call, Keep::kForCall);
  const Paint paint = input.ReadPaint();
  const Format format = ReadFormat(call);
  const Rendering rendering(*input.layout(), paint);
  const Matrix matrix = rendering.matrix();
  WriteNumbers(call.Doubles(), {1.0 * rendering.width(), 1.0 * rendering.height(), matrix.e, matrix.f});

  ImageView image = ViewOf(rendering, format);
  const Napi::Value buffer = NewPixelBuffer(call.env(), image);
  rendering.Draw(image);
  return buffer;
}

// Finds the size on the pool, takes the memory from JavaScript, and then draws on the pool. No script can reach that
// memory meanwhile, so the pixels need no copy.
Work RenderJob(Call& call) {
  const auto input = std::make_shared<TextInput>(call, Keep::kAfterCall);
  const auto paint = std::make_shared<const Paint>(input->ReadPaint());
  return [input, paint, format = ReadFormat(call)]() -> Finish {
    const CacheScope scope;
    const Rendering sized(*input->layout(), *paint);
    return [input, paint, image = ViewOf(sized, format), matrix = sized.matrix()](Napi::Env env) mutable {
      const Napi::Value buffer = NewPixelBuffer(env, image);
      const auto result = std::make_shared<Napi::Reference<Napi::Value>>(
          Napi::Persistent(ToTuple(env, buffer, image.width, image.height, matrix.e, matrix.f)));
      return Outcome([input, paint, image, result]() -> Finish {
        const CacheScope scope;
        const Rendering rendering(*input->layout(), *paint);
        if (rendering.width() != image.width || rendering.height() != image.height)
          Fail(kInternalError, "An image changed its size.");
        rendering.Draw(image);
        return [result](Napi::Env) { return result->Value(); };
      });
    };
  };
}

void DrawText(Call& call) {
  const CacheScope scope;
  TextInput input(call, Keep::kForCall);
  const Paint paint = input.ReadPaint();
  const Point at{call.Number(), call.Number()};
  const ImageView target = call.Image();
  const Box box = ToBox(DrawLayout(*input.layout(), paint, at, target));
  WriteNumbers(call.Doubles(), {box.left, box.top, box.width(), box.height()});
}

Napi::Value PackMatrix(Napi::Env env, const Matrix& m) { return ToTuple(env, m.a, m.b, m.c, m.d, m.e, m.f); }

// As `VectorText` in src/render/svg.lazy.ts.
Napi::Value VectorizeText(Call& call) {
  const CacheScope scope;
  const Napi::Env env = call.env();
  TextInput input(call, Keep::kForCall);
  const Paint paint = input.ReadPaint();
  const Layout& layout = *input.layout();
  const Rendering frame(layout, paint);
  const VectorText text = Vectorize(layout, paint, frame.matrix().MaxStretch());
  const auto gradient = [&](const TextPaint& style) {
    const auto [from, to] = style.gradient ? style.gradient->EndsIn(layout.box()) : std::pair<Point, Point>();
    return ToTuple(env, from.x, from.y, to.x, to.y);
  };
  const auto figure = [&](const VectorText::Figure& each) {
    return ToTuple(env, static_cast<int>(each.part), each.style, PackPath(env, each.path));
  };
  const auto picture = [&](const GlyphBitmap& each) {
    return ToTuple(env, ToTypedArray(env, each.data), each.box.width(), each.box.height());
  };
  const auto use = [&](const VectorText::Use& each) {
    return ToTuple(env, each.picture, each.style, PackMatrix(env, each.matrix));
  };
  return ToTuple(env, frame.width(), frame.height(), PackMatrix(env, frame.matrix()),
                 ToArray(env, paint.styles, gradient), ToArray(env, text.figures, figure),
                 ToArray(env, text.pictures, picture), ToArray(env, text.uses, use));
}

const Exports exports = {
    Function<Render>("renderText"),
    AsyncJob<RenderJob>("renderTextAsync"),
    Function<DrawText>("drawText"),
    Function<VectorizeText>("vectorizeText"),
};

}  // namespace
}  // namespace punchcut::binding
