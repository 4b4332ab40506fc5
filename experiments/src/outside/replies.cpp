#include "outside/replies.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/random.hpp"
#include "biscay/experiments/outside_model.hpp"

namespace biscay {
namespace {

double reply_number(const Json& value, const std::string& name) {
  constexpr double largest = 1e100;  // Its square, summed, is still finite.
  if (value.is_boolean()) return value.get<bool>() ? 1 : 0;
  if (!value.is_number()) {
    throw BadAnswer(fmt::format("Its \"{}\" holds a value of type {}. Give a number, or a list of numbers.",
                                name, value.type_name()));
  }
  const double number = value;
  if (std::abs(number) <= largest) return number;
  throw BadAnswer(fmt::format("Its \"{}\" holds {}. Give finite numbers, up to {}.", name, number, largest));
}

std::vector<AnswerShape::Output> outputs_of(const Json& reply) {
  std::vector<AnswerShape::Output> outputs;
  for (const auto& item : reply.items()) {
    if (item.key().empty() || item.key() == "replication")
      throw BadAnswer(fmt::format("It calls a measure \"{}\". Give it another name.", item.key()));
    if (item.key() != "period") outputs.push_back({item.key(), item.value().is_array()});
  }
  if (outputs.empty()) throw BadAnswer(R"(Its answer has no measure. Give one, like {"cases": [3, 8, 21]}.)");
  return outputs;
}

void require_outputs(const Json& reply, std::span<const AnswerShape::Output> outputs) {
  const auto differs = [](const std::string& how) {
    return BadAnswer(how + " Give the same measures in every answer.");
  };
  for (const auto& [name, by_period] : outputs) {
    if (!reply.contains(name))
      throw differs(fmt::format("It has no \"{}\", which earlier answers had.", name));
    if (reply[name].is_array() != by_period)
      throw differs(
          fmt::format("Its \"{}\" was {} in earlier answers.", name, by_period ? "a list" : "a number"));
  }
  if (reply.size() - reply.count("period") == outputs.size()) return;
  for (const AnswerShape::Output& output : outputs_of(reply)) {
    if (std::count(outputs.begin(), outputs.end(), output) == 0)
      throw differs(fmt::format("It has \"{}\", which earlier answers lacked.", output.name));
  }
}

std::vector<std::string> periods_of(const Json& reply) {
  std::vector<std::string> periods;
  if (!reply.contains("period")) {
    const auto list = std::find_if(reply.begin(), reply.end(), [](const Json& v) { return v.is_array(); });
    for (std::size_t step = 1; list != reply.end() && step <= list->size(); ++step)
      periods.push_back(std::to_string(step));
    return periods;
  }
  if (!reply["period"].is_array())
    throw BadAnswer("Its \"period\" is not a list. Give a label for each value of the other lists.");
  for (const Json& label : reply["period"])
    periods.push_back(label.is_string() ? label.get<std::string>()
                                        : fmt::to_string(reply_number(label, "period")));
  if (std::set(periods.begin(), periods.end()).size() < periods.size())
    throw BadAnswer("Its \"period\" has a label twice. Give each period once.");
  return periods;
}

}  // namespace

/// Each step is a permutation of the numbers below 2³¹.
std::uint32_t outside_seed(std::uint64_t seed, std::uint64_t replication) {
  constexpr std::uint64_t mask = (std::uint64_t{1} << 31U) - 1;
  RandomStream keys({seed, 0}, Purpose("outside seed"));
  std::uint64_t x = replication;
  for (int round = 0; round < 4; ++round) {
    x = (x + keys.bits()) * 0x2c1b3c6dU & mask;
    x ^= x >> 15U;
  }
  return static_cast<std::uint32_t>(x);
}

Answer read_reply(const Json& reply, const std::shared_ptr<const AnswerShape>& earlier) {
  if (!reply.is_object()) {
    throw BadAnswer(fmt::format(
        R"(Its answer is of type {}. Name each measure, like {{"cases": [3, 8, 21]}}.)", reply.type_name()));
  }
  if (earlier) require_outputs(reply, earlier->outputs);
  std::vector<std::string> periods = periods_of(reply);
  Answer answer{earlier, {}};
  if (!earlier || periods != earlier->periods) {
    answer.shape = std::make_shared<const AnswerShape>(
        AnswerShape{std::move(periods), earlier ? earlier->outputs : outputs_of(reply)});
  }
  for (const auto& [name, by_period] : answer.shape->outputs) {
    const Json& given = reply[name];
    if (!by_period) {
      answer.values.push_back(reply_number(given, name));
      continue;
    }
    if (given.empty())
      throw BadAnswer(fmt::format("Its \"{}\" is empty. Give a value for each period.", name));
    if (given.size() != answer.shape->periods.size()) {
      const bool is_boxed = given.size() == 1 || answer.shape->periods.size() == 1;
      throw BadAnswer(fmt::format("Its \"{}\" has {} values for {} periods. Make the lists equally long.{}",
                                  name, given.size(), answer.shape->periods.size(),
                                  is_boxed ? " Write a result of the whole run as a bare number, without "
                                             "brackets. In R's jsonlite, pass auto_unbox = TRUE."
                                           : ""));
    }
    for (const Json& value : given) answer.values.push_back(reply_number(value, name));
  }
  return answer;
}

}  // namespace biscay
