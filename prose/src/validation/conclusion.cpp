// The one verdict, in words.
#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"
#include "biscay/prose/quantities.hpp"
#include "biscay/prose/validation.hpp"

#include "settings.hpp"
#include "validation/findings.hpp"

namespace biscay::prose {
namespace {

/// A scenario's keys are only counted, since its page lists them.
std::string fitted_caveat(const Json& fitted) {
  const auto names = fitted.get<std::vector<std::string>>();
  const auto is_key = [](const std::string& name) { return name.find('.') != std::string::npos; };
  const std::string subject = std::any_of(names.begin(), names.end(), is_key)
                                  ? fmt::format("{} of the model's settings", names.size())
                                  : list_text(names);
  return fmt::format("{} {} fitted to this same record, so agreement with it is no evidence for the model.",
                     subject, fitted.size() == 1 ? "was" : "were");
}

std::vector<std::string> sentences_of(const std::vector<Fault>& faults) {
  std::vector<std::string> sentences;
  sentences.reserve(faults.size());
  for (const Fault& fault : faults) sentences.push_back(fault.sentence);
  return sentences;
}

bool has_record_error(const Json& validation) {
  if (!validation.contains("measures")) return false;
  const Json& measures = validation.at("measures");
  return std::any_of(measures.begin(), measures.end(),
                     [](const Json& one) { return one.contains("record_error"); });
}

class VerdictWords {
 public:
  explicit VerdictWords(const Json& validation)
      : validation_(validation),
        figures_(validation.contains("conclusion") && validation.at("conclusion").is_object()
                     ? validation.at("conclusion")
                     : Json::object()),
        has_values_(validation.contains("rank_test")),
        has_events_(validation.contains("event_test")) {
    if (has_values_) add_test("rank_test", word_rank_faults(validation), why_values_undecided(validation));
    if (has_events_) add_test("event_test", word_event_faults(validation), why_events_undecided(validation));
    p_ = figures_.value("p", p_);
    put_weightiest_first();
  }

  [[nodiscard]] Json conclusion() const {
    Json words = figures_.contains("what_if_of") ? what_if()
                 : p_ <= validation_.at("alpha") ? rejection()
                 : can_reject_                   ? agreement()
                                                 : undecided();
    for (const auto& item : figures_.items()) {
      if (!words.contains(item.key())) words[item.key()] = item.value();
    }
    if (words.contains("parts")) {
      for (Json& row : words.at("parts")) word_part(row);
    }
    return words;
  }

 private:
  void add_test(const char* key, const std::vector<Fault>& faults, std::string why_undecided) {
    p_ = std::min(p_, validation_.at(key).at("p").get<double>());  // which decides, if there is no joint p
    faults_.insert(faults_.end(), faults.begin(), faults.end());
    can_reject_ = can_reject_ || why_undecided.empty();
    if (!why_undecided.empty()) undecided_.push_back(std::move(why_undecided));
  }

  /// Each part's plainest fault, the deciding part's first, and then the lesser faults.
  void put_weightiest_first() {
    const Json parts = figures_.value("parts", Json::array());
    const auto pull = [&](const Fault& fault) {
      for (const Json& row : parts) {
        if (row.at("part") != fault.part) continue;
        return row.at("decided") == true ? 1e300 : row.at("weight").get<double>() / row.at("p").get<double>();
      }
      return 0.0;
    };
    std::vector<Fault> leading;
    std::vector<Fault> lesser;
    for (const Fault& fault : faults_) {
      const auto is_of_its_part = [&](const Fault& other) { return other.part == fault.part; };
      (std::any_of(leading.begin(), leading.end(), is_of_its_part) ? lesser : leading).push_back(fault);
    }
    std::stable_sort(leading.begin(), leading.end(),
                     [&](const Fault& a, const Fault& b) { return pull(a) > pull(b); });
    faults_ = std::move(leading);
    faults_.insert(faults_.end(), lesser.begin(), lesser.end());
  }

  void word_part(Json& row) const {
    const std::string part = row.at("part");
    row["title"] = part == "values"
                       ? "Values by period"
                       : fmt::format("{} of the {}", part == "count" ? "Number" : capitalised(part),
                                     validation_.at("event_test").at("name").get<std::string>());
    const auto fault =
        std::find_if(faults_.begin(), faults_.end(), [&](const Fault& one) { return one.part == part; });
    row["finding"] = part == "count"          ? count_finding(validation_)
                     : fault == faults_.end() ? ""
                                              : fault->clause;
  }

  [[nodiscard]] bool is_borderline() const { return figures_.value("borderline", false); }
  [[nodiscard]] std::string evidence() const {
    return p_ < 1e-4 ? "p < 0.0001" : fmt::format("p = {:.3g}", p_);
  }

  [[nodiscard]] std::string fault_sentences(std::size_t most) const {
    std::string text;
    for (std::size_t i = 0; i < std::min(faults_.size(), most); ++i) text += faults_[i].sentence + " ";
    return text;
  }

  [[nodiscard]] Json rejection() const {
    std::string clause = faults_.empty() ? "it is somewhat off in several ways" : faults_[0].clause;
    if (faults_.size() > 1 && faults_[1].part != faults_[0].part) clause += ", and " + faults_[1].clause;
    return decided("not consistent", fmt::format("simulation is not consistent with the record: {}.", clause),
                   fmt::format("{}A true model would fit this badly about 1 time in {} or less ({}).",
                               fault_sentences(3), whole(1 / p_), evidence()));
  }

  [[nodiscard]] Json agreement() const {
    const std::string record =
        has_values_ ? "record" : "recorded " + validation_.at("event_test").at("name").get<std::string>();
    const std::string doubt =
        is_borderline() && !faults_.empty() ? ", though it may be that " + faults_[0].clause : "";
    const std::string weakest = faults_.empty() ? "" : " " + fault_sentences(2);
    return decided(
        "consistent",
        fmt::format("simulation is consistent with the {}{}{}.", record, main_catch(validation_), doubt),
        fmt::format("{} could be one more run of the model ({}).{}",
                    has_record_error(validation_) ? "Given its stated error, the record" : "The record",
                    evidence(), weakest.substr(0, weakest.size() - 1)));
  }

  /// `finding` is a headline without its first word.
  [[nodiscard]] Json decided(const std::string& verdict, const std::string& finding,
                             std::string explanation) const {
    if (figures_.contains("replications_to_settle")) {
      explanation += fmt::format(" More replications could turn the verdict: about {} should settle it.",
                                 whole(figures_.at("replications_to_settle")));
    } else if (is_borderline()) {
      explanation += " That is so near the line that even 20,000 replications might not settle it.";
    }
    Json words = worded(verdict, (is_borderline() ? "Borderline: the " : "The ") + finding, explanation);
    for (const std::string& why : undecided_) words["caveats"].push_back(why);
    return words;
  }

  [[nodiscard]] Json undecided() const {
    const bool has_copies =
        validation_.contains("distinct_replications") ||
        (!has_values_ && validation_.at("event_test").at("replications") < validation_.at("replications"));
    return worded(
        "undecided",
        fmt::format("There are too few {}replications for a verdict.", has_copies ? "distinct " : ""),
        undecided_.at(0));
  }

  [[nodiscard]] Json what_if() const {
    const std::string original = figures_.at("what_if_of");
    return {
        {"verdict", "undecided"},
        {"headline", fmt::format("This is a what-if of \"{}\", so history cannot test it.", original)},
        {"explanation",
         "It describes something that did not happen. The record is shown for scale, and a gap between the "
         "two is no fault of the model. To measure what the change is worth, use biscay compare."},
        {"caveats", Json::array()}};
  }

  [[nodiscard]] Json worded(const std::string& verdict, const std::string& headline,
                            const std::string& explanation) const {
    std::vector<std::string> caveats;
    if (has_values_) caveats = value_caveats(validation_, verdict == "consistent");
    if (const Json& fitted = validation_.at("fitted"); !fitted.empty())
      caveats.insert(caveats.begin(), fitted_caveat(fitted));
    if (has_events_) {
      for (std::string& caveat : event_caveats(validation_)) caveats.push_back(std::move(caveat));
    }
    return {{"verdict", verdict}, {"headline", headline}, {"explanation", explanation}, {"caveats", caveats}};
  }

  const Json& validation_;
  Json figures_;
  bool has_values_;
  bool has_events_;
  bool can_reject_ = false;
  double p_ = 1;
  std::vector<Fault> faults_;
  std::vector<std::string> undecided_;  // why, for each test that is
};

}  // namespace

Json validation_conclusion(const Json& validation) { return VerdictWords(validation).conclusion(); }

std::vector<std::string> rank_faults(const Json& validation) {
  return sentences_of(word_rank_faults(validation));
}

std::vector<std::string> event_faults(const Json& validation) {
  return sentences_of(word_event_faults(validation));
}

std::string rival_sentence(const Json& rival) {
  const std::string name = rival.at("name");
  const std::string finding =
      rival.at("model_is") == "better" ? fmt::format("The model predicts the record better than \"{}\"", name)
      : rival.at("model_is") == "worse" ? fmt::format("The model predicts the record worse than \"{}\"", name)
                                        : fmt::format("This record cannot tell the model from \"{}\"", name);
  const Json& difference = rival.at("difference");
  const double mean = difference.at("mean");
  const auto size = [&](double gap) {
    const double signed_gap = (mean > 0 ? gap : -gap) + 0.0;
    return rival.at("is_relative") == true ? about(100 * signed_gap) + "%" : about(signed_gap);
  };
  const std::string range = difference.at("low").is_number()
                                ? fmt::format(" ({} interval {} to {})", percent(rival.at("confidence")),
                                              size(difference.at(mean > 0 ? "low" : "high")),
                                              size(difference.at(mean > 0 ? "high" : "low")))
                                : "";
  return fmt::format("{}: its error (CRPS) is {} by {}{}.", finding, mean > 0 ? "higher" : "lower",
                     size(mean), range);
}

}  // namespace biscay::prose
