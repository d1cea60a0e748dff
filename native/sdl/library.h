// SDL2, loaded at run time. Unlike the rest of native/, this folder serves one thread: SDL demands the main one.
#pragma once

#include <array>
#include <span>
#include <string>

#include "native/sdl/abi.h"

namespace punchcut::sdl {

// Each function's name after "SDL_", and its type. SDL 2.0.4 has them all.
#define PUNCHCUT_SDL_FUNCTIONS(F)                                                \
  F(GetVersion, void(abi::Version*))                                             \
  F(GetError, const char*())                                                     \
  F(SetHint, int(const char*, const char*))                                      \
  F(InitSubSystem, int(uint32_t))                                                \
  F(QuitSubSystem, void(uint32_t))                                               \
  F(free, void(void*))                                                           \
  F(CreateWindow, abi::Window*(const char*, int, int, int, int, uint32_t))       \
  F(DestroyWindow, void(abi::Window*))                                           \
  F(GetWindowID, uint32_t(abi::Window*))                                         \
  F(GetWindowFlags, uint32_t(abi::Window*))                                      \
  F(GetWindowSize, void(abi::Window*, int*, int*))                               \
  F(SetWindowSize, void(abi::Window*, int, int))                                 \
  F(SetWindowTitle, void(abi::Window*, const char*))                             \
  F(SetWindowFullscreen, int(abi::Window*, uint32_t))                            \
  F(CreateRenderer, abi::Renderer*(abi::Window*, int, uint32_t))                 \
  F(DestroyRenderer, void(abi::Renderer*))                                       \
  F(GetRendererInfo, int(abi::Renderer*, abi::RendererInfo*))                    \
  F(GetRendererOutputSize, int(abi::Renderer*, int*, int*))                      \
  F(SetRenderDrawColor, int(abi::Renderer*, uint8_t, uint8_t, uint8_t, uint8_t)) \
  F(SetRenderDrawBlendMode, int(abi::Renderer*, int))                            \
  F(RenderSetClipRect, int(abi::Renderer*, const abi::Rect<int>*))               \
  F(RenderClear, int(abi::Renderer*))                                            \
  F(RenderFillRect, int(abi::Renderer*, const abi::Rect<int>*))                  \
  F(RenderCopyEx, CopyFunction<int>)                                             \
  F(RenderPresent, void(abi::Renderer*))                                         \
  F(CreateTexture, abi::Texture*(abi::Renderer*, uint32_t, int, int, int))       \
  F(DestroyTexture, void(abi::Texture*))                                         \
  F(UpdateTexture, int(abi::Texture*, const abi::Rect<int>*, const void*, int))  \
  F(LockTexture, int(abi::Texture*, const abi::Rect<int>*, void**, int*))        \
  F(UnlockTexture, void(abi::Texture*))                                          \
  F(SetTextureBlendMode, int(abi::Texture*, int))                                \
  F(SetTextureColorMod, int(abi::Texture*, uint8_t, uint8_t, uint8_t))           \
  F(SetTextureAlphaMod, int(abi::Texture*, uint8_t))                             \
  F(PollEvent, int(abi::Event*))                                                 \
  F(GetKeyName, const char*(int32_t))                                            \
  F(GetScancodeName, const char*(int32_t))                                       \
  F(StartTextInput, void())                                                      \
  F(StopTextInput, void())                                                       \
  F(SetTextInputRect, void(const abi::Rect<int>*))                               \
  F(GameControllerOpen, abi::Controller*(int))                                   \
  F(GameControllerClose, void(abi::Controller*))                                 \
  F(GameControllerFromInstanceID, abi::Controller*(int32_t))                     \
  F(GameControllerGetJoystick, void*(abi::Controller*))                          \
  F(GameControllerName, const char*(abi::Controller*))                           \
  F(GameControllerGetStringForAxis, const char*(int))                            \
  F(GameControllerGetStringForButton, const char*(int))                          \
  F(JoystickInstanceID, int32_t(void*))

template <typename T>
using CopyFunction = int(abi::Renderer*, abi::Texture*, const abi::Rect<int>*, const abi::Rect<T>*, double,
                         const abi::Point<T>*, int);

struct Library {
  std::string path;
  std::array<int, 3> version{};

#define PUNCHCUT_SDL_MEMBER(name, Type) std::add_pointer_t<Type> SDL_##name = nullptr;
  PUNCHCUT_SDL_FUNCTIONS(PUNCHCUT_SDL_MEMBER)
#undef PUNCHCUT_SDL_MEMBER
  CopyFunction<float>* SDL_RenderCopyExF = nullptr;  // Null before 2.0.10.

  bool AtLeast(int minor, int patch) const { return version >= std::array{2, minor, patch}; }
};

// Loads the first candidate, a file name or a path, that is SDL2, and keeps it for the life of the process.
// Throws SDL_NOT_FOUND if none opens, and SDL_MISSING_SYMBOLS if those that open lack functions.
const Library& Load(std::span<const std::string> candidates);

// The loaded library.
const Library& Sdl();

// Throws SDL_ERROR with SDL's reason, unless `succeeded`. `action` completes "SDL could not".
void Require(bool succeeded, const char* action);

}  // namespace punchcut::sdl
