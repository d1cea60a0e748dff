// Stand-ins for what Debian 12's libraries take from a glibc newer than 2.34. The linker's --wrap leads calls here.
#include <dlfcn.h>
#include <link.h>
#include <sys/random.h>

#include <cstdint>
#include <cstdlib>

#if defined(__x86_64__)
#define FIRST_GLIBC "GLIBC_2.2.5"
#else
#define FIRST_GLIBC "GLIBC_2.17"
#endif

extern "C" {

double OldHypot(double x, double y);
float OldHypotf(float x, float y);
__asm__(".symver OldHypot, hypot@" FIRST_GLIBC);
__asm__(".symver OldHypotf, hypotf@" FIRST_GLIBC);

double __wrap_hypot(double x, double y) { return OldHypot(x, y); }
float __wrap_hypotf(float x, float y) { return OldHypotf(x, y); }

// Only hash tables are salted with these, so a kernel that refuses costs no more than a weak salt.
void __wrap_arc4random_buf(void* bytes, size_t count) { [[maybe_unused]] auto got = getrandom(bytes, count, 0); }

uint32_t __wrap_arc4random() {
  uint32_t value = 0;
  __wrap_arc4random_buf(&value, sizeof value);
  return value;
}

#ifdef DLFO_STRUCT_HAS_EH_DBASE
// The unwinder asks which loaded object holds an address, and reads only its table of frames.
int __wrap__dl_find_object(void* address, dl_find_object* result) {
  struct Search {
    uintptr_t address;
    uintptr_t frames;
  } search{reinterpret_cast<uintptr_t>(address), 0};
  const auto visit = [](dl_phdr_info* object, size_t, void* data) -> int {
    auto& wanted = *static_cast<Search*>(data);
    bool holds = false;
    wanted.frames = 0;
    for (int i = 0; i < object->dlpi_phnum; ++i) {
      const auto& segment = object->dlpi_phdr[i];
      const uintptr_t start = object->dlpi_addr + segment.p_vaddr;
      if (segment.p_type == PT_LOAD && wanted.address - start < segment.p_memsz) holds = true;
      if (segment.p_type == PT_GNU_EH_FRAME) wanted.frames = start;
    }
    return holds;
  };
  if (dl_iterate_phdr(visit, &search) == 0) return -1;
  *result = {};
  result->dlfo_eh_frame = reinterpret_cast<void*>(search.frames);
  return 0;
}
#endif

}  // extern "C"
