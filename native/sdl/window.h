#pragma once

#include <memory>
#include <optional>
#include <string>

#include "native/core/color.h"
#include "native/core/geometry.h"
#include "native/core/owned.h"
#include "native/sdl/library.h"

namespace punchcut::sdl {

struct WindowSettings {
  std::string title;
  int width, height;
  bool resizable, fullscreen, high_dpi, vsync;
  std::string drivers;  // The video drivers to try, separated by commas; empty leaves the choice to SDL.
};

struct WindowSize {
  int width, height;               // In pixels.
  int points_across, points_down;  // In the screen's units, which mouse events use.
};

inline abi::Rect<int> ToSdl(const Rect& rect) { return {rect.left, rect.top, rect.width(), rect.height()}; }

// A window and its renderer. Throws SDL_NO_DISPLAY where there is no screen.
class Window {
 public:
  explicit Window(const WindowSettings& settings);

  uint32_t id() const;
  WindowSize size() const;
  bool fullscreen() const;
  std::string RendererName() const;
  abi::Renderer* renderer() const { return renderer_.get(); }

  void SetTitle(const std::string& title);
  void SetSize(int width, int height);
  void SetFullscreen(bool fullscreen);

  // Starts a frame that is drawn only within `area`. Without `blank`, the caller will cover the whole window.
  void Begin(const Rect& area, bool blank);
  void Fill(const Rect& rect, Color color);
  void Show();

 private:
  // SDL counts the users of each of its subsystems.
  class Subsystems {
   public:
    explicit Subsystems(const WindowSettings& settings);
    ~Subsystems();
    Subsystems(const Subsystems&) = delete;
    Subsystems& operator=(const Subsystems&) = delete;

   private:
    uint32_t started_ = 0;
  };

  static void CloseWindow(abi::Window* window) { Sdl().SDL_DestroyWindow(window); }
  static void CloseRenderer(abi::Renderer* renderer) { Sdl().SDL_DestroyRenderer(renderer); }

  Subsystems subsystems_;
  Owned<abi::Window, CloseWindow> window_;
  Owned<abi::Renderer, CloseRenderer> renderer_;
};

// `field` is where the text appears, in the screen's units, so that an input method can put its list nearby.
void StartTextInput(const std::optional<Rect>& field);
void StopTextInput();

}  // namespace punchcut::sdl
