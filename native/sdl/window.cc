#include "native/sdl/window.h"

#include "native/core/error.h"

namespace punchcut::sdl {

// The user's environment overrides each hint.
Window::Subsystems::Subsystems(const WindowSettings& settings) {
  const Library& sdl = Sdl();
  sdl.SDL_SetHint("SDL_NO_SIGNAL_HANDLERS", "1");  // Ctrl-C stays Node's.
  sdl.SDL_SetHint("SDL_IME_SUPPORT_EXTENDED_TEXT", "1");
  sdl.SDL_SetHint("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1");
  if (settings.high_dpi) sdl.SDL_SetHint("SDL_WINDOWS_DPI_SCALING", "1");
  if (!settings.drivers.empty()) sdl.SDL_SetHint("SDL_VIDEODRIVER", settings.drivers.c_str());
  if (sdl.SDL_InitSubSystem(abi::kInitVideo) != 0) {
    Fail(
        "SDL_NO_DISPLAY", "There is no display to open a window on (", sdl.SDL_GetError(),
        "). On a server, run the program under xvfb-run, or set SDL_VIDEODRIVER=dummy for a window that is not shown.");
  }
  started_ = abi::kInitVideo;
  // A window is of use without controllers.
  if (sdl.SDL_InitSubSystem(abi::kInitControllers) == 0) started_ |= abi::kInitControllers;
}

Window::Subsystems::~Subsystems() { Sdl().SDL_QuitSubSystem(started_); }

Window::Window(const WindowSettings& settings) : subsystems_(settings) {
  const Library& sdl = Sdl();
  const uint32_t flags = (settings.resizable ? abi::kResizable : 0) | (settings.fullscreen ? abi::kFullscreen : 0) |
                         (settings.high_dpi ? abi::kHighDpi : 0);
  window_.reset(sdl.SDL_CreateWindow(settings.title.c_str(), abi::kCentered, abi::kCentered, settings.width,
                                     settings.height, flags));
  Require(window_ != nullptr, "open the window");
  renderer_.reset(sdl.SDL_CreateRenderer(window_.get(), -1, settings.vsync ? abi::kVsync : 0));
  Require(renderer_ != nullptr, "make a renderer");
}

uint32_t Window::id() const { return Sdl().SDL_GetWindowID(window_.get()); }

WindowSize Window::size() const {
  WindowSize size{};
  Sdl().SDL_GetWindowSize(window_.get(), &size.points_across, &size.points_down);
  Require(Sdl().SDL_GetRendererOutputSize(renderer(), &size.width, &size.height) == 0, "measure the window");
  return size;
}

bool Window::fullscreen() const { return (Sdl().SDL_GetWindowFlags(window_.get()) & abi::kFullscreen) != 0; }

std::string Window::RendererName() const {
  abi::RendererInfo info{};
  Require(Sdl().SDL_GetRendererInfo(renderer(), &info) == 0, "describe the renderer");
  return info.name;
}

void Window::SetTitle(const std::string& title) { Sdl().SDL_SetWindowTitle(window_.get(), title.c_str()); }

void Window::SetSize(int width, int height) { Sdl().SDL_SetWindowSize(window_.get(), width, height); }

void Window::SetFullscreen(bool fullscreen) {
  Require(Sdl().SDL_SetWindowFullscreen(window_.get(), fullscreen ? abi::kFullscreen : 0) == 0,
          "change to or from full screen");
}

void Window::Begin(const Rect& area, bool blank) {
  const Library& sdl = Sdl();
  if (blank) {
    sdl.SDL_RenderSetClipRect(renderer(), nullptr);
    sdl.SDL_SetRenderDrawColor(renderer(), 0, 0, 0, 255);
    Require(sdl.SDL_RenderClear(renderer()) == 0, "clear the window");
  }
  const abi::Rect<int> clip = ToSdl(area);
  sdl.SDL_RenderSetClipRect(renderer(), &clip);
}

void Window::Fill(const Rect& rect, Color color) {
  if (rect.empty()) return;
  const Library& sdl = Sdl();
  const abi::Rect<int> area = ToSdl(rect);
  sdl.SDL_SetRenderDrawBlendMode(renderer(), color.a == 255 ? abi::kBlendNone : abi::kBlendNormal);
  sdl.SDL_SetRenderDrawColor(renderer(), color.r, color.g, color.b, color.a);
  Require(sdl.SDL_RenderFillRect(renderer(), &area) == 0, "fill a rectangle");
}

void Window::Show() { Sdl().SDL_RenderPresent(renderer()); }

void StartTextInput(const std::optional<Rect>& field) {
  if (field) {
    const abi::Rect<int> rect = ToSdl(*field);
    Sdl().SDL_SetTextInputRect(&rect);
  }
  Sdl().SDL_StartTextInput();
}

void StopTextInput() { Sdl().SDL_StopTextInput(); }

}  // namespace punchcut::sdl
