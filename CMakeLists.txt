cmake_minimum_required(VERSION 3.19)
project(punchcut CXX)

set(BUNDLED_FONT "" CACHE FILEPATH "The font file that is embedded as Font.default")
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
  list(APPEND modules "${name}>=${least}")
endforeach()
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET ${modules})

file(GLOB_RECURSE native_sources CONFIGURE_DEPENDS native/*.cc)
add_library(native OBJECT ${native_sources})
target_include_directories(native PUBLIC .)
target_link_libraries(native PUBLIC PkgConfig::LIBRARIES)
# Without fused multiply-add, every SIMD target rounds alike.
target_compile_options(native PUBLIC -Wall -Wextra -Wno-missing-field-initializers -Wno-psabi -ffp-contract=off
                                     -ffunction-sections -fdata-sections)
# Each further target costs compile time and size; these add nothing that our kernels use.
target_compile_definitions(native PUBLIC HWY_COMPILE_ALL_ATTAINABLE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE2|HWY_AVX3_DL|HWY_AVX3_ZEN4|HWY_AVX3_SPR|HWY_ALL_SVE)")
set_source_files_properties(native/font/bundled_font.cc PROPERTIES
  COMPILE_DEFINITIONS "BUNDLED_FONT=\"${BUNDLED_FONT}\"" OBJECT_DEPENDS "${BUNDLED_FONT}")

file(GLOB_RECURSE binding_sources CONFIGURE_DEPENDS binding/*.cc)
add_library(punchcut MODULE ${binding_sources} ${CMAKE_JS_SRC})
set_target_properties(punchcut PROPERTIES PREFIX "" SUFFIX ".node")
target_include_directories(punchcut SYSTEM PRIVATE ${CMAKE_JS_INC})
target_compile_definitions(punchcut PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_API_NO_EXTERNAL_BUFFERS_ALLOWED
                                            NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
target_link_libraries(punchcut PRIVATE native ${CMAKE_JS_LIB})
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Only the entry points are visible, so that our FreeType never meets another addon's.
  target_link_options(punchcut PRIVATE -Wl,--as-needed,--gc-sections,--exclude-libs,ALL
                                       "-Wl,--version-script=${CMAKE_SOURCE_DIR}/binding/exports.map")
endif()
