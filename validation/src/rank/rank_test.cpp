#include "rank/rank_test.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include <fmt/format.h>

#include "numerics/samples.hpp"
#include "rank/faults.hpp"
#include "rank/recording.hpp"
#include "study/plan.hpp"

namespace biscay {
namespace analysis {
namespace {

ConfidenceInterval central_range(Sample values, const Extremity& extremes, double alpha) {
  ConfidenceInterval range{std::numeric_limits<double>::max(), std::numeric_limits<double>::lowest()};
  for (std::size_t v = 0; v < values.size(); ++v) {
    if (is_rare(extremes.shape[v], values.size(), alpha)) continue;
    range = {std::min(range.low, values[v]), std::max(range.high, values[v])};
  }
  return range;
}

/// The largest worst-cell deviation that is not rare.
double usual_worst_cell(std::span<const RankPool> measures, const Extremity& extremes, double alpha) {
  const auto counts = extremes.surprise(RankAspect::worst_cell).counts();
  double usual = 0;
  for (const RankPool& pool : measures) {
    for (std::size_t v = 0; v < pool.size(); ++v) {
      if (!is_rare(counts[v], pool.size(), alpha)) usual = std::max(usual, pool.worst_cell()[v]);
    }
  }
  return usual;
}

/// Marks the cells outside the envelope or with a rare deviation. A rejection can rest on many mild
/// deviations instead; then it marks those within a fifth of the largest.
void mark_drivers(std::span<const RankPool> measures, double usual_deviation, RankTest& test) {
  bool has_driver = false;
  double largest = 0;
  for (std::size_t m = 0; m < measures.size(); ++m) {
    for (std::size_t t = 0; t < measures[m].periods(); ++t) {
      RankCell& cell = test.cells[m][t];
      cell.drives_rejection = !cell.envelope.contains(measures[m].values(t)[0]) ||
                              std::abs(cell.deviation) > usual_deviation + deviation_tie;
      has_driver = has_driver || cell.drives_rejection;
      largest = std::max(largest, std::abs(cell.deviation));
    }
  }
  if (has_driver) return;
  for (auto& cells : test.cells) {
    for (RankCell& cell : cells) cell.drives_rejection = std::abs(cell.deviation) >= 0.8 * largest;
  }
}

}  // namespace

RankTest rank_test_of_pools(std::span<const RankPool> measures, double alpha) {
  return rank_test_of_pools(measures, extremity(measures), alpha);
}

RankTest rank_test_of_pools(std::span<const RankPool> measures, const Extremity& extremes, double alpha) {
  const auto p_by = [&](RankAspect aspect) { return extremes.surprise(aspect).record_p(); };
  const double p = extremes.surprise().record_p();
  RankTest test{.p = p,
                .shape_p = p_by(RankAspect::shape),
                .level_p = p_by(RankAspect::level),
                .worst_cell_p = p_by(RankAspect::worst_cell),
                .rejected = p <= alpha,
                .trend_p = p_by(RankAspect::trend),
                .spread_p = p_by(RankAspect::spread),
                .rhythm_p = p_by(RankAspect::rhythm),
                .link_p = p_by(RankAspect::link)};
  for (const RankPool& pool : measures) {
    auto& cells = test.cells.emplace_back();
    for (std::size_t t = 0; t < pool.periods(); ++t) {
      cells.push_back(
          {central_range(pool.values(t), extremes, alpha), standardised(pool.values(t))[0], false});
    }
  }
  if (!test.rejected) return test;
  mark_drivers(measures, usual_worst_cell(measures, extremes, alpha), test);
  test.faults = find_faults(measures, extremes, alpha);
  return test;
}

Value describe_rank_test(const RankTest& test, double alpha) {
  return {{"p", test.p},
          {"alpha", alpha},
          {"rejected", test.rejected},
          {"method", PMethod::exact},
          {"shape_p", test.shape_p},
          {"level_p", test.level_p},
          {"worst_cell_p", test.worst_cell_p},
          {"trend_p", test.trend_p},
          {"spread_p", test.spread_p},
          {"rhythm_p", test.rhythm_p},
          {"link_p", test.link_p}};
}

Value describe_envelope(std::span<const RankCell> cells) {
  Value low = Value::list();
  Value high = Value::list();
  for (const RankCell& cell : cells) {
    low.push(cell.envelope.low);
    high.push(cell.envelope.high);
  }
  return {{"low", low}, {"high", high}};
}

std::optional<std::string> replication_advice(std::size_t replications, std::size_t cells, double alpha) {
  if (const std::size_t least = least_replications_to_reject(alpha); replications < least) {
    return fmt::format(
        "With {} replication{} the rank test cannot reject any model at alpha = {}. Run at least {}.",
        replications, replications == 1 ? "" : "s", alpha, least);
  }
  // Each cell has two extremes to rank, but past a dozen cells the statistics of the whole record decide.
  const std::size_t advised = round_up(real(std::min<std::size_t>(2 * cells, 25)) / alpha) - 1;
  if (replications >= advised) return std::nullopt;
  return fmt::format(
      "{} replications are few for {} recorded values: the rank test keeps its error rate but loses power, "
      "and "
      "its envelope is rough. Run at least {}.",
      replications, cells, advised);
}

}  // namespace analysis

RankTest rank_test(std::span<const MeasureData> measures, double alpha) {
  return rank_test(measures, alpha, {}, 1);
}

RankTest rank_test(std::span<const MeasureData> measures, double alpha, std::span<const RecordError> errors,
                   std::uint64_t seed) {
  analysis::require_probability("alpha", alpha);
  analysis::check_measures(measures);
  const analysis::Recording recording(measures, errors, seed);
  return analysis::rank_test_of_pools(recording.pools(), alpha);
}

std::size_t least_replications_to_reject(double alpha) {
  analysis::require_probability("alpha", alpha);
  return std::max<std::size_t>(2, analysis::round_up(1 / alpha)) - 1;
}

}  // namespace biscay
