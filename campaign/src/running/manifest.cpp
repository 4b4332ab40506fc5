#include "running/manifest.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/text.hpp"
#include "biscay/core/version.hpp"

#include "scenario/keys.hpp"
#include "scenario/limits.hpp"
#include "scenario/strict_json.hpp"

namespace biscay {
namespace {

std::uint64_t whole_number_at(const Json& manifest, const char* key) {
  const Json& value = manifest.at(key);
  if (!value.is_number_unsigned()) refuse_value(key, value, "Restore the file, or run again with --force.");
  return value;
}

std::string outdated_note(const Scenario& scenario) {
  const std::string correction = scenario.correction();
  return correction.empty() ? ""
                            : "Its run was made by a release that did not " + correction +
                                  ", so this one gives other results.";
}

}  // namespace

std::string_view engine_name(Engine engine) { return engine == Engine::event ? "event" : "stepped"; }

void Fingerprint::add(std::span<const Tally> months) {
  const Tally sum = total(months);
  // Nine digits, so that adding the same numbers in another order is no change.
  digest_.add(fmt::format("{} {} {} {} {} {} {:.9g} {:.9g} {:.9g};", sum.sightings, sum.attacks, sum.kills,
                          sum.sorties, sum.transits, sum.transits_sighted, sum.flying_hours, sum.transit_days,
                          sum.expected_kills));
  ++replications_;
}

void write_manifest(const OutputFolder& folder, const Manifest& manifest) {
  const Batch& plan = manifest.plan;
  Json json{{"format", 1},
            {"version", manifest.version},
            {"complete", manifest.complete},
            {"replications", manifest.replications},
            {"planned_replications", plan.count},
            {"seed", plan.seed},
            {"engine", engine_name(plan.engine)},
            {"fingerprint", manifest.fingerprint},
            {"fingerprinted_replications", manifest.fingerprinted},
            {"rows_digest", manifest.rows_digest},
            {"scenario", plan.scenario.document()}};
  if (!manifest.tables.by.empty()) json["by"] = manifest.tables.by;
  if (manifest.tables.events) json["events"] = true;
  if (!plan.scenario.correction().empty()) json["corrected"] = true;
  if (manifest.version != version()) json["continued_by"] = version();
  folder.write("manifest.json", json_text(json));
}

Manifest read_manifest(const std::filesystem::path& folder) {
  const std::string path = folder / "manifest.json";
  const Json json = parse_strictly(decode_text(read_file(path, 2 * limits::file_bytes), path), path);
  try {
    if (json.at("format") != 1)
      throw InputError(path +
                       ": its format is not 1. Use the release of Biscay that wrote it, or a newer one.");
    const Scenario scenario = Scenario::parse(json.at("scenario").dump(), path);
    return naming(path, [&] {
      const Engine engine =
          json.at("engine") == engine_name(Engine::stepped) ? Engine::stepped : Engine::event;
      return Manifest{
          {scenario, whole_number_at(json, "planned_replications"), whole_number_at(json, "seed"), 1, engine},
          whole_number_at(json, "replications"),
          json.at("complete"),
          json.at("version"),
          json.value("fingerprint", ""),
          json.value("fingerprinted_replications", std::uint64_t{0}),
          json.value("rows_digest", ""),
          {json.value("by", std::vector<std::string>()), json.value("events", false)},
          json.value("corrected", false) ? "" : outdated_note(scenario)};
    });
  } catch (const Json::exception& error) {
    throw InputError(fmt::format(
        "{}: is not the manifest of a run ({}). Restore it, or run again with --force.", path, error.what()));
  }
}

std::string difference(const Batch& saved, const Batch& wanted) {
  if (saved.seed != wanted.seed) return fmt::format("seed is {}, not {}", saved.seed, wanted.seed);
  if (saved.engine != wanted.engine)
    return fmt::format("engine is {}, not {}", engine_name(saved.engine), engine_name(wanted.engine));
  const std::string key = first_difference(without_remarks(saved.scenario.document()),
                                           without_remarks(wanted.scenario.document()));
  return key.empty() ? key : "scenario differs: " + key;
}

}  // namespace biscay
