#include "native/render/render.h"

#include "binding/array_buffer.h"
#include "binding/exports.h"
#include "binding/path.h"
#include "binding/text_input.h"
#include "native/render/vectorize.h"

namespace punchcut::binding {
namespace {

Format ReadFormat(Call& call) {
  const auto format = call.Enum<Format>();
  if (IsIndexed(format)) Fail(kInvalidArgument, "Text cannot be rendered to an indexed format without a palette.");
  return format;
}

// An image in JavaScript's memory, which is not cleared: all of it must be drawn.
struct NewImage {
  NewImage(Napi::Env env, const ImageFrame& frame, Format format)
      : view{nullptr, frame.width, frame.height, RowBytes(format, frame.width), format} {
    const NewBytes made = NewArrayBuffer(env, view.stride * view.height);
    view.data = made.data;
    buffer = made.buffer;
  }

  ImageView view;
  Napi::Value buffer;
};

Napi::Value Render(Call& call) {
  const CacheScope scope;
  TextInput input(call, TextInput::Keep::kForCall);
  const Paint paint = input.ReadPaint();
  const Format format = ReadFormat(call);
  const Rendering rendering(*input.layout(), paint);
  const ImageFrame frame = rendering.frame();
  WriteNumbers(call.Doubles(), {1.0 * frame.width, 1.0 * frame.height, frame.matrix.e, frame.matrix.f});

  const NewImage image(call.env(), frame, format);
  rendering.Draw(image.view);
  return image.buffer;
}

// No script can reach the image until the job ends, so the pool draws straight into it.
Work DrawingWork(Napi::Env env, const std::shared_ptr<const Layout>& layout, const std::shared_ptr<const Paint>& paint,
                 const ImageFrame& frame, Format format) {
  const NewImage image(env, frame, format);
  const auto result = std::make_shared<Napi::Reference<Napi::Value>>(
      Napi::Persistent(ToTuple(env, image.buffer, frame.width, frame.height, frame.matrix.e, frame.matrix.f)));
  return [layout, paint, view = image.view, result]() -> Finish {
    const CacheScope scope;
    const Rendering rendering(*layout, *paint);
    if (rendering.frame().width != view.width || rendering.frame().height != view.height)
      Fail(kInternalError, "An image changed its size.");
    rendering.Draw(view);
    return [result](Napi::Env) { return result->Value(); };
  };
}

// The size must be known before JavaScript can give the memory. Finding it takes a trip to the pool of its own, unless
// that trip would cost more than the work.
Work RenderJob(Call& call) {
  const auto input = std::make_shared<TextInput>(call, TextInput::Keep::kAfterCall);
  const auto paint = std::make_shared<const Paint>(input->ReadPaint());
  const Format format = ReadFormat(call);
  if (IsQuickToFrame(input->request(), *paint)) {
    const CacheScope scope;
    return DrawingWork(call.env(), input->layout(), paint, QuickFrame(*input->layout(), *paint), format);
  }
  return [input, paint, format]() -> Finish {
    const CacheScope scope;
    return [input, paint, format, frame = Rendering(*input->layout(), *paint).frame()](Napi::Env env) {
      return Outcome(DrawingWork(env, input->layout(), paint, frame, format));
    };
  };
}

void DrawText(Call& call) {
  const CacheScope scope;
  TextInput input(call, TextInput::Keep::kForCall);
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
  TextInput input(call, TextInput::Keep::kForCall);
  const Paint paint = input.ReadPaint();
  const Layout& layout = *input.layout();
  const ImageFrame frame = Rendering(layout, paint).frame();
  const VectorText text = Vectorize(layout, paint, frame.matrix.MaxStretch());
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
  return ToTuple(env, frame.width, frame.height, PackMatrix(env, frame.matrix), ToArray(env, paint.styles, gradient),
                 ToArray(env, text.figures, figure), ToArray(env, text.pictures, picture),
                 ToArray(env, text.uses, use));
}

const Exports render_exports = {
    Function<Render>("renderText"),
    AsyncJob<RenderJob>("renderTextAsync"),
    Function<DrawText>("drawText"),
    Function<VectorizeText>("vectorizeText"),
};

}  // namespace
}  // namespace punchcut::binding
