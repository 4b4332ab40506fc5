#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace biscay {

/// The bytes of a file or pipe; "-" is standard input. Throws InputError if it is unreadable or over the
/// limit.
[[nodiscard]] std::string read_file(const std::filesystem::path& path, std::size_t limit_bytes);

/// Lists the files that this thread reads while it lives, so that results never replace an input.
class ReadLog {
 public:
  ReadLog();
  ReadLog(const ReadLog&) = delete;
  ReadLog& operator=(const ReadLog&) = delete;
  ~ReadLog();

  [[nodiscard]] const std::vector<std::filesystem::path>& paths() const { return paths_; }

 private:
  friend void note_read(const std::filesystem::path& path);

  std::vector<std::filesystem::path> paths_;
  ReadLog* outer_;
};

/// Tells this thread's ReadLog, if it has one. Whatever opens an input without read_file must call it.
void note_read(const std::filesystem::path& path);

/// While it lives, this thread reads these texts in place of the files that they are named for. So a table or
/// a scenario that a caller holds in memory can go wherever a path can.
class StandIns {
 public:
  /// With the disk closed there are no other files, so a stranger's input cannot name one.
  enum class Disk : bool { open, closed };

  explicit StandIns(std::map<std::string, std::string> texts, Disk disk = Disk::open);
  StandIns(const StandIns&) = delete;
  StandIns& operator=(const StandIns&) = delete;
  ~StandIns();

  /// Null if the path is to be read from the disk. Throws InputError instead if that is closed. Ask it before
  /// even looking for a file.
  [[nodiscard]] static const std::string* text_for(const std::filesystem::path& path);
  /// Whether there is a text or, with the disk open, a file at the path.
  [[nodiscard]] static bool has(const std::filesystem::path& path);
  [[nodiscard]] static bool is_disk_closed();

 private:
  std::map<std::string, std::string> texts_;
  StandIns* outer_;
  Disk disk_;
};

/// The Digest of as many of its bytes as can be read.
[[nodiscard]] std::string digest_of_file(const std::filesystem::path& path);

/// Returns once the folder's list of names is on the disk, as after a rename.
void sync_folder(const std::filesystem::path& folder);

/// Replaces the file whole, through a temporary one. After a crash or an Error the old content is intact.
void write_file(const std::filesystem::path& path, std::string_view content);

/// An open POSIX file, closed on destruction. Failures throw Error, naming the path.
class File {
 public:
  /// `flags` are those of open(2).
  File(std::filesystem::path path, int flags);
  File(File&& other) noexcept;
  File& operator=(File&&) = delete;
  ~File();

  void write(std::string_view bytes);
  /// Returns once what was written is on the disk.
  void sync();
  void truncate(std::size_t bytes);
  /// False if another process holds the lock. It is released on destruction, or however the process ends.
  [[nodiscard]] bool try_lock() const;
  /// Whether its path now names another file, or none.
  [[nodiscard]] bool is_removed() const;

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  int descriptor_;
};

/// A file that grows by rows, and is written out often enough that a killed process loses little.
class RowFile {
 public:
  /// Whatever the file holds past `keep_bytes` is cut off.
  RowFile(const std::filesystem::path& path, std::size_t keep_bytes);

  void append(std::string_view rows);
  /// Returns once every row is on the disk.
  void finish();

 private:
  void flush();

  File file_;
  std::string pending_;
  std::chrono::steady_clock::time_point flushed_;
};

}  // namespace biscay
