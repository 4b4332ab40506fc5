#include "roles/request.hpp"

#include <algorithm>
#include <iterator>

namespace biscay::tables {

void Wanted::add(const std::string& measure, const std::string& label, bool has_numbers) {
  if (has_numbers) {
    measures.push_back(measure);
  } else {
    texts.insert(measure);
  }
  labels_.emplace(measure, label);
  by_exact_key_.emplace(exact_key(label), measure);
  by_key_.emplace(name_key(label), measure);
}

const std::string* Wanted::find_exact(std::string_view name) const {
  const auto found = by_exact_key_.find(exact_key(name));
  return found == by_exact_key_.end() ? nullptr : &found->second;
}

const std::string* Wanted::find(std::string_view name) const {
  if (const std::string* exact = find_exact(name)) return exact;
  const auto [first, end] = by_key_.equal_range(name_key(name));
  const bool is_sole = first != end && std::next(first) == end;
  return is_sole && is_spelling_of(label_of(first->second), name) ? &first->second : nullptr;
}

std::string MeasureNames::measure_of(std::string_view label) const {
  std::string measure;
  if (const std::string* name = renaming(label)) {
    measure = measure_called(*name);
  } else if (request_.is_record()) {
    measure = exact_name(label);
  } else if (const std::string* wanted = request_.wanted->find(label)) {
    if (means(request_.wanted->label_of(*wanted), label)) measure = *wanted;
  }
  const bool is_another = !request_.source.measure.empty() && !is_spelling_of(measure, given_measure());
  return is_another || is_ignored(label) ? "" : measure;
}

bool MeasureNames::is_ignored(std::string_view label) const {
  const auto& names = request_.options.ignored_columns;
  return std::ranges::any_of(names, [&](const std::string& name) { return means(name, label); });
}

std::string MeasureNames::given_measure() const {
  return request_.source.measure.empty() ? "" : measure_called(request_.source.measure);
}

const std::string* MeasureNames::renaming(std::string_view label) const {
  for (const auto& [measure, column] : request_.options.measure_columns) {
    if (means(column, label)) return &measure;
  }
  return nullptr;
}

bool MeasureNames::means(std::string_view name, std::string_view label) const {
  if (!is_spelling_of(name, label)) return false;
  const std::string key = exact_key(name);
  if (key == exact_key(label)) return true;
  if (!exact_keys_) {
    exact_keys_.emplace();
    for (std::size_t i = 0; i < header_.columns.size(); ++i) {
      exact_keys_->insert(exact_key(header_.columns[i].heading));
      if (header_.columns[i].is_numeric()) continue;
      for (const std::string& cell : header_.distinct(i)) exact_keys_->insert(exact_key(cell));
    }
  }
  return !exact_keys_->contains(key);
}

std::string MeasureNames::measure_called(std::string_view name) const {
  if (request_.is_record()) return exact_name(name);
  const std::string* const wanted = request_.wanted->find(name);
  return wanted != nullptr ? *wanted : "";
}

}  // namespace biscay::tables
