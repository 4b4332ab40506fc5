#include "running/side_table.hpp"

#include <charconv>
#include <fstream>

namespace biscay {

SideTable::SideTable(const OutputFolder& folder, std::string_view name, const std::string& header,
                     std::uint64_t usable, Rows rows)
    : rows_(std::move(rows)) {
  std::size_t kept_bytes = 0;
  std::ifstream saved(folder.path() / name, std::ios::binary);
  if (std::string line; folder.is_intact(name) && std::getline(saved, line).good() && line + '\n' == header) {
    kept_bytes = header.size();
    for (std::size_t bytes = kept_bytes; std::getline(saved, line).good(); bytes += line.size() + 1) {
      std::uint64_t number = 0;
      std::from_chars(line.data(), line.data() + line.size(), number);
      if (number < next_) folder.set_aside(name, "holds a row that Biscay did not write");
      if (number < next_ || number > usable) break;
      if (number > next_) kept_bytes = bytes;
      next_ = number;
    }
  }
  file_.emplace(kept_bytes == 0 ? folder.file(name) : folder.file_to_extend(name), kept_bytes);
  if (kept_bytes == 0) file_->append(header);
}

void SideTable::add(const Replication& replication) {
  if (replication.number != next_) return;
  file_->append(rows_(replication));
  ++next_;
}

}  // namespace biscay
