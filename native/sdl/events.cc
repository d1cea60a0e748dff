#include "native/sdl/events.h"

#include <algorithm>

#include "native/sdl/library.h"

namespace punchcut::sdl {
namespace {

std::string OrEmpty(const char* text) { return text != nullptr ? text : ""; }

const char* NameOf(uint8_t window_change) {
  switch (window_change) {
    case abi::kExposed:
      return "expose";
    case abi::kSizeChanged:
      return "resize";
    case abi::kFocusGained:
      return "focus";
    case abi::kFocusLost:
      return "blur";
    case abi::kClose:
      return "quit";
    default:
      return nullptr;
  }
}

Event Key(const char* type, const abi::KeyEvent& key) {
  return {.type = type,
          .window = key.window,
          .flag = key.repeat != 0,
          .modifiers = key.modifiers,
          .name = OrEmpty(Sdl().SDL_GetKeyName(key.keycode)),
          .code = OrEmpty(Sdl().SDL_GetScancodeName(key.scancode))};
}

Event Composition(const auto& text) {
  return {.type = "composition",
          .window = text.window,
          .id = 1.0 * text.start,
          .amount = 1.0 * text.length,
          .name = OrEmpty(text.text)};
}

Event Mouse(const char* type, const abi::MouseEvent& mouse) {
  return {type,
          mouse.window,
          1.0 * mouse.x,
          1.0 * mouse.y,
          1.0 * mouse.button,
          1.0 * mouse.clicks,
          mouse.mouse == abi::kMouseOfTouch};
}

Event Wheel(const abi::WheelEvent& wheel) {
  if (Sdl().AtLeast(0, 18)) return {"wheel", wheel.window, wheel.precise_x, wheel.precise_y};
  return {"wheel", wheel.window, 1.0 * wheel.x, 1.0 * wheel.y};
}

Event Finger(const char* type, const abi::FingerEvent& finger) {
  const uint32_t window = Sdl().AtLeast(0, 12) ? finger.window : 0;
  return {type, window, finger.x, finger.y, static_cast<double>(finger.finger), finger.pressure};
}

Event Button(const char* type, const abi::ControllerEvent& event) {
  return {.type = type,
          .id = 1.0 * event.which,
          .name = OrEmpty(Sdl().SDL_GameControllerGetStringForButton(event.control))};
}

Event Axis(const abi::ControllerEvent& event) {
  return {.type = "controlleraxis",
          .id = 1.0 * event.which,
          .amount = std::max(event.value / 32767.0, -1.0),
          .name = OrEmpty(Sdl().SDL_GameControllerGetStringForAxis(event.control))};
}

Event OpenController(int device) {
  const Library& sdl = Sdl();
  abi::Controller* controller = sdl.SDL_GameControllerOpen(device);
  if (controller == nullptr) return {};
  return {.type = "controlleradded",
          .id = 1.0 * sdl.SDL_JoystickInstanceID(sdl.SDL_GameControllerGetJoystick(controller)),
          .name = OrEmpty(sdl.SDL_GameControllerName(controller))};
}

Event CloseController(int32_t id) {
  if (abi::Controller* controller = Sdl().SDL_GameControllerFromInstanceID(id))
    Sdl().SDL_GameControllerClose(controller);
  return {.type = "controllerremoved", .id = 1.0 * id};
}

// An event of no interest has no type.
Event Translate(const abi::Event& event) {
  switch (event.type) {
    case abi::kQuit:
      return {"quit"};
    case abi::kWindowEvent:
      return {NameOf(event.window.change), event.window.window};
    case abi::kKeyDown:
      return Key("keydown", event.key);
    case abi::kKeyUp:
      return Key("keyup", event.key);
    case abi::kTextInput:
      return {.type = "text", .window = event.text.window, .name = event.text.text};
    case abi::kTextEditing:
      return Composition(event.text);
    case abi::kLongTextEditing: {
      Event composition = Composition(event.long_text);
      Sdl().SDL_free(event.long_text.text);
      return composition;
    }
    case abi::kMouseMotion:
      return Mouse("mousemove", event.mouse);
    case abi::kMouseDown:
      return Mouse("mousedown", event.mouse);
    case abi::kMouseUp:
      return Mouse("mouseup", event.mouse);
    case abi::kMouseWheel:
      return Wheel(event.wheel);
    case abi::kFingerDown:
      return Finger("touchstart", event.finger);
    case abi::kFingerMotion:
      return Finger("touchmove", event.finger);
    case abi::kFingerUp:
      return Finger("touchend", event.finger);
    case abi::kControllerDown:
      return Button("controllerdown", event.controller);
    case abi::kControllerUp:
      return Button("controllerup", event.controller);
    case abi::kControllerAxis:
      return Axis(event.controller);
    case abi::kControllerAdded:
      return OpenController(event.controller.which);
    case abi::kControllerRemoved:
      return CloseController(event.controller.which);
    case abi::kDropFile:
    case abi::kDropText:
      Sdl().SDL_free(event.drop.text);  // It is the receiver's to free, wanted or not.
      return {};
    default:
      return {};
  }
}

}  // namespace

std::vector<Event> PollEvents() {
  std::vector<Event> events;
  bool closing = false;
  for (abi::Event raw{}; Sdl().SDL_PollEvent(&raw) != 0;) {
    // SDL follows the closing of the last window with a general request to quit.
    if (raw.type == abi::kQuit && closing) continue;
    closing |= raw.type == abi::kWindowEvent && raw.window.change == abi::kClose;
    if (Event event = Translate(raw); event.type != nullptr) events.push_back(std::move(event));
  }
  return events;
}

}  // namespace punchcut::sdl
