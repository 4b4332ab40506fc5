#include "workbench/validation.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "cli/reading_options.hpp"
#include "cli/validation_flags.hpp"
#include "workbench/question.hpp"

namespace biscay::workbench {

Json reading_questions() {
  cli::Parameters parameters;
  cli::ReadingOptions unused;
  std::string unused_kind;
  unused.declare_with_matching(parameters);
  parameters.text("--event", "KIND", unused_kind, "Keep only the events of this kind, such as kill");
  ValidationOptions judging;
  std::uint64_t unused_runs = 0;
  parameters.count("--reps", "N", unused_runs, 1, 1,
                   "How many replications the events are from, if some had none");
  cli::declare_tolerance(parameters, judging.tolerance);
  cli::declare_record_error(parameters, judging.record_error);
  parameters.texts("--fitted", "NAME", judging.fitted, "A parameter that was fitted to this record");
  Json questions = Json::array();
  for (const cli::Parameter& parameter : parameters.all()) {
    questions.push_back({{"flag", parameter.name},
                         {"placeholder", parameter.placeholder},
                         {"help", parameter.help},
                         {"is_repeatable", parameter.is_repeatable}});
  }
  return questions;
}

Errand validation_errand(const Json& request) {
  const std::vector<std::string> roles{"observed", "simulated", "observed-events", "simulated-events"};
  Errand errand{{"validate"}};
  for (Upload& upload : uploads_in(request)) {
    if (std::count(roles.begin(), roles.end(), upload.role) == 0)
      throw InputError(fmt::format("{} has no role. {}", upload.name, suggestion(upload.role, roles)));
    errand.words.push_back(fmt::format("--{}={}{}", upload.role,
                                       upload.measure.empty() ? "" : upload.measure + '=', upload.name));
    errand.files.emplace(upload.name, std::move(upload.bytes));
  }
  const Json questions = reading_questions();
  for (const Json& answer : request.value("answers", Json::array())) {
    const std::string flag = answer.at("flag");
    if (std::none_of(questions.begin(), questions.end(),
                     [&](const Json& one) { return one.at("flag") == flag; }))
      throw InputError(fmt::format("The workbench does not take {}. Use the command line.", flag));
    const std::string value = answer.at("value");
    if (flag == "--reps" && value.size() > 5)
      throw InputError("--reps is over the workbench's limit of 99,999. Use the command line.");
    errand.words.push_back(fmt::format("{}={}", flag, value));
  }
  return errand;
}

}  // namespace biscay::workbench
