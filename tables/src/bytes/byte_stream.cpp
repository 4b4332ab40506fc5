#include "bytes/byte_stream.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <new>
#include <system_error>

#include <sys/stat.h>
#include <zlib.h>

#include "biscay/core/files.hpp"

#include "limits.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

class StoredBytes : public ByteStream {
 public:
  explicit StoredBytes(const TableSource& source) : text_(text_in_memory(source)), name_(name_of(source)) {
    if (text_ != nullptr) {
      size_ = text_->size();
    } else {
      file_.reset(source.path == "-" ? stdin : std::fopen(source.path.c_str(), "rb"));
      struct stat status {};
      if (!file_ || ::fstat(::fileno(file_.get()), &status) != 0) refuse_unreadable();
      if (S_ISREG(status.st_mode)) size_ = static_cast<std::size_t>(status.st_size);
      note_read(source.path);
    }
    check_size(name_, size_, "is");
  }

  [[nodiscard]] double share_read() const override {
    return bytes_read_ < size_ ? static_cast<double>(bytes_read_) / static_cast<double>(size_) : 1;
  }

 private:
  std::string next_piece() override {
    std::string bytes = text_ != nullptr ? text_->substr(bytes_read_, piece_bytes) : read_from_file();
    bytes_read_ += bytes.size();
    check_size(name_, bytes_read_, "is");
    return bytes;
  }

  std::string read_from_file() {
    if (std::feof(file_.get()) != 0) return {};
    std::string bytes(piece_bytes, '\0');
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file_.get()));
    if (std::ferror(file_.get()) != 0) refuse_unreadable();
    return bytes;
  }

  [[noreturn]] void refuse_unreadable() const {
    const std::string cause = std::generic_category().message(errno);
    refuse("{}: cannot be read ({}). Check the path and its permissions.", name_, cause);
  }

  const std::string* text_;
  std::string name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{
      nullptr, [](std::FILE* file) { return file == stdin ? 0 : std::fclose(file); }};
  std::size_t size_ = 0;
  std::size_t bytes_read_ = 0;
};

bool can_be_read_twice(const TableSource& source) {
  std::error_code unreadable;
  return text_in_memory(source) != nullptr ||
         (source.path != "-" && std::filesystem::is_regular_file(source.path, unreadable));
}

class GzipBytes : public ByteStream {
 public:
  /// If `looks_ahead`, a file that seems set to pass the limit is measured before more of it is used.
  GzipBytes(const TableSource& source, std::unique_ptr<ByteStream> packed, bool looks_ahead)
      : source_(source), name_(name_of(source)), packed_(std::move(packed)), looks_ahead_(looks_ahead) {
    constexpr int gzip_only = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_only) != Z_OK) throw std::bad_alloc();
  }
  ~GzipBytes() override { inflateEnd(&stream_); }

  [[nodiscard]] double share_read() const override {
    const double share = packed_->share_read();
    if (fetched_ == 0 || !is_rereadable_) return share;
    return share * static_cast<double>(fetched_ - stream_.avail_in) / static_cast<double>(fetched_);
  }

 private:
  std::string next_piece() override {
    std::string piece(piece_bytes, '\0');
    stream_.next_out = reinterpret_cast<Bytef*>(piece.data());
    stream_.avail_out = piece_bytes;
    while (stream_.avail_out > 0 && inflate_some()) {
    }
    piece.resize(piece_bytes - stream_.avail_out);
    unpacked_ += piece.size();
    check_size(name_, unpacked_);
    const bool seems_too_large = static_cast<double>(unpacked_) > share_read() * max_file_bytes / 2;
    if (looks_ahead_ && is_rereadable_ && seems_too_large) measure();
    return piece;
  }

  /// False at the end. Files joined end to end are one file, and zeros may pad each.
  bool inflate_some() {
    if (stream_.avail_in == 0) {
      input_ = packed_->read();
      fetched_ += input_.size();
      stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
      stream_.avail_in = static_cast<uInt>(input_.size());
    }
    if (is_between_members_ && stream_.avail_in == 0) return false;
    for (; is_between_members_ && *stream_.next_in == 0; ++stream_.next_in) {
      if (--stream_.avail_in == 0) return true;
    }
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      refuse("{}: is a .gz file that is damaged or cut short. Copy or compress it again.", name_);
    }
    is_between_members_ = status == Z_STREAM_END;
    if (is_between_members_) inflateReset(&stream_);
    return true;
  }

  /// Unpacking alone is far quicker than reading the rows. It throws at the limit.
  void measure() {
    looks_ahead_ = false;
    GzipBytes whole(source_, std::make_unique<StoredBytes>(source_), false);
    while (!whole.read().empty()) {
    }
  }

  const TableSource& source_;
  std::string name_;
  std::unique_ptr<ByteStream> packed_;
  bool looks_ahead_;
  bool is_rereadable_ = can_be_read_twice(source_);
  z_stream stream_{};
  std::string input_;
  std::size_t fetched_ = 0;
  std::size_t unpacked_ = 0;
  bool is_between_members_ = false;
};

}  // namespace

std::string name_of(const TableSource& source) {
  return source.path == "-" && !source.text ? "standard input" : source.path;
}

const std::string* text_in_memory(const TableSource& source) {
  return source.text ? &*source.text : StandIns::text_for(source.path);
}

void check_size(const std::string& file, std::size_t bytes, std::string_view verb) {
  const bool is_strangers = StandIns::is_disk_closed();
  if (bytes <= (is_strangers ? std::size_t{32} << 20U : max_file_bytes)) return;
  refuse("{}: {} over the limit of {}. Save fewer replications or fewer columns.", file, verb,
         is_strangers ? "32 MiB for an upload" : "2 GiB");
}

std::unique_ptr<ByteStream> open_unpacked(const TableSource& source) {
  auto stored = std::make_unique<StoredBytes>(source);
  if (!stored->peek().starts_with("\x1F\x8B")) return stored;
  return std::make_unique<GzipBytes>(source, std::move(stored), true);
}

}  // namespace biscay::tables
