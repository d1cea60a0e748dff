# What the libraries and the addon are all compiled with.
# Without fused multiply-add, and with one sign for `char`, every CPU computes the same values.
set(COMMON_FLAGS "-O2 -DNDEBUG -fPIC -fvisibility=hidden -ffunction-sections -fdata-sections -ffp-contract=off -fsigned-char")
set(CMAKE_C_FLAGS_RELEASE "${COMMON_FLAGS}")
set(CMAKE_CXX_FLAGS_RELEASE "${COMMON_FLAGS} -fvisibility-inlines-hidden")
