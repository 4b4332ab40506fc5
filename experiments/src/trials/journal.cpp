#include "trials/journal.hpp"

#include <cmath>
#include <iterator>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace biscay {
namespace {

constexpr std::string_view sources_line = R"({"sources":)";
constexpr const char* out_of_step = "out of step";

std::string json_line(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json shape_document(const AnswerShape& shape) {
  Json document{{"periods", shape.periods}};
  for (const auto& [name, by_period] : shape.outputs) document["by_period"][name] = by_period;
  return document;
}

std::shared_ptr<const AnswerShape> shape_from(const Json& document) {
  auto shape = std::make_shared<AnswerShape>();
  document.at("periods").get_to(shape->periods);
  for (const auto& item : document.at("by_period").items())
    shape->outputs.push_back({item.key(), item.value()});
  return shape;
}

}  // namespace

Journal::Journal(const OutputFolder& folder, Json sources)
    : folder_(folder), sources_(std::move(sources)), saved_(folder.path() / file_name, std::ios::binary) {
  std::string line;
  if (!std::getline(saved_, line).good()) return;
  opening_ = Json::parse(line, nullptr, false);
  sound_bytes_ = line.size() + 1;
  while (std::getline(saved_, line).good()) {
    if (line.starts_with(sources_line)) {
      const Json note = Json::parse(line, nullptr, false);
      saved_sources_ = note.is_object() ? note.at("sources") : Json::object();
      sources_end_ = static_cast<std::size_t>(saved_.tellg());
    }
    if (line.starts_with('[') && saved_runs_++ == saved_replications_ &&
        line.find(fmt::format("\",{},", saved_runs_)) != std::string::npos)
      ++saved_replications_;
    unrecalled_lines_ += line.starts_with('{') ? 0 : 1;
  }
  saved_.clear();
  saved_.seekg(static_cast<std::streamoff>(sound_bytes_));
}

bool Journal::is_out_of_step() const { return saved_sources_ == out_of_step; }

std::string Journal::suspicion(bool trusts_edit) const {
  if (saved_runs_ == 0 || saved_sources_.is_null() || saved_sources_ == sources_) return "";
  if (is_out_of_step()) return "The model's answers fell out of step with its requests";
  if (trusts_edit) return "";
  for (const auto& item : sources_.items()) {
    if (!saved_sources_.contains(item.key()) || saved_sources_.at(item.key()) != item.value())
      return item.key() + " has changed";
  }
  return "The model's files have changed";
}

void Journal::begin(const Json& opening) {
  saved_.close();
  saved_runs_ = saved_replications_ = unrecalled_lines_ = 0;
  lines_.emplace(folder_.file(file_name), 0).append(json_line(opening));
  if (!sources_.empty()) lines_->append(json_line({{"sources", saved_sources_ = sources_}}));
  finish();
}

std::optional<Answer> Journal::recall(RunKey key) {
  if (!saved_.is_open()) return std::nullopt;
  std::optional<Answer> answer;
  try {
    answer = read_run(key);
  } catch (const Json::exception&) {  // What is damaged is run again.
  }
  if (answer) {
    shape_ = answer->shape;
    --unrecalled_lines_;
    sound_bytes_ = static_cast<std::size_t>(saved_.tellg());
  } else {
    saved_.close();
  }
  return answer;
}

/// A run is [settings, replication, values...]. A line before it gives its shape, if that has changed, and
/// another the sources that it and all before it hold for.
std::optional<Answer> Journal::read_run(RunKey key) {
  Answer answer{shape_, {}};
  std::string line;
  while (std::getline(saved_, line).good() && line.starts_with('{')) {
    if (!line.starts_with(sources_line)) answer.shape = shape_from(Json::parse(line));
  }
  if (!saved_.good() || !answer.shape) return std::nullopt;
  if (key.outputs > 0 && answer.shape->outputs.size() != key.outputs) return std::nullopt;
  const Json run = Json::parse(line);
  std::size_t size = 2;
  for (const AnswerShape::Output& output : answer.shape->outputs) size += answer.shape->size_of(output);
  if (run.size() != size || run.at(1) != key.replication ||
      (run.at(0) != fmt::format("{:x}", key.settings) && run.at(0) != fmt::format("{:x}", key.as_released)))
    return std::nullopt;
  for (std::size_t i = 2; i < size; ++i)
    answer.values.push_back(run[i].is_null() ? std::nan("") : run[i].get<double>());
  return answer;
}

void Journal::append(const std::string& text) {
  if (!lines_) {
    if (unrecalled_lines_ > 0) folder_.set_aside(file_name, "holds lines that this work cannot use");
    const std::filesystem::path path = folder_.file_to_extend(file_name);
    lines_.emplace(path, sound_bytes_);
    if (sources_end_ > sound_bytes_) saved_sources_ = Json::object();
    if (saved_sources_.is_null() ? !sources_.empty() : saved_sources_ != sources_)
      lines_->append(json_line({{"sources", sources_}}));
  }
  lines_->append(text);
}

void Journal::vouch() {
  if (unrecalled_lines_ == 0 && !suspicion().empty()) append("");
}

void Journal::distrust() {
  if (lines_) append(json_line({{"sources", out_of_step}}));
}

void Journal::record(RunKey key, const Answer& answer) {
  std::string text;
  if (shape_ != answer.shape && (!shape_ || *shape_ != *answer.shape))
    text = json_line(shape_document(*answer.shape));
  shape_ = answer.shape;
  fmt::format_to(std::back_inserter(text), "[\"{:x}\",{}", key.settings, key.replication);
  for (const double value : answer.values) {
    if (std::isnan(value)) {
      text += ",null";
    } else {
      fmt::format_to(std::back_inserter(text), ",{}", value);
    }
  }
  append(text + "]\n");
}

void Journal::finish() {
  if (lines_) lines_->finish();
}

void Journal::remove() {
  lines_.reset();
  std::filesystem::remove(folder_.file_to_extend(file_name));
}

}  // namespace biscay
