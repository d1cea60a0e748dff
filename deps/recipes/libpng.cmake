enable_language(C)
publish("" png.h pngconf.h)
configure_file("${SOURCE}/scripts/pnglibconf.h.prebuilt" "${PUBLIC_HEADERS}/pnglibconf.h" COPYONLY)
# The SIMD files of another CPU compile to nothing.
compile(SOURCES png.c pngerror.c pngget.c pngmem.c pngr*.c pngset.c pngtrans.c pngw*.c arm/*.c intel/*.c
        DEFINES PNG_INTEL_SSE)
