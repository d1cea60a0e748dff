#include "native/core/limits.h"

#include <array>
#include <atomic>

#include "native/core/error.h"

namespace punchcut {
namespace {

struct Entry {
  const char* name;
  const char* subject;
  const char* unit;
  std::atomic<double> value;
  double ceiling;  // What the code's integer types can bear.
};

constinit std::array<Entry, static_cast<size_t>(Limit::kCount)> table = {{
    {"textLength", "The text", "UTF-16 units", 4e6, 5e8},
    {"fontSize", "The font size", "pixels", 16384, 16384},
    {"pixels", "The image", "pixels", 1 << 28, 1e9},
    {"fontBytes", "The font file", "bytes", 1 << 29, 2e9},
    {"imageBytes", "The image file", "bytes", 1 << 30, 2e9},
}};

Entry& EntryOf(Limit limit) { return table.at(static_cast<size_t>(limit)); }

}  // namespace

double GetLimit(Limit limit) { return EntryOf(limit).value.load(std::memory_order_relaxed); }

void SetLimit(Limit limit, double value) {
  Entry& entry = EntryOf(limit);
  if (!(value >= 1 && value <= entry.ceiling)) {
    Fail(kInvalidArgument, "limits.", entry.name, " must be from 1 to ", entry.ceiling, "; got ", value, ".");
  }
  entry.value.store(value, std::memory_order_relaxed);
}

void CheckLimit(Limit limit, double amount) {
  if (amount <= GetLimit(limit)) return;
  const Entry& entry = EntryOf(limit);
  Fail(kLimitExceeded, entry.subject, " comes to ", amount, " ", entry.unit, ", over the limit of ", GetLimit(limit),
       " (limits.", entry.name, ").");
}

void CheckImageSize(double width, double height) {
  if (!(width * height <= GetLimit(Limit::kPixels))) {
    Fail(kLimitExceeded, "An image of ", width, " x ", height, " is over the limit of ", GetLimit(Limit::kPixels),
         " pixels (limits.pixels).");
  }
  if (width > kMaxImageSide || height > kMaxImageSide) {
    Fail(kLimitExceeded, "An image of ", width, " x ", height, " is over the limit of ", kMaxImageSide,
         " pixels a side.");
  }
}

}  // namespace punchcut
