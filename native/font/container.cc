#include "native/font/container.h"

#include <hb.h>
#include <zlib.h>

#include <algorithm>
#include <cctype>
#include <functional>
#include <string_view>
#include <utility>

#include "native/core/error.h"
#include "native/core/limits.h"
#include "native/core/owned.h"
#include "native/core/table_reader.h"

namespace punchcut {
namespace {

constexpr std::string_view kBlanks = " \t\r\n";

std::string_view AsText(std::span<const uint8_t> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

bool IsSfntTag(uint32_t tag) {
  return tag == 0x10000 || tag == HB_TAG('O', 'T', 'T', 'O') || tag == HB_TAG('t', 'r', 'u', 'e');
}

// FreeType skips the tables that a cut has removed, and would draw blanks in their place.
void RequireWholeTables(std::span<const uint8_t> bytes, size_t directory, const std::string& name) {
  const TableReader file(bytes);
  const size_t count = file.U16(directory + 4);
  uint64_t needed = directory + 12 + 16 * count;
  for (size_t record = directory + 12; record < directory + 12 + 16 * count; record += 16) {
    const uint32_t length = file.U32(record + 12);
    if (length == 0 || file.U32(record) == HB_TAG('D', 'S', 'I', 'G')) continue;  // Tools strip signatures carelessly.
    needed = std::max(needed, uint64_t{file.U32(record + 8)} + length);
  }
  if (needed > bytes.size()) {
    Fail(kBadFont, name, " is cut off or damaged: its tables need ", needed, " bytes, and it has ", bytes.size(), ".");
  }
}

// The encrypted part of a Type 1 font, which may be written in hexadecimal.
std::string Decrypt(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  const auto is_digit = [](uint8_t letter) { return std::isxdigit(letter) != 0; };
  std::string data(text);
  if (std::ranges::all_of(text.substr(0, 4), is_digit)) {
    std::erase_if(data, std::not_fn(is_digit));
    const auto value = [&](size_t at) { return (data[at] & 15) + (data[at] > '9' ? 9 : 0); };
    for (size_t i = 0; i < data.size() / 2; ++i) data[i] = static_cast<char>(value(2 * i) << 4 | value(2 * i + 1));
    data.resize(data.size() / 2);
  }
  uint16_t key = 55665;
  for (char& letter : data) {
    const uint8_t cipher = letter;
    letter = static_cast<char>(cipher ^ key >> 8);
    key = (cipher + key) * 52845U + 22719;
  }
  return data;
}

// FreeType would give the glyphs that come before the cut. A font taken out of a PDF is whole without its trailer.
bool IsCutPfa(std::string_view text) {
  constexpr std::string_view kStart = "currentfile eexec";
  const size_t start = text.starts_with("%!") ? text.find(kStart) : std::string_view::npos;
  return start != std::string_view::npos && text.rfind("cleartomark") == std::string_view::npos &&
         Decrypt(text.substr(start + kStart.size())).find("closefile") == std::string::npos;
}

// What the directory of a WOFF2 file says that its tables unpack to. The size in its header binds nobody.
double UnpackedWoff2Size(std::span<const uint8_t> bytes) {
  constexpr uint8_t kOwnTag = 63, kGlyf = 10, kLoca = 11;
  const TableReader file(bytes);
  size_t at = 48;
  const auto next = [&] { return at < bytes.size() ? bytes[at++] : uint8_t{0}; };
  const auto next_length = [&] {
    double length = 0;
    for (int digits = 0, byte = 0x80; (byte & 0x80) != 0 && digits < 5; ++digits) {
      byte = next();
      length = 128 * length + (byte & 0x7F);
    }
    return length;
  };
  double size = 0;
  for (size_t table = 0; table < file.U16(12) && at < bytes.size(); ++table) {
    const int flags = next(), known = flags & kOwnTag;
    const uint32_t tag = known == kOwnTag ? file.U32(std::exchange(at, at + 4)) : 0;
    // For these two, the transform numbered zero is a real one.
    const bool is_outlines =
        known == kGlyf || known == kLoca || tag == HB_TAG('g', 'l', 'y', 'f') || tag == HB_TAG('l', 'o', 'c', 'a');
    const double length = next_length();
    size += (flags >> 6 == 0) == is_outlines ? std::max(length, next_length()) : length;
  }
  return size;
}

void RequireWholeFile(std::span<const uint8_t> bytes, const std::string& name) {
  if (IsCutPfa(AsText(bytes))) Fail(kBadFont, name, " is cut off: its glyphs have no end.");
  const TableReader file(bytes);
  if (IsSfntTag(file.U32(0))) RequireWholeTables(bytes, 0, name);
  if (file.U32(0) == HB_TAG('t', 't', 'c', 'f')) {
    constexpr uint32_t kMostChecked = 256;
    for (size_t i = 0; i < std::min(file.U32(8), kMostChecked); ++i)
      RequireWholeTables(bytes, file.U32(12 + 4 * i), name);
  }
  if (IsWebFont(bytes) && file.U32(8) > bytes.size()) {
    Fail(kBadFont, name, " is cut off: its header gives ", file.U32(8), " bytes, and it has ", bytes.size(), ".");
  }
}

// FreeType reads gzip for PCF alone, and then starts afresh whenever it steps back to an earlier glyph.
std::vector<uint8_t> Gunzip(std::span<const uint8_t> file, const std::string& name) {
  constexpr int kGzipOnly = 16;
  constexpr size_t kStep = 1 << 18;
  z_stream stream{.next_in = const_cast<uint8_t*>(file.data()), .avail_in = static_cast<uInt>(file.size())};
  if (inflateInit2(&stream, MAX_WBITS + kGzipOnly) != Z_OK) throw std::bad_alloc();
  const Owned<z_stream, inflateEnd> open(&stream);
  std::vector<uint8_t> plain;
  for (int status = Z_OK; status != Z_STREAM_END;) {
    plain.resize(plain.size() + kStep);
    stream.next_out = &plain[plain.size() - kStep];
    stream.avail_out = kStep;
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) Fail(kBadFont, name, " is gzipped, and is cut off or damaged.");
    plain.resize(plain.size() - stream.avail_out);
    CheckLimit(Limit::kFontBytes, static_cast<double>(plain.size()));
  }
  plain.shrink_to_fit();
  return plain;
}

}  // namespace

std::span<const uint8_t> Unwrap(std::span<const uint8_t> file, const std::string& name, std::vector<uint8_t>& storage) {
  constexpr uint16_t kGzipMagic = 0x1F8B;
  if (TableReader(file).U16(0) == kGzipMagic) {
    storage = Gunzip(file, name);
    file = storage;
  }
  file = WithoutPreamble(file);
  RequireWholeFile(file, name);
  if (IsWebFont(file))
    CheckLimit(Limit::kFontBytes, file[3] == '2' ? UnpackedWoff2Size(file) : TableReader(file).U32(16));
  // FreeType does not see a BDF file's last line unless it ends.
  if (!AsText(file).ends_with("ENDFONT")) return file;
  std::vector<uint8_t> ended(file.begin(), file.end());
  ended.push_back('\n');
  storage = std::move(ended);
  return storage;
}

std::span<const uint8_t> WithoutPreamble(std::span<const uint8_t> file) {
  std::string_view text = AsText(file);
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  const bool is_text = text.starts_with("STARTFONT") || text.starts_with("%!") || text.starts_with("StartFontMetrics");
  return is_text ? file.last(text.size()) : file;
}

bool IsWebFont(std::span<const uint8_t> bytes) {
  const uint32_t tag = TableReader(bytes).U32(0);
  return tag == HB_TAG('w', 'O', 'F', 'F') || tag == HB_TAG('w', 'O', 'F', '2');
}

}  // namespace punchcut
