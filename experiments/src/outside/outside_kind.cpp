// An outside model, behind the seam.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/stop.hpp"

#include "outside/program.hpp"
#include "outside/replies.hpp"
#include "trials/simulation.hpp"

namespace biscay {
namespace {

std::string in_words(std::string name) {
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c == '_' || c == '.'; }, ' ');
  return name;
}

class OutsideKind final : public Simulation::Kind {
 public:
  /// The shape of the latest answer, which all the variants of one model share.
  using LatestShape = std::shared_ptr<std::shared_ptr<const AnswerShape>>;

  OutsideKind(OutsideModel model, LatestShape latest)
      : model_(std::move(model)), latest_(std::move(latest)) {}

  [[nodiscard]] Simulation with(std::span<const Setting> settings, const std::string& origin) const override {
    return Simulation(std::make_shared<OutsideKind>(model_.with(settings, origin), latest_));
  }

  [[nodiscard]] const Json& document() const override { return model_.document(); }
  [[nodiscard]] const Json& at(const std::string& key) const override { return model_.parameter(key); }
  [[nodiscard]] std::string name_of(const std::string& key) const override { return in_words(key); }

  /// A parameter is a count if its own value and both ends are whole, unless they are only 1 apart.
  [[nodiscard]] NumberRange range(const std::string& key, double low, double high) const override {
    if (!at(key).is_number())
      throw InputError("that parameter is not a number. Use biscay compare, or --rival in a sweep.");
    if (!std::isfinite(high - low)) throw InputError("the range is too wide. Narrow it.");
    const auto is_whole = [](double end) { return end == std::floor(end) && std::abs(end) < 1e15; };
    return {low, high, at(key).is_number_integer() && is_whole(low) && is_whole(high) && high - low > 1};
  }

  [[nodiscard]] std::vector<Measure> measures(std::uint64_t seed, Runner& runner) const override {
    const Trial trial{Simulation(std::make_shared<OutsideKind>(*this)), 1};
    if (!*latest_) run({&trial, 1}, seed, runner, [](std::size_t, std::uint64_t, const Answer&) {});
    std::vector<Measure> measures;
    for (const AnswerShape::Output& output : (*latest_)->outputs)
      measures.push_back({output.name, in_words(output.name)});
    return measures;
  }

  [[nodiscard]] const void* engine() const override { return latest_.get(); }

  void run(std::span<const Trial> trials, std::uint64_t seed, Runner& runner,
           const TakeAnswer& take) const override {
    constexpr std::size_t requests_at_once = 16'384;
    Parcel parcel;
    for (std::size_t t = 0; t < trials.size(); ++t) {
      const Json& parameters = trials[t].simulation->document().at("parameters");
      for (std::uint64_t r = trials[t].first; r < trials[t].first + trials[t].count; ++r) {
        parcel.requests.push_back({outside_seed(seed, r), &parameters});
        parcel.runs.emplace_back(t, r);
        if (parcel.runs.size() == requests_at_once) send(std::exchange(parcel, {}), runner.options(), take);
      }
    }
    if (!parcel.runs.empty()) send(parcel, runner.options(), take);
  }

  [[nodiscard]] std::map<std::string, std::string> sources() const override {
    return model_.responder().sources();
  }
  void finish() const override { model_.responder().finish(); }

 private:
  struct Parcel {
    std::vector<RunRequest> requests;
    std::vector<std::pair<std::size_t, std::uint64_t>> runs;  // the trial and the replication of each
  };

  void send(const Parcel& parcel, const RunnerOptions& options, const TakeAnswer& take) const {
    std::size_t next = 0;
    const auto at_fault = [&](const Error& error) {
      const RunRequest& request = parcel.requests[std::min(next, parcel.requests.size() - 1)];
      return fmt::format("{} failed on seed {}, with the parameters {}. {}", model_.name(), request.seed,
                         request.parameters->dump(-1, ' ', false, Json::error_handler_t::replace),
                         error.what());
    };
    try {
      model_.responder().respond(parcel.requests, options, [&](const Json& reply) {
        check_stop(options.stop);
        if (next == parcel.runs.size()) throw ModelFailure("It gave more answers than were asked for.");
        const Answer answer = read_reply(reply, *latest_);
        *latest_ = answer.shape;
        take(parcel.runs[next].first, parcel.runs[next].second, answer);
        ++next;
      });
      if (next < parcel.runs.size()) throw ModelFailure("It gave no answer.");
    } catch (const BadAnswer& error) {
      throw BadAnswer(at_fault(error));
    } catch (const OutOfStep& error) {
      throw OutOfStep(at_fault(error));
    } catch (const ModelFailure& error) {
      throw ModelFailure(at_fault(error));
    }
  }

  OutsideModel model_;
  LatestShape latest_;
};

}  // namespace

Simulation::Simulation(OutsideModel model)
    : kind_(std::make_shared<OutsideKind>(std::move(model),
                                          std::make_shared<std::shared_ptr<const AnswerShape>>())) {}

}  // namespace biscay
