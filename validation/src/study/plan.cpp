#include "study/plan.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

namespace biscay {
namespace analysis {
namespace {

void check_method_name(const std::string& name) {
  std::vector<std::string> known{"default", "all"};
  for (const Method& method : registered_methods()) {
    if (!method.info.compares.empty()) {
      known.emplace_back(method.info.name);
    } else if (method.info.name == name) {
      throw InputError(fmt::format("The method {0} works on files of numbers. Run biscay stats {0} {1}.",
                                   name, method.info.files));
    }
  }
  if (std::find(known.begin(), known.end(), name) == known.end()) {
    throw InputError(fmt::format("\"{}\" is not a method. {}", name, suggestion(name, known)));
  }
}

void check_measure_values(const MeasureData& measure) {
  const double room = 8 * real(measure.observed.size());  // for a total, with a bias added
  for (const Sample values : {Sample(measure.observed), Sample(measure.simulated)}) {
    for (const double value : values) {
      if (std::isfinite(value * room)) continue;
      throw InputError(
          fmt::format("{} holds {}, which cannot be totalled. Give finite values in a larger unit.",
                      measure.name, value));
    }
  }
}

}  // namespace

std::vector<const Method*> chosen_methods(const ValidationOptions& options) {
  std::set<std::string_view> names(options.methods.begin(), options.methods.end());
  for (const std::string& name : options.methods) check_method_name(name);
  if (names.empty()) names.insert("default");
  if (!options.tolerance.empty()) names.insert("accuracy");

  std::vector<const Method*> chosen;
  for (const Method& method : registered_methods()) {
    if (method.info.compares.empty()) continue;
    if (names.contains("all") || names.contains(method.info.name) ||
        (method.info.is_default && names.contains("default"))) {
      chosen.push_back(&method);
    }
  }
  return chosen;
}

void check_measures(std::span<const MeasureData> measures) {
  const std::size_t replications = measures.empty() ? 0 : measures.front().replications();
  if (replications == 0) {
    throw InputError("There is nothing to validate. Give at least one measure, period and replication.");
  }
  std::set<std::string_view> names;
  for (const MeasureData& measure : measures) {
    if (!names.insert(measure.name).second) {
      throw InputError(fmt::format("Two measures are named {}. Rename one.", measure.name));
    }
    const std::size_t periods = measure.periods.size();
    if (periods == 0 || measure.observed.size() != periods ||
        measure.simulated.size() != periods * replications) {
      throw InputError(fmt::format(
          "{} has {} periods, {} recorded values and {} simulated. Give a value for each period, in the "
          "record and in each of {} replications.",
          measure.name, periods, measure.observed.size(), measure.simulated.size(), replications));
    }
    check_measure_values(measure);
  }
}

}  // namespace analysis

bool applies_method(const ValidationOptions& options, std::string_view name) {
  const auto methods = analysis::chosen_methods(options);
  return std::any_of(methods.begin(), methods.end(),
                     [&](const auto* method) { return method->info.name == name; });
}

void check_validation_options(const ValidationOptions& options, const std::vector<std::string>& measures) {
  analysis::require_probability("alpha", options.alpha);
  analysis::require_probability("confidence", options.confidence);
  static_cast<void>(analysis::chosen_methods(options));
  const auto check_name = [&](std::string_view setting, const std::string& name) {
    if (name.empty() || std::find(measures.begin(), measures.end(), name) != measures.end()) return;
    throw InputError(fmt::format("{} names \"{}\", which is not a measure. {}", setting, name,
                                 suggestion(name, measures)));
  };
  for (const Tolerance& tolerance : options.tolerance) check_name("A tolerance", tolerance.measure);
  for (const RecordError& error : options.record_error) {
    check_name("The record's error", error.measure);
    if (error.size >= 0 && error.size <= (error.is_relative ? 1 : 1e150)) continue;
    throw InputError(error.is_relative
                         ? fmt::format("The record's error is {:g}%. Give from 0% to 100%.", 100 * error.size)
                         : fmt::format("The record's error is {}. Give a size from 0 to 1e150.", error.size));
  }
}

}  // namespace biscay
