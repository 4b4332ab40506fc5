#include "optimize/search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "biscay/validation/descriptive.hpp"

#include "optimize/shares.hpp"

namespace biscay {
namespace {

constexpr std::uint64_t budget_a_round = 1000;  // for one squadron; with less, fewer rounds do better
constexpr std::uint64_t most_rounds = 4;
constexpr std::size_t most_zones = 100;

struct Entry {
  AirPlan plan;
  PlanMeans sums;
};

class PlanSearch {
 public:
  PlanSearch(AirPlan start, const SearchSpace& space, bool grows_with_hours, const TryPlans& try_plans)
      : best_(std::move(start)), space_(space), grows_with_hours_(grows_with_hours), try_plans_(try_plans) {}

  /// The first round tries the whole range, and later ones look ever nearer to the best so far.
  void choose_night_share(std::size_t squadron, int round, std::uint64_t budget) {
    if (space_.squadrons[squadron].goes_by_the_clock) return;
    const double now = best_[squadron].night_share;
    const double step = std::ldexp(0.25, -round);
    std::vector<double> shares{0, 0.25, 0.5, 0.75, 1};
    if (round > 0) shares = {0, std::max(now - step, 0.0), std::min(now + step, 1.0), 1};
    race(squadron, &SquadronPlan::night_share, shares, budget);
  }

  void choose_pattern(std::size_t squadron, std::uint64_t budget) {
    race(squadron, &SquadronPlan::pattern, space_.squadrons[squadron].patterns, budget);
  }

  /// One step of projected gradient ascent. Its length is found by a race, from a nudge to a leap.
  void choose_cells(std::size_t squadron, std::uint64_t probe_budget, std::uint64_t race_budget) {
    const std::vector<bool>& flown = space_.squadrons[squadron].flown;
    const std::vector<Zone> zones =
        zones_of(flown, space_.columns_of(squadron), std::min(most_zones, probe_budget / 2));
    if (zones.size() < 2) return;
    const std::vector<double> slopes = probe(squadron, zones, probe_budget / zones.size());
    const double spread = *standard_deviation(slopes);
    if (spread == 0) return;
    const double unit = 1 / (spread * static_cast<double>(std::count(flown.begin(), flown.end(), true)));
    std::vector<std::vector<double>> steps;
    for (const double length : {0.3, 1.0, 3.0, 10.0, 30.0})
      steps.push_back(stepped_shares(best_[squadron].shares, zones, slopes, length * unit));
    race(squadron, &SquadronPlan::shares, steps, race_budget);
  }

  [[nodiscard]] const AirPlan& best() const { return best_; }

 private:
  /// What comes of moving a part of the squadron's sorties to each zone.
  std::vector<double> probe(std::size_t squadron, std::span<const Zone> zones, std::uint64_t replications) {
    constexpr double part = 0.3;
    std::vector<AirPlan> plans(zones.size(), best_);
    for (std::size_t z = 0; z < zones.size(); ++z)
      plans[z][squadron].shares = shifted_to(zones[z], part, best_[squadron].shares);
    std::vector<double> values;
    for (const PlanMeans& means : try_plans_(plans, replications)) values.push_back(means.value);
    return values;
  }

  /// Successive halving among the options for one choice. The best plan so far runs in every heat.
  template <typename T>
  void race(std::size_t squadron, T SquadronPlan::*choice, const std::vector<T>& options,
            std::uint64_t budget) {
    std::vector<Entry> field{{best_, {}}};
    for (const T& option : options) {
      AirPlan plan = best_;
      plan[squadron].*choice = option;
      if (std::none_of(field.begin(), field.end(), [&](const Entry& entry) { return entry.plan == plan; }))
        field.push_back({std::move(plan), {}});
    }
    if (field.size() == 1) return;
    const std::uint64_t heats = std::bit_width(field.size() - 2) + 1;
    for (std::uint64_t left = std::min(heats, budget / field.size()); left > 0; --left) {
      const std::uint64_t replications = budget / left / field.size();
      budget -= replications * field.size();
      run_heat(field, replications);
      field.resize(1 + field.size() / 2);
    }
    if (merit(field[1], field[0]) <= merit(field[0], field[0])) return;
    hours_ratio_ = hours_ratio(field[1], field[0]);
    best_ = field[1].plan;
  }

  /// Leaves the challengers in order of merit, after the holder.
  void run_heat(std::vector<Entry>& field, std::uint64_t replications) const {
    std::vector<AirPlan> plans;
    plans.reserve(field.size());
    for (const Entry& entry : field) plans.push_back(entry.plan);
    const std::vector<PlanMeans> means = try_plans_(plans, replications);
    for (std::size_t i = 0; i < field.size(); ++i) {
      field[i].sums.value += means[i].value * static_cast<double>(replications);
      field[i].sums.hours += means[i].hours * static_cast<double>(replications);
    }
    std::stable_sort(field.begin() + 1, field.end(),
                     [&](const Entry& a, const Entry& b) { return merit(a, field[0]) > merit(b, field[0]); });
  }

  /// Of the starting plan's hours.
  [[nodiscard]] double hours_ratio(const Entry& entry, const Entry& holder) const {
    return entry.sums.hours == holder.sums.hours ? hours_ratio_
                                                 : hours_ratio_ * entry.sums.hours / holder.sums.hours;
  }

  [[nodiscard]] double merit(const Entry& entry, const Entry& holder) const {
    const double ratio = hours_ratio(entry, holder);
    if (ratio > 1 + hours_tolerance) return -HUGE_VAL;
    return grows_with_hours_ ? entry.sums.value / std::max(ratio, 1.0) : entry.sums.value;
  }

  AirPlan best_;
  double hours_ratio_ = 1;
  const SearchSpace& space_;
  bool grows_with_hours_;
  const TryPlans& try_plans_;
};

}  // namespace

AirPlan search_plans(const AirPlan& start, const SearchSpace& space, std::uint64_t budget,
                     bool grows_with_hours, const TryPlans& try_plans) {
  const std::uint64_t rounds =
      std::clamp<std::uint64_t>(budget / start.size() / budget_a_round, 1, most_rounds);
  const std::uint64_t turn = budget / start.size() / rounds;
  PlanSearch search(start, space, grows_with_hours, try_plans);
  for (std::uint64_t round = 0; round < rounds; ++round) {
    for (std::size_t squadron = 0; squadron < start.size(); ++squadron) {
      search.choose_night_share(squadron, static_cast<int>(round), turn / 10);
      search.choose_cells(squadron, turn * 11 / 20, turn / 5);
      search.choose_pattern(squadron, turn * 3 / 20);
    }
  }
  return search.best();
}

}  // namespace biscay
