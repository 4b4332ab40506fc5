#include "calibration/problem.hpp"

#include <algorithm>
#include <cctype>
#include <iterator>
#include <map>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/numbers.hpp"
#include "biscay/core/words.hpp"

#include "designs/variants.hpp"

namespace biscay::calibration {
namespace {

constexpr std::size_t most_free = 12;

/// Without case or punctuation, as a record's headings are read.
std::string bare_name(std::string name) {
  std::erase_if(name, [](unsigned char c) { return c < 128 && std::isalnum(c) == 0; });
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return name;
}

bool is_same_period(const std::string& a, const std::string& b) {
  return a == b || (parse_double(a) && parse_double(a) == parse_double(b));
}

std::vector<FreeParameter> checked_parameters(const Simulation& simulation, std::span<const FreeRange> free) {
  if (free.empty() || free.size() > most_free) {
    throw InputError(fmt::format("{}: {} parameters are free. Give from 1 to {}, with --free NAME=LOW:HIGH.",
                                 simulation.name(), free.size(), most_free));
  }
  std::vector<FreeParameter> parameters;
  std::vector<std::string> keys;
  for (const auto& [key, low, high] : free) {
    try {
      if (!(low < high))
        throw InputError("the range is empty. Give the low end first, and a higher one after.");
      parameters.push_back({key, simulation->range(key, low, high)});
    } catch (const InputError& error) {
      throw InputError(fmt::format("--free {}={}:{}: {}", key, low, high, error.what()));
    }
    keys.push_back(key);
  }
  require_distinct_keys(keys);
  return parameters;
}

void add_series(Problem& problem, const Series& series, const AnswerShape& shape,
                const AnswerShape::Output& output) {
  const std::size_t measure = problem.measures.size();
  problem.measures.push_back(output.name);
  if (!output.by_period) {
    if (series.values.size() != 1) {
      throw InputError(fmt::format(
          "The record has {} values of {}, but the model gives one for the whole run. Give one, or make the "
          "model answer with a list.",
          series.values.size(), output.name));
    }
    problem.cells.push_back({measure, "", 0});
    problem.observed.push_back(series.values[0]);
    return;
  }
  std::size_t skipped = 0;
  for (std::size_t i = 0; i < series.periods.size(); ++i) {
    const auto found =
        std::find_if(shape.periods.begin(), shape.periods.end(),
                     [&](const std::string& period) { return is_same_period(period, series.periods[i]); });
    if (found != shape.periods.end()) {
      problem.cells.push_back({measure, *found, static_cast<std::size_t>(found - shape.periods.begin())});
      problem.observed.push_back(series.values[i]);
    } else if (i == skipped++) {  // The two may count their periods differently, so nothing can be trusted.
      throw InputError(
          fmt::format("The record of {} starts at period {}, but the model's periods run from {} to {}. "
                      "Label them alike: "
                      "a list named \"period\" in the model's answer gives its labels.",
                      output.name, series.periods[i], shape.periods.front(), shape.periods.back()));
    }
  }
  if (skipped == 0) return;
  problem.warnings.push_back(
      fmt::format("The model lacks {} of the record's {} periods of {}, which are skipped.", skipped,
                  series.periods.size(), output.name));
}

/// Each measure gets its own error, or else the one for all.
void assign_errors(Problem& problem, std::span<const RecordError> errors) {
  for (const RecordError& error : errors) {
    problem.errors.resize(problem.measures.size());
    bool is_used = error.measure.empty();
    for (std::size_t m = 0; m < problem.measures.size(); ++m) {
      const bool is_own = bare_name(error.measure) == bare_name(problem.measures[m]);
      if (is_own || (error.measure.empty() && problem.errors[m].measure.empty())) problem.errors[m] = error;
      is_used = is_used || is_own;
    }
    if (is_used) continue;
    throw InputError(fmt::format("--record-error names {}, which the record does not have. {}", error.measure,
                                 suggestion(error.measure, problem.measures)));
  }
}

/// Under recorded traffic no boat carries one month into the next, so only the record's months need be run.
Scenario within_its_record(const Scenario& scenario) {
  if (!scenario.document().contains("traffic") || scenario.record().empty()) return scenario;
  Month first = scenario.last_month();
  Month last = scenario.first_month();
  for (const auto& column : scenario.record()) {
    first = std::min(first, column.second.begin()->first);
    last = std::max(last, column.second.rbegin()->first);
  }
  constexpr int settling_days = 14;  // for maintenance, and for boats that are on their way
  const int flying_days = scenario.at("warm_up.flying_days");
  const std::vector<Setting> settings{
      {"start", first.text()},
      {"months", std::to_string(last - first + 1)},
      {"warm_up.flying_days",
       std::to_string(first == scenario.first_month() ? flying_days : std::max(flying_days, settling_days))}};
  return scenario.with(settings);
}

}  // namespace

Simulation Problem::at(const Position& position) const {
  return simulation->with(settings_at(parameters, position), "calibration.free");
}

std::vector<std::size_t> Problem::cells_of(std::size_t measure) const {
  std::vector<std::size_t> indices;
  for (std::size_t c = 0; c < cells.size(); ++c) {
    if (cells[c].measure == measure) indices.push_back(c);
  }
  return indices;
}

Problem Problem::only(std::span<const std::size_t> kept) const {
  Problem part{
      .simulation = simulation, .parameters = parameters, .by_totals = by_totals, .warnings = warnings};
  for (const std::size_t c : kept) {
    const Cell& cell = cells[c];
    if (part.measures.empty() || part.measures.back() != measures[cell.measure]) {
      part.measures.push_back(measures[cell.measure]);
      if (!errors.empty()) part.errors.push_back(errors[cell.measure]);
    }
    part.cells.push_back({part.measures.size() - 1, cell.period, cell.step});
    part.observed.push_back(observed[c]);
  }
  return part;
}

TimeSplit::TimeSplit(const Problem& problem, const std::string& period) {
  std::map<std::size_t, std::string> periods;
  for (const Cell& cell : problem.cells) {
    if (!cell.period.empty()) periods[cell.step] = cell.period;
  }
  if (periods.size() < 2)
    throw InputError("--hold-out-from needs a record of at least two periods. Add to the record.");
  const auto second = std::next(periods.begin());
  const auto first_held =
      std::find_if(second, periods.end(), [&](const auto& step) { return step.second == period; });
  if (first_held == periods.end()) {
    throw InputError(fmt::format(
        "--hold-out-from is \"{}\". Give a period of the record that leaves some to fit, from {} to {}.",
        period, second->second, periods.rbegin()->second));
  }
  for (std::size_t c = 0; c < problem.cells.size(); ++c) {
    if (!problem.cells[c].period.empty())
      (problem.cells[c].step < first_held->first ? earlier : later).push_back(c);
  }
}

Problem scenario_problem(const Scenario& whole_scenario, const CalibrationOptions& options) {
  const Scenario scenario = within_its_record(whole_scenario.without_doubt());
  Problem problem{.simulation = scenario, .by_totals = scenario.at("calibration.fit_to") == "totals"};
  for (const auto& item : scenario.at("calibration.free").items()) {
    const bool whole = scenario.range(item.key()).value_or(NumberRange{}).whole;
    problem.parameters.push_back({item.key(), {item.value().at("low"), item.value().at("high"), whole}});
  }
  if (problem.parameters.empty()) {
    throw InputError(fmt::format(
        "{}: no parameter is free. List some, with their bounds, under calibration.free.", scenario.name()));
  }
  for (const Measure& measure : all_measures()) {
    if (!scenario.record().contains(measure.name)) continue;
    for (const auto& [month, value] : scenario.record().at(measure.name)) {
      problem.cells.push_back(
          {problem.measures.size(), month.text(), static_cast<std::size_t>(month - scenario.first_month())});
      problem.observed.push_back(value);
    }
    problem.measures.push_back(measure.name);
  }
  if (problem.cells.empty()) {
    throw InputError(
        fmt::format("{}: there is no record to fit from {} to {}. Give one, or change start and months.",
                    scenario.name(), scenario.first_month().text(), scenario.last_month().text()));
  }
  for (std::size_t corner = 0; corner < std::size_t{1} << problem.parameters.size(); ++corner) {
    Position position;
    for (std::size_t i = 0; i < problem.parameters.size(); ++i)
      position.push_back(static_cast<double>(corner >> i & 1U));
    static_cast<void>(
        scenario.with(settings_at(problem.parameters, position), "at the bounds of calibration.free"));
  }
  assign_errors(problem, options.record_error);
  return problem;
}

Problem model_problem(const ModelToFit& given, const CalibrationOptions& options, Runner& runner) {
  Problem problem{.simulation = given.model, .by_totals = given.by_totals};
  problem.parameters = checked_parameters(problem.simulation, given.free);
  AnswerShape shape;
  const Trial once{problem.at(Position(problem.parameters.size(), 0.5)), 1};
  once.simulation->run({&once, 1}, options.seed, runner,
                       [&](std::size_t, std::uint64_t, const Answer& answer) { shape = *answer.shape; });

  std::vector<std::string> names;
  for (const AnswerShape::Output& output : shape.outputs) names.push_back(output.name);
  for (const Series& series : given.record.measures) {
    const auto name = std::find_if(names.begin(), names.end(), [&](const std::string& output) {
      return bare_name(output) == bare_name(series.name);
    });
    if (name == names.end()) {
      problem.warnings.push_back(
          fmt::format("The model gives no {}, so that part of the record is skipped. {}", series.name,
                      suggestion(series.name, names)));
    } else if (!series.values.empty()) {
      add_series(problem, series, shape, shape.outputs[name - names.begin()]);
    }
  }
  if (problem.cells.empty()) {
    throw InputError(fmt::format("The record has none of the measures of {}. Head its columns with them: {}.",
                                 given.model.name(), list_text(names)));
  }
  assign_errors(problem, options.record_error);
  return problem;
}

double Target::of(std::span<const double> values) const {
  double sum = 0;
  for (const std::size_t cell : cells) sum += values[cell];
  return sum;
}

std::vector<Target> targets_of(const Problem& problem, std::span<const std::size_t> left_out) {
  const std::size_t most_blocks =
      problem.by_totals ? 1 : std::max<std::size_t>(6, 60 / problem.measures.size());
  std::vector<Target> targets;
  for (std::size_t measure = 0; measure < problem.measures.size(); ++measure) {
    std::vector<std::size_t> cells = problem.cells_of(measure);
    std::erase_if(cells,
                  [&](std::size_t c) { return std::binary_search(left_out.begin(), left_out.end(), c); });
    const std::size_t first = targets.size();
    const std::size_t blocks = std::min(most_blocks, cells.size());
    targets.resize(first + blocks, {measure, {}});
    for (std::size_t i = 0; i < cells.size(); ++i)
      targets[first + i * blocks / cells.size()].cells.push_back(cells[i]);
  }
  return targets;
}

}  // namespace biscay::calibration
