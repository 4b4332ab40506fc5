// Checks that compare two sets of replications, pair by pair.
#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/campaign/verification.hpp"

#include "scenario/limits.hpp"

namespace biscay {
namespace {

constexpr double standard_errors_allowed = 3;

/// Adds, for each replication, the total of its first few months.
void add_totals(Runner& runner, const Batch& batch, int months, std::vector<Tally>& totals) {
  runner.run({&batch, 1}, [&](const Replication& replication) {
    totals.push_back(total(replication.months.first(months)));
    return true;
  });
}

Check paired_check(const TallyColumn& measure, std::span<const Tally> reference,
                   std::span<const Tally> tested) {
  const auto of = measure.of;
  const auto count = static_cast<double>(reference.size());
  Check check{fmt::format("{}, mean of {}", measure.name, reference.size()), of(total(reference)) / count,
              of(total(tested)) / count, 0};
  double squares = 0;
  for (std::size_t i = 0; i < reference.size(); ++i) {
    squares += std::pow(of(tested[i]) - of(reference[i]) - (check.measured - check.expected), 2);
  }
  check.tolerance = standard_errors_allowed * std::sqrt(squares / std::max(count - 1, 1.0) / count);
  return check;
}

}  // namespace

std::vector<Check> check_engines_agree(const Batch& batch, Runner& runner) {
  // A true difference of 3% then lies more than four standard errors out, and is caught nine times in ten.
  constexpr double wanted_tolerance = 0.021;
  constexpr std::uint64_t a_round = 20;
  constexpr std::uint64_t most = 1000;
  std::vector<Tally> stepped;
  std::vector<Tally> event;
  const auto is_enough = [&] {
    const Check sightings = paired_check(tally_column("sightings"), stepped, event);
    return batch.count > 0 || event.size() >= most ||
           sightings.tolerance <= wanted_tolerance * sightings.expected;
  };
  while (event.empty() || !is_enough()) {
    Batch round{batch.scenario, batch.count > 0 ? batch.count : a_round, batch.seed,
                batch.first + event.size()};
    add_totals(runner, round, batch.scenario.months(), event);
    round.engine = Engine::stepped;
    add_totals(runner, round, batch.scenario.months(), stepped);
  }
  std::vector<Check> checks;
  for (const TallyColumn& column : batch.scenario.columns()) {
    // Sorties are planned before either engine starts, and only an order or the loss of an aircraft changes
    // them.
    if (column.name != "sorties" || batch.scenario.document().contains("orders"))
      checks.push_back(paired_check(column, stepped, event));
  }
  return checks;
}

std::vector<Check> check_warm_up(const Batch& batch, Runner& runner) {
  constexpr double negligible = 0.01;
  const auto months = batch.scenario.at("warm_up.months").get<std::uint32_t>();
  const Setting doubled{"warm_up.months",
                        std::to_string(std::clamp<std::uint32_t>(2 * months, 12, limits::months))};
  Batch longer = batch;
  longer.scenario = batch.scenario.with({&doubled, 1}, "a longer warm-up");
  std::vector<Tally> settled;
  std::vector<Tally> given;
  add_totals(runner, longer, 1, settled);
  add_totals(runner, batch, 1, given);
  std::vector<Check> checks;
  for (const char* measure : {"transits", "sightings"}) {
    Check& check = checks.emplace_back(paired_check(tally_column(measure), settled, given));
    check.tolerance = std::max(check.tolerance, negligible * check.expected);
  }
  return checks;
}

}  // namespace biscay
