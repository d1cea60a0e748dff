# Only libjpeg-turbo's own build knows its SIMD files, and it refuses to be part of another, so it runs on its own.
set(settings -DCMAKE_BUILD_TYPE=None -DENABLE_SHARED=OFF -DWITH_TURBOJPEG=OFF -DREQUIRE_SIMD=ON
             -DCMAKE_POSITION_INDEPENDENT_CODE=ON "-DCMAKE_INSTALL_PREFIX=${CMAKE_INSTALL_PREFIX}"
             # The instruction replaces two tables of 64 kB.
             "-DCMAKE_C_FLAGS=${COMMON_FLAGS} -w -DUSE_CLZ_INTRINSIC=")
if(CMAKE_TOOLCHAIN_FILE)
  list(APPEND settings "-DCMAKE_TOOLCHAIN_FILE=${CMAKE_TOOLCHAIN_FILE}" -DCMAKE_SYSTEM_NAME=${CMAKE_SYSTEM_NAME}
                       -DCMAKE_SYSTEM_PROCESSOR=${CMAKE_SYSTEM_PROCESSOR})
endif()
set(own "${CMAKE_BINARY_DIR}/own")
execute_process(COMMAND "${CMAKE_COMMAND}" -S "${SOURCE}" -B "${own}" -G "${CMAKE_GENERATOR}" ${settings}
                COMMAND_ERROR_IS_FATAL ANY)

foreach(header jpeglib.h jerror.h jmorecfg.h)
  publish("" ${header} src/${header})
endforeach()
file(COPY "${own}/jconfig.h" DESTINATION "${PUBLIC_HEADERS}")
add_custom_target(library ALL "${CMAKE_COMMAND}" --build "${own}" --target jpeg-static VERBATIM)
install(FILES "${own}/libjpeg.a" DESTINATION lib)
