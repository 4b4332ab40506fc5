#include "workbench/question.hpp"

#include <algorithm>
#include <string_view>

#include <fmt/format.h>

#include "biscay/core/error.hpp"

#include "workbench/limits.hpp"

namespace biscay::workbench {
namespace {

void require_at_most(std::size_t count, std::size_t most, std::string_view things) {
  if (count > most)
    throw InputError(
        fmt::format("{} {} are over the workbench's limit of {}. Give fewer.", count, things, most));
}

std::uint64_t count_in(const Json& request, const char* name, std::uint64_t usual, std::uint64_t least,
                       std::uint64_t most) {
  const Json value = request.value(name, Json(usual));
  if (value.is_number_unsigned() && value >= least && value <= most) return value;
  throw InputError(fmt::format("{} is {}. The workbench takes a whole number from {} to {}.", name,
                               value.dump().substr(0, 40), least, most));
}

std::optional<Day> day_in(const Json& holder, const char* name) {
  const std::string text = holder.value(name, "");
  if (const std::optional<Day> day = parse_day(text); day || text.empty()) return day;
  throw InputError(fmt::format("\"{}\" is not a date. Write it like 1943-07-15.", text.substr(0, 40)));
}

Plan plan_in(const Json& given) {
  Plan plan{given.value("name", "plan")};
  for (const Json& change : given.value("changes", Json::array())) {
    const std::optional<Day> from = day_in(change, "from");
    for (const auto& item : change.at("set").items()) {
      std::erase_if(plan.edits,
                    [&](const Edit& edit) { return edit.key == item.key() && edit.from == from; });
      plan.edits.push_back({item.key(), item.value(), from});
      require_at_most(plan.edits.size(), limits::changed_keys, "changed settings");
    }
  }
  return plan;
}

std::string from_base64(std::string_view text) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string bytes;
  unsigned bits = 0;
  unsigned held = 0;
  for (const char c : text.substr(0, text.find('='))) {
    const std::size_t digit = digits.find(c);
    if (digit == std::string_view::npos)
      throw InputError("A file did not arrive as Base64. Choose it again.");
    bits = bits << 6U | static_cast<unsigned>(digit);
    held += 6;
    if (held < 8) continue;
    held -= 8;
    bytes += static_cast<char>(bits >> held);
  }
  return bytes;
}

/// It can be taken for no flag, folder or MEASURE=FILE.
std::string plain_name(std::string name) {
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c == '/' || c == '=' || c == '\0'; }, '_');
  return name.empty() || name.starts_with('-') ? '_' + name : name;
}

}  // namespace

Json parse_request(const std::string& body) {
  std::size_t values = 0;
  const auto check = [&](int depth, Json::parse_event_t event, const Json& /*parsed*/) {
    values += event == Json::parse_event_t::key ? 0 : 1;
    if (depth <= limits::json_depth && values <= limits::json_values) return true;
    throw InputError(fmt::format("The request is over the workbench's limit of {} values, nested {} deep.",
                                 limits::json_values, limits::json_depth));
  };
  Json request = Json::parse(body, check, false);
  if (!request.is_object()) throw InputError("The request is not a JSON object. Use the workbench's page.");
  return request;
}

Question question_in(const Json& request) {
  Question question{.base = request.value("base", ""),
                    .start = Month::parse(request.value("start", "")),
                    .day = day_in(request, "day"),
                    .measure = request.value("measure", ""),
                    .minimize = request.value("minimize", false),
                    .worst_case = request.value("worst_case", false)};
  if (!question.start && !request.value("start", "").empty())
    throw InputError("start is not a month. Write it like 1943-06.");
  if (question.start) question.months = static_cast<int>(count_in(request, "months", 1, 1, 120));
  question.pairs = count_in(request, "pairs", question.pairs, 2, limits::pairs);
  question.seed = count_in(request, "seed", question.seed, 0, 1'000'000'000);
  question.replication = count_in(request, "replication", question.replication, 1, 1'000'000'000);
  for (const Json& plan : request.value("plans", Json::array())) question.plans.push_back(plan_in(plan));
  require_at_most(question.plans.size(), limits::plans, "plans");
  if (question.plans.empty()) question.plans.push_back({"plan"});
  return question;
}

std::vector<Upload> uploads_in(const Json& request) {
  require_at_most(request.at("files").size(), limits::files, "files");
  std::vector<Upload> uploads;
  for (const Json& file : request.at("files")) {
    const std::string given = plain_name(file.at("name"));
    std::string name = given;
    const auto is_taken = [&](const Upload& other) { return other.name == name; };
    for (int copy = 2; std::any_of(uploads.begin(), uploads.end(), is_taken); ++copy)
      name = fmt::format("({}) {}", copy, given);
    uploads.push_back({name, file.value("role", ""),
                       from_base64(file.at("base64").get_ref<const std::string&>()),
                       file.value("measure", "")});
  }
  return uploads;
}

}  // namespace biscay::workbench
