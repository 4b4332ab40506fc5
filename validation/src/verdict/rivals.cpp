// Whether the model predicts the record better than another does, by the CRPS of each period.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/validation.hpp"
#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/distributions.hpp"
#include "biscay/validation/validate.hpp"

#include "numerics/samples.hpp"
#include "study/plan.hpp"
#include "study/study.hpp"

namespace biscay {
namespace analysis {
namespace {

/// One period's simulated values, ready to score many records.
class Ensemble {
 public:
  explicit Ensemble(Sample values) : sorted_(sorted_copy(values)), sums_(sorted_.size() + 1) {
    std::partial_sum(sorted_.begin(), sorted_.end(), sums_.begin() + 1);
  }

  /// The only term of the CRPS that depends on the record.
  [[nodiscard]] double mean_distance(double value) const {
    const std::size_t below = std::lower_bound(sorted_.begin(), sorted_.end(), value) - sorted_.begin();
    const double n = real(sorted_.size());
    return (value * (2 * real(below) - n) + sums_.back() - 2 * sums_[below]) / n;
  }

 private:
  std::vector<double> sorted_;
  std::vector<double> sums_;
};

/// The model's score less the rival's, in one measure or summed over several.
struct ScoreGaps {
  std::vector<double> by_period;  // on the record, in the order of the model's periods
  Columns by_stand_in;            // of the mean, with each run of the model, and of the rival, as the record
  std::vector<bool> is_shared;    // by period
  double model = 0;               // the mean scores
  double rival = 0;

  ScoreGaps(const Dataset& own, const Dataset& other)
      : by_period(own.periods.size()),
        by_stand_in{std::vector<double>(own.replications()), std::vector<double>(other.replications())},
        is_shared(own.periods.size()) {}

  void add(const ScoreGaps& part, double weight) {
    for (std::size_t t = 0; t < by_period.size(); ++t) {
      by_period[t] += weight * part.by_period[t];
      is_shared[t] = is_shared[t] || part.is_shared[t];
    }
    for (std::size_t side = 0; side < 2; ++side) {
      for (std::size_t r = 0; r < by_stand_in[side].size(); ++r)
        by_stand_in[side][r] += weight * part.by_stand_in[side][r];
    }
    model += weight * part.model;
    rival += weight * part.rival;
  }

  [[nodiscard]] std::size_t periods() const { return std::count(is_shared.begin(), is_shared.end(), true); }
};

std::size_t place_of(const std::vector<std::string>& periods, const std::string& period) {
  return std::find(periods.begin(), periods.end(), period) - periods.begin();
}

/// Sums over the periods that both have.
ScoreGaps score_gaps(const Dataset& model, const MeasureData& own, const Dataset& rival,
                     const MeasureData& other) {
  ScoreGaps gaps(model, rival);
  for (std::size_t t = 0; t < own.periods.size(); ++t) {
    const std::size_t u = place_of(other.periods, own.periods[t]);
    const std::size_t place = place_of(model.periods, own.periods[t]);
    if (u == other.periods.size() || place == model.periods.size()) continue;
    if (own.observed[t] != other.observed[u]) {
      throw InputError(fmt::format(
          "{} in period {} is {} in the model's record and {} in the rival's. Give both the same record.",
          own.name, own.periods[t], own.observed[t], other.observed[u]));
    }
    const Columns values{period_values(own, t), period_values(other, u)};
    // One run is a forecast of a single number, whose CRPS is its error.
    const auto score = [&](Sample runs) {
      const auto fair = fair_crps(runs, own.observed[t]);
      return fair ? *fair : std::abs(runs[0] - own.observed[t]);
    };
    const double own_score = score(values[0]);
    const double other_score = score(values[1]);
    gaps.model += own_score;
    gaps.rival += other_score;
    gaps.by_period[place] = own_score - other_score;
    gaps.is_shared[place] = true;
    const Ensemble first(values[0]);
    const Ensemble second(values[1]);
    for (std::size_t side = 0; side < 2; ++side) {
      for (std::size_t r = 0; r < values[side].size(); ++r) {
        gaps.by_stand_in[side][r] +=
            first.mean_distance(values[side][r]) - second.mean_distance(values[side][r]);
      }
    }
  }
  return gaps;
}

/// The wider of two allowances for luck. One is from the record's periods, as in Diebold and Mariano's test.
/// But one record cannot show what all its periods share, so the other is from how the gap varies over runs
/// that stand in for it.
Estimate<double> margin_of(const ScoreGaps& gaps, double alpha) {
  std::vector<double> terms;
  for (std::size_t t = 0; t < gaps.by_period.size(); ++t) {
    if (gaps.is_shared[t]) terms.push_back(gaps.by_period[t]);
  }
  const double n = real(terms.size());
  double margin = -1;
  if (const auto spread = standard_deviation(terms)) {
    const auto lagged = correlation(Sample(terms).subspan(1), Sample(terms).first(terms.size() - 1));
    const double persistence = lagged && terms.size() > 4 ? std::clamp(*lagged + 1 / n, 0.0, 0.9) : 0;
    const double independent = std::max(2.0, n * (1 - persistence) / (1 + persistence));
    margin = student_quantile(1 - alpha / 2, independent - 1) * *spread * n / std::sqrt(independent);
  }
  // The better forecast is the likelier to vary as the world does, unless it is a single run.
  const std::size_t better = gaps.model <= gaps.rival ? 0 : 1;
  const auto& stand_ins = gaps.by_stand_in[gaps.by_stand_in[better].size() > 1 ? better : 1 - better];
  if (const auto spread = standard_deviation(stand_ins)) {
    margin = std::max(margin, student_quantile(1 - alpha / 2, real(stand_ins.size() - 1)) * *spread);
  }
  if (margin < 0) return Undefined{"one period and one run of each cannot show how much is luck"};
  return margin;
}

}  // namespace
}  // namespace analysis

Json compare_with_rival(const Dataset& model, const Dataset& rival, const std::string& name, double alpha) {
  using namespace analysis;
  require_probability("alpha", alpha);
  check_measures(model.measures);
  check_measures(rival.measures);
  std::vector<ScoreGaps> by_measure;
  Value measures;
  for (const MeasureData& own : model.measures) {
    for (const MeasureData& other : rival.measures) {
      if (other.name != own.name) continue;
      const ScoreGaps sums = score_gaps(model, own, rival, other);
      if (sums.periods() == 0) continue;
      ScoreGaps& means = by_measure.emplace_back(model, rival);
      means.add(sums, 1 / real(sums.periods()));
      measures.set(own.name, {{"model", means.model}, {"rival", means.rival}, {"periods", sums.periods()}});
    }
  }
  if (by_measure.empty()) {
    throw InputError(
        fmt::format("The rival \"{}\" has no measure and period that the model has. Give both the same "
                    "headings and periods.",
                    name));
  }
  // Measures have their own units, so each of several counts as a share of its two scores' mean.
  const bool is_relative = by_measure.size() > 1;
  ScoreGaps all(model, rival);
  for (const ScoreGaps& gaps : by_measure) {
    const double unit = is_relative ? (gaps.model + gaps.rival) / 2 * real(by_measure.size()) : 1;
    all.add(gaps, unit > 0 ? 1 / unit : 0);
  }
  const double mean = all.model - all.rival;
  const Estimate<double> margin = margin_of(all, alpha);
  const bool is_clear = margin && std::abs(mean) > *margin;
  const auto end = [&](double side) {
    return if_defined(margin, [&](double size) { return mean + side * size; });
  };
  Json entry = Value{
      {"name", name},
      {"difference", {{"mean", mean}, {"low", end(-1)}, {"high", end(1)}}},
      {"model_is", !is_clear  ? "not clearly different"
                   : mean < 0 ? "better"
                              : "worse"},
      {"confidence", 1 - alpha},
      {"is_relative", is_relative},
      {"replications", rival.replications()},
      {"measures",
       measures}}.json();
  entry["sentence"] = prose::rival_sentence(entry);
  return entry;
}

}  // namespace biscay
