enable_language(C)
publish("" zlib.h zconf.h)
compile(LEAF SOURCES adler32.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c zutil.c)
