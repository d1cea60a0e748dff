#include "native/font/font_file.h"

#include <algorithm>
#include <cerrno>
#include <string_view>
#include <system_error>
#include <tuple>

#include "native/core/error.h"
#include "native/core/limits.h"
#include "native/core/weak_table.h"
#include "native/platform/embedded_font.h"
#include "native/platform/file.h"

namespace punchcut {
namespace {

using Bytes = std::span<const uint8_t>;
using Storage = std::unique_ptr<uint8_t[]>;
using Fingerprint = std::tuple<size_t, size_t, bool>;  // Size, hash, and whether the hash is of all the bytes.

[[noreturn]] void FailToRead(const std::string& path, int number) {
  Fail(kFileError, "Cannot read \"", path, "\": ", std::generic_category().message(number), ".");
}

auto& ByIdentity() { return Immortal<WeakTable<std::string, const FontFile>>(); }
auto& ByContent() { return Immortal<WeakTable<Fingerprint, const FontFile>>(); }

Fingerprint FingerprintOf(Bytes bytes, bool whole) {
  // A font starts with the checksums of its tables, so its first bytes nearly always tell it from any other.
  constexpr size_t kHeadBytes = 2048;
  const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  return {bytes.size(), std::hash<std::string_view>{}(whole ? text : text.substr(0, kHeadBytes)), whole};
}

// `storage` holds the bytes already, or is null.
std::shared_ptr<const FontFile> Share(Bytes bytes, Storage storage, const std::string& identity) {
  const auto holds_them = [&](const auto& file) { return file && std::ranges::equal(file->bytes(), bytes); };
  Fingerprint fingerprint = FingerprintOf(bytes, false);
  std::shared_ptr<const FontFile> file = ByContent().Find(fingerprint);
  bool found = holds_them(file);
  if (file && !found) {
    fingerprint = FingerprintOf(bytes, true);
    file = ByContent().Find(fingerprint);
    found = holds_them(file);
  }
  if (!found) {
    if (!storage) {
      storage = std::make_unique_for_overwrite<uint8_t[]>(bytes.size());
      std::ranges::copy(bytes, storage.get());
    }
    bytes = {storage.get(), bytes.size()};
    file = std::make_shared<const FontFile>(bytes, std::move(storage));
    ByContent().Add(fingerprint, file);
  }
  if (!identity.empty()) ByIdentity().Add(identity, file);
  return file;
}

}  // namespace

std::shared_ptr<const FontFile> FontFile::FromBytes(Bytes bytes, const std::string& identity) {
  CheckLimit(Limit::kFontBytes, static_cast<double>(bytes.size()));
  return Share(bytes, nullptr, identity);
}

std::shared_ptr<const FontFile> FontFile::Find(const std::string& identity) { return ByIdentity().Find(identity); }

std::shared_ptr<const FontFile> FontFile::Read(const std::string& path, const std::string& identity) {
  if (auto known = Find(identity)) return known;
  const OwnedFile file(OpenFile(path, "rb"));
  if (!file && (errno == EMFILE || errno == ENFILE || errno == ENOMEM || errno == EINTR || errno == EIO))
    FailToRead(path, errno);
  const long size = file && std::fseek(file.get(), 0, SEEK_END) == 0 ? std::ftell(file.get()) : -1;
  if (size < 0 || std::fseek(file.get(), 0, SEEK_SET) != 0) return nullptr;
  CheckLimit(Limit::kFontBytes, static_cast<double>(size));
  Storage storage = std::make_unique_for_overwrite<uint8_t[]>(size);
  const Bytes bytes(storage.get(), size);
  if (std::fread(storage.get(), 1, bytes.size(), file.get()) != bytes.size()) {
    if (std::ferror(file.get()) != 0) FailToRead(path, errno);
    return nullptr;
  }
  return Share(bytes, std::move(storage), identity);
}

std::shared_ptr<const FontFile> BundledFontFile() {
  static const auto* const file = new std::shared_ptr(std::make_shared<const FontFile>(EmbeddedFont()));
  return *file;
}

}  // namespace punchcut
