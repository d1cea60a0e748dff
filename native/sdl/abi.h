// The part of SDL2's binary interface that we use, so that building needs none of its headers.
// test/sdl/probe.cc checks it against them.
#pragma once

#include <cstdint>

namespace punchcut::sdl::abi {

struct Window;
struct Renderer;
struct Texture;
struct Controller;

struct Version {
  uint8_t major, minor, patch;
};

template <typename T>
struct Point {
  T x, y;
};

template <typename T>
struct Rect {
  T x, y, w, h;
};

struct RendererInfo {
  const char* name;
  uint32_t flags, num_texture_formats, texture_formats[16];
  int max_texture_width, max_texture_height;
};

inline constexpr uint32_t kInitVideo = 0x20, kInitControllers = 0x2000;
inline constexpr int kCentered = 0x2FFF0000;
inline constexpr uint32_t kFullscreen = 0x1001, kResizable = 0x20, kHighDpi = 0x2000;
inline constexpr uint32_t kVsync = 4;
inline constexpr uint32_t kXrgb8888 = 0x16161804, kArgb8888 = 0x16362004;
inline constexpr int kStatic = 0, kStreaming = 1;
inline constexpr int kBlendNone = 0, kBlendNormal = 1, kBlendAdd = 2;
inline constexpr uint32_t kMouseOfTouch = 0xFFFFFFFF;

enum EventType : uint16_t {
  kQuit = 0x100,
  kWindowEvent = 0x200,
  kKeyDown = 0x300,
  kKeyUp,
  kTextEditing,
  kTextInput,
  kLongTextEditing = 0x305,
  kMouseMotion = 0x400,
  kMouseDown,
  kMouseUp,
  kMouseWheel,
  kControllerAxis = 0x650,
  kControllerDown,
  kControllerUp,
  kControllerAdded,
  kControllerRemoved,
  kFingerDown = 0x700,
  kFingerUp,
  kFingerMotion,
  kDropFile = 0x1000,
  kDropText,
};

enum WindowChange : uint8_t { kExposed = 3, kSizeChanged = 6, kFocusGained = 12, kFocusLost, kClose };

struct WindowEvent {
  uint32_t type, timestamp, window;
  uint8_t change;
};

struct KeyEvent {
  uint32_t type, timestamp, window;
  uint8_t state, repeat;
  int32_t scancode, keycode;
  uint16_t modifiers;
};

// With kTextInput, only the text.
struct TextEvent {
  uint32_t type, timestamp, window;
  char text[32];
  int32_t start, length;
};

struct LongTextEvent {
  uint32_t type, timestamp, window;
  char* text;
  int32_t start, length;
};

// With kMouseMotion, the button and clicks are something else.
struct MouseEvent {
  uint32_t type, timestamp, window, mouse;
  uint8_t button, state, clicks;
  int32_t x, y;
};

struct WheelEvent {
  uint32_t type, timestamp, window, mouse;
  int32_t x, y;
  uint32_t direction;
  float precise_x, precise_y;  // Since 2.0.18.
};

struct ControllerEvent {
  uint32_t type, timestamp;
  int32_t which;
  uint8_t control;
  alignas(4) int16_t value;
};

struct FingerEvent {
  uint32_t type, timestamp;
  int64_t device, finger;
  float x, y, dx, dy, pressure;
  uint32_t window;  // Since 2.0.12.
};

struct DropEvent {
  uint32_t type, timestamp;
  char* text;
};

union Event {
  uint8_t bytes[56];
  uint32_t type;
  WindowEvent window;
  KeyEvent key;
  TextEvent text;
  LongTextEvent long_text;
  MouseEvent mouse;
  WheelEvent wheel;
  ControllerEvent controller;
  FingerEvent finger;
  DropEvent drop;
};

}  // namespace punchcut::sdl::abi
