#include "native/font/legacy_encodings.h"

#include <array>
#include <map>
#include <string_view>

#include "native/platform/charset.h"

namespace punchcut {
namespace {

// The upper halves of the Macintosh's one-byte encodings, most of which iconv lacks.
constexpr std::u16string_view kRoman =
    u"ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
    u"¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";
constexpr std::u16string_view kIcelandic =
    u"ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûüÝ°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
    u"¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€ÐðÞþý·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";
constexpr std::u16string_view kTurkish =
    u"ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
    u"¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸĞğİıŞş‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙ\uF8A0ˆ˜¯˘˙˚¸˝˛ˇ";
constexpr std::u16string_view kCroatian =
    u"ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®Š™´¨≠ŽØ∞±≤≥∆µ∂∑∏š∫ªºΩžø"
    u"¿¡¬√ƒ≈Ć«Č…\u00A0ÀÃÕŒœĐ—“”‘’÷◊\uF8FF©⁄€‹›Æ»–·‚„‰ÂćÁčÈÍÎÏÌÓÔđÒÚÛÙıˆ˜¯πË˚¸Êæˇ";
constexpr std::u16string_view kRomanian =
    u"ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ĂȘ∞±≤≥¥µ∂∑∏π∫ªºΩăș"
    u"¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›Țț‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";
constexpr std::u16string_view kGreek =
    u"Ä¹²É³ÖÜ΅àâä΄¨çéèêë£™îï•½‰ôö¦€ùûü†ΓΔΘΛΞΠß®©ΣΪ§≠°·Α±≤≥¥ΒΕΖΗΙΚΜΦΫΨΩ"
    u"άΝ¬ΟΡ≈Τ«»…\u00A0ΥΧΆΈœ–―“”‘’÷ΉΊΌΎέήίόΏύαβψδεφγηιξκλμνοπώρστθωςχυζϊϋΐΰ\u00AD";
constexpr std::u16string_view kCyrillic =
    u"АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ†°Ґ£§•¶І®©™Ђђ≠Ѓѓ∞±≤≥іµґЈЄєЇїЉљЊњ"
    u"јЅ¬√ƒ≈∆«»…\u00A0ЋћЌќѕ–—“”‘’÷„ЎўЏџ№Ёёяабвгдежзийклмнопрстуфхцчшщъыьэю€";
constexpr std::u16string_view kCentralEuropean =
    u"ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅ"
    u"ņŃ¬√ńŇ∆«»…\u00A0ňŐÕőŌ–—“”‘’÷◊ōŔŕŘ‹›řŖŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ";

std::u16string_view MacUpperHalf(unsigned script, unsigned language) {
  if (script == 6) return kGreek;
  if (script == 7) return kCyrillic;
  if (script == 29) return kCentralEuropean;
  if (script != 0) return {};
  switch (language - 1) {  // The field counts languages from 1.
    case 14:
      return kGreek;
    case 15:
    case 30:  // Faroese.
      return kIcelandic;
    case 17:
      return kTurkish;
    case 18:
    case 40:  // Slovenian.
      return kCroatian;
    case 37:
      return kRomanian;
    default:
      return kRoman;
  }
}

}  // namespace

Decoder MacDecoder(unsigned script, unsigned language) {
  if (script == 1) return CharsetDecoder("SJIS");
  if (script == 2) return CharsetDecoder("BIG5");
  if (script == 3) return CharsetDecoder("EUC-KR");
  if (script == 25) return CharsetDecoder("GB2312");
  return [upper = MacUpperHalf(script, language)](uint32_t code) -> char32_t {
    if (code < 128) return code;
    return code - 128 < upper.size() ? upper[code - 128] : 0;
  };
}

Decoder CharsetDecoder(const std::string& name) {
  // X11's two-byte sets are the EUC encodings without their high bits.
  const bool is_x11 = name.starts_with("+");
  CharsetReader read = name.empty() ? nullptr : OpenCharset(is_x11 ? name.substr(1) : name);
  if (!read) return [](uint32_t code) -> char32_t { return code; };
  return [is_x11, read = std::move(read)](uint32_t code) {
    if (is_x11) code |= 0x8080;
    const std::array<char, 2> bytes = {static_cast<char>(code >> 8), static_cast<char>(code)};
    return read(std::string_view(bytes.data(), 2).substr(code > 0xFF ? 0 : 1));
  };
}

std::string X11Charset(const std::string& registry, const std::string& encoding) {
  std::string name = registry;
  for (char& letter : name) letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 32) : letter;
  if (name.starts_with("JISX0208")) return "+EUC-JP";
  if (name.starts_with("GB2312")) return "+GB2312";
  if (name.starts_with("KSC5601")) return "+EUC-KR";
  if (name.starts_with("BIG5")) return "BIG5";
  if (name.starts_with("TIS620")) return "TIS-620";
  if (name == "MICROSOFT" || name == "IBM") return encoding;
  return name == "ISO8859" || name == "KOI8" ? name + "-" + encoding : "";
}

std::string WindowsCharset(unsigned id) {
  const std::map<unsigned, int> pages = {{0, 1252},   {161, 1253}, {162, 1254}, {163, 1258}, {177, 1255}, {178, 1256},
                                         {186, 1257}, {204, 1251}, {222, 874},  {238, 1250}, {255, 437}};
  const auto found = pages.find(id);
  return found == pages.end() ? "" : "CP" + std::to_string(found->second);
}

}  // namespace punchcut
