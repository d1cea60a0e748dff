#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace punchcut::sdl {

// An event as SDL gave it, in one shape for all types. src/sdl/events.ts gives each type its own.
struct Event {
  const char* type = nullptr;
  uint32_t window = 0;  // 0 is every window.
  double x = 0, y = 0;  // The mouse in the screen's units, a finger from 0 to 1, or the turn of a wheel.
  double id = 0;        // Which mouse button, finger or controller; or where a composition's cursor is.
  double amount = 0;    // Clicks, pressure, an axis's position, or the length of a composition's selection.
  bool flag = false;    // A key repeats, or a finger is acting as the mouse.
  int modifiers = 0;
  std::string name;  // Of a key, a controller or one of its controls; or the text.
  std::string code;  // Of a key's place on the keyboard.
};

// Takes all that is waiting, for all windows. Opens controllers as they arrive.
std::vector<Event> PollEvents();

}  // namespace punchcut::sdl
