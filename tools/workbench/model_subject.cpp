// An outside model on the bench.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "workbench/settings.hpp"
#include "workbench/subject.hpp"

namespace biscay::workbench {
namespace {

/// A text might be a path or a command to the model, so no visitor may give one.
Setting checked_setting(const OutsideModel& model, const Edit& edit) {
  const Json& own = model.parameter(edit.key);
  if (edit.from) throw InputError(edit.key + " holds for the whole run. Give it no date.");
  if (own.is_boolean()) return {edit.key, edit.value.dump()};
  if (!own.is_number())
    throw InputError(edit.key + " is not a number or a switch. Change it in the model's file.");
  const double most = limits::parameter_factor * std::max(1.0, std::abs(own.get<double>()));
  if (!edit.value.is_number() || std::abs(edit.value.get<double>()) > most) {
    throw InputError(fmt::format("{} is {}. The workbench takes a number from {:g} to {:g}.", edit.key,
                                 edit.value.dump().substr(0, 40), -most, most));
  }
  return {edit.key, edit.value.dump()};
}

class ModelSubject final : public Subject {
 public:
  ModelSubject(const ServedModel& served, const Question& question)
      : served_(served), question_(question), start_(served.load()) {
    for (const Plan& plan : question.plans) {
      std::vector<Setting> settings;
      for (const Edit& edit : plan.edits) settings.push_back(checked_setting(start_, edit));
      plans_.push_back(start_.with(settings, "Your plan"));
    }
  }

  [[nodiscard]] Json view() const override {
    return {{"name", start_.name()},
            {"settings", model_settings(plans_.front(), start_)},
            {"warnings", Json::array()}};
  }

  [[nodiscard]] const Json& document() const override { return plans_.front().document(); }
  [[nodiscard]] std::vector<std::string> measures() const override { return served_.measures; }

  /// A model's file has to lie beside its script, so these are hidden there.
  [[nodiscard]] Errand alternatives() const override {
    Errand errand{{"compare"}};
    for (const std::string& name : names_of_alternatives(question_)) {
      const std::size_t place = errand.models.size();
      errand.words.insert(errand.words.end(), {"--model", ".workbench-" + name + ".json"});
      errand.models.emplace(errand.words.back(),
                            (place < plans_.size() ? plans_[place] : start_).named(name));
    }
    return errand;
  }

  /// It searches as far as the sliders go.
  [[nodiscard]] Errand search(const std::string& measure) const override {
    Errand errand{.words = {"optimize", "--model", "plan.json", "--measure", measure, "--budget", "2000"},
                  .models = {{"plan.json", plans_.front()}}};
    for (const Json& setting : model_settings(plans_.front(), start_)) {
      if (!setting.contains("slider")) continue;
      errand.words.push_back(fmt::format("--vary={}={}:{}", pages::text(setting.at("key")),
                                         setting.at("slider").at(0).dump(),
                                         setting.at("slider").at(1).dump()));
    }
    return question_.minimize ? errand.with({"--minimize"}) : errand;
  }

  [[nodiscard]] Json values_found(const Json& result, const Scratch& /*folder*/) const override {
    return result.at("settings");
  }

 private:
  const ServedModel& served_;
  const Question& question_;
  OutsideModel start_;
  std::vector<OutsideModel> plans_;
};

}  // namespace

std::unique_ptr<Subject> model_subject(const ServedModel& model, const Question& question) {
  return std::make_unique<ModelSubject>(model, question);
}

}  // namespace biscay::workbench
