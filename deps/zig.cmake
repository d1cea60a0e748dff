# The toolchain of every target. scripts/setup/toolchains.mjs writes the commands, which call zig for one target.
file(TO_CMAKE_PATH "$ENV{ZIG_COMMANDS}" commands)
if(CMAKE_HOST_WIN32)
  set(suffix .cmd)
endif()
set(CMAKE_C_COMPILER "${commands}/cc${suffix}")
set(CMAKE_CXX_COMPILER "${commands}/c++${suffix}")
set(CMAKE_AR "${commands}/ar${suffix}" CACHE FILEPATH "")
set(CMAKE_RANLIB "${commands}/ranlib${suffix}" CACHE FILEPATH "")
set(ZIG ON)

# CMake's probes must not link: zig would spend minutes on building a C++ runtime for each.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_C_COMPILER_ID_FLAGS_ALWAYS -c)
set(CMAKE_CXX_COMPILER_ID_FLAGS_ALWAYS -c)

# CMake asks for these on macOS and Windows, though nothing here uses them.
set(CMAKE_INSTALL_NAME_TOOL "${CMAKE_AR}" CACHE FILEPATH "")
set(CMAKE_RC_COMPILER "${CMAKE_AR}" CACHE FILEPATH "")
