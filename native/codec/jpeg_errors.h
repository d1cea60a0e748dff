#pragma once

#include <cstdio>  // jpeglib.h needs FILE.

#include <jpeglib.h>

#include "native/codec/trap.h"

namespace punchcut {

// An error manager for libjpeg that springs a Trap, and prints nothing.
struct JpegErrors : jpeg_error_mgr {
  JpegErrors(const char* code, const char* subject) : jpeg_error_mgr(), trap(code, subject) {
    jpeg_std_error(this);
    error_exit = Spring;
    output_message = [](j_common_ptr /*codec*/) {};
  }

  [[noreturn]] static void Spring(j_common_ptr codec) {
    char reason[JMSG_LENGTH_MAX];
    codec->err->format_message(codec, reason);
    static_cast<JpegErrors*>(codec->err)->trap.Spring(reason);
  }

  Trap trap;
};

}  // namespace punchcut
