enable_language(C)
publish("" libdeflate.h)
compile(LEAF SOURCES lib/adler32.c lib/crc32.c lib/*_compress.c lib/utils.c lib/arm/*.c lib/x86/*.c)
