#include "trials/journal.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace biscay {
namespace {

constexpr std::string_view journal_name = "journal.jsonl";

std::string json_line(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// Without what has no bearing on the runs: what a scenario or a model says of itself, and the profile that a
/// finished search fitted to each factor.
Json bare(Json part) {
  const auto strip = [](Json& one) {
    for (const char* key : {"description", "labels", "what_if", "profile"}) {
      if (one.is_object()) one.erase(key);
    }
  };
  strip(part);
  if (part.is_array()) std::for_each(part.begin(), part.end(), strip);
  return part;
}

/// A result from an earlier release may lack some of the keys.
void require_same_experiment(const std::filesystem::path& path, const Json& saved, const Json& opening) {
  if (!saved.is_object()) {
    throw InputError(
        fmt::format("{}: is damaged. Start again with --force in place of --resume.", path.string()));
  }
  const Json wanted = Json::parse(json_line(opening));
  for (const auto& item : wanted.items()) {
    const std::string& key = item.key();
    if (key == "command" || key == "complete" || key == "version" || key == "names") continue;
    const bool is_subject = key.starts_with("scenario") || key.starts_with("model");
    if (saved.contains(key) ? bare(saved[key]) == bare(item.value()) : !is_subject) continue;
    throw InputError(fmt::format(
        "{}: is of an experiment that differs from this one in its {}. Resume it as it was begun, "
        "or choose another folder.",
        path.string(), key));
  }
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

Journal::Journal(const OutputFolder& folder, std::string_view result, const Json& opening, bool resume)
    : folder_(folder) {
  constexpr std::size_t most_bytes = std::size_t{256} << 20U;
  std::string line;
  const std::filesystem::path path = folder.path() / journal_name;
  if (resume) saved_.open(path, std::ios::binary);
  if (std::getline(saved_, line).good()) {
    require_same_experiment(path, Json::parse(line, nullptr, false), opening);
    sound_bytes_ = line.size() + 1;
    return;
  }
  if (const std::filesystem::path finished = folder.path() / result; resume && exists(finished)) {
    require_same_experiment(finished, Json::parse(read_file(finished, most_bytes), nullptr, false), opening);
  } else if (resume) {
    folder.discard(journal_name);  // A kill may have left it without even its first line.
    folder.require_no_results();
  }
  saved_.close();
  lines_.emplace(folder_.file(journal_name), 0).append(json_line(opening));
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
    sound_bytes_ = static_cast<std::size_t>(saved_.tellg());
  } else {
    saved_.close();
  }
  return answer;
}

/// A run is [settings, replication, values...]. A line before it gives its shape, if that has changed.
std::optional<Answer> Journal::read_run(RunKey key) {
  Answer answer{shape_, {}};
  std::string line;
  if (std::getline(saved_, line).good() && line.starts_with('{')) {
    answer.shape = shape_from(Json::parse(line));
    std::getline(saved_, line);
  }
  if (!saved_.good() || !answer.shape) return std::nullopt;
  const Json run = Json::parse(line);
  std::size_t size = 2;
  for (const AnswerShape::Output& output : answer.shape->outputs) size += answer.shape->size_of(output);
  if (run.size() != size || run.at(0) != fmt::format("{:x}", key.settings) || run.at(1) != key.replication)
    return std::nullopt;
  for (std::size_t i = 2; i < size; ++i)
    answer.values.push_back(run[i].is_null() ? std::nan("") : run[i].get<double>());
  return answer;
}

void Journal::record(RunKey key, const Answer& answer) {
  if (!lines_) lines_.emplace(folder_.file(journal_name), sound_bytes_);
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
  lines_->append(text + "]\n");
}

void Journal::finish() {
  if (lines_) lines_->finish();
}

void Journal::remove() {
  lines_.reset();
  std::filesystem::remove(folder_.file(journal_name));
}

}  // namespace biscay
