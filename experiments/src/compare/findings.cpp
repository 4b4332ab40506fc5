#include "compare/findings.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "compare/game.hpp"
#include "compare/paired.hpp"

namespace biscay {
namespace {

class Standings {
 public:
  Standings(const CompareOptions& options, const Lineup& lineup, const Outcomes& outcomes)
      : lineup_(lineup),
        outcomes_(outcomes),
        minimize_(options.minimize),
        stopping_(options.select ? Stopping::sequential : Stopping::fixed),
        differences_(outcomes.values(), options.confidence, stopping_, lineup.twins()),
        confidence_(options.confidence),
        means_(estimates(1)) {}

  [[nodiscard]] std::size_t leader() const {
    std::size_t leader = 0;
    for (std::size_t a = 1; a < means_.size(); ++a) leader = gain(a) > gain(leader) ? a : leader;
    return leader;
  }

  [[nodiscard]] Json tied_with(std::size_t best) const {
    Json tied = Json::array();
    for (std::size_t a = 0; a < means_.size(); ++a) {
      if (a != best && !beats(best, a)) tied.push_back(label(a));
    }
    return tied;
  }

  [[nodiscard]] Json alternatives(std::size_t best) const {
    Json list = Json::array();
    for (std::size_t a = 0; a < means_.size(); ++a) {
      Json& entry = list.emplace_back(Json{{"label", label(a)}});
      entry.update(mean_document(means_[a].mean, means_[a].interval));
      const MeanEstimate& gap = differences_.between(a, best);
      entry["against_best"] = mean_document(gap.mean, gap.interval);
      entry["standing"] = a == best ? "best" : (beats(best, a) ? "worse" : "tied");
      entry["replications"] = outcomes_.values()[a].size();
      entry["settings"] = settings_document(lineup_.entrants[a].simulation, lineup_.entrants[a].settings);
      if (lineup_.bases.size() > 1) entry["base"] = lineup_.base_labels[lineup_.entrants[a].base];
      entry["measures"] = outcomes_.means(a);
      if (const Json orders = outcomes_.orders(a); !orders.empty()) entry["orders"] = orders;
    }
    return list;
  }

  [[nodiscard]] Json differences() const {
    Json list = Json::array();
    for (std::size_t a = 0; a < means_.size(); ++a) {
      for (std::size_t b = a + 1; b < means_.size(); ++b) {
        Json& entry = list.emplace_back(Json{{"a", label(a)}, {"b", label(b)}});
        entry.update(mean_document(differences_.between(a, b).mean, differences_.between(a, b).interval));
        entry["tie"] = !beats(a, b) && !beats(b, a);
        entry["variance_saved"] = variance_saved(outcomes_.values()[a], outcomes_.values()[b]);
      }
    }
    for (std::size_t m = 1; m < outcomes_.compared().size(); ++m) {
      const PairedDifferences further(outcomes_.values(m), confidence_, stopping_, lineup_.twins());
      auto entry = list.begin();
      for (std::size_t a = 0; a < means_.size(); ++a) {
        for (std::size_t b = a + 1; b < means_.size(); ++b) {
          const MeanEstimate& gap = further.between(a, b);
          (*entry++)["also"][outcomes_.compared()[m].name] = mean_document(gap.mean, gap.interval);
        }
      }
    }
    return list;
  }

  [[nodiscard]] Json tactics_table() const {
    const std::size_t columns = lineup_.uboat_tactics.size();
    const Payoffs air{lineup_.air_tactics.size(), columns,
                      [=](std::size_t row, std::size_t column) { return row * columns + column; },
                      [this](std::size_t a) { return gain(a); },
                      [this](std::size_t a, std::size_t b) { return beats(a, b); }};
    Json table{{"air", lineup_.air_tactics},
               {"uboats", lineup_.uboat_tactics},
               {"uboat_keys", lineup_.uboat_keys},
               {"air_safest", safest(air, lineup_.air_tactics, lineup_.uboat_tactics)},
               {"uboats_safest", safest(air.reversed(), lineup_.uboat_tactics, lineup_.air_tactics)}};
    table["saddle_point"] = table["air_safest"]["mean"] == table["uboats_safest"]["mean"];
    const auto [mixes, value] = estimate_equilibrium(estimates(means_.size()), columns, !minimize_);
    table["equilibrium"] = {
        {"air", mixes.rows}, {"uboats", mixes.columns}, {"value", mean_document(mixes.value, value)}};
    return table;
  }

  [[nodiscard]] const std::string& label(std::size_t a) const { return lineup_.entrants[a].label; }

 private:
  /// Each alternative's mean, with one of `joint` intervals that hold together.
  [[nodiscard]] std::vector<MeanEstimate> estimates(std::size_t joint) const {
    std::vector<MeanEstimate> means;
    for (const auto& values : outcomes_.values()) {
      MeanEstimate& estimate = means.emplace_back(
          estimate_mean(values, confidence_, joint, stopping_, likely_difference(values, values)));
      if (*std::min_element(values.begin(), values.end()) >= 0)
        estimate.interval.low = std::max(estimate.interval.low, 0.0);
    }
    return means;
  }

  [[nodiscard]] double gain(std::size_t a) const { return minimize_ ? -means_[a].mean : means_[a].mean; }
  [[nodiscard]] bool beats(std::size_t a, std::size_t b) const {
    return minimize_ ? differences_.exceeds(b, a) : differences_.exceeds(a, b);
  }

  [[nodiscard]] Json safest(const Payoffs& side, std::span<const std::string> choices,
                            std::span<const std::string> replies) const {
    const SafestChoice found = safest_choice(side);
    const MeanEstimate& worst = means_[side.cell(found.choice, found.worst_reply)];
    Json entry{{"label", choices[found.choice]}, {"worst_reply", replies[found.worst_reply]}};
    entry.update(mean_document(worst.mean, worst.interval));
    entry["tied"] = Json::array();
    for (const std::size_t other : found.tied) entry["tied"].push_back(choices[other]);
    return entry;
  }

  const Lineup& lineup_;
  const Outcomes& outcomes_;
  bool minimize_;
  Stopping stopping_;
  PairedDifferences differences_;
  double confidence_;
  std::vector<MeanEstimate> means_;
};

}  // namespace

Json comparison_findings(const CompareOptions& options, const Lineup& lineup, const Outcomes& outcomes,
                         const std::optional<Selection>& selection) {
  const Standings standings(options, lineup, outcomes);
  const std::size_t best = selection ? selection->best : standings.leader();
  const Json tied = standings.tied_with(best);
  Json findings{{"best", standings.label(best)},
                {"tie", !tied.empty()},
                {"tied_with_best", tied},
                {"alternatives", standings.alternatives(best)},
                {"differences", standings.differences()}};
  if (lineup.is_opposed()) findings["tactics"] = standings.tactics_table();
  if (selection) {
    findings["selection"] = {{"probability", options.confidence},
                             {"indifference", selection->indifference},
                             {"first_stage", selection->first_stage},
                             {"finished", selection->finished}};
  }
  return findings;
}

}  // namespace biscay
