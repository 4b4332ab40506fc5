#include <charconv>
#include <cstdint>
#include <limits>
#include <new>

#include <expat.h>

#include "bytes/archive.hpp"
#include "limits.hpp"

namespace biscay::tables {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    const std::string_view key = *pair;
    if (key.ends_with(name) && (key.size() == name.size() || key[key.size() - name.size() - 1] == ':')) {
      return pair[1];
    }
  }
  return {};
}

std::size_t XmlAttributes::count(std::string_view name, std::size_t otherwise) const {
  const std::string_view text = (*this)[name];
  std::uint32_t value = 0;
  const std::errc error = std::from_chars(text.data(), text.data() + text.size(), value).ec;
  if (error == std::errc::result_out_of_range) return std::numeric_limits<std::uint32_t>::max();
  return error == std::errc() ? value : otherwise;
}

bool XmlAttributes::is_true(std::string_view name) const {
  const std::string_view text = (*this)[name];
  return text == "1" || text == "true";
}

/// An exception may not pass through Expat's C, so it is kept for advance() to throw.
template <typename Call>
void XmlReader::guarded(void* self, Call call) {
  auto& reader = *static_cast<XmlReader*>(self);
  if (reader.failure_) return;
  try {
    call(reader);
  } catch (...) {
    reader.failure_ = std::current_exception();
    XML_StopParser(reader.parser_, XML_FALSE);
  }
}

XmlReader::XmlReader(const ZipArchive& archive, const std::string& part, XmlHandlers handlers)
    : handlers_(std::move(handlers)),
      file_(archive.file()),
      bytes_(archive.open(part)),
      parser_(XML_ParserCreate(nullptr)) {
  if (parser_ == nullptr) throw std::bad_alloc();
  XML_SetUserData(parser_, this);
  XML_SetStartElementHandler(parser_, [](void* self, const char* name, const char** pairs) {
    guarded(self, [&](XmlReader& reader) {
      if (constexpr std::size_t deepest = 1000; ++reader.depth_ > deepest) refuse_damaged(reader.file_);
      reader.quiet_ = 0;
      reader.handlers_.open(without_prefix(name), XmlAttributes(pairs));
    });
  });
  XML_SetEndElementHandler(parser_, [](void* self, const char* name) {
    guarded(self, [&](XmlReader& reader) {
      --reader.depth_;
      reader.handlers_.close(without_prefix(name));
    });
  });
  XML_SetCharacterDataHandler(parser_, [](void* self, const char* text, int size) {
    guarded(self, [&](XmlReader& reader) {
      reader.handlers_.characters({text, static_cast<std::size_t>(size)});
    });
  });
  // No workbook declares entities, and they can make a small file endless.
  XML_SetEntityDeclHandler(
      parser_, [](void* self, const char*, int, const char*, int, const char*, const char*, const char*,
                  const char*) { guarded(self, [](XmlReader& reader) { refuse_damaged(reader.file_); }); });
}

XmlReader::~XmlReader() { XML_ParserFree(parser_); }

bool XmlReader::advance() {
  if (has_ended_) return false;
  if (parsed_ == piece_.size()) {
    piece_ = bytes_->read();
    parsed_ = 0;
  }
  // A short stretch, since a few bytes can stand for a wide row.
  constexpr std::size_t stretch = 8192;
  const std::string_view text = std::string_view(piece_).substr(parsed_, stretch);
  parsed_ += text.size();
  quiet_ += text.size();
  has_ended_ = text.empty();
  const XML_Status status =
      XML_Parse(parser_, text.data(), static_cast<int>(text.size()), has_ended_ ? 1 : 0);
  if (failure_) std::rethrow_exception(failure_);
  if (status != XML_STATUS_OK || quiet_ > 4 * max_line_bytes) refuse_damaged(file_);
  return true;
}

void read_xml(const ZipArchive& archive, const std::string& part, XmlHandlers handlers) {
  for (XmlReader reader(archive, part, std::move(handlers)); reader.advance();) {
  }
}

}  // namespace biscay::tables
