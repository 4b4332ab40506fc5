#include "cli/doubt_flags.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/experiments/sweep.hpp"

#include "cli/driver.hpp"

namespace biscay::cli {

void DoubtFlags::declare(Parameters& parameters) {
  const auto add_range = [this](const std::string& text) {
    try {
      const SweepFactor range = SweepFactor::parse(text);
      ranges_.push_back({range.key, range.low, range.high});
    } catch (const InputError&) {
      throw InputError(
          fmt::format("--doubt is \"{}\". Write KEY=LOW:HIGH, such as attack.kill_chance=0.05:0.2.", text));
    }
  };
  parameters.add({"--doubt", "KEY=LOW:HIGH",
                  "A number that could be anywhere in this range. The answer then has an\ninterval over that "
                  "doubt. Repeatable",
                  add_range, false, true});
  parameters.text("--posterior", "DIR", posterior_,
                  "Take the fitted values, and the doubt about them, from a calibration's folder");
  parameters.flag("--no-doubt", leaves_own_, "Leave out the scenario's own doubt");
}

DoubtOptions DoubtFlags::resolve(ScenarioOptions& source, bool takes_fit) const {
  DoubtOptions options{{ranges_, {}}, !leaves_own_};
  if (posterior_.empty()) return options;
  std::error_code error;
  const std::filesystem::path given = posterior_;
  const std::filesystem::path path = is_regular_file(given, error) ? given : given / "calibration.json";
  if (!exists(path, error))
    throw InputError(fmt::format(
        "--posterior {}: has no calibration.json. Name the folder that biscay calibrate wrote.", posterior_));
  const Json calibration = read_saved_document(path);
  const std::vector<Setting> set = source.changes();
  try {
    for (const Json& parameter : calibration.at("parameters")) {
      const std::string key = parameter.at("key");
      if (std::any_of(set.begin(), set.end(), [&](const Setting& setting) { return setting.key == key; }))
        continue;
      options.given.draws.push_back({key, parameter.at("draws").get<std::vector<double>>()});
      if (takes_fit)
        source.settings.insert(source.settings.begin(), key + '=' + parameter.at("value").dump());
    }
  } catch (const Json::exception&) {
    throw InputError(fmt::format(
        "{}: holds no draws of the fitted values. Calibrate again, with this release.", path.string()));
  }
  return options;
}

}  // namespace biscay::cli
