// A scenario on the bench.
#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "biscay/core/files.hpp"

#include "model/workload.hpp"
#include "optimize/tactics.hpp"
#include "outline/rewording.hpp"
#include "scenario/keys.hpp"
#include "scenario/timeline.hpp"
#include "workbench/chart.hpp"
#include "workbench/settings.hpp"
#include "workbench/subject.hpp"

namespace biscay::workbench {
namespace {

void require_light_work(const Scenario& scenario) {
  const auto check = [](double amount, double most, const char* things, const char* remedy) {
    if (amount <= most) return;
    throw InputError(fmt::format(
        "{} {} are over the workbench's limit of {}. Use {}, or the command line, which takes more.",
        prose::whole(amount), things, prose::whole(most), remedy));
  };
  const Workload load = workload_of(scenario);
  check(load.aircraft_days, limits::aircraft_days, "aircraft-days", "fewer aircraft or months");
  check(load.boats, limits::boats, "boats", "fewer boats or months");
  check(static_cast<double>(load.flight_legs), limits::flight_legs, "legs of flight plans",
        "fewer cells or a wider track spacing");
}

/// An edit takes its key out of the timeline from its own day on. Orders still hold over it.
std::vector<Setting> settings_of(const Scenario& start, const std::vector<Edit>& edits) {
  std::vector<Setting> settings =
      out_of_section(start, "timeline", [&](const Json& change, const std::string& key) {
        return std::any_of(edits.begin(), edits.end(), [&](const Edit& edit) {
          return (is_within(key, edit.key) || is_within(edit.key, key)) &&
                 parse_day(change.at("from").get<std::string>()) >= edit.from;
        });
      });
  Json dated;
  for (const auto& [key, value, from] : edits) {
    if (key == "start" || key == "months")
      throw InputError(key + " is the same for every plan. Choose the months.");
    if (from) {
      std::string name = "plan-" + day_text(*from);
      while (start.at("timeline").contains(name)) name += '+';
      dated[name]["from"] = day_text(*from);
      dated[name]["set"][key] = value;
    } else if (!value.is_null() || find_key(start.document(), key) != nullptr) {
      settings.push_back({key, value.dump()});
    }
  }
  if (!dated.is_null()) settings.push_back({"timeline", dated.dump()});
  if (!edits.empty() && !start.name().ends_with("-plan"))
    settings.push_back({"name", Json(start.name() + "-plan").dump()});
  return settings;
}

/// A key's own value, and those that the timeline gives it.
Json values_through_time(const Json& document, const std::string& key) {
  const Json* own = find_key(document, key);
  Json values = Json::array({own != nullptr ? *own : Json()});
  for (const Json& change : document.at("timeline")) {
    if (change.at("set").contains(key)) values.push_back(change.at("set").at(key));
  }
  return values;
}

class ScenarioSubject final : public Subject {
 public:
  ScenarioSubject(std::shared_ptr<const Start> start, const Question& question)
      : start_(std::move(start)), question_(question) {
    require_light_work(start_->scenario);
    const StandIns none({}, StandIns::Disk::closed);
    for (const Plan& plan : question.plans) {
      plans_.push_back(start_->scenario.with(settings_of(start_->scenario, plan.edits), "Your plan"));
      require_light_work(plans_.back());
    }
  }

  [[nodiscard]] Json view() const override {
    const Scenario& plan = plans_.front();
    const Day day = question_.day.value_or(plan.first_month().first_day());
    const Json in_force = document_on(plan.document(), day);
    const pages::Rewording reworded(plan);
    Json view{
        {"name", start_->scenario.name()},
        {"span", {start_->first_of_base.text(), start_->last_of_base.text()}},
        {"months", {plan.first_month().text(), plan.last_month().text()}},
        {"words",
         {{"searchers", plan.words().searcher.many},
          {"evaders", plan.words().evader.many},
          {"kills", plan.words().kill.many}}},
        {"settings", scenario_settings(plan, in_force, document_on(start_->scenario.document(), day), day)},
        {"chart", chart_view(plan, in_force, day)},
        {"warnings", Json::array()}};
    view["chart"]["markup"] = start_->chart;
    for (const std::string& warning : plan.warnings()) view["warnings"].push_back(reworded(warning));
    return view;
  }

  [[nodiscard]] const Json& document() const override { return plans_.front().document(); }
  [[nodiscard]] const Scenario* scenario() const override { return &plans_.front(); }
  [[nodiscard]] std::vector<std::string> measures() const override {
    return {"sightings", "kills", "flying_hours"};
  }

  [[nodiscard]] Errand alternatives() const override {
    Errand errand{{"compare"}};
    for (const std::string& name : names_of_alternatives(question_)) {
      const std::size_t place = errand.scenarios.size();
      errand.scenarios.emplace(errand.words.emplace_back(name + ".json"),
                               place < plans_.size() ? plans_[place] : start_->scenario);
    }
    return errand;
  }

  [[nodiscard]] std::optional<Errand> replies() const override {
    Errand errand{{"compare", "plan-against-replies.json", "start-against-replies.json"}};
    std::vector<std::string> keys;
    std::size_t tactics = 1;
    for (auto& [key, values] : every_policy_and_route(start_->scenario)) {
      keys.push_back(key);
      tactics *= values.size();
      for (std::string& value : values) value = Json(value).dump();
      errand.words.insert(errand.words.end(), {"--vary", fmt::format("{}={}", key, fmt::join(values, ","))});
    }
    if (tactics < 2) return std::nullopt;
    for (const Scenario& scenario : {plans_.front(), start_->scenario}) {
      const std::string& file = errand.words[errand.scenarios.size() + 1];
      errand.scenarios.emplace(file, scenario.with(clearing_for(scenario, keys)));
    }
    return errand;
  }

  [[nodiscard]] Errand search(const std::string& measure) const override {
    const std::size_t squadrons = std::max<std::size_t>(document().at("squadrons").size(), 4);
    const Errand errand{
        {"optimize", "plan.json", "--measure", measure == "kills" ? "expected_kills" : measure, "--budget",
         std::to_string(squadrons * (question_.worst_case ? 2000 : 500))},
        {{"plan.json", plans_.front()}}};
    return question_.worst_case ? errand.with({"--worst-case"}) : errand;
  }

  [[nodiscard]] Json values_found(const Json& /*result*/, const Scratch& folder) const override {
    const Json best = Json::parse(folder.read("best.json"));
    Json values = Json::object();
    for (const auto& squadron : best.at("squadrons").items()) {
      for (const char* name : {"area", "cell_weights", "night_cell_weights", "pattern", "night_share"}) {
        const std::string key = fmt::format("squadrons.{}.{}", squadron.key(), name);
        const Json found = values_through_time(best, key);
        if (found != values_through_time(document(), key)) values[key] = found.front();
      }
    }
    return values;
  }

 private:
  std::shared_ptr<const Start> start_;
  const Question& question_;
  std::vector<Scenario> plans_;
};

}  // namespace

std::unique_ptr<Subject> scenario_subject(std::shared_ptr<const Start> start, const Question& question) {
  return std::make_unique<ScenarioSubject>(std::move(start), question);
}

}  // namespace biscay::workbench
