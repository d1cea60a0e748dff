enable_language(CXX)
set(CMAKE_CXX_STANDARD 17)
publish("" src/hb*.h)

# Version 12.3.2 caches whether a rule covers a glyph under 15 bits of its number, so in a large font it takes one glyph
# for another. A copy is built whose cache has room for all 16.
file(COPY "${SOURCE}/src" DESTINATION "${CMAKE_BINARY_DIR}" NO_SOURCE_PERMISSIONS)
set(SOURCE "${CMAKE_BINARY_DIR}")
file(READ "${SOURCE}/src/OT/Layout/types.hh" code)
string(REPLACE "hb_cache_t<14, 1, 8>" "hb_cache_t<16, 1, 7>" code "${code}")
file(WRITE "${SOURCE}/src/OT/Layout/types.hh" "${code}")

set(unused ATEXIT BUFFER_MESSAGE BUFFER_SERIALIZE BUFFER_VERIFY GETENV MATH META MMAP OPEN SETLOCALE)
list(TRANSFORM unused PREPEND HB_NO_)
compile(SOURCES src/harfbuzz.cc DEFINES ${unused} $<$<BOOL:${UNIX}>:HAVE_PTHREAD> OPTIONS -fno-exceptions -fno-rtti)
