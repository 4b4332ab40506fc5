#include "workbench/site.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "biscay/core/files.hpp"
#include "biscay/experiments/record.hpp"

#include "outline/rewording.hpp"
#include "workbench/answer.hpp"
#include "workbench/chart.hpp"
#include "workbench/subject.hpp"
#include "workbench/validation.hpp"

namespace biscay::workbench {
namespace {

constexpr std::size_t most_measures = 6;
constexpr const char* pairs_against_replies = "30";

std::string page_markup() {
  std::vector<std::string> files{"page.css", "marks.css", "workbench/workbench.css", "elements.js"};
  for (const char* name : {"dom", "server", "work", "geometry", "shapes", "chart", "handles", "fields",
                           "settings", "answer", "kept", "search", "files", "validate", "main"})
    files.push_back(fmt::format("workbench/{}.js", name));
  return fmt::format(fmt::runtime(pages::asset("workbench/workbench.html")),
                     fmt::arg("style", pages::joined_assets(files, ".css")),
                     fmt::arg("script", pages::joined_assets(files, ".js")));
}

/// What the page's calls do. Any number of them may run at once.
class Bench {
 public:
  Bench(SiteOptions options, const std::atomic<bool>& stop)
      : options_(std::move(options)), model_{options_.load_model}, workshop_(options_.threads) {
    const Question opening = question_in(options_.opening);
    const std::unique_ptr<Subject> subject = subject_of(opening);
    if (!model_.load && options_.doubts.empty()) return;
    const Json trial = workshop_.run({"", stop, [](const Json&) {}}, Queue::none,
                                     with_doubt(subject->alternatives()).with({"--reps", "2"}));
    for (const auto& measure : trial.at("alternatives").at(0).at("measures").items()) {
      if (model_.measures.size() < most_measures && measure.value().is_number())
        model_.measures.push_back(measure.key());
    }
  }

  void about(const Call& call, const Json& /*request*/) {
    Json about{
        {"opening", options_.opening}, {"questions", reading_questions()}, {"most_plans", limits::plans}};
    about["measures"] = goals_of(*subject_of(question_in(options_.opening)));
    if (model_.load) about["model"] = model_.load().name();
    if (!model_.load) about["built_in"] = built_in_scenarios();
    call.send({{"about", about}});
  }

  /// The first round does not wait its turn. Each later one plays only the replications that are new.
  void answer(const Call& call, const Json& request) {
    const Question question = question_in(request);
    if (question.plans.size() > 1)
      throw InputError("An answer is about one plan. Ask for a report on several.");
    const std::unique_ptr<Subject> subject = subject_of(question);
    const Scenario* scenario = subject->scenario();
    const bool is_brief = request.value("is_brief", false);
    if (!is_brief) call.send({{"view", subject->view()}});

    Findings findings{.is_edited = !question.plans.front().edits.empty()};
    const auto tell = [&](const char* next) {
      pages::Outline outline = answer_outline(findings);
      if (scenario != nullptr) pages::Rewording(*scenario).apply(outline);
      call.send({{"answer", brief_of(outline)},
                 {"pairs", findings.comparison.at("design").at("replications")},
                 {"next", next}});
    };
    const Errand errand = comparison(*subject, question);
    const std::uint64_t first = std::min<std::uint64_t>(scenario != nullptr ? 10 : 4, question.pairs);
    for (std::uint64_t pairs = first, had = 0; had < question.pairs;
         had = std::exchange(pairs, std::min({5 * pairs, pairs + 200, question.pairs}))) {
      findings.comparison = workshop_.run(call, pairs == first && !is_brief ? Queue::none : Queue::answers,
                                          errand.with({"--reps", std::to_string(pairs), "--no-doubt"}));
      tell(pairs < question.pairs ? "pairs" : "doubt");
      if (pairs == first && scenario != nullptr && !is_brief) map_sightings(call, *scenario, question.seed);
    }

    const std::optional<Errand> replies = against_replies(*subject, question);
    if (!options_.doubts.empty() || (scenario != nullptr && !scenario->doubt().empty()))
      findings.comparison = workshop_.run(call, Queue::answers, final_comparison(*subject, question));
    findings.has_weighed_doubt = true;
    tell(replies ? "replies" : "");
    if (!replies) return;
    findings.replies = workshop_.run(call, Queue::answers, *replies);
    tell("");
  }

  void report(const Call& call, const Json& request) {
    const Question question = question_in(request);
    const Scratch folder;
    workshop_.run(call, Queue::answers, final_comparison(*subject_of(question), question), &folder);
    call.send({{"page", folder.read("report.html")}});
  }

  void files(const Call& call, const Json& request) {
    const Question question = question_in(request);
    const std::unique_ptr<Subject> subject = subject_of(question);
    std::vector<Errand> errands{final_comparison(*subject, question)};
    if (std::optional<Errand> replies = against_replies(*subject, question))
      errands.push_back(std::move(*replies));
    call.send({{"document", json_text(subject->document())}, {"script", script_for(errands)}});
  }

  void replay(const Call& call, const Json& request) {
    const Question question = question_in(request);
    const std::unique_ptr<Subject> subject = subject_of(question);
    if (subject->scenario() == nullptr) throw InputError("An outside model has no chart to replay on.");
    const Scratch folder;
    workshop_.run(call, Queue::answers,
                  {{"replay", "plan.json", "--seed", std::to_string(question.seed), "--replication",
                    std::to_string(question.replication)},
                   {{"plan.json", *subject->scenario()}}},
                  &folder);
    call.send({{"page", folder.read("replay.html")}});
  }

  /// It has a seed of its own, so that the answer then judges its plan on luck that it never met.
  void search(const Call& call, const Json& request) {
    const Question question = question_in(request);
    const std::unique_ptr<Subject> subject = subject_of(question);
    const Scratch folder;
    const Errand errand = subject->search(measure_of(*subject, question));
    workshop_.run(call, Queue::searches,
                  errand.with({"--no-doubt", "--seed", std::to_string(question.seed + 1)}), &folder);
    const Json result = Json::parse(folder.read("optimize.json"));
    call.send({{"found", subject->values_found(result, folder)},
               {"brief", brief_of(pages::outline_of("optimize.json", result))},
               {"page", folder.read("report.html")}});
  }

  /// The scenario is the one file that no other names. It comes back complete in itself.
  void open(const Call& call, const Json& request) {
    if (model_.load) throw InputError("This workbench has an outside model. Start another for a scenario.");
    const std::vector<Upload> uploads = uploads_in(request);
    std::map<std::string, std::string> texts;
    for (const Upload& upload : uploads) texts.emplace(upload.name, upload.bytes);
    const auto main = std::find_if(uploads.begin(), uploads.end(), [&](const Upload& upload) {
      const auto names_it = [&](const Upload& other) {
        return other.bytes.find('"' + upload.name + '"') != std::string::npos;
      };
      return uploads.size() == 1 ||
             (upload.name.ends_with(".json") && std::none_of(uploads.begin(), uploads.end(), names_it));
    });
    if (main == uploads.end())
      throw InputError("None of these is a scenario. Give its .json file with those that it names.");
    workshop_.work(call, Queue::uploads, [&](unsigned /*threads*/) {
      const StandIns only_these(std::move(texts), StandIns::Disk::closed);
      std::vector<std::string> warnings;
      const Scenario scenario = Scenario::parse(main->bytes, main->name, monthly_table_reader(warnings));
      const Question whole = question_in({{"base", scenario.document().dump()}});
      static_cast<void>(subject_of(whole));
      call.send({{"base", whole.base}, {"warnings", warnings}});
    });
  }

  void validate(const Call& call, const Json& request) {
    const Scratch folder;
    workshop_.run(call, Queue::uploads, validation_errand(request), &folder);
    call.send({{"brief",
                brief_of(pages::outline_of("validation.json", Json::parse(folder.read("validation.json"))))},
               {"page", folder.read("report.html")}});
  }

 private:
  std::unique_ptr<Subject> subject_of(const Question& question) {
    return model_.load ? model_subject(model_, question) : scenario_subject(starts_.of(question), question);
  }

  /// Those that a plan can be judged by.
  static std::vector<std::string> goals_of(const Subject& subject) {
    std::vector<std::string> measures = subject.measures();
    if (subject.scenario() != nullptr) std::erase(measures, "flying_hours");
    return measures;
  }

  static std::string measure_of(const Subject& subject, const Question& question) {
    const std::vector<std::string> measures = goals_of(subject);
    if (question.measure.empty()) return measures.at(0);
    if (std::count(measures.begin(), measures.end(), question.measure) > 0) return question.measure;
    throw InputError(fmt::format("\"{}\" is not a measure here. {}", question.measure,
                                 suggestion(question.measure, measures)));
  }

  static Errand judged(const Errand& errand, const Subject& subject, const Question& question) {
    return errand.with(
        {"--measure=" + measure_of(subject, question), "--seed", std::to_string(question.seed)});
  }

  static Errand comparison(const Subject& subject, const Question& question) {
    Errand errand = judged(subject.alternatives(), subject, question);
    for (const std::string& measure : subject.measures()) {
      if (measure != measure_of(subject, question)) errand.words.push_back("--also=" + measure);
    }
    return errand;
  }

  [[nodiscard]] Errand with_doubt(Errand errand) const {
    for (const std::string& doubt : options_.doubts) errand.words.push_back("--doubt=" + doubt);
    return errand;
  }

  [[nodiscard]] Errand final_comparison(const Subject& subject, const Question& question) const {
    return with_doubt(comparison(subject, question)).with({"--reps", std::to_string(question.pairs)});
  }

  static std::optional<Errand> against_replies(const Subject& subject, const Question& question) {
    const std::optional<Errand> errand = subject.replies();
    if (!errand) return std::nullopt;
    return judged(*errand, subject, question).with({"--reps", pairs_against_replies, "--no-doubt"});
  }

  void map_sightings(const Call& call, const Scenario& scenario, std::uint64_t seed) {
    workshop_.work(call, Queue::answers, [&](unsigned threads) {
      Runner runner({threads, &call.stop});
      call.send({{"sightings", sightings_view(scenario, seed, runner)}});
    });
  }

  const SiteOptions options_;
  ServedModel model_;
  Workshop workshop_;
  Starts starts_;
};

}  // namespace

Site make_site(SiteOptions options, const std::atomic<bool>& stop) {
  const auto bench = std::make_shared<Bench>(std::move(options), stop);
  Site site{page_markup()};
  const auto add = [&](const char* path, void (Bench::*serve)(const Call&, const Json&),
                       std::size_t most_bytes) {
    site.routes.push_back(
        {path, most_bytes, [=](const Call& call) {
           try {
             std::invoke(serve, *bench, call, parse_request(call.body));
           } catch (const Json::exception& error) {
             throw InputError(fmt::format("The request is not as the page sends it ({}).", error.what()));
           }
         }});
  };
  add("/about", &Bench::about, limits::plan_bytes);
  add("/answer", &Bench::answer, limits::plan_bytes);
  add("/kept", &Bench::answer, limits::plan_bytes);  // A route of its own, so that neither stops the other.
  add("/report", &Bench::report, limits::plan_bytes);
  add("/files", &Bench::files, limits::plan_bytes);
  add("/replay", &Bench::replay, limits::plan_bytes);
  add("/search", &Bench::search, limits::plan_bytes);
  add("/open", &Bench::open, limits::upload_bytes);
  add("/validate", &Bench::validate, limits::upload_bytes);
  return site;
}

}  // namespace biscay::workbench
