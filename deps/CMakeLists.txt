# Builds one library of manifest.json, for any target. Configuring puts its headers in PREFIX/include, so that what
# needs them can start at once; building and installing then puts its archive in PREFIX/lib.
#   LIBRARY   its name in the manifest, and in recipes/
#   SOURCE    its unpacked source
#   INCLUDES  the headers of the libraries that it needs
cmake_minimum_required(VERSION 3.19)
project(${LIBRARY} NONE)

set(SUPPORT "${CMAKE_CURRENT_SOURCE_DIR}/support")
set(PUBLIC_HEADERS "${CMAKE_INSTALL_PREFIX}/include")

# Copies the headers that match the patterns to a folder under PREFIX/include.
function(publish folder)
  list(TRANSFORM ARGN PREPEND "${SOURCE}/")
  file(GLOB headers ${ARGN})
  file(COPY ${headers} DESTINATION "${PUBLIC_HEADERS}/${folder}" NO_SOURCE_PERMISSIONS)
endfunction()

# Makes the target `library` of the files that match SOURCES. LEAF says that no exception ever passes through it.
function(compile)
  cmake_parse_arguments(PARSE_ARGV 0 "" "LEAF" "" "SOURCES;FOLDERS;DEFINES;OPTIONS")
  list(TRANSFORM _SOURCES PREPEND "${SOURCE}/")
  list(TRANSFORM _FOLDERS PREPEND "${SOURCE}/")
  file(GLOB files ${_SOURCES})
  add_library(library STATIC ${files})
  set_target_properties(library PROPERTIES OUTPUT_NAME ${LIBRARY} PREFIX "" SUFFIX .a)
  target_include_directories(library PRIVATE "${CMAKE_BINARY_DIR}" ${_FOLDERS} "${PUBLIC_HEADERS}" ${INCLUDES})
  target_compile_definitions(library PRIVATE ${_DEFINES})
  target_compile_options(library PRIVATE -w ${_OPTIONS})
  if(_LEAF AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_compile_options(library PRIVATE -fno-asynchronous-unwind-tables -fno-unwind-tables)
  endif()
  install(TARGETS library DESTINATION lib)
endfunction()

include(flags.cmake)
include(recipes/${LIBRARY}.cmake)
