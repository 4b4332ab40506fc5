#include "model/crossings.hpp"

#include <array>
#include <iterator>
#include <map>
#include <optional>

#include "biscay/core/error.hpp"

#include "scenario/limits.hpp"

namespace biscay {
namespace {

/// Narrows the hours [first, last] to those when start + rate · hours lies in [low, high].
void clip_to_band(double start, double rate, double low, double high, double& first, double& last) {
  if (rate == 0) {
    if (start < low || start > high) last = first;
    return;
  }
  const double to_low = (low - start) / rate;
  const double to_high = (high - start) / rate;
  first = std::max(first, std::min(to_low, to_high));
  last = std::min(last, std::max(to_low, to_high));
}

std::optional<Crossing> crossing_of(const Reach& reach, const FlightLeg& leg, double range_nm) {
  const auto in_frame = [&](Point p) { return Point{dot(reach.direction, p), cross(reach.direction, p)}; };
  const Point from = in_frame(leg.from - reach.from);
  const Point velocity = in_frame(leg.velocity_kt);
  double first = 0;
  double last = leg.ends - leg.begins;
  const double final_y = from.y + velocity.y * last;
  if (std::min(from.y, final_y) > range_nm || std::max(from.y, final_y) < -range_nm) return std::nullopt;
  clip_to_band(from.y, velocity.y, -range_nm, range_nm, first, last);
  clip_to_band(from.x, velocity.x, -range_nm, reach.length_nm + range_nm, first, last);
  if (first >= last) return std::nullopt;
  const Point entry = from + velocity * first;
  const Point exit = from + velocity * last;
  return Crossing{{std::min(entry.x, exit.x) - range_nm, std::max(entry.x, exit.x) + range_nm,
                   leg.begins + first, leg.begins + last},
                  entry,
                  velocity};
}

void refuse_tangle() {
  throw InputError(
      "the flight plans cross the boats' lanes more often than the limit allows. Use fewer cells, ports "
      "or turning points, or a wider track spacing.");
}

}  // namespace

Crossings::Crossings(std::span<const Reach> reaches, std::span<const FlightPlan> plans,
                     std::span<const double> range_nm) {
  std::size_t legs = 0;
  for (const FlightPlan& plan : plans) legs += plan.legs().size();
  if (static_cast<double>(legs * reaches.size()) > limits::leg_reach_pairs) refuse_tangle();

  // Lanes that go by the same turning point share their reaches up to there.
  const auto all = std::make_shared<All>();
  std::map<std::array<double, 5>, std::size_t> known;
  for (const Reach& reach : reaches) {
    const auto [same, is_new] = known.emplace(
        std::array{reach.from.x, reach.from.y, reach.direction.x, reach.direction.y, reach.length_nm},
        all->stretches.size());
    all->stretch_of_reach.push_back(same->second);
    if (!is_new) continue;
    auto& visits = all->stretches.emplace_back(Stretch{reach.length_nm, {}}).visits;
    for (std::uint32_t plan = 0; plan < plans.size(); ++plan)
      all->add_visits(reach, plans[plan], plan, range_nm[plan]);
    if (all->crossings.size() > limits::crossings) refuse_tangle();
    std::stable_sort(visits.begin(), visits.end(), [](const PlacedVisit& a, const PlacedVisit& b) {
      return a.extent.along_low < b.extent.along_low;
    });
  }
  all_ = all;
  index(std::vector<bool>(plans.size(), true));
}

Crossings Crossings::only(const std::vector<bool>& plans) const {
  Crossings part;
  part.all_ = all_;
  part.marks_.reserve(marks_.size());
  part.index(plans);
  return part;
}

void Crossings::All::add_visits(const Reach& reach, const FlightPlan& plan, std::uint32_t number,
                                double range_nm) {
  constexpr double longest_gap_hours = 2;
  std::vector<PlacedVisit>& visits = stretches.back().visits;
  const std::size_t first = visits.size();
  for (const FlightLeg& leg : plan.legs()) {
    const auto crossing = crossing_of(reach, leg, range_nm);
    if (!crossing) continue;
    const Extent& next = crossing->extent;
    if (visits.size() == first || next.enters > visits.back().extent.leaves + longest_gap_hours) {
      visits.push_back({next,
                        number,
                        {static_cast<std::uint32_t>(crossings.size()),
                         static_cast<std::uint32_t>(rough_extents.size()), 0}});
    }
    auto& [whole, its_plan, visit] = visits.back();
    whole = {std::min(whole.along_low, next.along_low), std::max(whole.along_high, next.along_high),
             whole.enters, next.leaves};
    const std::size_t place = (crossings.size() - visit.first_crossing) % quad;
    if (place == 0) {
      rough_extents.emplace_back();
      ++visit.quads;
    }
    rough_extents.back().set(place, next);
    crossings.push_back(*crossing);
  }
}

void Crossings::index(const std::vector<bool>& plans) {
  std::vector<std::size_t> first_mark_of_stretch;
  std::vector<PlacedVisit> flown;
  for (const Stretch& stretch : all_->stretches) {
    flown.clear();
    std::copy_if(stretch.visits.begin(), stretch.visits.end(), std::back_inserter(flown),
                 [&](const PlacedVisit& placed) { return plans[placed.plan]; });
    first_mark_of_stretch.push_back(marks_.size());
    index_stretch(stretch.length_nm, flown);
  }
  for (const std::size_t stretch : all_->stretch_of_reach)
    first_marks_.push_back(first_mark_of_stretch[stretch]);
}

void Crossings::index_stretch(double length_nm, std::span<const PlacedVisit> visits) {
  const std::size_t first_quad = quads_.size();
  for (std::size_t i = 0; i < visits.size(); ++i) {
    if (i % quad == 0) quads_.emplace_back();
    quads_.back().extents.set(i % quad, visits[i].extent);
    quads_.back().plans[i % quad] = static_cast<std::int32_t>(visits[i].plan);
    quads_.back().visits[i % quad] = visits[i].visit;
  }
  std::size_t first = 0;
  std::size_t last = 0;
  const int count = static_cast<int>(length_nm / mark_nm) + 2;
  for (int i = 0; i < count; ++i) {
    while (first < visits.size() && visits[first].extent.along_high < i * mark_nm) ++first;
    while (last < visits.size() && visits[last].extent.along_low < (i + 1) * mark_nm) ++last;
    marks_.push_back({static_cast<std::uint32_t>(first_quad + first / quad),
                      static_cast<std::uint32_t>(first_quad + (last + quad - 1) / quad)});
  }
}

}  // namespace biscay
