// The first stage: a file, a pipe or a string becomes bytes, and then text.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "biscay/core/text.hpp"
#include "biscay/tables/reading.hpp"

namespace biscay::tables {

/// What messages call a source.
[[nodiscard]] std::string name_of(const TableSource& source);

/// Null if the source is a file or a pipe.
[[nodiscard]] const std::string* text_in_memory(const TableSource& source);

/// The bytes of a file, a pipe, a string or what one of them unpacks to, a piece at a time.
class ByteStream {
 public:
  static constexpr std::size_t piece_bytes = std::size_t{1} << 16U;

  ByteStream() = default;
  ByteStream(const ByteStream&) = delete;
  ByteStream& operator=(const ByteStream&) = delete;
  virtual ~ByteStream() = default;

  /// Every piece but the last has piece_bytes. After the last, they are empty.
  [[nodiscard]] std::string read() { return peeked_ ? *std::exchange(peeked_, std::nullopt) : next_piece(); }
  /// The piece that read() will give next.
  [[nodiscard]] const std::string& peek() {
    if (!peeked_) peeked_ = next_piece();
    return *peeked_;
  }
  [[nodiscard]] std::string read_all() {
    std::string bytes;
    while (!peek().empty()) bytes += read();
    return bytes;
  }
  /// From 0 to 1. A pipe, whose size is unknown, gives 1.
  [[nodiscard]] virtual double share_read() const = 0;

 private:
  virtual std::string next_piece() = 0;

  std::optional<std::string> peeked_;
};

/// Throws if `bytes`, the size that `file` has or unpacks to, is over the limit.
void check_size(const std::string& file, std::size_t bytes, std::string_view verb = "unpacks to");

/// The bytes of a source, unpacked if it is a .gz file by its content. `source` must outlive them.
[[nodiscard]] std::unique_ptr<ByteStream> open_unpacked(const TableSource& source);

/// The decoded text of some bytes, a piece at a time.
class TextSource {
 public:
  /// `file` is for messages.
  TextSource(std::unique_ptr<ByteStream> bytes, const std::string& file)
      : bytes_(std::move(bytes)), decoder_(file) {}

  /// Appends the next piece.
  void read(std::string& text) {
    std::string piece = bytes_->read();
    has_ended_ = piece.size() < ByteStream::piece_bytes;
    decoder_.decode(std::move(piece), has_ended_, text);
  }
  [[nodiscard]] bool has_ended() const { return has_ended_; }
  [[nodiscard]] double share_read() const { return bytes_->share_read(); }

 private:
  std::unique_ptr<ByteStream> bytes_;
  TextDecoder decoder_;
  bool has_ended_ = false;
};

}  // namespace biscay::tables
