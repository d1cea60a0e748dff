cmake_minimum_required(VERSION 3.19)
project(punchcut CXX)

set(BUNDLED_FONT "" CACHE FILEPATH "The font file that is embedded as Font.default")
option(SELF_CONTAINED "Link the C++ runtime statically; on Linux, need no more than glibc 2.34" OFF)
option(FUZZERS "Build a libFuzzer program for each test/fuzz/*.cc in place of the addon" OFF)
set(SANITIZE "" CACHE STRING "What -fsanitize gets, such as address,undefined")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# libraries.json holds each library's least version. FreeType's is its libtool version: 26.1.20 is 2.13.2.
find_package(PkgConfig REQUIRED)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS libraries.json)
file(READ libraries.json libraries)
string(JSON count LENGTH "${libraries}")
math(EXPR last "${count} - 1")
foreach(index RANGE ${last})
  string(JSON name MEMBER "${libraries}" ${index})
  string(JSON least GET "${libraries}" ${name})
  list(PREPEND modules "${name}>=${least}")  # The linker wants each library before those that it uses.
endforeach()
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET ${modules})
# CMake would look in the system's folder first, and link a library that is too old in place of the one that
# pkg-config found. The linker looks there last.
set_target_properties(PkgConfig::LIBRARIES PROPERTIES INTERFACE_LINK_DIRECTORIES "${LIBRARIES_LIBRARY_DIRS}"
                                                      INTERFACE_LINK_LIBRARIES "${LIBRARIES_LIBRARIES}")

file(GLOB_RECURSE native_sources CONFIGURE_DEPENDS native/*.cc)
add_library(native OBJECT ${native_sources})
target_include_directories(native PUBLIC .)
target_link_libraries(native PUBLIC PkgConfig::LIBRARIES ${CMAKE_DL_LIBS})
# Without fused multiply-add, every SIMD target rounds alike.
set(options -Wall -Wextra -Wno-missing-field-initializers -Wno-psabi -ffp-contract=off -ffunction-sections -fdata-sections)
if(MSVC)
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    message(FATAL_ERROR "The code uses GNU extensions, so on Windows it needs clang-cl. Pass -T ClangCL.")
  endif()
  list(TRANSFORM options PREPEND /clang:)
  target_compile_definitions(native PUBLIC NOMINMAX WIN32_LEAN_AND_MEAN _USE_MATH_DEFINES _CRT_SECURE_NO_WARNINGS)
endif()
target_compile_options(native PUBLIC ${options})
if(SANITIZE)
  target_compile_options(native PUBLIC -fsanitize=${SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -O1 -g1)
  target_link_options(native PUBLIC -fsanitize=${SANITIZE})
endif()
# Each further target costs compile time and size; these add nothing that our kernels use.
set(unused_targets HWY_SSSE3|HWY_SSE2|HWY_AVX3_DL|HWY_AVX3_ZEN4|HWY_AVX3_SPR|HWY_ALL_SVE)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64|ARM64")
  string(APPEND unused_targets |HWY_NEON|HWY_NEON_BF16)  # Plain NEON is HWY_NEON_WITHOUT_AES.
endif()
target_compile_definitions(native PUBLIC HWY_COMPILE_ALL_ATTAINABLE "HWY_DISABLED_TARGETS=(${unused_targets})")
set_source_files_properties(native/font/bundled_font.cc PROPERTIES
  COMPILE_DEFINITIONS "BUNDLED_FONT=\"${BUNDLED_FONT}\"" OBJECT_DEPENDS "${BUNDLED_FONT}")

if(FUZZERS)
  file(GLOB fuzz_sources CONFIGURE_DEPENDS test/fuzz/*.cc)
  foreach(source ${fuzz_sources})
    get_filename_component(name ${source} NAME_WE)
    add_executable(fuzz-${name} ${source})
    target_link_libraries(fuzz-${name} PRIVATE native)
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  endforeach()
  return()
endif()

file(GLOB_RECURSE binding_sources CONFIGURE_DEPENDS binding/*.cc)
add_library(punchcut MODULE ${binding_sources} ${CMAKE_JS_SRC})
set_target_properties(punchcut PROPERTIES PREFIX "" SUFFIX ".node")
target_include_directories(punchcut SYSTEM PRIVATE ${CMAKE_JS_INC})
target_compile_definitions(punchcut PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_API_NO_EXTERNAL_BUFFERS_ALLOWED
                                            NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
target_link_libraries(punchcut PRIVATE native ${CMAKE_JS_LIB})
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Only the entry points are visible, so that our FreeType never meets another addon's. It is never unloaded, since
  # the pool's threads keep caches after the worker that loaded it has gone.
  target_link_options(punchcut PRIVATE -Wl,-z,nodelete,--as-needed,--gc-sections,--exclude-libs,ALL
                                       "-Wl,--version-script=${CMAKE_SOURCE_DIR}/binding/exports.map")
  if(SELF_CONTAINED)
    target_sources(punchcut PRIVATE scripts/setup/old_glibc.cc)
    # Optimizing across files makes it smaller, but would part these two from their assembler code.
    set_target_properties(native punchcut PROPERTIES INTERPROCEDURAL_OPTIMIZATION ON)
    set_property(SOURCE native/font/bundled_font.cc scripts/setup/old_glibc.cc PROPERTY COMPILE_OPTIONS -fno-lto)
    target_link_options(punchcut PRIVATE -static-libstdc++ -static-libgcc
      -Wl,--wrap=_dl_find_object,--wrap=arc4random,--wrap=arc4random_buf,--wrap=hypot,--wrap=hypotf)
  endif()
elseif(APPLE)
  target_link_options(punchcut PRIVATE -Wl,-dead_strip,-exported_symbol,_napi_register_module_v1
                                       -Wl,-exported_symbol,_node_api_module_get_api_version_v1)
elseif(MSVC AND CMAKE_JS_NODELIB_DEF)
  # Windows links against an import library for Node's functions.
  execute_process(COMMAND ${CMAKE_AR} /def:${CMAKE_JS_NODELIB_DEF} /out:${CMAKE_JS_NODELIB_TARGET} ${CMAKE_STATIC_LINKER_FLAGS}
                  COMMAND_ERROR_IS_FATAL ANY)
endif()
