#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/campaign/verification.hpp"

#include "cli/host.hpp"
#include "cli/options.hpp"
#include "cli/scenario_options.hpp"
#include "cli/terminal.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

constexpr std::uint64_t invariant_replications = 10;
constexpr std::uint64_t warm_up_replications = 2000;

class VerifyCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {
        "verify", "Check the engine against search theory and the stepped engine",
        "Also checks the model's invariants, and that the warm-up is long enough. The exit status is 1 if a\n"
        "check fails. A sound engine fails a check at three standard errors about once in 300 seeds,\n"
        "or once in 70 with only 10 replications.\n\n"
        "Examples:\n"
        "  biscay verify\n"
        "  biscay verify mine.json --only warm-up\n"
        "  biscay verify --only theory --break-law 1.1"};
  }

  void declare(Parameters& parameters) override {
    parameters.positional("SCENARIO", source_.scenario, "For all but the theory (default: summer-1943)");
    source_.declare_set(parameters);
    parameters.choice("--only", {"theory", "invariants", "warm-up", "engines"}, only_,
                      "Run one group of checks");
    parameters.count("--reps", "N", reps_, 10, 1'000'000,
                     "Replications of each engine (default: enough to expose 3% in sightings)");
    parameters.number("--break-law", "F", hazard_factor_, 0, 100,
                      "Multiply the hazard in the theory checks by F, to see them fail");
    declare_seed(parameters, seed_);
    declare_threads(parameters, threads_);
    declare_json(parameters, json_);
  }

  Exit run() override {
    const Scenario scenario = source_.load(source_.scenario.empty() ? "summer-1943" : source_.scenario);
    Runner runner = make_runner(threads_);
    check("theory", "Koopman's closed forms: the chance of a sighting",
          [&] { return check_search_theory(seed_, runner, hazard_factor_); });
    check("theory", "Scatter: the chance of a sighting at a normal miss distance",
          [&] { return check_scatter(seed_, runner, hazard_factor_); });
    check("theory", "The moon: its lit share at published phases", check_moon);
    check(
        "invariants",
        fmt::format("Invariants of {}: breaches in {} replications", scenario.name(), invariant_replications),
        [&] {
          return check_invariants({scenario, invariant_replications, seed_});
        });
    check("warm-up", "Warm-up: the first month, against a warm-up twice as long", [&] {
      return check_warm_up({scenario, warm_up_replications, seed_}, runner);
    });
    check("engines", "The event engine's totals, against the slow stepped engine's", [&] {
      return check_engines_agree({scenario, reps_, seed_}, runner);
    });

    const auto failed =
        std::count_if(checks_.begin(), checks_.end(), [](const Json& c) { return !c.at("passed"); });
    if (json_) {
      print_json({{"format", 1},
                  {"scenario", scenario.name()},
                  {"seed", seed_},
                  {"passed", failed == 0},
                  {"checks", checks_}});
    } else {
      print_paragraph(fmt::format("{} of {} checks pass.", std::ssize(checks_) - failed, checks_.size()));
    }
    return failed == 0 ? Exit::done : Exit::failure;
  }

 private:
  void check(const std::string& group, const std::string& heading,
             const std::function<std::vector<Check>()>& measure) {
    if (!only_.empty() && only_ != group) return;
    if (!json_) print_paragraph(heading);
    pages::Table table{.headings = {"", "expected", "measured", "allowed ±", ""}};
    for (const Check& result : measure()) {
      checks_.push_back({{"group", group},
                         {"name", result.name},
                         {"expected", result.expected},
                         {"measured", result.measured},
                         {"tolerance", result.tolerance},
                         {"passed", result.passed()}});
      table.rows.push_back({result.name, pages::number_cell(result.expected),
                            pages::number_cell(result.measured), pages::number_cell(result.tolerance, 2),
                            result.passed() ? "pass" : "FAIL"});
    }
    if (!json_) host().print(text_of(table) + '\n');
  }

  ScenarioOptions source_;
  std::string only_;
  std::uint64_t reps_ = 0;
  std::uint64_t seed_ = 1;
  std::uint64_t threads_ = 0;
  double hazard_factor_ = 1;
  bool json_ = false;
  std::vector<Json> checks_;
};

}  // namespace

std::unique_ptr<Command> verify_command() { return std::make_unique<VerifyCommand>(); }

}  // namespace biscay::cli
