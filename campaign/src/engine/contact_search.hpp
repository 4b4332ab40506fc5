// The event engine's narrow phase: the first contact on one surfaced leg, in closed form.
#pragma once

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include "engine/contact.hpp"
#include "engine/sieve.hpp"

namespace biscay {

/// A boat's luck: the hazard that it can still run before something is detected.
///
/// The hazards of all its passes and sensors are laid end to end and spent in turn. A unit Poisson process
/// along that line is an independent one on each piece, so the order of spending does not matter, and most
/// passes need no random number at all.
class Luck {
 public:
  Luck(RandomKey key, Purpose purpose, std::uint64_t agent, std::uint64_t episode)
      : draws_(key, purpose, agent, episode), left_(draws_.exponential()) {}

  /// Spends `hazard`. If luck runs out, returns how much had been spent by then, and draws afresh.
  std::optional<double> spend(double hazard) {
    if (hazard >= left_) return std::exchange(left_, draws_.exponential());
    left_ -= hazard;
    return std::nullopt;
  }

 private:
  RandomStream draws_;
  double left_;
};

/// What stands between one sortie and the boat.
struct Watch {
  double ends;
  const Looks& looks;
  Acquaintance acquaintance;
};

/// The earliest contact so far on one leg. Each one that is found shortens what is left to search.
class FirstContact {
 public:
  FirstContact(const BoatLeg& leg, Luck& luck) : luck_(luck), until_(leg.ends) {}

  /// Its time is `never` if there is none.
  [[nodiscard]] const Contact& contact() const { return first_; }
  [[nodiscard]] double until() const { return until_; }

  /// Solves one straight pass, and returns whether it makes an earlier contact. `gap` is from the boat to the
  /// aircraft at the time `begins`.
  bool solve(Point gap, Point closing, double begins, double ends, std::uint32_t sortie, const Watch& watch) {
    const double across = cross(gap, closing);
    if (across * across >= watch.looks.range_nm() * watch.looks.range_nm() * dot(closing, closing))
      return false;
    const Pass pass(gap, closing, ends - begins);
    double range_nm = watch.looks.range_nm();  // Most sensors share one.
    double sweep = pass.sweep_within(range_nm);
    bool is_earlier = false;
    for (const Look& look : watch.looks.all()) {
      if (watch.acquaintance.has_detected(look.by)) continue;
      if (look.law.range_nm != range_nm) {
        range_nm = look.law.range_nm;
        sweep = pass.sweep_within(range_nm);
      }
      const auto spent = luck_.spend(pass.hazard(look.law, sweep));
      if (!spent) continue;
      const double time = begins + pass.hours_until(look.law, *spent);
      if (time >= std::min(until_, ends)) continue;
      first_ = {time, sortie, &look};
      until_ = time;
      is_earlier = true;
    }
    return is_earlier;
  }

 private:
  Luck& luck_;
  double until_;
  Contact first_;
};

/// Looks for the earliest contact on one leg of a lane, in the table of crossings.
class ContactSearch {
 public:
  ContactSearch(const BoatLeg& leg, Luck& luck)
      : leg_(leg),
        first_(leg, luck),
        hours_a_mile_(1 / leg.velocity_kt),
        passes_origin_(leg.begins - leg.along_nm * hours_a_mile_),
        sieve_(leg, hours_a_mile_) {}

  /// `watch_of` takes a sortie's index and returns its Watch. The contact's time is `never` if there is none.
  template <typename WatchOf>
  Contact first(const Crossings& crossings, const Takeoffs& takeoffs, const WatchOf& watch_of) {
    const auto [low, high] = std::minmax({leg_.along_nm, leg_.along_at(leg_.ends)});
    const std::span<const VisitQuad> quads = crossings.near(leg_.reach, low, high);
    const bool outbound = hours_a_mile_ > 0;  // Either way, the nearest visits come first.
    for (std::size_t done = 0; done < quads.size(); done += quads_a_batch) {
      const std::size_t size = std::min(quads_a_batch, quads.size() - done);
      const auto batch = quads.subspan(outbound ? done : quads.size() - done - size, size);
      for (std::uint32_t flown = sieve_.visits_flown(batch, takeoffs); flown != 0;) {
        const std::size_t bit = outbound ? std::countr_zero(flown) : std::bit_width(flown) - 1;
        flown ^= 1U << bit;
        const VisitQuad& four = batch[bit / quad];
        const std::size_t place = bit % quad;
        const auto window = sieve_.window(four.extents, place);
        if (!window) {  // A contact has cut the leg short, so other visits may be out of reach too.
          flown &= sieve_.visits_reached(batch);
          continue;
        }
        for (const Takeoff& takeoff : takeoffs.between(four.plans[place], window->earliest, window->latest)) {
          if (!window->holds(takeoff.time)) continue;
          takeoffs.prefetch_sortie(takeoff);
          meet(four.visits[place], crossings, takeoff, watch_of);
        }
      }
    }
    solve_waiting(watch_of);
    return first_.contact();
  }

 private:
  /// A sortie, and those of some consecutive crossings that it may make while the boat is there.
  struct Meeting {
    const Crossing* crossings;
    std::uint32_t met;  // a bit for each
    const Takeoff* takeoff;
  };

  /// When the boat is on that stretch of its reach.
  [[nodiscard]] std::pair<double, double> stay_within(const Extent& extent) const {
    const double at_low = passes_origin_ + extent.along_low * hours_a_mile_;
    const double at_high = passes_origin_ + extent.along_high * hours_a_mile_;
    return {std::max(leg_.begins, std::min(at_low, at_high)),
            std::min(first_.until(), std::max(at_low, at_high))};
  }

  template <typename WatchOf>
  void meet(const Visit& visit, const Crossings& crossings, const Takeoff& takeoff, const WatchOf& watch_of) {
    const std::span<const RoughExtents> quads = crossings.rough_extents_of(visit);
    for (std::size_t done = 0; done < quads.size(); done += quads_a_batch) {
      const auto batch = quads.subspan(done, std::min(quads_a_batch, quads.size() - done));
      const std::uint32_t met = sieve_.crossings_met(batch, takeoff.time);
      if (met == 0) continue;
      // The crossings are seldom in the cache. So each meeting waits, while they come, until the next is
      // found.
      const Crossing* const first = crossings.of(visit) + done * quad;
      const int earliest = std::countr_zero(met);
      __builtin_prefetch(first + earliest);
      __builtin_prefetch(first + earliest + 1);
      __builtin_prefetch(first + std::bit_width(met) - 1);
      solve_waiting(watch_of);
      waiting_ = {first, met, &takeoff};
    }
  }

  template <typename WatchOf>
  void solve_waiting(const WatchOf& watch_of) {
    if (waiting_.met != 0) solve(waiting_, watch_of(waiting_.takeoff->sortie));
  }

  /// Inlined, this would leave the sieve short of registers.
  [[gnu::noinline]] void solve(const Meeting& meeting, const Watch& watch) {
    const Takeoff takeoff = *meeting.takeoff;
    for (std::uint32_t met = meeting.met; met != 0; met &= met - 1) {
      const Crossing& crossing = meeting.crossings[std::countr_zero(met)];
      const double enters = takeoff.time + crossing.extent.enters;
      if (enters >= std::min(first_.until(), watch.ends)) return;
      const auto [arrives, departs] = stay_within(crossing.extent);
      const double begins = std::max(arrives, enters);
      const double ends = std::min({departs, takeoff.time + crossing.extent.leaves, watch.ends});
      if (begins >= ends) continue;
      const Point gap =
          crossing.entry + crossing.velocity_kt * (begins - enters) - Point{leg_.along_at(begins), 0};
      if (first_.solve(gap, crossing.velocity_kt - Point{leg_.velocity_kt, 0}, begins, ends, takeoff.sortie,
                       watch))
        sieve_.end_at(first_.until());
    }
  }

  BoatLeg leg_;
  FirstContact first_;
  double hours_a_mile_;   // negative towards the port
  double passes_origin_;  // when the leg, if it were long enough, would be at the start of the reach
  Sieve sieve_;
  Meeting waiting_{};
};

}  // namespace biscay
