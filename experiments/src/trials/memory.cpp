#include "trials/memory.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace biscay {

std::size_t RunMemory::Entry::bytes() const {
  return key.size() + answers.size() * (sizeof(Answer) + answers.front().values.size() * sizeof(double));
}

void RunMemory::run(std::span<const Trial> trials, std::uint64_t seed, const Play& play,
                    const TakeAnswer& take) {
  std::vector<Entry> known;
  std::vector<Trial> missing;
  for (const auto& [simulation, count, first] : trials) {
    const Json settings = Json::array({simulation->sources(), simulation->document()});
    Entry& entry = known.emplace_back(Entry{
        fmt::format("{} {} {}", seed, first, settings.dump(-1, ' ', false, Json::error_handler_t::replace))});
    recall(entry, count);
    missing.push_back({simulation, count - entry.answers.size(), first + entry.answers.size()});
  }
  play(missing, [&](std::size_t t, std::uint64_t, const Answer& answer) {
    known[t].answers.push_back(answer);
    if (known[t].answers.size() == trials[t].count) keep(known[t]);
  });
  for (std::size_t t = 0; t < trials.size(); ++t) {
    for (std::uint64_t i = 0; i < trials[t].count; ++i) take(t, trials[t].first + i, known[t].answers[i]);
  }
}

void RunMemory::recall(Entry& wanted, std::uint64_t most) {
  const std::lock_guard lock(mutex_);
  const auto found = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& entry) { return entry.key == wanted.key; });
  if (found == entries_.end()) return;
  entries_.splice(entries_.begin(), entries_, found);
  const auto count = static_cast<std::ptrdiff_t>(std::min<std::uint64_t>(most, found->answers.size()));
  wanted.answers.assign(found->answers.begin(), found->answers.begin() + count);
}

void RunMemory::keep(const Entry& made) {
  const std::lock_guard lock(mutex_);
  const auto found = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& entry) { return entry.key == made.key; });
  if (found != entries_.end()) {
    if (found->answers.size() >= made.answers.size()) return;
    bytes_ -= found->bytes();
    entries_.erase(found);
  }
  bytes_ += entries_.emplace_front(made).bytes();
  for (; bytes_ > most_bytes_; entries_.pop_back()) bytes_ -= entries_.back().bytes();
}

}  // namespace biscay
