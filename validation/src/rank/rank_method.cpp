// The rank test in `validate` and `stats`.
#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

#include <fmt/format.h>

#include "biscay/core/stop.hpp"
#include "biscay/validation/descriptive.hpp"

#include "rank/rank_test.hpp"
#include "rank/recording.hpp"
#include "study/method.hpp"

namespace biscay::analysis {
namespace {

using Pools = std::span<const RankPool>;

/// The test's rows in the verdict table: all measures together and, if there are several, each alone.
std::vector<Pools> verdict_rows(Pools pools) {
  std::vector<Pools> rows{pools};
  for (std::size_t m = 0; m < pools.size() && pools.size() > 1; ++m) rows.push_back(pools.subspan(m, 1));
  return rows;
}

/// The largest deviation first.
Value driving_periods(std::span<const MeasureData> measures, const RankTest& test) {
  std::vector<std::pair<double, Value>> drivers;
  for (std::size_t m = 0; m < measures.size(); ++m) {
    for (std::size_t t = 0; t < test.cells[m].size(); ++t) {
      const RankCell& cell = test.cells[m][t];
      if (!cell.drives_rejection) continue;
      drivers.emplace_back(std::abs(cell.deviation),
                           Value{{"measure", measures[m].name},
                                 {"period", measures[m].periods[t]},
                                 {"observed", measures[m].observed[t]},
                                 {"simulated_mean", sample_mean(period_values(measures[m], t))},
                                 {"deviation", cell.deviation},
                                 {"outside_envelope", !cell.envelope.contains(measures[m].observed[t])}});
    }
  }
  std::stable_sort(drivers.begin(), drivers.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  Value list = Value::list();
  for (const auto& driver : drivers) list.push(driver.second);
  return list;
}

Value describe_faults(std::span<const MeasureData> measures, const RankTest& test) {
  constexpr std::array aspects{"shape", "level", "worst_cell", "trend", "spread", "rhythm", "link"};
  Value list = Value::list();
  for (const RankFault& fault : test.faults) {
    const MeasureData& measure = measures[fault.measure];
    Value entry{{"aspect", aspects.at(static_cast<std::size_t>(fault.aspect))}, {"measure", measure.name}};
    if (fault.aspect == RankAspect::worst_cell) entry.set("period", measure.periods[fault.place]);
    if (fault.aspect == RankAspect::link) entry.set("other_measure", measures[fault.place].name);
    list.push(entry.with({{"observed", fault.observed}, {"simulated", fault.simulated}}));
  }
  return list;
}

Value describe_rejection(std::span<const MeasureData> measures, const RankTest& test) {
  return {{"driving_periods", driving_periods(measures, test)}, {"faults", describe_faults(measures, test)}};
}

Recording recording_of(const Study& study) {
  return Recording(study.data.measures, study.options.record_error, study.options.seed);
}

void note_recording(const Study& study, const Recording& recording, Findings& findings) {
  for (std::size_t m = 0; m < study.measures(); ++m) {
    const MeasureData& measure = study.data.measures[m];
    if (const auto error = RecordError::of(measure.name, study.options.record_error); error.size > 0) {
      findings.measures[m].set("record_error", {{"size", error.size}, {"is_relative", error.is_relative}});
    }
    if (recording.reconciled(m).empty()) continue;
    const std::size_t t = recording.reconciled(m).front();
    findings.warnings.push_back(fmt::format(
        "{}: in period {} the record has {} and every replication {}. They differ only by rounding, so the "
        "rank test takes them as equal.",
        measure.name, measure.periods[t], measure.observed[t], measure.simulated[t]));
  }
}

void add_rank_test(const Study& study, Findings& findings) {
  const double alpha = study.options.alpha;
  const std::span measures(study.data.measures);
  const Recording recording = recording_of(study);
  note_recording(study, recording, findings);
  const auto pools = recording.pools();
  const Extremity extremes = extremity(pools);
  const RankTest joint = rank_test_of_pools(pools, extremes, alpha);
  findings.surprise = extremes.surprise();
  findings.overall.set("rank_test", describe_rank_test(joint, alpha)
                                        .with({{"guaranteed", study.options.fitted.empty()},
                                               {"least_replications", least_replications_to_reject(alpha)}})
                                        .with(describe_rejection(measures, joint)));
  findings.verdicts.push_back({"rank", std::nullopt, p_evidence(joint.p), joint.rejected});

  for (std::size_t m = 0; m < measures.size(); ++m) {
    check_stop(study.options.stop);
    const RankTest own = measures.size() == 1 ? joint : rank_test_of_pools(Pools(pools).subspan(m, 1), alpha);
    findings.measures[m].set("rank_test", describe_rank_test(own, alpha)
                                              .with({{"envelope", describe_envelope(own.cells[0])},
                                                     {"joint_envelope", describe_envelope(joint.cells[m])}})
                                              .with(describe_rejection(measures.subspan(m, 1), own)));
    if (measures.size() > 1) findings.verdicts.push_back({"rank", m, p_evidence(own.p), own.rejected});
  }
}

/// Uses 299 replications at most, or 199 for a long record, or more at a small alpha. Further ones cost time
/// in every trial and add little power.
Judge rank_judge(const Study& study) {
  const double alpha = study.options.alpha;
  const std::size_t enough = std::max<std::size_t>(study.cells() > 500 ? 199 : 299, round_up(10 / alpha) - 1);
  const auto recording = std::make_shared<const Recording>(recording_of(study));
  return [alpha, recording, ready = recording->pools(enough)](const Columns& record, RandomKey key) {
    key.replication = ~key.replication;  // Its error must not be that of a replication in the pool.
    std::vector<RankPool> pools = ready;
    for (std::size_t m = 0; m < pools.size(); ++m)
      pools[m].replace_first(recording->recorded(m, record[m], key));
    std::vector<Estimate<bool>> rulings;
    for (const Pools row : verdict_rows(pools)) {
      rulings.emplace_back(extremity(row).surprise().record_p() <= alpha);
    }
    return rulings;
  };
}

/// One ordering of the replications gives each its p against all the others.
std::vector<double> rank_builder_risks(const Study& study) {
  const std::size_t size = study.data.replications();
  const auto pools = recording_of(study).pools_without_record();
  std::vector<double> risks;
  for (const Pools row : verdict_rows(pools)) {
    const auto counts = extremity(row).combined();
    const auto rejects = [&](std::uint32_t count) { return is_rare(count, size, study.options.alpha); };
    risks.push_back(share(std::count_if(counts.begin(), counts.end(), rejects), size));
  }
  return risks;
}

Value rank_on_numbers(const StatsInput& input) {
  MeasureData measure{.name = input.tables.empty() ? "" : input.tables[0].name,
                      .observed = input.sample_of_two(0)};
  const Columns& periods = input.matrix_of_two(1);
  if (periods.size() != measure.observed.size()) {
    throw InputError(fmt::format("{} has {} values and {} has {} columns. Give a column for each value.",
                                 measure.name, measure.observed.size(), input.tables[1].name,
                                 periods.size()));
  }
  for (std::size_t t = 0; t < periods.size(); ++t) measure.periods.push_back(input.column_name(1, t));
  for (std::size_t r = 0; r < periods[0].size(); ++r) {
    for (const auto& period : periods) measure.simulated.push_back(period[r]);
  }
  const double alpha = input.options.alpha;
  const RankTest test = rank_test({&measure, 1}, alpha);
  if (const auto advice = replication_advice(periods[0].size(), periods.size(), alpha)) {
    input.warnings.push_back(*advice);
  }
  return describe_rank_test(test, alpha)
      .with({{"statistic", std::min({test.shape_p, test.level_p, test.worst_cell_p, test.trend_p,
                                     test.spread_p, test.rhythm_p})},
             {"envelope", describe_envelope(test.cells[0])}})
      .with(describe_rejection({&measure, 1}, test));
}

}  // namespace

Method rank_method() {
  return {.info = {.name = "rank",
                   .title = "Rank test",
                   .source = "After the global envelope tests of Myllymäki and others",
                   .assumptions = "Replications are independent, and no parameter was fitted to this record.",
                   .files = "RECORD REPLICATIONS",
                   .settings = "--alpha",
                   .compares = "the whole record, against each whole replication",
                   .is_default = true},
          .rows = Rows::whole,
          .on_numbers = rank_on_numbers,
          .on_dataset = add_rank_test,
          .judge = rank_judge,
          .builder_risks = rank_builder_risks};
}

}  // namespace biscay::analysis
