#include "engine/sky.hpp"

#include <numeric>

namespace biscay {
namespace {

/// A place or a run, as the sides of an octagon measure it.
FloatQuad by_sides(Point point) {
  const auto x = static_cast<float>(point.x);
  const auto y = static_cast<float>(point.y);
  return FloatQuad{x, y, x + y, x - y};
}

constexpr FloatQuad a_mile_out{1, 1, 1.415F, 1.415F};

}  // namespace

void Sky::index(std::span<const Sortie> sorties, std::span<const Flight> flights, std::uint32_t first,
                double from) {
  const auto each_held = [&](const auto& take) {
    for (std::uint32_t index = first; index < sorties.size(); ++index) {
      if (sorties[index].search_ends > from) take(index, sorties[index]);
    }
  };
  double earliest = from;
  double last = from;
  each_held([&](std::uint32_t /*index*/, const Sortie& sortie) {
    earliest = std::min(earliest, sortie.takeoff);
    last = std::max(last, sortie.takeoff);
  });
  begins_ = earliest;

  // A counting sort, which leaves each hour's start behind it.
  starts_.assign(static_cast<std::size_t>(last - begins_) + 2, 0);
  each_held([&](std::uint32_t /*index*/, const Sortie& sortie) { ++starts_[hour_of(sortie.takeoff)]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  takeoffs_.resize(starts_.back());
  each_held([&](std::uint32_t index, const Sortie& sortie) {
    takeoffs_[--starts_[hour_of(sortie.takeoff)]] = {sortie.takeoff, index};
  });

  fours_.resize((takeoffs_.size() + quad - 1) / quad);
  if (!fours_.empty())
    fours_.back() = {.takeoff = quad_of(1e9), .landing = quad_of(-1e9)};  // Spare places never fly.
  landed_.assign(starts_.size(), starts_.back());
  for (std::uint32_t i = starts_.back(); i-- > 0;) {
    const std::uint32_t sortie = takeoffs_[i].sortie;
    place(i, flights[sortie]);
    landed_[hour_of(sorties[sortie].search_ends)] = i;
  }
  std::partial_sum(landed_.rbegin(), landed_.rend(), landed_.rbegin(),
                   [](std::uint32_t later, std::uint32_t own) { return std::min(later, own); });
  for (Four& four : fours_) {
    auto& [east, north] = four.heading;
    east += quad_of(1e-9);  // so that even a way of no length has one
    const FloatQuad a_mile = 1 / sqrt_each(east * east + north * north);
    four.heading = {east * a_mile, north * a_mile};
    four.hours_a_mile = four.approach_hours * a_mile;
  }
  draw_bounds();
  near_.resize(fours_.size());
}

void Sky::draw_bounds() {
  std::array<FloatQuad, quad> least;
  std::array<FloatQuad, quad> most;
  least.fill(quad_of(1e9));
  most.fill(quad_of(-1e9));
  FloatQuad bend_nm{};
  for (const Four& four : fours_) {
    const auto& [x, y] = four.base;
    const std::array base{x, y, x + y, x - y};
    const std::array low{four.low[0], four.low[1], four.low[0] + four.low[1], four.low[0] - four.high[1]};
    const std::array high{four.high[0], four.high[1], four.high[0] + four.high[1],
                          four.high[0] - four.low[1]};
    for (std::size_t side = 0; side < quad; ++side) {
      least[side] = min_each(least[side], min_each(base[side], low[side]));
      most[side] = max_each(most[side], max_each(base[side], high[side]));
    }
    bend_nm = max_each(bend_nm, four.bend_nm);
  }
  const auto most_of = [](FloatQuad values) {
    return std::max({values[0], values[1], values[2], values[3]});
  };
  for (std::size_t side = 0; side < quad; ++side) {
    bounds_[0][side] = -most_of(-least[side]) - most_of(bend_nm) * a_mile_out[side];
    bounds_[1][side] = most_of(most[side]) + most_of(bend_nm) * a_mile_out[side];
  }
}

/// It leaves the whole way as the heading.
inline void Sky::place(std::size_t position, const Flight& flight) {
  Four& four = fours_[position / quad];
  const auto set = [&](FloatQuad& values, double value) {
    values[position % quad] = static_cast<float>(value);
  };
  const auto set_pair = [&](std::array<FloatQuad, 2>& values, Point point) {
    set(values[0], point.x);
    set(values[1], point.y);
  };
  const Beat& beat = flight.beat();
  const double takeoff = takeoffs_[position].time - begins_;
  set(four.takeoff, takeoff);
  set(four.landing, takeoff + beat.hours);
  set(four.approach_hours, flight.approach_hours());
  set(four.bend_nm, flight.bend_nm());
  set_pair(four.base, beat.approach.front());
  set_pair(four.heading, flight.centre() - beat.approach.front());
  set_pair(four.low, flight.centre() + beat.laps->low);
  set_pair(four.high, flight.centre() + beat.laps->high);
}

bool Sky::gather(const BoatLeg& leg, const Reach& reach, double range_nm) {
  constexpr double slack_hours = 0.05;  // six times what single precision loses in ten years
  constexpr double slack_nm = 0.05;
  const FloatQuad range = quad_of(range_nm + slack_nm);
  const Point half_run = reach.direction * (leg.velocity_kt * (leg.ends - leg.begins) / 2);
  const Point halfway = reach.at(leg.along_nm) + half_run;
  const FloatQuad reached = abs_each(by_sides(half_run)) + range * a_mile_out;
  near_count_ = 0;
  if (any_of_quad(max_each(bounds_[0] - by_sides(halfway), by_sides(halfway) - bounds_[1]) > reached))
    return false;

  const FloatQuad begins = quad_of(leg.begins - begins_ - slack_hours);
  const FloatQuad ends = quad_of(leg.ends - begins_ + slack_hours);
  const std::array middle{quad_of(halfway.x), quad_of(halfway.y)};
  const std::array half{quad_of(half_run.x), quad_of(half_run.y)};
  const std::array extent{abs_each(half[0]) + range, abs_each(half[1]) + range};

  std::size_t count = 0;
  const std::size_t end = (starts_[hour_of(leg.ends + 1)] + quad - 1) / quad;
  for (std::size_t q = landed_[hour_of(leg.begins)] / quad; q < end; ++q) {
    const Four& four = fours_[q];
    const auto in_box = [&](std::size_t axis) {
      return max_each(four.low[axis] - middle[axis], middle[axis] - four.high[axis]) < extent[axis];
    };
    // The leg's span of time, in hours after take-off and in hours before landing.
    const std::array after{begins - four.takeoff, ends - four.takeoff};
    const std::array ahead{four.landing - ends, four.landing - begins};
    const IntQuad on_station = in_box(0) & in_box(1) & (min_each(after[1], ahead[1]) > four.approach_hours);

    const auto along = [&](FloatQuad x, FloatQuad y) { return four.heading[0] * x + four.heading[1] * y; };
    const FloatQuad x = middle[0] - four.base[0];
    const FloatQuad y = middle[1] - four.base[1];
    const FloatQuad margin = range + four.bend_nm;
    const IntQuad is_abeam = abs_each(along(y, -x)) < abs_each(along(half[1], -half[0])) + margin;
    // How far from the base, in hours, the way is in range.
    const FloatQuad spread = abs_each(along(half[0], half[1])) + margin;
    const FloatQuad nearest = max_each((along(x, y) - spread) * four.hours_a_mile, FloatQuad{});
    const FloatQuad furthest = min_each((along(x, y) + spread) * four.hours_a_mile, four.approach_hours);
    const auto is_passed = [&](const std::array<FloatQuad, 2>& hours) {
      return is_abeam & (max_each(nearest, hours[0]) < min_each(furthest, hours[1]));
    };

    constexpr IntQuad own{1, 1 << bits_a_sortie, 1 << 2 * bits_a_sortie, 1 << 3 * bits_a_sortie};
    const std::uint32_t parts =
        bits_of_any((is_passed(after) & own * int{way_out}) | (on_station & own * int{pattern}) |
                    (is_passed(ahead) & own * int{way_home}));
    near_[count] = {static_cast<std::uint32_t>(q * quad), parts};
    count += static_cast<std::size_t>(parts != 0);
  }
  near_count_ = count;
  return count > 0;
}

/// Few legs come in range, and which do is hard to guess. So all are tried without a branch, and then those
/// few are solved.
[[gnu::flatten]] void Sky::meet(const Takeoff& takeoff, std::uint32_t parts, const Flight& flight,
                                const Watch& watch, const Run& boat, FirstContact& first) {
  const double from = boat.begins - takeoff.time;
  const double to = std::min(first.until(), watch.ends) - takeoff.time;
  if (to <= from) return;
  const double range_squared = watch.looks.range_nm() * watch.looks.range_nm();

  struct Approach {
    Point gap;
    Point closing;
    double begins;
    double ends;
  };
  std::array<Approach, 4> close;
  std::size_t count = 0;
  const auto solve_close = [&] {
    for (const Approach& pass : std::span(close).first(std::exchange(count, 0))) {
      const double begins = takeoff.time + pass.begins;
      const double ends = std::min(takeoff.time + pass.ends, first.until());
      if (begins < ends) first.solve(pass.gap, pass.closing, begins, ends, takeoff.sortie, watch);
    }
  };
  const auto try_leg = [&](const FlightLeg& leg) {
    const double begins = std::max(from, leg.begins);
    const double ends = std::min(to, leg.ends);
    const Point gap = leg.at(begins) - (boat.from + boat.velocity_kt * (begins - from));
    const Point closing = leg.velocity_kt - boat.velocity_kt;
    // Times and gaps are scaled by the square of the speed, which saves a division.
    const double scale = dot(closing, closing);
    const double abeam = -dot(gap, closing);
    const Point least_gap =
        gap * scale + closing * std::min((abeam + std::abs(abeam)) / 2, (ends - begins) * scale);
    close[count] = {gap, closing, begins, ends};
    count += static_cast<std::size_t>(dot(least_gap, least_gap) < range_squared * scale * scale);
    if (count == close.size()) solve_close();
  };
  if ((parts & way_out) != 0) flight.legs_on_the_way(false, from, to, try_leg);
  if ((parts & pattern) != 0)
    flight.legs_on_station_near(boat.from, boat.velocity_kt, watch.looks.range_nm(), from, to, try_leg);
  if ((parts & way_home) != 0) flight.legs_on_the_way(true, from, to, try_leg);
  solve_close();
}

}  // namespace biscay
