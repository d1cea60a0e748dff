#pragma once

#include <atomic>
#include <cstdio>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "native/core/owned.h"

namespace punchcut {

inline void CloseFontFile(std::FILE* file) { std::fclose(file); }
using OwnedFile = Owned<std::FILE, CloseFontFile>;

// The bytes of a font file. Equal bytes share one FontFile across the process.
// They are copied rather than mapped: a mapped file that is overwritten would crash the process.
class FontFile {
 public:
  // `identity` names a version of a file on disk, for Find; it may be empty.
  static std::shared_ptr<const FontFile> FromBytes(std::span<const uint8_t> bytes, const std::string& identity);
  // Null unless those bytes are still in memory.
  static std::shared_ptr<const FontFile> Find(const std::string& identity);
  // Null if the file is not there or is forbidden. Any other failure may pass, and throws FILE_ERROR.
  static std::shared_ptr<const FontFile> Read(const std::string& path, const std::string& identity);

  // Borrows bytes that last as long as the process, or takes over `storage`.
  explicit FontFile(std::span<const uint8_t> bytes, std::unique_ptr<uint8_t[]> storage = nullptr)
      : storage_(std::move(storage)), bytes_(bytes), unreported_(storage_ ? bytes.size() : 0) {}

  std::span<const uint8_t> bytes() const { return bytes_; }
  // The size on the first call and zero after, so that the collector hears of shared memory once.
  size_t TakeUnreportedBytes() const { return unreported_.exchange(0); }

 private:
  std::unique_ptr<uint8_t[]> storage_;
  std::span<const uint8_t> bytes_;
  mutable std::atomic<size_t> unreported_;
};

std::shared_ptr<const FontFile> BundledFontFile();

}  // namespace punchcut
