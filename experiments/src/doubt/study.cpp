#include "doubt/study.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/digest.hpp"
#include "biscay/validation/descriptive.hpp"

#include "designs/unit_designs.hpp"

namespace biscay {
namespace {

constexpr std::size_t most_unknowns = 20;
constexpr std::size_t points_of_doubt = 512;

/// Null for an optional setting that is left out, or one that is not there at all.
Json usual_value(const Simulation& simulation, const std::string& key) {
  try {
    return simulation->at(key);
  } catch (const InputError&) {
    return {};
  }
}

/// Its range or its draws. Null if the scenario has neither.
Json own_doubt_about(const Simulation& simulation, const std::string& key) {
  const Json doubt = simulation->document().value("doubt", Json::object());
  return doubt.value(Json::json_pointer("/ranges") / key,
                     doubt.value(Json::json_pointer("/draws") / key, Json()));
}

struct DrawBudget {
  std::size_t draws;
  std::size_t each;
};

/// The draws cost at most 0.85 of the usual runs, unless those are too few to fit a surface to. Preparing a
/// scenario costs about as much as five of its runs, and is given a third of that. An outside model's draws
/// are free.
DrawBudget budget_for(std::uint64_t replications, std::size_t unknowns, bool is_campaign) {
  const std::size_t runs = replications * 85 / 100;
  const std::size_t preparing = is_campaign ? 5 : 0;
  const std::size_t draws = std::max(
      std::min<std::size_t>(is_campaign ? runs / 15 : runs / 2, is_campaign ? 64 : 200), unknowns + 4);
  return {draws, std::max(runs / draws, preparing + 2) - preparing};
}

}  // namespace

std::vector<DoubtStudy::Unknown> DoubtStudy::unknowns_of(std::span<const Simulation> alternatives) const {
  std::vector<Unknown> unknowns;
  for (std::size_t a = 0; a < alternatives.size(); ++a) {
    const Simulation& simulation = alternatives[a];
    const Scenario* scenario = simulation->scenario();
    std::vector<std::string> settled = held_;
    const auto add = [&](const std::string& key, double low, double high, const std::vector<double>& draws,
                         bool is_given) {
      if (std::count(settled.begin(), settled.end(), key) > 0) return;
      // What the alternatives set differently is what they are about, unless each has a doubt of its own
      // about it.
      const auto is_about_it = [&](const Simulation& other) {
        const Json value = usual_value(other, key);
        if (value.is_null() || value == usual_value(simulation, key)) return false;
        const Json theirs = own_doubt_about(other, key);
        return is_given || theirs.is_null() || theirs == own_doubt_about(simulation, key);
      };
      if (std::any_of(alternatives.begin(), alternatives.end(), is_about_it)) return;
      if (is_given && usual_value(simulation, key).is_null() != usual_value(alternatives[0], key).is_null())
        return;
      settled.push_back(key);
      const auto is_same = [&](const Unknown& known) {
        return known.key == key && known.range.low == low && known.range.high == high && known.draws == draws;
      };
      auto found = std::find_if(unknowns.begin(), unknowns.end(), is_same);
      if (found == unknowns.end()) {
        NumberRange range{low, high};
        try {
          range.whole =
              is_given ? simulation->range(key, low, high).whole : scenario->range(key).value_or(range).whole;
        } catch (const InputError& error) {
          throw InputError(
              fmt::format("The doubt about {}, from {} to {}: {}", key, low, high, error.what()));
        }
        found = unknowns.insert(found, {key, range, draws, std::vector<bool>(alternatives.size())});
      }
      found->is_of[a] = true;
    };
    const auto add_all = [&](const Doubt& doubt, bool is_given) {
      for (const Doubt::Range& range : doubt.ranges) add(range.key, range.low, range.high, {}, is_given);
      if (!is_given && !options_.given.draws.empty()) return;
      for (const Doubt::Draws& drawn : doubt.draws) {
        const auto [least, most] = std::minmax_element(drawn.values.begin(), drawn.values.end());
        add(drawn.key, *least, *most, drawn.values, is_given);
      }
    };
    add_all(options_.given, true);
    if (scenario != nullptr && options_.keeps_own) add_all(scenario->doubt(), false);
  }
  if (unknowns.size() > most_unknowns)
    throw InputError(
        fmt::format("{} numbers are in doubt, and the limit is {}. Doubt fewer, or add --no-doubt.",
                    unknowns.size(), most_unknowns));
  return unknowns;
}

DoubtStudy::DoubtStudy(const DoubtOptions& options, std::span<const Simulation> alternatives,
                       std::vector<std::string> held, Json& opening, WarningList& warnings)
    : options_(options), held_(std::move(held)), warnings_(warnings) {
  std::vector<std::string> seen;
  for (const auto& [key, low, high] : options.given.ranges) {
    if (!(low <= high))
      throw InputError(fmt::format("--doubt {}={}:{}: give the low end first.", key, low, high));
    if (std::count(held_.begin(), held_.end(), key) > 0)
      throw InputError(
          fmt::format("--doubt gives {}, which the experiment sets itself. Give only one.", key));
    if (std::count(seen.begin(), seen.end(), key) > 0)
      throw InputError(fmt::format("--doubt gives {} twice. Keep one.", key));
    seen.push_back(key);
    warnings.add_if_overridden(alternatives[0], key);
  }
  for (const Doubt::Draws& drawn : options.given.draws) {
    if (drawn.values.empty() || drawn.values.size() != options.given.draws[0].values.size())
      throw InputError(fmt::format("The doubt has {} draws of {}. Give every key as many, and at least one.",
                                   drawn.values.size(), drawn.key));
  }
  for (const Unknown& unknown : unknowns_of(alternatives)) {
    const Simulation& first =
        alternatives[std::find(unknown.is_of.begin(), unknown.is_of.end(), true) - unknown.is_of.begin()];
    name_setting(opening, first, unknown.key);
    Json& entry = opening["doubt"]["settings"].emplace_back(
        Json{{"key", unknown.key}, {"low", unknown.range.low}, {"high", unknown.range.high}});
    if (!unknown.draws.empty()) {
      Digest digest;
      digest.add(Json(unknown.draws).dump());
      entry.update({{"draws", unknown.draws.size()}, {"digest", digest.text()}});
    }
    if (const Json usual = usual_value(first, unknown.key);
        usual.is_number() && (usual < unknown.range.low || usual > unknown.range.high)) {
      warnings.add(
          fmt::format("{} is {}, outside its doubt of {:.4g} to {:.4g}. The tables are for {}, and only the "
                      "intervals over the doubt are not. Use --set to move it.",
                      unknown.key, usual.dump(), unknown.range.low, unknown.range.high, usual.dump()));
    }
  }
}

bool DoubtStudy::run(std::span<const Trial> usual, std::span<const Measure> measures, Trials& trials,
                     Json& result) {
  std::vector<Simulation> alternatives;
  replications_ = most_replications;
  for (const Trial& trial : usual) {
    alternatives.push_back(trial.simulation);
    replications_ = std::min(replications_, trial.count);
  }
  const std::vector<Unknown> unknowns =
      result.contains("doubt") ? unknowns_of(alternatives) : std::vector<Unknown>();
  if (!unknowns.empty() && replications_ < 2)
    warnings_.add("The doubt cannot be weighed with one replication. Raise --reps.");
  if (unknowns.empty() || replications_ < 2) {
    result.erase("doubt");
    return false;
  }
  const DrawBudget budget =
      budget_for(replications_, unknowns.size(), alternatives[0]->scenario() != nullptr);
  draws_ = budget.draws;
  each_ = budget.each;

  // Joint draws are all picked by one coordinate, in the order of the first of them.
  UnitPoints units = latin_hypercube(draws_, unknowns.size(), trials.seed(), 1);
  for (std::vector<double>& point : sobol_design(points_of_doubt, unknowns.size(), trials.seed(), 2))
    units.push_back(std::move(point));
  Columns settings;
  std::map<std::size_t, std::pair<std::size_t, std::vector<std::size_t>>> orders;  // by the number of draws
  keys_.clear();
  for (const Unknown& unknown : unknowns) {
    auto& [coordinate, order] = orders[unknown.draws.size()];
    if (order.empty()) {
      coordinate = settings.size();
      order.resize(unknown.draws.size());
      std::iota(order.begin(), order.end(), 0);
      std::stable_sort(order.begin(), order.end(),
                       [&](std::size_t a, std::size_t b) { return unknown.draws[a] < unknown.draws[b]; });
    }
    const auto [low, high, whole] = unknown.range;
    std::vector<double>& values = settings.emplace_back();
    for (const std::vector<double>& point : units) {
      const double unit = point[coordinate];
      const auto place = static_cast<std::size_t>(unit * static_cast<double>(order.size()));
      const double value = order.empty() ? low + unit * (high - low + (whole ? 1 : 0)) - (whole ? 0.5 : 0)
                                         : unknown.draws[order[std::min(place, order.size() - 1)]];
      values.push_back(whole ? std::round(std::clamp(value, low, high)) : std::clamp(value, low, high));
    }
    keys_.push_back(unknown.key);
  }

  const auto make = [&](std::size_t t) {
    const std::size_t a = t % usual.size();
    std::vector<Setting> drawn;
    for (std::size_t u = 0; u < unknowns.size(); ++u) {
      if (unknowns[u].is_of[a])
        drawn.push_back({unknowns[u].key, fmt::to_string(settings[u][t / usual.size()])});
    }
    return Trial{alternatives[a].varied(drawn), each_, usual[a].first + offset_of(t / usual.size())};
  };
  values_.assign(usual.size(), Columns(measures.size()));
  trials.expect(trials.runs() + draws_ * each_ * usual.size());
  trials.run(draws_ * usual.size(), make, [&](std::size_t t, std::uint64_t, const Answer& answer) {
    for (std::size_t m = 0; m < measures.size(); ++m)
      values_[t % usual.size()][m].push_back(required_value(measures[m], answer, "A draw from the doubt"));
  });
  surface_.emplace(std::move(settings), draws_);
  result["doubt"].update({{"draws", draws_}, {"replications", each_}});
  return true;
}

DrawnRuns DoubtStudy::runs_of(const Side& side) const {
  DrawnRuns runs{values_[side.alternative][side.measure], {}, {side.usual.begin(), side.usual.end()}};
  for (std::size_t run = 0; run < runs.drawn.size(); ++run)
    runs.usual.push_back(side.usual[offset_of(run / each_) + run % each_]);
  if (!threshold) return runs;
  for (std::vector<double>* values : {&runs.drawn, &runs.usual, &runs.all_usual}) {
    for (double& value : *values) value = value >= *threshold ? 1 : 0;
  }
  return runs;
}

Json DoubtStudy::of_mean(const Side& a, double mean, ConfidenceInterval interval, double confidence) const {
  const DrawnRuns runs = runs_of(a);
  const double least = std::min(sample_quantile(runs.drawn, 0), sample_quantile(runs.all_usual, 0));
  return weigh(runs, {mean, interval}, confidence, least >= 0 ? 0 : -HUGE_VAL);
}

Json DoubtStudy::of_difference(const Side& a, const Side& b, double mean, ConfidenceInterval interval,
                               double confidence) const {
  const DrawnRuns first = runs_of(a);
  const DrawnRuns second = runs_of(b);
  return weigh({differences_of(first.drawn, second.drawn), differences_of(first.usual, second.usual),
                differences_of(first.all_usual, second.all_usual)},
               {mean, interval}, confidence, -HUGE_VAL);
}

Json DoubtStudy::weigh(const DrawnRuns& runs, MeanEstimate usual, double confidence, double floor) const {
  if (!surface_) return {};
  const Spread spread = surface_->spread(runs, usual, confidence);
  Json doubt = mean_document(spread.estimate.mean,
                             {std::max(floor, spread.estimate.interval.low), spread.estimate.interval.high});
  doubt["chance_above_zero"] = spread.chance_above_zero;
  doubt["chance_below_zero"] = spread.chance_below_zero;
  if (spread.chief) doubt["matters_most"] = {{"key", keys_[*spread.chief]}, {"share", spread.chief_share}};
  doubt["rough"] = spread.is_rough;
  return doubt;
}

}  // namespace biscay
