# How the addon is linked on each system. It shows only its entry points, so that our FreeType never meets another
# addon's. It is never unloaded, since the pool's threads keep caches after the worker that loaded it has gone.
set(here "${CMAKE_CURRENT_LIST_DIR}")
if(ZIG)
  # CMake's own commands for macOS and Windows have flags that zig refuses.
  set(CMAKE_CXX_CREATE_SHARED_MODULE
      "<CMAKE_CXX_COMPILER> -O2 -shared <LINK_FLAGS> -o <TARGET> <OBJECTS> <LINK_LIBRARIES>")
endif()
if(ZIG AND NOT APPLE)
  target_sources(punchcut PRIVATE "${here}/memory_functions.cc")
endif()
if(SELF_CONTAINED AND (ZIG OR NOT APPLE))
  target_link_options(punchcut PRIVATE -s)
endif()

if(APPLE)
  # macOS never unloads a library that has thread-local variables.
  target_link_options(punchcut PRIVATE -Wl,-dead_strip "SHELL:-undefined dynamic_lookup")
  if(ZIG)
    find_program(NODE node REQUIRED)
    add_custom_command(TARGET punchcut POST_BUILD COMMAND "${NODE}" "${here}/hide-symbols.mjs" $<TARGET_FILE:punchcut>
                       VERBATIM)
  else()
    target_link_options(punchcut PRIVATE -Wl,-exported_symbol,_napi_register_module_v1
                                         -Wl,-exported_symbol,_node_api_module_get_api_version_v1)
  endif()
elseif(WIN32)
  set(definitions "${CMAKE_SOURCE_DIR}/node_modules/node-api-headers/def/node_api.def")
  file(STRINGS "${definitions}" functions REGEX "^(napi|node_api)_")
  list(TRANSFORM functions REPLACE ".+" "NODE_FUNCTION(\\0)\n")
  string(JOIN "" functions ${functions})
  file(GENERATE OUTPUT "${CMAKE_BINARY_DIR}/node_functions.h" CONTENT "${functions}")
  target_sources(punchcut PRIVATE "${here}/windows.cc")
  target_include_directories(punchcut PRIVATE "${CMAKE_BINARY_DIR}")
  target_link_options(punchcut PRIVATE -Wl,--gc-sections)
else()
  target_link_options(punchcut PRIVATE -Wl,-z,nodelete -Wl,--as-needed -Wl,--gc-sections
                                       "-Wl,--version-script=${here}/exports.map")
  if(SELF_CONTAINED AND NOT ZIG)
    target_link_options(punchcut PRIVATE -static-libstdc++ -static-libgcc)
  endif()
endif()
