#include "biscay/experiments/sweep.hpp"

#include <cmath>

#include "cli/experiment_command.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

class SweepCommand final : public ExperimentCommand {
 public:
  [[nodiscard]] Help help() const override {
    return {
        "sweep", "Fit a response surface over ranges of settings, and rank them by effect",
        "Writes sweep.csv (a row for each run), sweep.json and report.html. Results are the same for any\n"
        "number of threads or MPI ranks, and whether or not the sweep was interrupted and resumed.\n\n"
        "Examples:\n"
        "  biscay sweep summer-1943 --vary squadrons.patrol.aircraft=20:50 squadrons.patrol.night_share=0:1\n"
        "  biscay sweep summer-1943 --vary squadrons.patrol.speed_kt=100:160 uboats.evasion_hours=0.5:8 \\\n"
        "      --rival uboats.surfacing=day,night --measure kills --quantile 0.1"};
  }

 private:
  void declare_design(Parameters& parameters) override {
    constexpr std::uint64_t most = 1'000'000'000'000;
    source.declare(parameters, false);
    model.declare(parameters);
    parameters.texts("--vary", "KEY=LOW:HIGH...", factors_, "Numeric settings and their ranges").required();
    parameters.texts("--rival", "KEY=a,b,c", rivals_,
                     "Repeat the sweep under each value, to see if its ranking holds");
    parameters.choice("--design", {"factorial", "lhs", "sobol"}, design_,
                      "A grid, a Latin hypercube (the default) or Sobol's sequence");
    parameters.count("--points", "N", points_, 1, most,
                     "Of an lhs or sobol design (default: 32, or more for many ranges)");
    parameters.count("--levels", "L", levels_, 2, most, "Of each setting in a factorial design (default 3)");
    declare_reps(parameters, reps_,
                 "Replications at each point (default 30, or as many as --quantile needs)");
    parameters.number("--quantile", "Q", quantile_, 0, 1, "Fit this quantile of the measure, not its mean");
    parameters.number("--at-least", "X", at_least_, -HUGE_VAL, HUGE_VAL,
                      "Fit the proportion of replications whose measure is X or more");
    parameters.choice("--fit", {"all", "ols", "equal-width", "weighted", "gaussian-process"}, fit_,
                      "A quadratic by one of three kinds of least squares, or a Gaussian process\n"
                      "(default: all, and use the best on held-out points)");
    parameters.number("--above", "X", above_, -HUGE_VAL, HUGE_VAL,
                      "Say in what ranges the fitted mean, quantile or chance is X or more");
    parameters.number("--below", "X", below_, -HUGE_VAL, HUGE_VAL, "The same for X or less");
    parameters.count("--direct-indices", "N", direct_indices_, 16, most,
                     "Take the Sobol indices from the model and not the surface, with N more points\n"
                     "for each range, and 2N besides");
  }

  Job prepare() override {
    SweepOptions options{.experiment = experiment(),
                         .points = if_given(points_),
                         .levels = if_given(levels_),
                         .replications = if_given(reps_),
                         .statistic = statistic(),
                         .direct_indices = if_given(direct_indices_)};
    for (const std::string& text : factors_) options.factors.push_back(SweepFactor::parse(text));
    for (const std::string& text : rivals_) options.rivals.push_back(Variation::parse(text));
    if (design_ == "factorial") options.design = SweepDesign::factorial;
    if (design_ == "sobol") options.design = SweepDesign::sobol;
    if (fit_ == "ols") options.fit = FitMethod::ols;
    if (fit_ == "equal-width") options.fit = FitMethod::equal_width;
    if (fit_ == "weighted") options.fit = FitMethod::weighted;
    if (fit_ == "gaussian-process") options.fit = FitMethod::gaussian_process;
    if (above_ && below_) throw InputError("--above and --below each set the threshold. Give only one.");
    if (above_ || below_) options.threshold = {above_ ? *above_ : *below_, above_.has_value()};
    return job_on_either({"sweep.csv"},
                         [options](const auto& subject, Runner& runner, const Workspace& workspace) {
                           return sweep(subject, options, runner, workspace);
                         });
  }

  [[nodiscard]] PointStatistic statistic() const {
    if (quantile_ && at_least_)
      throw InputError("--quantile and --at-least each choose what is fitted. Give only one.");
    if (quantile_) return {PointStatistic::Kind::quantile, *quantile_};
    if (at_least_) return {PointStatistic::Kind::proportion, *at_least_};
    return {};
  }

  std::vector<std::string> factors_;
  std::vector<std::string> rivals_;
  std::string design_;
  std::string fit_;
  std::uint64_t points_ = 0;
  std::uint64_t levels_ = 0;
  std::uint64_t reps_ = 0;
  std::uint64_t direct_indices_ = 0;
  std::optional<double> quantile_;
  std::optional<double> at_least_;
  std::optional<double> above_;
  std::optional<double> below_;
};

}  // namespace

std::unique_ptr<Command> sweep_command() { return std::make_unique<SweepCommand>(); }

}  // namespace biscay::cli
