// An import library would tie the addon to a program named node.exe. So the addon has import slots of its own, and
// fills them from whichever program has loaded it, such as electron.exe.
#include <windows.h>

#include <initializer_list>

extern "C" {
#define NODE_FUNCTION(name) FARPROC __imp_##name;
#include "node_functions.h"
#undef NODE_FUNCTION
}

namespace {

// A program that embeds Node has its functions in a library.
HMODULE FindNode() {
  for (const wchar_t* name : {L"libnode.dll", L"node.dll"}) {
    if (const HMODULE library = GetModuleHandleW(name)) return library;
  }
  return GetModuleHandleW(nullptr);
}

__attribute__((constructor)) void Attach() {
  const HMODULE node = FindNode();
#define NODE_FUNCTION(name) __imp_##name = GetProcAddress(node, #name);
#include "node_functions.h"

  HMODULE self = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     reinterpret_cast<const wchar_t*>(&Attach), &self);
}

}  // namespace
