// Champagne and Hill's third analysis, in `validate` and `stats`. The paper gives no rule for the trials
// together; here they reject when most of them do.
#include <fmt/format.h>

#include "biscay/validation/bootstrap_sign.hpp"

#include "study/method.hpp"

namespace biscay::analysis {
namespace {

constexpr const char* sign_test_caution =
    "This test rejects a perfect model too often, because its resamples centre on the record's total. For "
    "six months of Poisson(22) counts, a trial does so 48% of the time with 20 pairs, 76% with 100 and 92% "
    "with 1,000.";

Estimate<bool> most_trials_reject(const Estimate<BootstrapSign>& test) {
  if (!test) return test.undefined();
  return 2 * test->rejected > test->tails.size();
}

Value describe_sign_trials(const BootstrapSign& test, const LongRunRate& long_run) {
  return {
      {"trials", test.tails.size()}, {"rejected", test.rejected}, {"long_run_rejection_rate", long_run.rate},
      {"method", long_run.method},   {"pairs", test.pairs},       {"p_values", test.tails},
      {"caution", sign_test_caution}};
}

Value first_trial(const BootstrapSign& test, Sample totals) {
  const Sample paired = totals.first(test.resamples.size());
  return {{"resamples", test.resamples},
          {"replication_totals", std::vector(paired.begin(), paired.end())},
          {"signs", test.signs}};
}

void add_bootstrap_sign(const Study& study, Findings& findings) {
  const ValidationOptions& options = study.options;
  for (std::size_t m = 0; m < study.measures(); ++m) {
    const Sample record = study.data.measures[m].observed;
    const RandomKey key{options.seed, m};
    const auto test = bootstrap_sign_test(record, study.totals[m], options.alpha, options.sign, key);
    const auto long_run = long_run_rejection_rate(record, study.totals[m], options.alpha, options.sign, key);
    findings.measures[m].set("bootstrap_sign",
                             test ? describe_sign_trials(*test, *long_run)
                                        .with({{"first_trial", first_trial(*test, study.totals[m])}})
                                  : test.undefined());
    findings.verdicts.push_back(
        {"bootstrap-sign", m,
         test ? fmt::format("{} of {} reject", test->rejected, test->tails.size()) : "undefined",
         most_trials_reject(test)});
  }
}

Judge bootstrap_sign_judge(const Study& study) {
  return [&study](const Columns& record, RandomKey key) {
    std::vector<Estimate<bool>> rulings;
    for (std::size_t m = 0; m < record.size(); ++m) {
      rulings.push_back(most_trials_reject(
          bootstrap_sign_test(record[m], study.totals[m], study.options.alpha, study.options.sign, key)));
    }
    return rulings;
  };
}

Value bootstrap_sign_on_numbers(const StatsInput& input) {
  const auto [record, totals] = input.two_samples();
  const StatsOptions& options = input.options;
  const auto test = bootstrap_sign_test(record, totals, options.alpha, options.sign, {options.seed});
  if (!test) return test.undefined();
  const auto long_run = long_run_rejection_rate(record, totals, options.alpha, options.sign, {options.seed});
  return describe_sign_trials(*test, *long_run).with({{"statistic", long_run->rate}});
}

}  // namespace

Method bootstrap_sign_method() {
  return {
      .info = {.name = "bootstrap-sign",
               .title = "Bootstrap/sign test",
               .source = "Champagne and Hill, section 3.1",
               .assumptions = "The record's periods, or blocks of them, are independent and alike, and its "
                              "total is the true mean. Each trial's p is the exact smaller one-sided tail.",
               .files = "RECORD TOTALS",
               .settings = "--alpha --sign-trials --sign-pairs --block-length --blocks",
               .compares = "bootstrap totals of the record, against the first replications' totals",
               .is_default = true},
      .on_numbers = bootstrap_sign_on_numbers,
      .on_dataset = add_bootstrap_sign,
      .judge = bootstrap_sign_judge};
}

}  // namespace biscay::analysis
