// Measures how much of the true doubt a comparison's 95% interval over doubt holds, and how often optimize's
// interval holds the true gain of what it chose. Usage: benchmark_doubt [TRIALS [CAMPAIGN_TRIALS]].
#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/random.hpp"
#include "biscay/experiments/compare.hpp"
#include "biscay/experiments/optimize.hpp"

namespace {

using namespace biscay;

using Run = std::function<double(const Json& parameters, RandomStream& random)>;

class Function final : public Responder {
 public:
  explicit Function(Run run) : run_(std::move(run)) {}

  void respond(std::span<const RunRequest> requests, const RunnerOptions& /*options*/,
               const std::function<void(const Json&)>& take) override {
    for (const RunRequest& request : requests) {
      RandomStream random({request.seed}, Purpose("benchmark"));
      take({{"y", run_(*request.parameters, random)}});
    }
  }

 private:
  Run run_;
};

/// The mean effect of x, for a, b and c from 0 to 1, and a run with that mean.
struct Truth {
  const char* name;
  std::function<double(double a, double b)> effect;
  std::function<double(double mean, RandomStream& random)> run;
  bool shares_luck = true;  // between settings
};

double noisy(double mean, RandomStream& random) { return mean + 3 * random.normal(); }

double counted(double mean, RandomStream& random) {
  int count = 0;
  for (double time = -std::log(1 - random.uniform()); time < 5 + mean; ++count)
    time -= std::log(1 - random.uniform());
  return count;
}

const std::vector<Truth> truths{
    {"a slope, on counts", [](double a, double) { return 10 * a; }, counted},
    {"a product of two settings", [](double a, double b) { return 20 * a * b; }, counted},
    {"steep growth", [](double a, double) { return std::exp(4 * a); }, counted},
    {"a step", [](double a, double) { return a > 0.7 ? 10 : 1; }, counted},
    {"a peak", [](double a, double) { return 10 * std::exp(-50 * (a - 0.4) * (a - 0.4)); }, counted},
    {"rare events", [](double a, double) { return 0.02 + 0.2 * a; },
     [](double mean, RandomStream& random) { return random.uniform() < mean ? 1 : 0; }},
    {"no effect of the doubt", [](double, double) { return 3; }, counted},
    {"no shared luck, strong doubt", [](double a, double b) { return 10 * a + 3 * b; }, noisy, false},
    {"no shared luck, weak doubt", [](double a, double) { return 2 * a; }, noisy, false},
    {"no shared luck, no effect", [](double, double) { return 3; }, noisy, false},
};

struct Tally95 {
  double held = 0;
  double widening = 0;
  double rough = 0;
  double held_if_not_rough = 0;

  void add(const Json& difference, const std::vector<double>& effects) {
    const Json& doubt = difference.at("doubt");
    const double low = doubt.at("low");
    const double high = doubt.at("high");
    const auto inside = std::count_if(effects.begin(), effects.end(),
                                      [&](double effect) { return effect >= low && effect <= high; });
    const double share = static_cast<double>(inside) / static_cast<double>(effects.size());
    held += share;
    widening += (high - low) / (difference.at("high").get<double>() - difference.at("low").get<double>());
    doubt.at("rough") == true ? rough += 1 : held_if_not_rough += share;
  }

  void print(const std::string& name, int trials) const {
    fmt::print(
        "{:<34} holds {:5.1f}%, {:5.2f} times as wide as chance; {:3.0f}% called rough, and the rest hold "
        "{:5.1f}%\n",
        name, 100 * held / trials, widening / trials, 100 * rough / trials,
        100 * held_if_not_rough / std::max(1.0, trials - rough));
  }
};

void measure_doubt(const Truth& truth, int trials, Runner& runner) {
  const Run run = [&](const Json& p, RandomStream& random) {
    RandomStream own({random.bits()}, Purpose(truth.shares_luck ? "luck" : p.dump()));
    return truth.run(p["x"].get<double>() * truth.effect(p["a"], p["b"]), own);
  };
  const OutsideModel model("toy", {{"x", 0.0}, {"a", 0.5}, {"b", 0.5}, {"c", 0.5}},
                           std::make_shared<Function>(run));
  std::vector<double> effects;
  for (int a = 0; a < 200; ++a) {
    for (int b = 0; b < 50; ++b) effects.push_back(truth.effect((a + 0.5) / 200, (b + 0.5) / 50));
  }
  CompareOptions options{
      .experiment = {.measure = "y"}, .variations = {{"x", {"1", "0"}}}, .models = {model}};
  options.experiment.doubt.given.ranges = {{"a", 0, 1}, {"b", 0, 1}, {"c", 0, 1}};
  Tally95 tally;
  for (int trial = 1; trial <= trials; ++trial) {
    options.experiment.seed = trial;
    tally.add(compare(options, runner)["differences"][0], effects);
  }
  tally.print(truth.name, trials);
}

/// The truth is drawn straight between long comparisons at five values.
void measure_campaign(int trials, Runner& runner) {
  const std::vector<Setting> brief{{"months", "2"}, {"attack.kill_chance", "0.15"}};
  CompareOptions options{.experiment = {.measure = "expected_kills", .seed = 0},
                         .variations = {{"squadrons.patrol.aircraft", {"60", "20"}}},
                         .replications = 2000};
  const Scenario scenario = Scenario::load("summer-1943").with(brief);
  std::vector<double> effects;
  for (int step = 0; step < 5; ++step) {
    const Setting chance{"attack.kill_chance", fmt::to_string(0.05 + 0.05 * step)};
    options.scenarios = {{"summer", scenario.with({&chance, 1})}};
    const double effect = compare(options, runner)["differences"][0]["mean"];
    const double before = effects.empty() ? effect : effects.back();
    for (int part = step == 0 ? 100 : 1; part <= 100; ++part)
      effects.push_back(before + (effect - before) * part / 100);
  }
  options.scenarios = {{"summer", scenario}};
  options.replications.reset();
  options.experiment.measure = "kills";
  options.experiment.doubt.given.ranges = {{"attack.kill_chance", 0.05, 0.25}};
  Tally95 tally;
  for (int trial = 1; trial <= trials; ++trial) {
    options.experiment.seed = trial;
    tally.add(compare(options, runner)["differences"][0], effects);
  }
  tally.print("the campaign's kills", trials);
}

/// The search picks what was lucky, so its own runs would overstate the gain.
void measure_curse(const char* name, double height, int trials, Runner& runner) {
  const auto mean = [=](const Json& p) {
    return -height * std::pow(p["a"].get<double>() - 0.7, 2) -
           height * std::pow(p["b"].get<double>() - 0.3, 2);
  };
  const Run run = [&](const Json& p, RandomStream& random) {
    RandomStream own({random.bits()}, Purpose(p.dump()));
    return noisy(mean(p), own);
  };
  const OutsideModel model("toy", {{"a", 0.5}, {"b", 0.5}}, std::make_shared<Function>(run));
  OptimizeOptions options{.experiment = {.measure = "y"}, .budget = 600};
  options.factors = {{"a", 0, 1}, {"b", 0, 1}};
  double held = 0;
  double bias = 0;
  double confirmed = 0;
  for (int trial = 1; trial <= trials; ++trial) {
    options.experiment.seed = trial;
    const Json result = optimize(model, options, runner);
    const Json& gain = result["confirmation"]["measures"]["y"]["difference"];
    const double truth = mean(result["settings"]) - mean(model.parameters());
    held += gain["low"] <= truth && gain["high"] >= truth ? 1 : 0;
    bias += gain["mean"].get<double>() - truth;
    confirmed += result["confirmed"] == true ? 1 : 0;
  }
  fmt::print("{:<34} holds {:5.1f}%, with a bias of {:.3f} against an error of 0.77; {:.1f}% confirmed\n",
             name, 100 * held / trials, bias / trials, 100 * confirmed / trials);
}

}  // namespace

int main(int argc, char** argv) try {
  const int trials = argc > 1 ? std::stoi(argv[1]) : 400;
  Runner runner({.threads = 1});
  for (const Truth& truth : truths) measure_doubt(truth, trials, runner);
  measure_curse("optimize, where nothing matters", 0, trials, runner);
  measure_curse("optimize, on a low hill", 5, trials, runner);
  if (const int campaigns = argc > 2 ? std::stoi(argv[2]) : 40; campaigns > 0)
    measure_campaign(campaigns, runner);
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\nUsage: benchmark_doubt [TRIALS [CAMPAIGNS]]\n", error.what());
  return 2;
}
