enable_language(C)
find_program(PYTHON NAMES python3 python REQUIRED)

file(STRINGS "${SOURCE}/configure.ac" line REGEX "^CACHE_VERSION=")
string(REGEX MATCH "[0-9]+" CACHE_VERSION "${line}")
publish(fontconfig fontconfig/*.h)
if(EXISTS "${SOURCE}/fontconfig/fontconfig.h.in")
  configure_file("${SOURCE}/fontconfig/fontconfig.h.in" "${PUBLIC_HEADERS}/fontconfig/fontconfig.h" @ONLY)
endif()

file(MAKE_DIRECTORY "${CMAKE_BINARY_DIR}/fc-lang" "${CMAKE_BINARY_DIR}/fc-case")
# The order of the languages is part of the cache's format, so it is read from fontconfig's own build.
file(READ "${SOURCE}/fc-lang/meson.build" listing)
string(REGEX MATCHALL "[a-z_]+\\.orth" languages "${listing}")
execute_process(COMMAND "${PYTHON}" -X utf8 fc-lang.py ${languages} --template fclang.tmpl.h --directory .
                        --output "${CMAKE_BINARY_DIR}/fc-lang/fclang.h"
                WORKING_DIRECTORY "${SOURCE}/fc-lang" COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND "${PYTHON}" -X utf8 fc-case.py CaseFolding.txt --template fccase.tmpl.h
                        --output "${CMAKE_BINARY_DIR}/fc-case/fccase.h"
                WORKING_DIRECTORY "${SOURCE}/fc-case" COMMAND_ERROR_IS_FATAL ANY)
# Only a shared library needs aliases for its own functions.
foreach(header fcalias fcaliastail fcftalias fcftaliastail)
  file(WRITE "${CMAKE_BINARY_DIR}/${header}.h" "")
endforeach()
file(WRITE "${CMAKE_BINARY_DIR}/fcstdint.h" "#include <stdint.h>\n")

compile(LEAF SOURCES src/f*.c FOLDERS src DEFINES HAVE_CONFIG_H)
set_property(SOURCE "${SOURCE}/src/fcarch.c" PROPERTY HEADER_FILE_ONLY ON)
target_include_directories(library PRIVATE "${SUPPORT}/fontconfig" "${CMAKE_BINARY_DIR}/fc-lang")
if(WIN32)
  target_compile_options(library PRIVATE "SHELL:-include \"${SUPPORT}/utf8_paths.h\"")
endif()
