#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/optimization.hpp"
#include "biscay/prose/quantities.hpp"

#include "cli/experiment_tables.hpp"
#include "cli/result_text.hpp"

namespace biscay::cli {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

void add_cells(TextRows& rows, const Json& shares, double part) {
  rows.resize(shares.size());
  for (std::size_t r = 0; r < rows.size(); ++r) {
    if (!rows[r].empty()) rows[r].emplace_back(" |");
    for (const double share : shares[r])
      rows[r].push_back(fmt::format("{:>4}", share * part == 0 ? "." : share_text(share * part)));
  }
}

void print_orders(const Json& squadron) {
  const Json& before = squadron["baseline"];
  const Json& after = squadron["best"];
  const double at_night = after["night_share"];
  const bool differs_by_night = after.contains("night_cell_shares");
  TextRows rows;
  add_cells(rows, after["cell_shares"], differs_by_night ? 1 - at_night : 1);
  if (differs_by_night) add_cells(rows, after["night_cell_shares"], at_night);
  print_captioned(
      fmt::format("{}: pattern {} (was {}), night share {} (was {}). Sorties by cell, north up{}:",
                  value_text(squadron["name"]), value_text(after["pattern"]), value_text(before["pattern"]),
                  value_text(after["night_share"]), value_text(before["night_share"]),
                  differs_by_night ? ", by day on the left and at night on the right" : ""),
      rows);
}

void print_game(const Json& result) {
  const Json& game = result["worst_case"];
  TextRows rows{{"If the boats", "best plan", "present plan", "days", "their mix"}};
  for (const Json& tactic : game["tactics"]) {
    rows.push_back({prose::tactic_heading(result, tactic["settings"]), prose::about(tactic["plan"]["mean"]),
                    prose::about(tactic["baseline"]["mean"]),
                    fmt::format("{:.1f}", tactic["days_in_transit"].get<double>()),
                    tactic["share"] == 0 ? "" : share_text(tactic["share"])});
  }
  const std::string measure = result["measure_title"];
  print_captioned(fmt::format("Mean {} on fresh replications, and the days that a transit takes:", measure),
                  rows);

  rows = {{"Sorties moved", "today", "at worst"}};
  for (const Json& point : game["today_against_worst"]) {
    rows.push_back({share_text(point["moved"]), prose::about(point["today"]["mean"]),
                    prose::about(point["worst"]["mean"])});
  }
  print_captioned("If some of the plan's sorties are moved to where the boats are today:", rows);

  if (game["safety_against_time"].size() < 2) return;
  rows = {{"Days allowed", "at worst"}};
  for (const Json& point : game["safety_against_time"]) {
    rows.push_back(
        {fmt::format("{:.1f}", point["days"].get<double>()), prose::about(point["worst"]["mean"])});
  }
  print_captioned("What the aircraft can make sure of, if they know that the boats must hurry:", rows);
}

std::vector<std::string> gain_row(const std::string& label, const Json& change) {
  if (change.contains("undefined")) return {label, "undefined"};
  return {label,
          value_text(change["baseline"]["mean"]),
          value_text(change["best"]["mean"]),
          change["gain"].is_number()
              ? fmt::format("{:+.1f}%", std::round(1000 * change["gain"].get<double>()) / 10 + 0.0)
              : "",
          range_text(change["difference"], 3),
          change["outcome"]};
}

void print_best_values(const Json& result) {
  std::vector<std::vector<std::string>> rows{{"Setting", "best", "range"}};
  for (const Json& factor : result["factors"])
    rows.push_back({factor["key"], value_text(result["settings"][factor["key"].get<std::string>()], 6),
                    range_text(factor)});
  print_captioned("The best values found, to give to --set:", rows);
}

}  // namespace

void print_optimization(const Json& result) {
  if (result.contains("factors")) return print_best_values(result);
  for (const Json& squadron : result["squadrons"]) print_orders(squadron);
  if (result.contains("worst_case")) return print_game(result);

  std::vector<std::vector<std::string>> rows{{"", "present", "best", "change", "difference", ""}};
  const Json& confirmation = result["confirmation"];
  for (const auto& measure : confirmation["measures"].items())
    rows.push_back(gain_row(measure.key(), measure.value()));
  print_captioned(
      fmt::format("Means of {} fresh replications, with 95% intervals:", confirmation["replications"].dump()),
      rows);

  rows.resize(1);
  for (const Json& rival : result["rivals"])
    rows.push_back(gain_row(prose::tactic_heading(result, rival["settings"]), rival));
  if (rows.size() == 1) return;
  print_captioned(
      fmt::format("Mean {} against the boats' other tactics, with intervals that hold together at 95%:",
                  value_text(result["measure_title"])),
      rows);
}

}  // namespace biscay::cli
