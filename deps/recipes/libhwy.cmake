# Nearly all of Highway is in its headers. These files find what the CPU can do.
enable_language(CXX)
set(CMAKE_CXX_STANDARD 17)
publish(hwy hwy/*.h)
publish(hwy/ops hwy/ops/*.h)
compile(SOURCES hwy/abort.cc hwy/targets.cc DEFINES HWY_STATIC_DEFINE HWY_COMPILE_ONLY_STATIC
        OPTIONS "-ffile-prefix-map=${SOURCE}=highway")
