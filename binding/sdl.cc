#include "binding/exports.h"
#include "binding/results.h"
#include "native/sdl/events.h"
#include "native/sdl/texture.h"
#include "native/sdl/window.h"

namespace punchcut::binding {
namespace {

Rect ReadWholeEdges(Call& call) { return {call.Int(), call.Int(), call.Int(), call.Int()}; }

Napi::Value LoadSdl(Call& call) {
  std::vector<std::string> candidates(call.Uint());
  for (std::string& candidate : candidates) candidate = call.String();
  const sdl::Library& library = sdl::Load(candidates);
  return ToTuple(call.env(), library.path, library.version[0], library.version[1], library.version[2]);
}

Napi::Value OpenWindow(Call& call) {
  const sdl::WindowSettings settings{call.String(), call.Int(),  call.Int(),  call.Bool(),
                                     call.Bool(),   call.Bool(), call.Bool(), call.String()};
  const size_t bytes = size_t{4} * settings.width * settings.height;
  return Handles::Of(call.env()).Add(std::make_shared<sdl::Window>(settings), bytes);
}

Napi::Value DescribeWindow(Call& call) {
  const auto window = call.Handle<sdl::Window>();
  return ToTuple(call.env(), window->id(), window->RendererName(), window->fullscreen());
}

Napi::Value MeasureWindow(Call& call) {
  const sdl::WindowSize size = call.Handle<sdl::Window>()->size();
  return ToTuple(call.env(), size.width, size.height, size.points_across, size.points_down);
}

void SetTitle(Call& call) { call.Handle<sdl::Window>()->SetTitle(call.String()); }

void SetFullscreen(Call& call) { call.Handle<sdl::Window>()->SetFullscreen(call.Bool()); }

void SetSize(Call& call) {
  const auto window = call.Handle<sdl::Window>();
  const int width = call.Int();
  window->SetSize(width, call.Int());
}

void Begin(Call& call) {
  const auto window = call.Handle<sdl::Window>();
  const Rect area = ReadWholeEdges(call);
  window->Begin(area, call.Bool());
}

void FillWindow(Call& call) {
  const auto window = call.Handle<sdl::Window>();
  const Rect rect = ReadWholeEdges(call);
  window->Fill(rect, call.PackedColor());
}

void Show(Call& call) { call.Handle<sdl::Window>()->Show(); }

Napi::Value MakeTexture(Call& call) {
  const auto window = call.Handle<sdl::Window>();
  const int width = call.Int(), height = call.Int();
  const auto kind = call.Enum<sdl::TextureKind>();
  auto texture = std::make_shared<sdl::Texture>(window, width, height, kind, call.Bool());
  return Handles::Of(call.env()).Add(std::move(texture), size_t{4} * width * height);
}

void UpdateTexture(Call& call) {
  const auto texture = call.Handle<sdl::Texture>();
  const ImageView image = call.Image();
  texture->Update(image, ReadWholeEdges(call));
}

void DrawTexture(Call& call) {
  const auto texture = call.Handle<sdl::Texture>();
  texture->Draw({.source = ReadWholeEdges(call),
                 .target = {call.Number(), call.Number(), call.Number(), call.Number()},
                 .degrees = call.Number(),
                 .pivot = {call.Number(), call.Number()},
                 .flips = call.Int(),
                 .tint = call.PackedColor(),
                 .additive = call.Bool()});
}

Napi::Value Poll(Call& call) {
  return ToArray(call.env(), sdl::PollEvents(), [&](const sdl::Event& event) {
    Napi::Object fields = Napi::Object::New(call.env());
    fields.Set("type", event.type);
    fields.Set("window", event.window);
    fields.Set("x", event.x);
    fields.Set("y", event.y);
    fields.Set("id", event.id);
    fields.Set("amount", event.amount);
    fields.Set("flag", event.flag);
    fields.Set("modifiers", event.modifiers);
    fields.Set("name", event.name);
    fields.Set("code", event.code);
    return fields;
  });
}

void StartTextInput(Call& call) {
  sdl::StartTextInput(call.SkipUndefined() ? std::nullopt : std::optional(ReadWholeEdges(call)));
}

void StopTextInput(Call& /*call*/) { sdl::StopTextInput(); }

const Exports sdl_exports = {
    Function<LoadSdl>("sdlLoad"),
    Function<OpenWindow>("sdlOpenWindow"),
    Function<DescribeWindow>("sdlDescribeWindow"),
    Function<MeasureWindow>("sdlMeasureWindow"),
    Function<SetTitle>("sdlSetTitle"),
    Function<SetFullscreen>("sdlSetFullscreen"),
    Function<SetSize>("sdlSetSize"),
    Function<Begin>("sdlBegin"),
    Function<FillWindow>("sdlFill"),
    Function<Show>("sdlShow"),
    Function<MakeTexture>("sdlMakeTexture"),
    Function<UpdateTexture>("sdlUpdateTexture"),
    Function<DrawTexture>("sdlDrawTexture"),
    Function<Poll>("sdlPoll"),
    Function<StartTextInput>("sdlStartTextInput"),
    Function<StopTextInput>("sdlStopTextInput"),
};

}  // namespace
}  // namespace punchcut::binding
