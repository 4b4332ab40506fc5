#include "bytes/archive.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <limits>
#include <new>
#include <utility>

#include <expat.h>
#include <minizip/unzip.h>

#include "limits.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

[[noreturn]] void refuse_password(const std::string& file) {
  refuse("{}: has a password. Save it without one.", file);
}

/// A handle of minizip's, which reads from memory in place of a file.
class Unzipper {
 public:
  Unzipper(std::shared_ptr<const std::string> bytes, const std::string& file) : bytes_(std::move(bytes)) {
    zlib_filefunc64_def functions{};
    functions.opaque = this;
    functions.zopen64_file = [](void* self, const void*, int) { return self; };
    functions.zread_file = [](void* self, void*, void* to, unsigned long size) {
      return of(self).read(to, size);
    };
    functions.ztell64_file = [](void* self, void*) -> ZPOS64_T { return of(self).at_; };
    functions.zseek64_file = [](void* self, void*, ZPOS64_T by, int from) { return of(self).seek(by, from); };
    functions.zclose_file = functions.zerror_file = [](void*, void*) { return 0; };
    handle_ = unzOpen2_64("", &functions);
    if (handle_ == nullptr) refuse_damaged(file);
  }
  Unzipper(const Unzipper&) = delete;
  Unzipper& operator=(const Unzipper&) = delete;
  ~Unzipper() { unzClose(handle_); }

  [[nodiscard]] unzFile handle() const { return handle_; }

  /// Moves to the first file or the next, and gives its name. Empty at the end. unzLocateFile is avoided,
  /// since minizip and minizip-ng declare it differently.
  std::optional<std::string> next(unz_file_info64& info, const std::string& file) {
    const int status = std::exchange(has_begun_, true) ? unzGoToNextFile(handle_) : unzGoToFirstFile(handle_);
    if (status == UNZ_END_OF_LIST_OF_FILE) return std::nullopt;
    std::array<char, 256> name{};
    if (status != UNZ_OK || unzGetCurrentFileInfo64(handle_, &info, name.data(), name.size() - 1, nullptr, 0,
                                                    nullptr, 0) != UNZ_OK)
      refuse_damaged(file);
    return name.data();
  }

 private:
  static Unzipper& of(void* self) { return *static_cast<Unzipper*>(self); }

  unsigned long read(void* to, unsigned long size) {
    const std::size_t count = bytes_->copy(static_cast<char*>(to), size, at_);
    at_ += count;
    return count;
  }

  long seek(ZPOS64_T by, int from) {
    const std::size_t end = bytes_->size();
    const std::size_t start =
        from == ZLIB_FILEFUNC_SEEK_SET ? 0 : (from == ZLIB_FILEFUNC_SEEK_CUR ? at_ : end);
    if (by > end - start) return -1;
    at_ = start + by;
    return 0;
  }

  std::shared_ptr<const std::string> bytes_;
  std::size_t at_ = 0;
  unzFile handle_ = nullptr;
  bool has_begun_ = false;
};

/// minizip gives no more bytes than the archive declares, so the declared sizes bound the work.
class EntryBytes : public ByteStream {
 public:
  EntryBytes(std::shared_ptr<const std::string> bytes, std::string file, const std::string& name)
      : file_(std::move(file)), zip_(std::move(bytes), file_) {
    auto entry = zip_.next(info_, file_);
    while (entry && lower_case(*entry) != lower_case(name)) entry = zip_.next(info_, file_);
    if (!entry) refuse_damaged(file_);
    if ((info_.flag & 1U) != 0) refuse_password(file_);
    const bool is_known_method = info_.compression_method == 0 || info_.compression_method == Z_DEFLATED;
    if (!is_known_method || unzOpenCurrentFile(zip_.handle()) != UNZ_OK) refuse_damaged(file_);
  }

  [[nodiscard]] double share_read() const override {
    return has_ended_ || unpacked_ >= info_.uncompressed_size
               ? 1
               : static_cast<double>(unpacked_) / static_cast<double>(info_.uncompressed_size);
  }

 private:
  std::string next_piece() override {
    if (has_ended_) return {};
    std::string piece(piece_bytes, '\0');
    const int count = unzReadCurrentFile(zip_.handle(), piece.data(), piece_bytes);
    if (count < 0) refuse_damaged(file_);
    piece.resize(count);
    unpacked_ += piece.size();
    has_ended_ = piece.size() < piece_bytes;
    // Closing checks the checksum.
    if (has_ended_ &&
        (unpacked_ != info_.uncompressed_size || unzCloseCurrentFile(zip_.handle()) != UNZ_OK)) {
      refuse_damaged(file_);
    }
    return piece;
  }

  std::string file_;
  Unzipper zip_;
  unz_file_info64 info_{};
  std::size_t unpacked_ = 0;
  bool has_ended_ = false;
};

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

ZipArchive::ZipArchive(std::string bytes, std::string file)
    : bytes_(std::make_shared<const std::string>(std::move(bytes))), file_(std::move(file)) {
  // minizip-ng would salvage an archive that has lost the record at its end.
  if (bytes_->rfind("PK\5\6") == std::string::npos) refuse_damaged(file_);
  Unzipper zip(bytes_, file_);
  std::size_t size = 0;
  unz_file_info64 info{};
  while (const auto name = zip.next(info, file_)) {
    size += std::min<ZPOS64_T>(info.uncompressed_size, max_file_bytes + 1);
    check_size(file_, size);
    if (!name->ends_with('/')) names_.push_back(*name);
  }
  constexpr const char* manifest = "META-INF/manifest.xml";  // where OpenDocument tells of its own encryption
  if (has(manifest) && open(manifest)->read().find("encryption-data") != std::string::npos)
    refuse_password(file_);
}

bool ZipArchive::has(std::string_view name) const {
  return std::ranges::any_of(
      names_, [wanted = lower_case(name)](auto& other) { return lower_case(other) == wanted; });
}

std::unique_ptr<ByteStream> ZipArchive::open(const std::string& name) const {
  return std::make_unique<EntryBytes>(bytes_, file_, name);
}

void refuse_damaged(const std::string& file) {
  refuse(
      "{}: is a workbook or a zip archive that is damaged or cut short. Copy it again, or open it in a "
      "spreadsheet. Save it as CSV if that does not help.",
      file);
}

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
