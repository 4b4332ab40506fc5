// Whatever an engine reads of a model must be compared here. To find two models unlike only costs time.
#include "model/parting.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

namespace biscay {
namespace {

/// All but the squadrons that no date can change.
bool have_the_same_frame(const Model& a, const Model& b) {
  const auto frame = [](const Model& m) {
    return std::tie(m.first_month, m.month_begins, m.reinforcements_begin, m.flying_begins, m.weather_shares,
                    m.weather_persistence, m.first_boats, m.driven_sailings, m.traffic, m.port_shares,
                    m.has_free_tracks);
  };
  return &a.geography.chart() == &b.geography.chart() && frame(a) == frame(b) &&
         std::equal(a.orders.begin(), a.orders.end(), b.orders.begin(), b.orders.end(),
                    [](const Order& x, const Order& y) { return x.terms == y.terms; });
}

bool have_the_same_air_frame(const Model& a, const Model& b) {
  const auto& hours =
      a.driven_flying_hours;  // These are dealt out among all the aircraft that there ever are.
  const bool is_driven = std::any_of(hours.begin(), hours.end(), [](const auto& h) { return h.has_value(); });
  return hours == b.driven_flying_hours && a.standoff_nm == b.standoff_nm && !a.moon == !b.moon &&
         std::equal(a.squadrons.begin(), a.squadrons.end(), b.squadrons.begin(), b.squadrons.end(),
                    [&](const SquadronRoll& x, const SquadronRoll& y) {
                      return x.name == y.name && (!is_driven || x.most_aircraft == y.most_aircraft);
                    });
}

template <typename T>
std::size_t length_in_common(const std::vector<T>& a, const std::vector<T>& b) {
  return std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
}

/// Lanes are numbered in the order in which the timeline first uses them, as are flight plans.
std::size_t lanes_in_common(const SeaLanes& a, const SeaLanes& b) {
  if (a.fairways.empty() != b.fairways.empty()) return 0;
  const std::size_t reaches = length_in_common(a.reaches, b.reaches);
  const std::size_t marks = length_in_common(a.marks, b.marks);
  const std::size_t fairways = length_in_common(a.fairways, b.fairways);
  const auto is_alike = [&](std::size_t lane) {
    const std::size_t right = 2 * lane + 1;
    return a.lanes[lane].last_reach < reaches &&
           (a.fairways.empty() || (right < fairways && a.fairways[right].last_mark < marks));
  };
  const std::size_t most = length_in_common(a.lanes, b.lanes);
  std::size_t lanes = 0;
  while (lanes < most && is_alike(lanes)) ++lanes;
  return lanes;
}

/// The first day from `day` on whose epochs, under some orders, are not alike.
template <typename AreAlike>
int first_unlike_day(const Model& a, const Model& b, int day, const AreAlike& are_alike) {
  for (const int first = day; day < std::ssize(a.epoch_of_day); ++day) {
    const Epoch* x = a.epoch_of_day[day];
    const Epoch* y = b.epoch_of_day[day];
    if (day > first && x == a.epoch_of_day[day - 1] && y == b.epoch_of_day[day - 1]) continue;
    if (!std::equal(x->under_orders.begin(), x->under_orders.end(), y->under_orders.begin(), are_alike))
      break;
  }
  return day;
}

int parting_of_boats(const Model& a, const Model& b) {
  const std::size_t lanes = lanes_in_common(a.lanes, b.lanes);
  const auto is_shared = [&](const Route& route) {
    return route.first_lane + route.ports * route.gates <= lanes;
  };
  return first_unlike_day(a, b, 0, [&](const Epoch* x, const Epoch* y) {
    const UBoatOrders& orders = x->uboats;
    return orders == y->uboats && x->reinforcements_per_month == y->reinforcements_per_month &&
           is_shared(orders.route) &&
           std::all_of(orders.tactics.begin(), orders.tactics.end(),
                       [&](const Tactic& tactic) { return is_shared(tactic.route); });
  });
}

/// Tabled sorties are all planned at once, and the order of their passes depends on how many there are.
int parting_in_the_air(const Model& a, const Model& b) {
  if (!a.has_free_tracks || !have_the_same_air_frame(a, b)) return a.flying_begins;
  const std::size_t beats = length_in_common(a.beats, b.beats);
  std::set<std::pair<const Kit*, const Kit*>> compared;
  const auto is_same_kit = [&](const Kit* x, const Kit* y) {
    return !compared.emplace(x, y).second || *x == *y;
  };
  const auto rules = [](const Epoch* e) {
    return std::tie(e->attack, e->hunt, e->squadrons, e->night_attack_factors, e->area_centres);
  };
  // The first sorties leave on the evening before their day.
  const int day =
      first_unlike_day(a, b, std::max(0, a.flying_begins - 1), [&](const Epoch* x, const Epoch* y) {
        return rules(x) == rules(y) &&
               std::equal(x->kits.begin(), x->kits.end(), y->kits.begin(), is_same_kit) &&
               std::all_of(x->squadrons.begin(), x->squadrons.end(), [&](const SquadronOrders& orders) {
                 return orders.first_plan + orders.cells.size() <= beats;
               });
      });
  return std::max(day, a.flying_begins);
}

}  // namespace

std::optional<Parting> parting_of(const Model& a, const Model& b) {
  if (!have_the_same_frame(a, b)) return std::nullopt;
  const int boats = parting_of_boats(a, b);
  if (boats < std::max(1, a.flying_begins)) return std::nullopt;
  return Parting{boats, parting_in_the_air(a, b)};
}

}  // namespace biscay
