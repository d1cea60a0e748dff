// zig links in plain loops of its own under these names, in place of the C library's, which are tuned for each CPU and
// several times as fast. These definitions win over zig's, and lead back to the C library.
#include <stddef.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace {

void* FindInCLibrary(const char* name) {
#ifdef _WIN32
  return reinterpret_cast<void*>(GetProcAddress(GetModuleHandleW(L"ucrtbase.dll"), name));
#else
  return dlsym(RTLD_DEFAULT, name);
#endif
}

// The pointer starts at a function that looks the real one up, since these are called before any constructor runs.
template <const char* Name, typename Result, typename... Arguments>
struct SystemFunction {
  using Pointer = Result (*)(Arguments...);

  static Result Call(Arguments... arguments) { return __atomic_load_n(&pointer, __ATOMIC_RELAXED)(arguments...); }

  static Result LookUp(Arguments... arguments) {
    __atomic_store_n(&pointer, reinterpret_cast<Pointer>(FindInCLibrary(Name)), __ATOMIC_RELAXED);
    return Call(arguments...);
  }

  static inline Pointer pointer = LookUp;
};

constexpr char kMove[] = "memmove", kSet[] = "memset", kCompare[] = "memcmp";
using Move = SystemFunction<kMove, void*, void*, const void*, size_t>;
using Set = SystemFunction<kSet, void*, void*, int, size_t>;
using Compare = SystemFunction<kCompare, int, const void*, const void*, size_t>;

}  // namespace

extern "C" {
void* memcpy(void* to, const void* from, size_t size) { return Move::Call(to, from, size); }
void* memmove(void* to, const void* from, size_t size) { return Move::Call(to, from, size); }
void* memset(void* to, int value, size_t size) { return Set::Call(to, value, size); }
int memcmp(const void* one, const void* other, size_t size) { return Compare::Call(one, other, size); }
int bcmp(const void* one, const void* other, size_t size) { return Compare::Call(one, other, size); }
}
