// What is on the bench: a scenario or an outside model, as it starts and as a question's plans change it.
#pragma once

#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "outline/outline.hpp"
#include "workbench/errand.hpp"
#include "workbench/question.hpp"

namespace biscay::workbench {

/// Whatever makes one throws InputError for a bad plan, or one that is too much work.
class Subject {
 public:
  virtual ~Subject() = default;

  /// The present plan, as the page draws it: its "settings" and, of a scenario, its chart.
  [[nodiscard]] virtual Json view() const = 0;
  /// The same, as a file to take away.
  [[nodiscard]] virtual const Json& document() const = 0;
  /// Null for an outside model.
  [[nodiscard]] virtual const Scenario* scenario() const { return nullptr; }

  /// Those that an answer shows.
  [[nodiscard]] virtual std::vector<std::string> measures() const = 0;
  /// Each plan, and last the starting one, as the words of `biscay compare`.
  [[nodiscard]] virtual Errand alternatives() const = 0;
  /// The present plan and the starting one, against each tactic of the boats.
  [[nodiscard]] virtual std::optional<Errand> replies() const { return std::nullopt; }
  /// The search for a better plan, and the new values that it has left in its folder.
  [[nodiscard]] virtual Errand search(const std::string& measure) const = 0;
  [[nodiscard]] virtual Json values_found(const Json& result, const Scratch& folder) const = 0;
};

/// "start" and each plan's own, as names that are fit for files and differ. The starting one is last.
[[nodiscard]] std::vector<std::string> names_of_alternatives(const Question& question);

/// A scenario over the chosen months, before any edit.
struct Start {
  Scenario scenario;
  Month first_of_base;
  Month last_of_base;
  std::string chart;  // as HTML
};

/// Keeps the latest few, since nearly every question has the same start as the last.
class Starts {
 public:
  [[nodiscard]] std::shared_ptr<const Start> of(const Question& question);

 private:
  std::mutex mutex_;
  std::list<std::pair<std::string, std::shared_ptr<const Start>>> latest_;
};

[[nodiscard]] std::unique_ptr<Subject> scenario_subject(std::shared_ptr<const Start> start,
                                                        const Question& question);

/// The model that the server was started with. A request can change only its numbers and switches.
struct ServedModel {
  std::function<OutsideModel()> load;  // anew, since two experiments cannot share its processes
  std::vector<std::string> measures;
};

[[nodiscard]] std::unique_ptr<Subject> model_subject(const ServedModel& model, const Question& question);

}  // namespace biscay::workbench
