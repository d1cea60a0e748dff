enable_language(C)
publish("" expat/lib/expat.h expat/lib/expat_external.h)
file(WRITE "${CMAKE_BINARY_DIR}/expat_config.h" "")
if(WIN32)
  set(random expat/lib/random_rand_s.c)
else()
  set(random expat/lib/random_dev_urandom.c)
endif()
compile(LEAF SOURCES expat/lib/xmlparse.c expat/lib/xmlrole.c expat/lib/xmltok.c ${random}
        DEFINES BYTEORDER=1234 XML_STATIC XML_DTD=1 XML_GE=1 XML_NS XML_CONTEXT_BYTES=1024
                $<$<BOOL:${UNIX}>:XML_DEV_URANDOM>)
