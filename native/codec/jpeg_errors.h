#pragma once

#include <cstdio>  // jpeglib.h needs FILE.

#include <jpeglib.h>
// After jpeglib.h.
#include <jerror.h>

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
    if (codec->err->msg_code == JERR_OUT_OF_MEMORY) TrapOf(codec).SpringForLackOfMemory();
    char reason[JMSG_LENGTH_MAX];
    codec->err->format_message(codec, reason);
    TrapOf(codec).Spring(reason);
  }

  // For a progress monitor, which libjpeg calls for each row of every pass.
  static void SpringIfCancelled(j_common_ptr codec) {
    if (CancelScope::Cancelled()) TrapOf(codec).Spring("it was aborted");
  }

  static Trap& TrapOf(j_common_ptr codec) { return static_cast<JpegErrors*>(codec->err)->trap; }

  Trap trap;
};

}  // namespace punchcut
