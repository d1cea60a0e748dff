enable_language(C)
publish(brotli c/include/brotli/*.h)
compile(LEAF SOURCES c/common/*.c c/dec/*.c)
