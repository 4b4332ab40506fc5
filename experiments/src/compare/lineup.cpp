#include "compare/lineup.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "designs/variants.hpp"
#include "results/phrases.hpp"
#include "results/runs.hpp"
#include "trials/trials.hpp"

namespace biscay {
namespace {

constexpr double most_alternatives = 200;

Lineup bases_of(const CompareOptions& options) {
  Lineup lineup;
  for (const LabelledScenario& base : options.scenarios) {
    lineup.base_labels.push_back(base.label);
    lineup.bases.emplace_back(base.scenario);
  }
  for (const OutsideModel& model : options.models) {
    lineup.base_labels.push_back(model.name());
    lineup.bases.emplace_back(model);
  }
  number_repeats(lineup.base_labels);
  return lineup;
}

bool is_uboat_tactic(const Variation& variation) {
  const std::string key = variation.key + '.';
  return key.starts_with("uboats.") || key.starts_with("routes.");
}

void check_lineup_size(const CompareOptions& options, std::size_t bases, std::uint64_t replications) {
  const double count = static_cast<double>(bases) * combinations(options.variations);
  const double runs = count * static_cast<double>(replications);
  if (count < 2) {
    throw InputError(options.models.empty()
                         ? "There is only one alternative. Give a second scenario, or two values like --vary "
                           "uboats.surfacing=day,night. For a range of numbers, use biscay sweep."
                         : "There is only one alternative. Give a second --model, or two values with --vary "
                           "NAME=a,b. For a "
                           "range of numbers, use biscay sweep.");
  }
  if (count > most_alternatives) {
    throw InputError(
        fmt::format("{} alternatives would take {} runs, and at most {} can be compared. Give fewer values, "
                    "or use biscay sweep.",
                    phrase::count(count), phrase::count(runs), most_alternatives));
  }
  require_few_enough_runs(runs, options.experiment,
                          fmt::format("{} alternatives at {} replications each", count,
                                      phrase::count(static_cast<double>(replications))),
                          "Give fewer values or lower --reps");
}

/// Each variant under each scenario. A lone scenario is left out of the labels, and then so is a lone key.
std::vector<std::string> crossed_labels(const CompareOptions& options, std::span<const std::string> bases,
                                        std::span<const Variation> variations) {
  const bool names_keys = options.variations.size() > 1 || bases.size() > 1;
  std::vector<std::string> labels;
  for (const std::string& base : bases) {
    for (const Variant& variant : variants_of(variations, names_keys)) {
      labels.push_back(bases.size() == 1 ? variant.label
                                         : base + (variant.label.empty() ? "" : ": ") + variant.label);
    }
  }
  number_repeats(labels);
  return labels;
}

}  // namespace

AreTwins Lineup::twins() const {
  return [this](std::size_t a, std::size_t b) {
    return entrants[a].simulation->engine() == entrants[b].simulation->engine() &&
           entrants[a].simulation->document() == entrants[b].simulation->document();
  };
}

Lineup line_up(const CompareOptions& options, std::uint64_t replications, Runner& runner,
               WarningList& warnings) {
  std::vector<std::string> keys;
  keys.reserve(options.variations.size());
  for (const Variation& variation : options.variations) keys.push_back(variation.key);
  require_distinct_keys(keys);
  Lineup lineup = bases_of(options);
  const std::vector<Simulation>& bases = lineup.bases;
  check_lineup_size(options, bases.size(), replications);

  std::vector<Variation> variations = options.variations;
  const auto boats = options.models.empty() ? std::stable_partition(variations.begin(), variations.end(),
                                                                    std::not_fn(is_uboat_tactic))
                                            : variations.end();
  const std::vector<Variant> variants = variants_of(variations);
  const std::vector<std::string> labels = crossed_labels(options, lineup.base_labels, variations);
  lineup.entrants = make_each(labels.size(), runner, [&](std::size_t i) {
    const std::vector<Setting>& settings = variants[i % variants.size()].settings;
    return Entrant{labels[i], settings, bases[i / variants.size()].varied(settings), i / variants.size()};
  });
  const std::vector<Variant> columns = variants_of({boats, variations.end()});
  if (columns.size() > 1 && columns.size() < labels.size()) {
    lineup.air_tactics = crossed_labels(options, lineup.base_labels, {variations.begin(), boats});
    for (const Variant& column : columns) lineup.uboat_tactics.push_back(column.label);
    for (const Setting& setting : columns.front().settings) lineup.uboat_keys.push_back(setting.key);
  }
  for (std::size_t i = 0; i < labels.size(); ++i)
    warnings.add_new(lineup.entrants[i].simulation, bases[i / variants.size()]);
  return lineup;
}

void require_measure(const Lineup& lineup, const Measure& measure, std::uint64_t seed, Runner& runner,
                     WarningList& warnings) {
  const Scenario* first = lineup.entrants.front().simulation->scenario();
  for (const Entrant& entrant : lineup.entrants) {
    static_cast<void>(measure_among(entrant.simulation->measures(seed, runner), measure.name));
    if (first != nullptr && entrant.simulation->scenario()->months() != first->months() &&
        measure.denominator.empty()) {
      warnings.add(
          "The alternatives last for different numbers of months, so their totals are not alike. Consider "
          "--measure sightings_per_1000_hours.");
    }
  }
}

}  // namespace biscay
