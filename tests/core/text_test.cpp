#include "biscay/core/text.hpp"

#include <string>

#include <doctest/doctest.h>

#include "support/sandbox.hpp"

namespace biscay {
namespace {

using namespace std::string_literals;

std::string utf16_bytes(std::u16string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(is_big_endian ? unit >> 8U : unit & 0xFFU);
    bytes += static_cast<char>(is_big_endian ? unit & 0xFFU : unit >> 8U);
  }
  return bytes;
}

std::string text_refusal(const std::string& bytes) {
  return test::refusal([&] { return decode_text(bytes, "f"); });
}

TEST_CASE("UTF-8 is unchanged but for its byte-order mark") {
  CHECK(decode_text("Brest \u2013 Lorient", "f") == "Brest \u2013 Lorient");
  CHECK(decode_text("\uFEFFmonth", "f") == "month");
  CHECK(decode_text("", "f").empty());
}

TEST_CASE("UTF-16 is read in either byte order, with or without a mark") {
  for (const bool is_big_endian : {false, true}) {
    CHECK(decode_text(utf16_bytes(u"\uFEFFMärz \U0001F30A", is_big_endian), "f") == "März \U0001F30A");
    CHECK(decode_text(utf16_bytes(u"März,18\r\n", is_big_endian), "f") == "März,18\n");
  }
}

TEST_CASE("bytes that are not UTF-8 are Windows-1252") {
  CHECK(decode_text("M\xE4rz \x96 \x80", "f") == "März \u2013 \u20AC");
  CHECK(decode_text("caf\xE9", "f") == "café");
}

TEST_CASE("every line ending becomes a line feed") {
  CHECK(decode_text("a\r\nb\rc\nd\r\r\n\x1A", "f") == "a\nb\nc\nd\n\n");
}

TEST_CASE("text decodes alike wherever its pieces are cut") {
  std::u16string wide;
  std::string narrow;
  std::string expected;
  for (int i = 0; i < 200; ++i) {
    wide += u"März \U0001F30A\r\n";
    narrow += "März \U0001F30A\r\n";
    expected += "März \U0001F30A\n";
  }
  for (const std::string& bytes : {narrow, utf16_bytes(wide, false), utf16_bytes(wide, true)}) {
    for (const std::size_t piece : {1, 3, 1025}) {
      TextDecoder decoder("f");
      std::string text;
      for (std::size_t at = 0; at < bytes.size(); at += piece)
        decoder.decode(bytes.substr(at, piece), false, text);
      decoder.decode("", true, text);
      CHECK(text == expected);
    }
  }
}

TEST_CASE("a file that is not text is refused with what it is") {
  CHECK(text_refusal("PK\x03\x04....") ==
        "f: is a workbook (.xlsx or .ods) or a zip archive, not text. Save it as CSV.");
  CHECK(test::contains(text_refusal("\xD0\xCF\x11\xE0\xA1\xB1"), "Excel workbook (.xls)"));
  CHECK(test::contains(text_refusal("\xD0\xCF\x11\xE0\xA1\xB1"), "without a password"));
  CHECK(test::contains(text_refusal("\x1F\x8B\x08"), "Unpack it"));
  CHECK(test::contains(text_refusal("month,kills\n\0\0\0\0"s), "is not text"));
  CHECK(test::contains(text_refusal("\xEF\xBB\xBFM\xE4rz"), "is not text"));
  CHECK(test::contains(text_refusal("\xFF\xFE"s + "a\0b"s), "ends inside a UTF-16LE character"));
}

}  // namespace
}  // namespace biscay
