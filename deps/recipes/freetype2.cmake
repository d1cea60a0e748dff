enable_language(C)
publish("" include/ft2build.h)
publish(freetype include/freetype/*.h)
publish(freetype/config include/freetype/config/*.h)

# Each module is one file that includes its other files.
set(files autofit/autofit bdf/bdf cff/cff cid/type1cid gzip/ftgzip lzw/ftlzw pcf/pcf pfr/pfr psaux/psaux
          pshinter/pshinter psnames/psnames raster/raster sdf/sdf sfnt/sfnt smooth/smooth svg/svg truetype/truetype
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
