#include "biscay/core/files.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <fstream>
#include <memory>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "biscay/core/digest.hpp"
#include "biscay/core/error.hpp"

namespace biscay {
namespace {

std::string last_system_error() { return std::generic_category().message(errno); }

struct CloseStream {
  void operator()(std::FILE* stream) const {
    if (stream != stdin) std::fclose(stream);
  }
};

thread_local ReadLog* current_read_log = nullptr;
thread_local StandIns* current_stand_ins = nullptr;

}  // namespace

ReadLog::ReadLog() : outer_(std::exchange(current_read_log, this)) {}

ReadLog::~ReadLog() { current_read_log = outer_; }

void note_read(const std::filesystem::path& path) {
  if (current_read_log != nullptr) current_read_log->paths_.push_back(path == "-" ? "/dev/stdin" : path);
}

StandIns::StandIns(std::map<std::string, std::string> texts, Disk disk)
    : texts_(std::move(texts)), outer_(std::exchange(current_stand_ins, this)), disk_(disk) {}

StandIns::~StandIns() { current_stand_ins = outer_; }

const std::string* StandIns::text_for(const std::filesystem::path& path) {
  if (current_stand_ins == nullptr) return nullptr;
  const auto found = current_stand_ins->texts_.find(path.string());
  if (found != current_stand_ins->texts_.end()) return &found->second;
  if (current_stand_ins->disk_ == Disk::open) return nullptr;
  throw InputError(fmt::format(
      "{} is not among the files that were given. Give it with them, and name it without a folder.",
      path.string()));
}

bool StandIns::has(const std::filesystem::path& path) {
  if (current_stand_ins != nullptr && current_stand_ins->texts_.contains(path.string())) return true;
  std::error_code unreadable;
  return !is_disk_closed() && exists(path, unreadable);
}

bool StandIns::is_disk_closed() {
  return current_stand_ins != nullptr && current_stand_ins->disk_ == Disk::closed;
}

std::string read_file(const std::filesystem::path& path, std::size_t limit_bytes) {
  if (const std::string* text = StandIns::text_for(path)) return *text;
  const auto unreadable = [&] {
    return InputError(fmt::format("{}: cannot be read ({}). Check the path and its permissions.",
                                  path.string(), last_system_error()));
  };
  const std::unique_ptr<std::FILE, CloseStream> stream(path == "-" ? stdin : std::fopen(path.c_str(), "rb"));
  if (!stream) throw unreadable();
  note_read(path);
  std::string bytes;
  std::array<char, 1U << 16U> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream.get())) {
    bytes.append(buffer.data(), count);
    if (bytes.size() > limit_bytes) {
      throw InputError(fmt::format("{}: is over the limit of {} MiB. Check that it is the right file.",
                                   path.string(), limit_bytes >> 20U));
    }
  }
  if (std::ferror(stream.get()) != 0) throw unreadable();
  return bytes;
}

std::string digest_of_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::array<char, 1U << 16U> buffer{};
  Digest digest;
  while (file.read(buffer.data(), buffer.size()).gcount() > 0)
    digest.add({buffer.data(), static_cast<std::size_t>(file.gcount())});
  return digest.text();
}

void sync_folder(const std::filesystem::path& folder) {
  File(folder.empty() ? "." : folder, O_RDONLY | O_DIRECTORY).sync();
}

void write_file(const std::filesystem::path& path, std::string_view content) {
  const std::filesystem::path temporary = path.parent_path() / (".biscay-part-" + path.filename().string());
  try {
    File file(temporary, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW);
    file.write(content);
    file.sync();
    if (std::rename(temporary.c_str(), path.c_str()) != 0) {
      throw Error(fmt::format("{}: cannot be replaced ({}). Remove it, or choose another folder.",
                              path.string(), last_system_error()));
    }
  } catch (const Error&) {
    ::unlink(temporary.c_str());
    throw;
  }
  sync_folder(path.parent_path());
}

File::File(std::filesystem::path path, int flags)
    : path_(std::move(path)), descriptor_(::open(path_.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail();
}

File::File(File&& other) noexcept
    : path_(std::move(other.path_)), descriptor_(std::exchange(other.descriptor_, -1)) {}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void File::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

void File::sync() {
  if (::fsync(descriptor_) != 0 && errno != EINVAL) fail();
}

void File::truncate(std::size_t bytes) {
  if (::ftruncate(descriptor_, static_cast<off_t>(bytes)) != 0) fail();
}

bool File::try_lock() const {
  // A file system without locks, as on some clusters, is no reason to refuse the work.
  return ::flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

bool File::is_removed() const {
  struct stat opened {};
  struct stat named {};
  return ::fstat(descriptor_, &opened) == 0 &&
         (::stat(path_.c_str(), &named) != 0 || named.st_ino != opened.st_ino);
}

void File::fail() const {
  const bool full = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
  throw Error(fmt::format("{}: cannot be written ({}). {}", path_.string(), last_system_error(),
                          full ? "Free some space." : "Check its permissions, or choose another folder."));
}

RowFile::RowFile(const std::filesystem::path& path, std::size_t keep_bytes)
    : file_(path, O_WRONLY | O_CREAT | O_APPEND) {
  file_.truncate(keep_bytes);
  sync_folder(path.parent_path());
}

void RowFile::append(std::string_view rows) {
  constexpr std::size_t most_pending_bytes = 32'768;
  constexpr std::chrono::milliseconds longest_wait(200);
  pending_ += rows;
  if (pending_.size() > most_pending_bytes || std::chrono::steady_clock::now() - flushed_ > longest_wait)
    flush();
}

void RowFile::finish() {
  flush();
  file_.sync();
}

void RowFile::flush() {
  file_.write(pending_);
  pending_.clear();
  flushed_ = std::chrono::steady_clock::now();
}

}  // namespace biscay
