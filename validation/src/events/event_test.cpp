// An owner is the record or a replication. Its statistics are sums of its events' scores over the root of
// their count, so that they mean the same however many events it has, and in whichever periods.
#include "events/event_test.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>
#include <span>
#include <utility>

#include "biscay/core/stop.hpp"
#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/distributions.hpp"

#include "events/scores.hpp"
#include "numerics/samples.hpp"

namespace biscay {
namespace analysis {
namespace {

/// One statistic of every owner.
struct EventSign {
  EventAspect aspect;
  double weight;  // within its part. Any weights keep the error rate.
  Rarity rarity;
};
using EventSigns = std::vector<EventSign>;

std::vector<double> counts_by_owner(std::span<const EventPeriod> periods, std::size_t owners) {
  std::vector<double> counts(owners);
  for (const EventPeriod& period : periods) {
    for (const std::size_t owner : period.owners) ++counts[owner];
  }
  return counts;
}

EventSigns count_signs(Sample counts) {
  std::vector<double> roots;  // Room for a gap on the low side.
  for (const double count : counts) roots.push_back(std::sqrt(count));
  // No gap can open below none at all, however unlike the others that is.
  Rarity absence(counts.size(), real(counts.size()));
  if (std::count(counts.begin(), counts.end(), 0.0) == 1) {
    absence[std::find(counts.begin(), counts.end(), 0.0) - counts.begin()] = unlike_in_kind;
  }
  return {{EventAspect::count, 1, two_sided_rarity(roots)}, {EventAspect::absence, 1e-3, absence}};
}

/// When each owner's events fall, given how many it has.
EventSigns time_signs(std::span<const EventPeriod> periods, Sample totals) {
  constexpr std::size_t half_waves = 6;
  const double all = sample_total(totals);
  Columns scores(half_waves + 1);  // how late, and then each wave; by period
  std::vector<double> shares;
  double before = 0;
  for (const EventPeriod& period : periods) {
    shares.push_back(real(period.owners.size()) / all);
    const double rank = before + shares.back() / 2;
    scores[0].push_back(normal_quantile(rank));
    for (std::size_t k = 1; k <= half_waves; ++k)
      scores[k].push_back(std::cos(real(k) * std::numbers::pi * rank));
    before += shares.back();
  }
  Columns sums(scores.size(), std::vector<double>(totals.size()));
  std::vector<double> worst(totals.size());
  for (std::size_t t = 0; t < periods.size(); ++t) {
    const auto counts = counts_by_owner(periods.subspan(t, 1), totals.size());
    for (std::size_t owner = 0; owner < totals.size(); ++owner) {
      if (totals[owner] == 0) continue;
      const double expected = totals[owner] * shares[t];
      const double excess = (counts[owner] - expected) / std::sqrt(totals[owner]);
      for (std::size_t k = 0; k < scores.size(); ++k) sums[k][owner] += excess * scores[k][t];
      worst[owner] = std::max(worst[owner], std::abs(count_deviation(counts[owner], expected)));
    }
  }
  std::vector<double> season(totals.size());
  for (std::size_t k = 1; k <= half_waves; ++k) {
    for (std::size_t owner = 0; owner < totals.size(); ++owner) season[owner] += square(sums[k][owner]);
  }
  return {{EventAspect::time, 2, two_sided_rarity(sums[0])},
          {EventAspect::season, 1, high_rarity(season)},
          {EventAspect::burst, 1, high_rarity(worst)}};
}

/// Where each owner's events lie, given their periods.
class OwnerSums {
 public:
  explicit OwnerSums(std::size_t owners) : counts_(owners) {}

  void add(const EventPeriod& period) {
    if (!period.is_shared()) return;
    EventScores scores = score_events(period);
    Columns columns{std::move(scores.x), std::move(scores.y), std::move(scores.scatter)};
    columns.insert(columns.end(), scores.strayness.begin(), scores.strayness.end());
    columns.insert(columns.end(), scores.waves.begin(), scores.waves.end());
    sums_.resize(columns.size(), std::vector<double>(counts_.size()));
    for (std::size_t c = 0; c < columns.size(); ++c) {
      for (std::size_t e = 0; e < period.owners.size(); ++e) sums_[c][period.owners[e]] += columns[c][e];
    }
    for (const std::size_t owner : period.owners) ++counts_[owner];
    owners_.insert(owners_.end(), period.owners.begin(), period.owners.end());
    const auto distances = remoteness(period);
    remoteness_.insert(remoteness_.end(), distances.begin(), distances.end());
  }

  [[nodiscard]] std::size_t count(std::size_t owner) const { return counts_[owner]; }

  /// Those with events to compare are ranked among themselves, and the rest are as ordinary as can be.
  [[nodiscard]] EventSigns signs() const {
    std::vector<std::size_t> rivals;
    for (std::size_t owner = 0; owner < counts_.size(); ++owner) {
      if (counts_[owner] > 0) rivals.push_back(owner);
    }
    if (rivals.empty()) return {};
    std::vector<double> pattern(rivals.size());
    for (std::size_t wave = first_wave; wave < sums_.size(); ++wave) {
      const auto amplitudes = statistic(wave, rivals);
      for (std::size_t i = 0; i < rivals.size(); ++i) pattern[i] += square(amplitudes[i]);
    }
    EventSigns signs{{EventAspect::x, 1.5, two_sided_rarity(statistic(0, rivals))},
                     {EventAspect::y, 1.5, two_sided_rarity(statistic(1, rivals))},
                     {EventAspect::scatter, 1, two_sided_rarity(statistic(2, rivals))},
                     {EventAspect::pattern, 2, high_rarity(pattern)},
                     {EventAspect::remotest, 1, high_rarity(remotest(rivals))}};
    for (std::size_t scale = first_scale; scale < first_wave; ++scale) {
      signs.push_back({EventAspect::strays, 2.0 / 3, high_rarity(statistic(scale, rivals))});
    }
    for (EventSign& sign : signs) {
      Rarity among_all(counts_.size(), real(counts_.size()));
      for (std::size_t i = 0; i < rivals.size(); ++i) {
        among_all[rivals[i]] = sign.rarity[i] * share(counts_.size(), rivals.size());
      }
      sign.rarity = std::move(among_all);
    }
    return signs;
  }

 private:
  static constexpr std::size_t first_scale = 3;
  static constexpr std::size_t first_wave = first_scale + stray_scales.size();

  [[nodiscard]] std::vector<double> statistic(std::size_t column, std::span<const std::size_t> rivals) const {
    std::vector<double> values;
    for (const std::size_t owner : rivals) {
      values.push_back(sums_[column][owner] / std::sqrt(real(counts_[owner])));
    }
    return values;
  }

  /// How unlikely the remotest of so many events is, as a negative logarithm.
  [[nodiscard]] std::vector<double> remotest(std::span<const std::size_t> rivals) const {
    std::vector<double> least(counts_.size(), real(owners_.size()));
    const Rarity rarity = high_rarity(remoteness_);
    for (std::size_t e = 0; e < owners_.size(); ++e)
      least[owners_[e]] = std::min(least[owners_[e]], rarity[e]);
    std::vector<double> values;
    for (const std::size_t owner : rivals) {
      values.push_back(-std::log(least[owner] * real(counts_[owner])));
    }
    return values;
  }

  std::vector<std::size_t> counts_;  // by owner: its events in shared periods
  Columns sums_;                     // by score, then owner
  std::vector<std::size_t> owners_;  // by event
  std::vector<double> remoteness_;   // likewise
};

/// Events that lie to one side of the rest also have a wrong scatter and pattern, which are then not named.
std::vector<EventAspect> faults_among(EventSigns signs, double alpha) {
  std::stable_sort(signs.begin(), signs.end(),
                   [](const auto& a, const auto& b) { return a.rarity[0] < b.rarity[0]; });
  const auto is_rare_in = [&](EventAspect aspect) {
    const auto sign =
        std::find_if(signs.begin(), signs.end(), [&](const auto& one) { return one.aspect == aspect; });
    return sign == signs.begin() ||
           (sign != signs.end() && sign->rarity[0] <= std::max(1.0, alpha / 2 * real(sign->rarity.size())));
  };
  std::vector<EventAspect> faults;
  for (const EventSign& sign : signs) {
    const bool is_shift = sign.aspect == EventAspect::x || sign.aspect == EventAspect::y;
    if (is_shift && is_rare_in(sign.aspect)) faults.push_back(sign.aspect);
  }
  for (const EventAspect aspect :
       {EventAspect::absence, EventAspect::count, EventAspect::time, EventAspect::burst, EventAspect::season,
        EventAspect::scatter, EventAspect::strays, EventAspect::remotest, EventAspect::pattern}) {
    if ((faults.empty() || aspect == EventAspect::strays) && is_rare_in(aspect)) faults.push_back(aspect);
  }
  return faults;
}

Surprise surprise_by(const EventSigns& signs, std::size_t owners, std::optional<EventAspect> only = {}) {
  Surprise surprise(owners);
  for (const EventSign& sign : signs) {
    if (!only || sign.aspect == *only) surprise.add(sign.rarity, sign.weight);
  }
  return surprise;
}

}  // namespace

double count_deviation(double count, double expected) {
  const double deviance = 2 * ((count > 0 ? count * std::log(count / expected) : 0) - (count - expected));
  return std::copysign(std::sqrt(std::max(0.0, deviance)), count - expected);
}

EventFindings judge_events(const EventPool& pool, double alpha, const std::atomic<bool>* stop) {
  require_probability("alpha", alpha);
  OwnerSums places(pool.owners);
  for (const EventPeriod& period : pool.periods) {
    check_stop(stop);
    places.add(period);
  }
  EventFindings found{.counts = counts_by_owner(pool.periods, pool.owners)};
  EventTest& test = found.test;
  test = {.aspect_p = std::vector<double>(event_aspects.size(), 1),
          .events = places.count(0),
          .replications = pool.owners - 1};
  std::vector<std::pair<double, std::vector<EventAspect>>> faults;
  const auto add_part = [&](PartKind kind, const EventSigns& signs) {
    if (signs.empty()) return;
    const VerdictPart& part = found.parts.emplace_back(VerdictPart{kind, surprise_by(signs, pool.owners)});
    if (part.surprise.record_p() <= alpha) faults.emplace_back(part.pull(), faults_among(signs, alpha));
    for (const EventSign& sign : signs) {
      test.aspect_p[static_cast<std::size_t>(sign.aspect)] =
          surprise_by(signs, pool.owners, sign.aspect).record_p();
    }
  };
  add_part(PartKind::count, count_signs(found.counts));
  if (pool.periods.size() > 1) add_part(PartKind::times, time_signs(pool.periods, found.counts));
  add_part(PartKind::places, places.signs());

  test.p = joint_surprise(found.parts).record_p();
  test.rejected = test.p <= alpha;
  std::stable_sort(faults.begin(), faults.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  for (const auto& part : faults)
    found.faults.insert(found.faults.end(), part.second.begin(), part.second.end());
  if (test.rejected) test.faults = found.faults;
  return found;
}

}  // namespace analysis

EventTest event_test(const EventData& data, double alpha, const std::atomic<bool>* stop) {
  return analysis::judge_events(analysis::pool_events(data), alpha, stop).test;
}

}  // namespace biscay
