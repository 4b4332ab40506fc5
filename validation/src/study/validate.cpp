#include "biscay/validation/validate.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <tbb/task_arena.h>

#include "biscay/core/stop.hpp"
#include "biscay/core/threads.hpp"
#include "biscay/validation/descriptive.hpp"

#include "events/event_test.hpp"
#include "rank/rank_test.hpp"
#include "study/plan.hpp"
#include "study/repeats.hpp"
#include "verdict/joint.hpp"

namespace biscay {

using namespace analysis;

namespace {

/// Gives a method of `stats` the samples that its `compares` names.
void apply_to_each_measure(const Method& method, const Study& study, Findings& findings) {
  const StatsOptions options{.alpha = study.options.alpha,
                             .confidence = study.options.confidence,
                             .joint = study.measures(),
                             .seed = study.options.seed};
  for (std::size_t m = 0; m < study.measures(); ++m) {
    const MeasureData& measure = study.data.measures[m];
    std::vector<StatsTable> tables(1);
    tables[0].columns = {method.info.compares == totals_alone ? study.totals[m] : measure.observed};
    if (method.info.compares == against_pooled) tables.push_back({.columns = {measure.simulated}});
    if (method.info.compares == against_expected) tables.push_back({.columns = {expected_series(measure)}});

    std::vector<std::string> warnings;
    findings.measures[m].set(result_key(method.info),
                             method.on_numbers({method.info, tables, options, warnings}));
    for (const std::string& warning : warnings) {
      findings.warnings.push_back(fmt::format("{}, {}: {}", measure.name, method.info.name, warning));
    }
  }
}

Findings gather_findings(const Study& study, const std::vector<const Method*>& methods) {
  Findings findings{.warnings = study.data.warnings};
  for (std::size_t m = 0; m < study.measures(); ++m) {
    findings.measures.push_back({{"periods", study.data.measures[m].periods},
                                 {"observed", study.data.measures[m].observed},
                                 {"observed_total", study.observed_totals[m]},
                                 {"simulated_mean_total", sample_mean(study.totals[m])}});
    const std::string& label = study.data.measures[m].label;
    if (!label.empty() && label != study.data.measures[m].name) findings.measures.back().set("label", label);
    if (const std::size_t recorded = study.data.measures[m].recorded_periods; recorded > 0) {
      findings.measures.back().set("recorded_periods", recorded);
    }
  }
  for (const Method* method : methods) {
    check_stop(study.options.stop);
    if (method->on_dataset != nullptr) {
      method->on_dataset(study, findings);
    } else {
      apply_to_each_measure(*method, study, findings);
    }
  }
  return findings;
}

Value verdict_table(const Dataset& data, const std::vector<Verdict>& verdicts) {
  Value table = Value::list();
  for (const Verdict& verdict : verdicts) {
    Value row{{"test", verdict.test}};
    if (verdict.measure) row.set("measure", data.measures[*verdict.measure].name);
    row.set("evidence", verdict.evidence);
    row.set("rejected", verdict.rejected);
    if (verdict.error_rates) row.set("error_rates", *verdict.error_rates);
    table.push(row);
  }
  return table;
}

Value method_notes(const std::vector<const Method*>& methods) {
  Value notes;
  for (const Method* method : methods) {
    const MethodInfo& info = method->info;
    notes.set(info.name, {{"title", info.title},
                          {"compares", info.compares},
                          {"source", info.source},
                          {"assumptions", info.assumptions}});
  }
  return notes;
}

/// More replications are asked for only if the test could do with more power.
void advise_on_replications(const Study& study, Json& validation) {
  const Json::json_pointer faintest_miss("/verdicts/0/error_rates/user_risk/0/rate");
  const bool can_reject = study.data.replications() >= least_replications_to_reject(study.options.alpha);
  if (can_reject && validation.value(faintest_miss, 1.0) <= study.options.alpha) return;
  if (const auto advice = replication_advice(study.data.replications(), study.cells(), study.options.alpha)) {
    validation.at("warnings").push_back(*advice);
  }
}

/// Writes the document but for its verdict. Gives the values' part of that, if the rank test was chosen.
std::vector<VerdictPart> describe_values(Json& validation, const Dataset& data,
                                         const ValidationOptions& options) {
  check_measures(data.measures);
  std::vector<std::string> names;
  for (const MeasureData& measure : data.measures) names.push_back(measure.name);
  check_validation_options(options, names);

  const auto methods = chosen_methods(options);
  const auto distinct = without_repeats(data, !options.record_error.empty());
  const Study study(distinct ? *distinct : data, options);
  const std::size_t cores = threads_to_use(0);
  tbb::task_arena arena(static_cast<int>(options.threads == 0 ? cores : std::min(options.threads, cores)));
  const Findings findings = arena.execute([&] { return gather_findings(study, methods); });

  Value measures;
  for (std::size_t m = 0; m < names.size(); ++m) measures.set(names[m], findings.measures[m]);
  Value start{{"format", 1U},
              {"replications", data.replications()},
              {"periods", data.periods},
              {"alpha", options.alpha},
              {"confidence", options.confidence},
              {"seed", options.seed},
              {"fitted", options.fitted}};
  if (study.data.replications() < data.replications())
    start.set("distinct_replications", study.data.replications());
  if (findings.surprise) start.set("conclusion", Value());  // It is worded last, and keeps this place.
  validation = start.with(findings.overall)
                   .with({{"verdicts", verdict_table(data, findings.verdicts)},
                          {"measures", measures},
                          {"methods", method_notes(methods)},
                          {"warnings", findings.warnings}})
                   .json();
  if (!data.reading.simulated.empty()) validation["reading"] = reading_json(data.reading);
  if (!findings.surprise) return {};
  advise_on_replications(study, validation);
  return {{PartKind::values, *findings.surprise}};
}

void conclude_with_events(Json& validation, std::vector<VerdictPart> parts, const EventData& events,
                          const ValidationOptions& options) {
  for (VerdictPart& part : describe_events(validation, events, options)) parts.push_back(std::move(part));
  conclude(validation, std::move(parts), options);
}

}  // namespace

Json validate(const Dataset& data, const ValidationOptions& options) {
  Json validation;
  std::vector<VerdictPart> parts = describe_values(validation, data, options);
  if (!parts.empty()) conclude(validation, std::move(parts), options);
  return validation;
}

Json validate_with_events(const Dataset& values, const EventData& events, const ValidationOptions& options) {
  Json validation;
  conclude_with_events(validation, describe_values(validation, values, options), events, options);
  return validation;
}

void add_event_test(Json& validation, const EventData& data, const ValidationOptions& options) {
  std::vector<VerdictPart> parts;
  if (validation.contains("rank_test")) {
    const std::size_t replications = validation.value("distinct_replications", validation.at("replications"));
    parts.push_back(values_known_by_p(validation.at("rank_test").at("p"), replications, options.seed));
  }
  conclude_with_events(validation, std::move(parts), data, options);
}

bool is_rejected(const Json& validation) {
  return validation.contains("conclusion") && validation.at("conclusion").at("verdict") == "not consistent";
}

}  // namespace biscay
