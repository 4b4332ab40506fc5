#include "scenario/faults.hpp"

#include <algorithm>

#include "scenario/keys.hpp"

namespace biscay {
namespace {

constexpr std::size_t most_faults_told = 50;

}  // namespace

void Faults::add(const std::string& fault, const std::string& cause) {
  const auto is_it = [&](const Fault& known) { return known.text == fault; };
  if (faults_.size() <= most_faults_told && std::none_of(faults_.begin(), faults_.end(), is_it))
    faults_.push_back({fault, cause});
}

void Faults::add(const Faults& others, const std::string& cause) {
  for (const Fault& fault : others.faults_) add(fault.text, cause);
}

bool Faults::is_spoilt(std::string_view key) const {
  return std::any_of(spoilt_.begin(), spoilt_.end(),
                     [&](const std::string& bad) { return is_within(key, bad); });
}

bool Faults::are_sound(std::initializer_list<std::string_view> keys) const {
  for (const std::string& bad : spoilt_) {
    const auto touches = [&](std::string_view key) { return is_within(key, bad) || is_within(bad, key); };
    if (std::any_of(keys.begin(), keys.end(), touches)) return false;
  }
  return true;
}

void Faults::raise() const {
  if (faults_.empty()) return;
  std::string lines;
  for (std::size_t i = 0; i < std::min(faults_.size(), most_faults_told); ++i) {
    const Fault& fault = faults_[i];
    lines += (i == 0 ? "" : "\n") + (fault.cause.empty() ? fault.text : at_place(fault.cause, fault.text));
  }
  if (faults_.size() > most_faults_told) lines += "\nthere are more faults. Mend these first.";
  throw InputError(lines);
}

}  // namespace biscay
