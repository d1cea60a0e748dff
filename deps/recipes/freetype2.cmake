enable_language(C)
publish("" include/ft2build.h)
publish(freetype include/freetype/*.h)
publish(freetype/config include/freetype/config/*.h)

# Each module is one file that includes its other files.
set(files autofit/autofit bdf/bdf cff/cff cid/type1cid gzip/ftgzip lzw/ftlzw pcf/pcf pfr/pfr psaux/psaux
          pshinter/pshinter psnames/psnames raster/raster sdf/sdf smooth/smooth svg/svg truetype/truetype
          type1/type1 type42/type42 winfonts/winfnt)
foreach(part base bbox bdf bitmap debug fstype gasp glyph init mm stroke synth type1 winfnt)
  list(APPEND files base/ft${part})
endforeach()
list(TRANSFORM files REPLACE ".+" "src/\\0.c")

# HarfBuzz lets the hinter find the glyphs that only a font's rules lead to, such as tabular digits.
set(options SUBPIXEL_RENDERING SYSTEM_ZLIB USE_BROTLI USE_HARFBUZZ USE_PNG)
list(TRANSFORM options REPLACE ".+" "FT_CONFIG_OPTION_\\0=")
if(WIN32)
  set(system builds/windows/ftsystem.c)
  set_property(SOURCE "${SOURCE}/${system}" PROPERTY COMPILE_OPTIONS -include "${SUPPORT}/utf8_paths.h")
else()
  set(system builds/unix/ftsystem.c)
  list(APPEND options HAVE_FCNTL_H HAVE_UNISTD_H DARWIN_NO_CARBON)
endif()
compile(SOURCES ${files} ${system} FOLDERS include DEFINES FT2_BUILD_LIBRARY ${options})

# FreeType has two fixed limits on what a WOFF2 file unpacks to, which large CJK fonts pass. A copy of that module is
# built without them, as native/font/container.cc applies limits.fontBytes instead.
file(COPY "${SOURCE}/src/sfnt" DESTINATION "${CMAKE_BINARY_DIR}" NO_SOURCE_PERMISSIONS)
foreach(file sfwoff2.c sfwoff2.h)
  file(READ "${SOURCE}/src/sfnt/${file}" code)
  string(REGEX REPLACE "(#define (MAX_SFNT_SIZE|WOFF2_DEFAULT_MAX_SIZE)) [^\n]*" "\\1 2000000000UL" code "${code}")
  file(WRITE "${CMAKE_BINARY_DIR}/sfnt/${file}" "${code}")
endforeach()
target_sources(library PRIVATE "${CMAKE_BINARY_DIR}/sfnt/sfnt.c")
