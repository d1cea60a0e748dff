// Built with SDL2's real headers. It checks native/sdl/abi.h against them, and as an addon it supplies the input that
// Xvfb has no device for. With OLD_DENSE it is instead a library that plays SDL 2.0.8 on a screen of double density.
#include <SDL2/SDL.h>
#include <dlfcn.h>
#include <node_api.h>

#include <cstddef>
#include <cstdlib>
#include <string>

#include "native/sdl/abi.h"

namespace our = punchcut::sdl::abi;

static_assert(sizeof(our::Event) == sizeof(SDL_Event) && alignof(our::Event) == alignof(SDL_Event));
static_assert(sizeof(our::RendererInfo) == sizeof(SDL_RendererInfo));
static_assert(our::kInitVideo == SDL_INIT_VIDEO && our::kInitControllers == SDL_INIT_GAMECONTROLLER);
static_assert(our::kCentered == SDL_WINDOWPOS_CENTERED && our::kFullscreen == SDL_WINDOW_FULLSCREEN_DESKTOP);
static_assert(our::kResizable == SDL_WINDOW_RESIZABLE && our::kHighDpi == SDL_WINDOW_ALLOW_HIGHDPI);
static_assert(our::kVsync == SDL_RENDERER_PRESENTVSYNC && our::kMouseOfTouch == SDL_TOUCH_MOUSEID);
static_assert(our::kXrgb8888 == SDL_PIXELFORMAT_RGB888 && our::kArgb8888 == SDL_PIXELFORMAT_ARGB8888);
static_assert(offsetof(our::WheelEvent, precise_y) == offsetof(SDL_MouseWheelEvent, preciseY));
static_assert(offsetof(our::FingerEvent, window) == offsetof(SDL_TouchFingerEvent, windowID));
static_assert(offsetof(our::DropEvent, text) == offsetof(SDL_DropEvent, file));

#ifdef OLD_DENSE

void SDL_GetVersion(SDL_version* version) { *version = {2, 0, 8}; }

int SDL_RenderCopyExF(SDL_Renderer*, SDL_Texture*, const SDL_Rect*, const SDL_FRect*, double, const SDL_FPoint*,
                      SDL_RendererFlip) {
  std::abort();
}

void SDL_GetWindowSize(SDL_Window* window, int* width, int* height) {
  reinterpret_cast<decltype(&SDL_GetWindowSize)>(dlsym(RTLD_NEXT, "SDL_GetWindowSize"))(window, width, height);
  *width /= 2;
  *height /= 2;
}

#else

namespace {

void Touch(Uint32 type, SDL_FingerID finger, float x, float y) {
  SDL_Event event{.tfinger = {.type = type, .fingerId = finger, .x = x, .y = y, .pressure = 0.5}};
  SDL_PushEvent(&event);
}

void Compose() {
  SDL_Event brief{.edit = {.type = SDL_TEXTEDITING, .text = "𠮷のや", .start = 1, .length = 1}};
  SDL_PushEvent(&brief);
  SDL_Event whole{
      .editExt = {.type = SDL_TEXTEDITING_EXT, .text = SDL_strdup("きょうはとてもいいてんきですね"), .start = 15}};
  SDL_PushEvent(&whole);
}

void Drop() {
  for (int i = 0; i < 100; ++i) {
    SDL_Event event{.drop = {.type = i % 2 == 0 ? SDL_DROPFILE : SDL_DROPTEXT, .file = SDL_strdup("dropped")}};
    SDL_PushEvent(&event);
  }
  Touch(SDL_FINGERUP, 7, 0, 0);
}

void Act(const std::string& action) {
  static SDL_Joystick* pad = nullptr;
  if (action == "touch") {
    Touch(SDL_FINGERDOWN, 7, 0.25, 0.5);
    Touch(SDL_FINGERDOWN, 8, 1, 1);
    Touch(SDL_FINGERMOTION, 7, 0.5, 0.25);
    Touch(SDL_FINGERUP, 7, 0.5, 0.25);
  } else if (action == "compose") {
    Compose();
  } else if (action == "drop") {
    Drop();
  } else if (action == "plug") {
    pad = SDL_JoystickOpen(SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, 2, 15, 0));
  } else if (action == "push" || action == "release") {
    SDL_JoystickSetVirtualButton(pad, SDL_CONTROLLER_BUTTON_START, action == "push");
    SDL_JoystickSetVirtualAxis(pad, SDL_CONTROLLER_AXIS_LEFTY, -32768);
  } else if (action == "unplug") {
    SDL_JoystickDetachVirtual(SDL_NumJoysticks() - 1);
  }
}

// Gives the number of blocks that SDL holds afterwards.
napi_value Call(napi_env env, napi_callback_info info) {
  size_t count = 1;
  napi_value argument = nullptr;
  char action[16];
  napi_get_cb_info(env, info, &count, &argument, nullptr, nullptr);
  napi_get_value_string_utf8(env, argument, action, sizeof action, nullptr);
  Act(action);
  napi_value blocks = nullptr;
  napi_create_int32(env, SDL_GetNumAllocations(), &blocks);
  return blocks;
}

}  // namespace

NAPI_MODULE_INIT() {
  napi_create_function(env, "act", NAPI_AUTO_LENGTH, Call, nullptr, &exports);
  return exports;
}

#endif
