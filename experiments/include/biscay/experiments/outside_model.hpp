// Anyone's simulator, as the subject of an experiment: another program, or a function in this one.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <span>
#include <string>

#include "biscay/campaign/runner.hpp"
#include "biscay/core/json.hpp"

namespace biscay {

/// One run that is asked of a model.
struct RunRequest {
  std::uint32_t seed;      // below 2³¹. It differs between replications, and is the same at every setting
  const Json* parameters;  // all of them, by name
};

/// A run of an outside model gave no usable answer.
class ModelFailure : public Error {
 public:
  using Error::Error;
};

/// A run's answer is not one that Biscay can read.
class BadAnswer : public ModelFailure {
 public:
  using ModelFailure::ModelFailure;
};

/// What makes a model's runs. Implement it to put a function behind the experiments.
class Responder {
 public:
  virtual ~Responder() = default;

  /// Calls `take` with the answer to each request, in order, on the calling thread. An answer is an object,
  /// such as {"cases": [3, 8, 21], "peak": 21}. `take` checks it, and throws BadAnswer.
  ///
  /// If a run fails, throw ModelFailure after the answers before it have been taken, with a sentence such as
  /// "It exited with status 1." Biscay adds the run's settings and seed. Any other exception reaches the
  /// experiment's caller as it is. `options` gives the threads to use, and the flag for check_stop().
  virtual void respond(std::span<const RunRequest> requests, const RunnerOptions& options,
                       const std::function<void(const Json& answer)>& take) = 0;

  /// A digest of each script that decides the answers, by its name. If one changes, saved runs are checked
  /// again.
  [[nodiscard]] virtual std::map<std::string, std::string> sources() const { return {}; }
  /// Is called after an experiment's last run, and before its result is written. It may throw ModelFailure.
  virtual void finish() {}
};

/// A responder with a value for each of its parameters. It is cheap to copy, and copies share the responder,
/// so they must not run in two experiments at once. Whatever makes one throws InputError.
class OutsideModel {
 public:
  static constexpr double default_timeout_seconds = 600;

  /// `parameters` is an object.
  OutsideModel(const std::string& name, const Json& parameters, std::shared_ptr<Responder> responder);

  /// Reads a model file. Its command starts at the first run, and ends with the model's last copy.
  [[nodiscard]] static OutsideModel load(const std::filesystem::path& path,
                                         double timeout_seconds = default_timeout_seconds);

  /// A copy with some parameters changed. `origin` names the changes in messages.
  [[nodiscard]] OutsideModel with(std::span<const Setting> settings,
                                  const std::string& origin = "--set") const;

  /// A copy under another name.
  [[nodiscard]] OutsideModel named(const std::string& name) const;

  /// As in a model file: format, name, parameters and, for a program, command.
  [[nodiscard]] const Json& document() const { return *document_; }
  [[nodiscard]] std::string name() const;
  [[nodiscard]] const Json& parameters() const;
  /// Throws InputError, listing the choices, if there is no such parameter.
  [[nodiscard]] const Json& parameter(const std::string& name) const;
  [[nodiscard]] Responder& responder() const { return *responder_; }

 private:
  OutsideModel(Json document, std::shared_ptr<Responder> responder);

  std::shared_ptr<const Json> document_;
  std::shared_ptr<Responder> responder_;
};

}  // namespace biscay
