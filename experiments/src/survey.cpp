#include "biscay/experiments/survey.hpp"

#include <algorithm>
#include <cmath>

#include <nlohmann/json.hpp>

#include "biscay/experiments/totals.hpp"

namespace biscay {
namespace {

/// The map of kills shows the cells better than a table would.
std::span<const Facet> surveyed_facets() { return facets().first(4); }

/// Twenty miles in the Bay, and more on a wider chart.
double square_nm(const Chart& chart) {
  return chart.is_bay() ? 20 : std::max(5.0, std::round(chart.radius_nm() / 30));
}

PlacedEvent placed(Day day, LatLon place) { return {static_cast<double>(day), place.lon, place.lat}; }

}  // namespace

RunSurvey::RunSurvey(Scenario scenario)
    : scenario_(std::move(scenario)), columns_(event_columns(scenario_)), counts_(surveyed_facets().size()) {
  const std::optional<KillRecord>& record = scenario_.kill_record();
  if (!record || Month::containing(record->through) < scenario_.first_month() ||
      Month::containing(record->from) > scenario_.last_month())
    return;
  kills_ = EventData{.name = "kills", .covers_same_dates = true};
  for (const RecordedKill& kill : record->kills) {
    const Month month = Month::containing(kill.day);
    if (month >= scenario_.first_month() && month <= scenario_.last_month())
      kills_->observed.push_back(placed(kill.day, kill.place));
  }
}

void RunSurvey::add(const History& history) {
  ++replications_;
  if (kills_) kills_->simulated.emplace_back();
  for (const Event& event : history.events) {
    const auto column = std::find_if(columns_.begin(), columns_.end(),
                                     [&](const EventColumn& c) { return c.kind == event.kind; });
    const std::optional<Day> day = column == columns_.end() ? std::nullopt : counted_day(scenario_, event);
    if (!day) continue;
    for (std::size_t f = 0; f < counts_.size(); ++f) {
      auto& counts =
          counts_[f].try_emplace(surveyed_facets()[f].of(scenario_, event), columns_.size()).first->second;
      ++counts[column - columns_.begin()];
    }
    if (event.kind == EventKind::kill) add_kill(event, *day);
  }
  fleet_.resize(history.fleet.size());
  for (std::size_t month = 0; month < fleet_.size(); ++month) fleet_[month].push_back(history.fleet[month]);
}

void RunSurvey::add_kill(const Event& kill, Day day) {
  const Chart& chart = scenario_.chart();
  const Point square = kill.place * (1 / square_nm(chart));
  ++kills_by_square_[{static_cast<int>(std::floor(square.x)), static_cast<int>(std::floor(square.y))}];
  if (!kills_) return;
  if (const LatLon place = chart.unproject(kill.place); scenario_.kill_record()->covers(day, place))
    kills_->simulated.back().push_back(placed(day, place));
}

Json RunSurvey::kill_map() const {
  const Chart& chart = scenario_.chart();
  Json squares = Json::array();
  for (const auto& [square, kills] : kills_by_square_)
    squares.push_back({{"east", square.first},
                       {"north", square.second},
                       {"kills", kills / static_cast<double>(replications_)}});
  return {{"square_nm", square_nm(chart)}, {"squares", squares}};
}

Json RunSurvey::document() const {
  Json survey{{"replications", replications_}, {"by", Json::object()}, {"kill_map", kill_map()}};
  for (std::size_t f = 0; f < counts_.size(); ++f) {
    Json& groups = survey["by"][std::string(surveyed_facets()[f].name)] = Json::object();
    for (const auto& [label, counts] : counts_[f]) {
      for (std::size_t c = 0; c < columns_.size(); ++c)
        groups[label][std::string(columns_[c].name)] = counts[c] / static_cast<double>(replications_);
    }
  }
  for (const std::vector<double>& month : fleet_) append_to_bands(survey["fleet"], month);
  return survey;
}

}  // namespace biscay
