#include "study/repeats.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "biscay/validation/rank_test.hpp"

#include "numerics/samples.hpp"
#include "rank/recording.hpp"
#include "rank/rounding.hpp"

namespace biscay::analysis {
namespace {

struct DistinctRun {
  std::size_t first;  // the replication
  std::size_t repeats;
};

/// Negative, zero or positive, as the first value in which two replications differ.
int compare_runs(const Dataset& data, std::size_t a, std::size_t b) {
  for (const MeasureData& measure : data.measures) {
    const Sample run = measure.replication(a);
    const auto [own, other] = std::mismatch(run.begin(), run.end(), measure.replication(b).begin());
    if (own != run.end()) return *own < *other ? -1 : 1;
  }
  return 0;
}

/// In the order of their first appearance.
std::vector<DistinctRun> distinct_runs(const Dataset& data) {
  std::vector<std::size_t> order(data.replications());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return compare_runs(data, a, b) < 0; });
  std::vector<DistinctRun> runs;
  for (const std::size_t r : order) {
    if (!runs.empty() && compare_runs(data, runs.back().first, r) == 0) {
      ++runs.back().repeats;
    } else {
      runs.push_back({r, 0});
    }
  }
  std::sort(runs.begin(), runs.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  return runs;
}

bool is_the_record(const Dataset& data, std::size_t replication) {
  return std::all_of(data.measures.begin(), data.measures.end(), [&](const MeasureData& measure) {
    const Sample run = measure.replication(replication);
    const double scale = largest_magnitude(run);
    return std::equal(run.begin(), run.end(), measure.observed.begin(),
                      [&](double a, double b) { return is_same_but_for_rounding(a, b, scale); });
  });
}

/// Chance repeats only the likeliest runs. Those are flat, or have near neighbours among the other runs.
class CopyFinder {
 public:
  CopyFinder(const Dataset& data, std::span<const DistinctRun> runs) : runs_(runs), rows_(runs.size()) {
    is_flat_.assign(runs.size(), true);
    for (const MeasureData& measure : data.measures) {
      const std::vector<bool> is_fixed = fixed_periods(measure);
      for (std::size_t i = 0; i < runs.size(); ++i) {
        const Sample run = measure.replication(runs[i].first);
        const std::size_t start = rows_[i].size();
        for (std::size_t t = 0; t < run.size(); ++t) {
          if (runs.size() == 1 || !is_fixed[t]) rows_[i].push_back(run[t]);
        }
        is_flat_[i] = is_flat_[i] && is_constant(Sample(rows_[i]).subspan(start));
      }
    }
  }

  /// It looks at no more than a few hundred runs: so many distinct ones are evidence enough.
  [[nodiscard]] bool finds(std::size_t copies) const {
    constexpr std::size_t most_examined = 300;
    std::size_t found = 0;
    for (std::size_t i = 0, examined = 0; i < runs_.size() && found < copies && examined < most_examined;
         ++i) {
      if (runs_[i].repeats == 0 || is_plain(i)) continue;
      ++examined;
      if (!has_neighbour(i)) found += runs_[i].repeats;
    }
    return found >= copies;
  }

  [[nodiscard]] bool is_beyond_chance(std::size_t run) const { return !is_plain(run) && !has_neighbour(run); }

 private:
  [[nodiscard]] bool is_plain(std::size_t run) const { return is_flat_[run] || rows_[run].size() < 3; }

  /// Whether another run agrees with it in more than half of the values that vary.
  [[nodiscard]] bool has_neighbour(std::size_t run) const {
    const std::vector<double>& own = rows_[run];
    return std::any_of(rows_.begin(), rows_.end(), [&](const std::vector<double>& other) {
      std::size_t agreements = 0;
      for (std::size_t c = 0; c < own.size(); ++c) agreements += own[c] == other[c] ? 1 : 0;
      return &other != &own && 2 * agreements > own.size();
    });
  }

  std::span<const DistinctRun> runs_;
  Columns rows_;
  std::vector<bool> is_flat_;
};

/// So many copies are no accident.
std::size_t telling_copies(std::size_t replications) {
  return std::max<std::size_t>(2, (replications + 9) / 10);
}

std::string copies_warning(std::size_t distinct, std::size_t all, std::string_view what) {
  return fmt::format(
      "Only {} of the {} replications{} {} distinct. The rest repeat {}, as runs with the same seed do, and "
      "are left out. Give each run its own seed.",
      distinct, all, what, distinct == 1 ? "is" : "are", distinct == 1 ? "it" : "them");
}

std::string record_copy_warning(std::size_t replication, std::string_view what, bool is_left_out) {
  return fmt::format(
      "The replication{} in place {} is identical to the record{}. Check that the record is not among the "
      "simulated files.",
      what, replication + 1, is_left_out ? ", and is left out" : "");
}

Dataset with_only(const Dataset& data, std::span<const std::size_t> replications) {
  Dataset chosen = data;
  for (std::size_t m = 0; m < data.measures.size(); ++m) {
    std::vector<double>& kept = chosen.measures[m].simulated;
    kept.clear();
    for (const std::size_t r : replications) {
      const Sample values = data.measures[m].replication(r);
      kept.insert(kept.end(), values.begin(), values.end());
    }
  }
  return chosen;
}

using EventKey = std::array<double, 3>;

std::vector<EventKey> in_order(const std::vector<PlacedEvent>& run) {
  std::vector<EventKey> keys;
  keys.reserve(run.size());
  for (const PlacedEvent& event : run) keys.push_back({event.time, event.x, event.y});
  std::sort(keys.begin(), keys.end());
  return keys;
}

}  // namespace

std::optional<Dataset> without_repeats(const Dataset& data, bool has_record_error) {
  const std::vector<DistinctRun> runs = distinct_runs(data);
  const auto twin = std::find_if(runs.begin(), runs.end(),
                                 [&](const DistinctRun& run) { return is_the_record(data, run.first); });
  const std::size_t telling = telling_copies(data.replications());
  // If the record too repeats a run, then such runs do come about by chance.
  const bool may_have_copies = data.replications() - runs.size() >= telling &&
                               !(runs.size() == 1 && has_record_error) &&
                               (twin == runs.end() || twin->repeats == 0);
  const bool may_have_record = twin != runs.end() && twin->repeats == 0 && runs.size() > 1;
  if (!may_have_copies && !may_have_record) return std::nullopt;
  const CopyFinder finder(data, runs);
  const bool has_copies = may_have_copies && finder.finds(telling);
  const bool has_record = may_have_record && finder.is_beyond_chance(twin - runs.begin());
  if (!has_copies && !has_record) return std::nullopt;

  std::vector<std::size_t> kept(has_copies ? runs.size() : data.replications());
  for (std::size_t i = 0; i < kept.size(); ++i) kept[i] = has_copies ? runs[i].first : i;
  Dataset distinct = with_only(data, kept);
  bool is_left_out = false;
  if (has_record) {  // Where the record is ordinary, its twin does no harm.
    std::erase(kept, twin->first);
    Dataset others = with_only(data, kept);
    is_left_out = rank_test(others.measures, 0.1).rejected;
    if (is_left_out) distinct = std::move(others);
  }
  if (has_copies) distinct.warnings.push_back(copies_warning(runs.size(), data.replications(), ""));
  if (has_record) distinct.warnings.push_back(record_copy_warning(twin->first, "", is_left_out));
  return distinct;
}

EventData without_repeats(const EventData& data, std::vector<std::string>& warnings) {
  std::map<std::vector<EventKey>, std::vector<std::size_t>> alike;  // the replications that are each run
  for (std::size_t r = 0; r < data.simulated.size(); ++r) alike[in_order(data.simulated[r])].push_back(r);
  const auto twins = alike.find(in_order(data.observed));
  if (twins == alike.end() && alike.size() == data.simulated.size()) return data;

  std::map<EventKey, std::size_t> holders;
  for (const auto& entry : alike) {
    for (const EventKey& event : entry.first) ++holders[event];
  }
  const auto is_beyond_chance = [&](const std::vector<EventKey>& run) {
    const auto own =
        std::count_if(run.begin(), run.end(), [&](const EventKey& key) { return holders[key] == 1; });
    return own >= 2 && 2 * own > std::ssize(run);
  };
  std::vector<bool> is_dropped(data.simulated.size());
  std::size_t copies = 0;
  for (const auto& [run, replications] : alike) {
    if (replications.size() < 2 || !is_beyond_chance(run)) continue;
    for (const std::size_t r : std::span(replications).subspan(1)) is_dropped[r] = true;
    copies += replications.size() - 1;
  }
  const bool is_record_repeated = twins != alike.end() && twins->second.size() > 1;
  if (copies >= telling_copies(data.simulated.size()) && !is_record_repeated) {
    warnings.push_back(copies_warning(data.simulated.size() - copies, data.simulated.size(), " of events"));
  } else {
    is_dropped.assign(is_dropped.size(), false);
  }
  if (twins != alike.end() && !is_record_repeated && alike.size() > 1 && is_beyond_chance(twins->first)) {
    is_dropped[twins->second.front()] = true;
    warnings.push_back(record_copy_warning(twins->second.front(), " of events", true));
  }
  EventData distinct = data;
  distinct.simulated.clear();
  for (std::size_t r = 0; r < is_dropped.size(); ++r) {
    if (!is_dropped[r]) distinct.simulated.push_back(data.simulated[r]);
  }
  return distinct;
}

}  // namespace biscay::analysis
