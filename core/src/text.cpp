#include "biscay/core/text.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <optional>
#include <utility>

#include <fmt/format.h>
#include <iconv.h>

#include "biscay/core/error.hpp"

namespace biscay {
namespace {

using namespace std::string_view_literals;

/// How many bytes are looked at to tell the encoding.
constexpr std::size_t encoding_sample = 1024;

struct Signature {
  std::string_view bytes;
  std::string_view meaning;
};

constexpr std::string_view compressed_file = "is compressed. Unpack it first.";

constexpr std::array binary_signatures{
    Signature{"PK\x03\x04", "is a workbook (.xlsx or .ods) or a zip archive, not text. Save it as CSV."},
    Signature{"\xD0\xCF\x11\xE0",
              "is a workbook with a password, or an older Excel workbook (.xls). Save it as CSV, or as .xlsx "
              "without a password."},
    Signature{"%PDF-", "is a PDF, not text. Copy the table into a spreadsheet and save it as CSV."},
    Signature{"PAR1\x15", "is a Parquet file, not text. Save it as CSV."},
    Signature{"SQLite format 3", "is a database, not text. Export the table as CSV."},
    Signature{"\x1F\x8B", compressed_file},
    Signature{"\xFD\x37zXZ", compressed_file},
    Signature{"\x28\xB5\x2F\xFD", compressed_file},
    Signature{"BZh91AY", compressed_file}};

constexpr std::array byte_order_marks{Signature{"\xEF\xBB\xBF", "UTF-8"},
                                      Signature{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                      Signature{"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                      Signature{"\xFF\xFE", "UTF-16LE"}, Signature{"\xFE\xFF", "UTF-16BE"}};

/// Tables and JSON are mostly ASCII, so in UTF-16 most characters have one zero byte, always on the same
/// side.
std::optional<std::string_view> unmarked_utf16(std::string_view sample) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more * 4 <= sample.size() || fewer * 8 > more) return std::nullopt;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

bool is_ascii(std::string_view bytes) {
  char all = 0;
  for (const char byte : bytes) all = static_cast<char>(all | byte);
  return (all & 0x80) == 0;
}

/// Turns one encoding into UTF-8.
class Converter {
 public:
  explicit Converter(std::string_view encoding)
      : handle_(::iconv_open("UTF-8", std::string(encoding).c_str())) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
      throw Error(fmt::format("This system's iconv cannot read {}. Save the file as UTF-8.", encoding));
    }
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { ::iconv_close(handle_); }

  /// Takes the whole characters out of `bytes`. Takes nothing if any is invalid.
  std::optional<std::string> convert(std::string& bytes) {
    std::string text(bytes.size() * 3, '\0');
    char* from = bytes.data();
    char* to = text.data();
    std::size_t unread = bytes.size();
    std::size_t room = text.size();
    const bool stopped = ::iconv(handle_, &from, &unread, &to, &room) == static_cast<std::size_t>(-1);
    if (stopped && errno != EINVAL) return std::nullopt;
    text.resize(text.size() - room);
    bytes.erase(0, bytes.size() - unread);
    return text;
  }

 private:
  iconv_t handle_;
};

}  // namespace

struct TextDecoder::State {
  std::string name;
  std::string pending;        // bytes not yet decoded
  std::string_view encoding;  // empty until there are enough bytes to tell
  bool is_assumed = false;    // nothing marks the file as UTF-8, so it may yet prove to be Windows-1252
  bool after_return = false;  // the last character was "\r"

  void detect() {
    for (const auto& [bytes, meaning] : binary_signatures) {
      if (pending.starts_with(bytes)) throw InputError(fmt::format("{}: {}", name, meaning));
    }
    for (const auto& [bytes, meaning] : byte_order_marks) {
      if (!pending.starts_with(bytes)) continue;
      encoding = meaning;
      pending.erase(0, bytes.size());
      return;
    }
    encoding = unmarked_utf16(std::string_view(pending).substr(0, encoding_sample)).value_or("UTF-8");
    is_assumed = encoding == "UTF-8";
  }

  std::string convert(bool is_last) {
    if (!encoding.starts_with("UTF-16") && !encoding.starts_with("UTF-32") && is_ascii(pending)) {
      return std::exchange(pending, {});
    }
    auto text = Converter(encoding).convert(pending);
    if (text && (!is_last || pending.empty())) return std::move(*text);
    if (!std::exchange(is_assumed, false)) refuse(text.has_value());
    encoding = "WINDOWS-1252";
    return text.value_or("") + convert(is_last);
  }

  [[noreturn]] void refuse(bool is_cut_short) const {
    if (is_cut_short) {
      throw InputError(fmt::format("{}: ends inside a {} character. Save or copy it again.", name, encoding));
    }
    throw InputError(fmt::format(
        "{}: is not text in UTF-8, UTF-16 or Windows-1252. Check that it is the right file, and save it as "
        "UTF-8 text.",
        name));
  }

  void append_lines(std::string_view piece, std::string& text) {
    while (!piece.empty()) {
      if (std::exchange(after_return, false) && piece.front() == '\n') piece.remove_prefix(1);
      const std::size_t stop = piece.find('\r');
      text.append(piece.substr(0, stop));
      if (stop == std::string_view::npos) return;
      text.push_back('\n');
      after_return = true;
      piece.remove_prefix(stop + 1);
    }
  }
};

TextDecoder::TextDecoder(std::string_view name) : state_(std::make_unique<State>()) { state_->name = name; }

TextDecoder::~TextDecoder() = default;

void TextDecoder::decode(std::string bytes, bool is_last, std::string& text) {
  State& state = *state_;
  state.pending = state.pending.empty() ? std::move(bytes) : state.pending + bytes;
  if (state.encoding.empty()) {
    if (state.pending.size() < encoding_sample && !is_last) return;
    state.detect();
  }
  const std::string piece = state.convert(is_last);
  if (piece.find('\0') != std::string::npos) state.refuse(false);
  state.append_lines(piece, text);
  if (is_last && text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of DOS
}

bool TextDecoder::guessed_code_page() const { return state_->encoding == "WINDOWS-1252"; }

std::string decode_text(std::string bytes, std::string_view name) {
  std::string text;
  TextDecoder(name).decode(std::move(bytes), true, text);
  return text;
}

}  // namespace biscay
