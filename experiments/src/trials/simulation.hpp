// The seam between the experiments and what they experiment on. Settings and replication numbers go in, and
// values by measure and period come out.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "biscay/campaign/runner.hpp"
#include "biscay/experiments/measures.hpp"
#include "biscay/experiments/outside_model.hpp"

#include "trials/answer.hpp"

namespace biscay {

struct Trial;
using TakeAnswer = std::function<void(std::size_t trial, std::uint64_t replication, const Answer&)>;

/// The campaign or an outside model, at some settings. It is cheap to copy.
class Simulation {
 public:
  /// What each kind of model implements.
  class Kind {
   public:
    virtual ~Kind() = default;

    /// Throws InputError, starting with `origin`, for a setting that the model does not take.
    [[nodiscard]] virtual Simulation with(std::span<const Setting> settings,
                                          const std::string& origin) const = 0;
    /// All that decides its runs, with its "name".
    [[nodiscard]] virtual const Json& document() const = 0;
    [[nodiscard]] virtual const Json& at(const std::string& key) const = 0;
    /// A setting as it reads in a sentence.
    [[nodiscard]] virtual std::string name_of(const std::string& key) const = 0;
    /// The range from `low` to `high` of a setting, and whether it takes only whole numbers. Throws
    /// InputError if the setting is not a number, or does not allow the whole range.
    [[nodiscard]] virtual NumberRange range(const std::string& key, double low, double high) const = 0;
    /// What it can be judged by. An outside model is run once to find out.
    [[nodiscard]] virtual std::vector<Measure> measures(std::uint64_t seed, Runner& runner) const = 0;

    /// Simulations with the same engine can run side by side.
    [[nodiscard]] virtual const void* engine() const = 0;
    /// Hands over each run in order, one call at a time. Every trial has this one's engine.
    virtual void run(std::span<const Trial> trials, std::uint64_t seed, Runner& runner,
                     const TakeAnswer& take) const = 0;

    /// As Responder::sources and Responder::finish.
    [[nodiscard]] virtual std::map<std::string, std::string> sources() const { return {}; }
    virtual void finish() const {}

    /// For what only the campaign has, such as a timeline.
    [[nodiscard]] virtual const Scenario* scenario() const { return nullptr; }
  };

  Simulation(Scenario scenario);
  Simulation(OutsideModel model);
  explicit Simulation(std::shared_ptr<const Kind> kind) : kind_(std::move(kind)) {}

  const Kind* operator->() const { return kind_.get(); }
  [[nodiscard]] std::string name() const;
  /// As Kind::with, with messages that name the settings.
  [[nodiscard]] Simulation varied(std::span<const Setting> settings) const;
  /// The key under which a result keeps its document: "scenario" or "model".
  [[nodiscard]] std::string noun() const { return kind_->scenario() != nullptr ? "scenario" : "model"; }

 private:
  std::shared_ptr<const Kind> kind_;
};

/// Consecutive replications of one simulation. Runs with the same replication number meet the same luck.
/// Numbers stay below 2³¹, so that each gives an outside model a seed of its own.
struct Trial {
  Simulation simulation;
  std::uint64_t count = 0;
  std::uint64_t first = 1;
};

/// The one called `name`, or the first if that is empty. Throws InputError, listing the choices.
[[nodiscard]] Measure measure_among(std::span<const Measure> measures, std::string_view name);

/// Throws InputError, starting with `place`, if the run has no such value.
[[nodiscard]] double required_value(const Measure& measure, const Answer& answer, std::string_view place);

}  // namespace biscay
