enable_language(CXX)
set(CMAKE_CXX_STANDARD 17)

# These change ICU's headers as well, so they are written into them.
set(settings "#define U_STATIC_IMPLEMENTATION\n")
foreach(part CONVERSION FILE_IO FILTERED_BREAK_ITERATION IDNA SERVICE)
  string(APPEND settings "#define UCONFIG_NO_${part} 1\n")
endforeach()
publish(unicode source/common/unicode/*.h)
file(READ "${PUBLIC_HEADERS}/unicode/uconfig.h" header)
file(WRITE "${PUBLIC_HEADERS}/unicode/uconfig.h" "${settings}${header}")
file(WRITE "${CMAKE_BINARY_DIR}/settings.h" "${settings}")

file(GLOB package "${SOURCE}/source/data/in/icudt*l.dat")
execute_process(COMMAND "${NODE}" "${SUPPORT}/icu-data.mjs" "${package}" "${CMAKE_BINARY_DIR}/data.cc"
                COMMAND_ERROR_IS_FATAL ANY)

compile(LEAF SOURCES source/common/*.cpp FOLDERS source/common
        DEFINES U_COMMON_IMPLEMENTATION U_ENABLE_DYLOAD=0
        OPTIONS -fno-exceptions -include "${CMAKE_BINARY_DIR}/settings.h")

# The linker would drop these anyway: converters, services, domain names, messages and the matching of locales.
get_target_property(files library SOURCES)
set(unused "cnv|serv|idna|punycode|uts46|usprep|messagepattern|pluralmap|simpleformatter|static_unicode_sets|ucurr"
           "localematcher|localepriority|locdis|locdsp|locutil|ulocale|ulocbuilder|unifiedcache|sharedobject"
           "caniter|filteredbrk|icuplug|normlzr|titlecase|triebuilder|ubiditransform|ucasemap|ucat|ushape")
list(JOIN unused | unused)
list(FILTER files EXCLUDE REGEX "/[^/]*(${unused})[^/]*$")
set_property(TARGET library PROPERTY SOURCES ${files})

# What finds bidi levels, properties and boundaries is made fast, and the rest small.
set(cold ${files})
list(FILTER cold EXCLUDE REGEX "/[^/]*(bidi|rbbi|dict|trie\\.|uchar\\.|uprops|utext|uvectr)[^/]*$")
set_property(SOURCE ${cold} PROPERTY COMPILE_OPTIONS -Os)

target_sources(library PRIVATE "${CMAKE_BINARY_DIR}/data.cc" "${SUPPORT}/icu_unpack.cc")
set_property(SOURCE "${SOURCE}/source/common/brkeng.cpp" "${SOURCE}/source/common/brkiter.cpp"
             APPEND PROPERTY COMPILE_OPTIONS -include "${SUPPORT}/icu_unpack.h")
