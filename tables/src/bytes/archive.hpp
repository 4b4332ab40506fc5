// A workbook is a zip archive of XML parts.
#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "bytes/byte_stream.hpp"

struct XML_ParserStruct;

namespace biscay::tables {

/// A zip archive in memory, as .xlsx and .ods files are.
class ZipArchive {
 public:
  /// Throws if it is damaged, or says that it unpacks to more than the limit. `file` is for messages.
  ZipArchive(std::string bytes, std::string file);

  [[nodiscard]] const std::string& file() const { return file_; }
  /// Of the files inside, without folders.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  /// Letter case does not matter, here or to open().
  [[nodiscard]] bool has(std::string_view name) const;
  /// The stream may outlive the archive.
  [[nodiscard]] std::unique_ptr<ByteStream> open(const std::string& name) const;

 private:
  std::shared_ptr<const std::string> bytes_;
  std::string file_;
  std::vector<std::string> names_;
};

/// For an archive, or a part of one, that is not as its format requires.
[[noreturn]] void refuse_damaged(const std::string& file);

/// The attributes of an element.
class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}

  /// The first with this name, with any prefix unless `name` has one. Empty if there is none.
  [[nodiscard]] std::string_view operator[](std::string_view name) const;
  /// A whole number, or `otherwise`. One too large for 32 bits is the largest that is not.
  [[nodiscard]] std::size_t count(std::string_view name, std::size_t otherwise) const;
  [[nodiscard]] bool is_true(std::string_view name) const {
    const std::string_view text = (*this)[name];
    return text == "1" || text == "true";
  }

 private:
  const char** pairs_;
};

/// They are given the names of elements without their prefixes, and may throw.
struct XmlHandlers {
  std::function<void(std::string_view name, const XmlAttributes& attributes)> open;
  std::function<void(std::string_view name)> close = [](std::string_view) {};
  std::function<void(std::string_view text)> characters = [](std::string_view) {};
};

/// Streams one XML part of a workbook past its handlers.
class XmlReader {
 public:
  XmlReader(const ZipArchive& archive, const std::string& part, XmlHandlers handlers);
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;
  ~XmlReader();

  /// Parses a little more. False at the end.
  bool advance();

  [[nodiscard]] double share_parsed() const { return bytes_->share_read(); }

 private:
  template <typename Call>
  static void guarded(void* self, Call call);

  XmlHandlers handlers_;
  std::string file_;
  std::unique_ptr<ByteStream> bytes_;
  XML_ParserStruct* parser_;
  std::string piece_;
  std::size_t parsed_ = 0;  // of piece_
  std::size_t quiet_ = 0;   // bytes since an element last opened
  std::size_t depth_ = 0;
  bool has_ended_ = false;
  std::exception_ptr failure_;
};

void read_xml(const ZipArchive& archive, const std::string& part, XmlHandlers handlers);

}  // namespace biscay::tables
