#include "workbench/subject.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "biscay/core/files.hpp"

#include "workbench/chart.hpp"

namespace biscay::workbench {

std::vector<std::string> names_of_alternatives(const Question& question) {
  std::vector<std::string> names{"start"};
  for (const Plan& plan : question.plans) {
    const std::string slug = pages::slug_of(plan.name);
    std::string name = slug.empty() ? "plan" : slug;
    while (std::count(names.begin(), names.end(), name) > 0) name += fmt::format("-{}", names.size());
    names.insert(names.end() - 1, name);
  }
  return names;
}

std::shared_ptr<const Start> Starts::of(const Question& question) {
  const std::string key =
      fmt::format("{} {} {}", question.start ? question.start->text() : "", question.months, question.base);
  {
    const std::lock_guard lock(mutex_);
    const auto known =
        std::find_if(latest_.begin(), latest_.end(), [&](const auto& entry) { return entry.first == key; });
    if (known != latest_.end()) {
      latest_.splice(latest_.begin(), latest_, known);
      return known->second;
    }
  }
  const std::vector<std::string> built_in = built_in_scenarios();
  const StandIns none({}, StandIns::Disk::closed);
  const Scenario base = std::count(built_in.begin(), built_in.end(), question.base) > 0
                            ? Scenario::load(question.base)
                            : Scenario::parse(question.base, "scenario");
  std::vector<Setting> months;
  if (question.start && question.start != base.first_month())
    months.push_back({"start", question.start->text()});
  if (question.start && question.months != base.months())
    months.push_back({"months", std::to_string(question.months)});
  const Scenario scenario = base.with(months, "The months");
  auto start = std::make_shared<const Start>(
      Start{scenario, base.first_month(), base.last_month(), chart_markup(scenario)});

  constexpr std::size_t most_kept = 8;
  const std::lock_guard lock(mutex_);
  latest_.emplace_front(key, start);
  if (latest_.size() > most_kept) latest_.pop_back();
  return start;
}

}  // namespace biscay::workbench
