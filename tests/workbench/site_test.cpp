#include "workbench/site.hpp"

#include <algorithm>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "biscay/campaign/runner.hpp"

#include "experiments/function_model.hpp"
#include "experiments/small_campaign.hpp"

namespace biscay::test {
namespace {

const std::atomic<bool> never_stopped = false;

/// Every event of one call.
Json called(const workbench::Site& site, const std::string& path, const Json& request) {
  Json events = Json::array();
  const auto route =
      std::find_if(site.routes.begin(), site.routes.end(), [&](const auto& one) { return one.path == path; });
  route->serve({request.is_string() ? request.get<std::string>() : request.dump(), never_stopped,
                [&](const Json& event) { events.push_back(event); }});
  return events;
}

const workbench::Site& small_site() {
  static const workbench::Site site =
      make_site(workbench::SiteOptions{{{"base", small_campaign().document().dump()}}}, never_stopped);
  return site;
}

Json asking(const char* changes, const Scenario& base = small_campaign()) {
  return {{"base", base.document().dump()},
          {"pairs", 12},
          {"plans", Json::array({{{"changes", Json::parse(changes)}}})}};
}

std::string refusal_of(const std::string& path, const Json& request) {
  return refusal([&] { return called(small_site(), path, request); });
}

Json upload(const std::string& name, const std::string& role, const std::string& text) {
  const Sandbox box;
  box.write("file", text);
  return {{"name", name}, {"role", role}, {"base64", box.run("base64 -w0 file").out}};
}

}  // namespace

TEST_CASE("an edit holds against the timeline from its own day on, and leaves the days before alone") {
  const Scenario base = small_campaign().with(std::vector<Setting>{
      {"months", "3"},
      {"timeline.more", R"({"from": "1943-06-01", "set": {"squadrons.patrol.aircraft": 12}})"}});
  Runner runner;
  const auto sorties = [&](const char* changes) {
    const Json file = called(small_site(), "/files", asking(changes, base)).at(0).at("document");
    std::vector<double> months;
    for (const Tally& month : runner.collect({Scenario::parse(file, "plan.json"), 1}))
      months.push_back(static_cast<double>(month.sorties));
    return months;
  };
  const std::vector<double> usual = sorties("[]");
  REQUIRE(usual[2] > 0);
  CHECK(sorties(R"([{"set": {"squadrons.patrol.aircraft": 0}}])") == std::vector<double>{0, 0, 0});
  CHECK(sorties(R"([{"from": "1943-06-01", "set": {"squadrons.patrol.aircraft": 0}}])") ==
        std::vector<double>{usual[0], usual[1], 0});
  const std::vector<double> from_may =
      sorties(R"([{"from": "1943-05-01", "set": {"squadrons.patrol.aircraft": 0}}])");
  CHECK(from_may == std::vector<double>{usual[0], 0, 0});
}

TEST_CASE("the settings are those in force on the day, each with the label of whatever set it") {
  Json request{
      {"base", "bay-1942-44"}, {"start", "1943-08"}, {"months", 1}, {"day", "1943-08-10"}, {"pairs", 2}};
  Json view;
  const workbench::Route& answer = small_site().routes.at(1);
  CHECK_THROWS_AS(answer.serve({request.dump(), never_stopped,
                                [&](const Json& event) {
                                  view = event.at("view");
                                  throw Error("The view is enough.");
                                }}),
                  Error);
  const auto field = [&](const char* key) {
    return *std::find_if(view["settings"].begin(), view["settings"].end(),
                         [&](const Json& one) { return one["key"] == key; });
  };
  CHECK(field("uboats.submerged_speed_kt")["value"] == 2);
  CHECK(field("uboats.submerged_speed_kt")["label"] == "fitted");
  CHECK(field("uboats.submerged_speed_kt")["unit"] == "knots");
  CHECK(field("uboats.sensors")["label"] == "sourced");
  CHECK(field("squadrons.patrol.aircraft")["value"] == 13);
  CHECK(field("squadrons.patrol.aircraft")["later"] == Json::array({"9 from 23 August 1943"}));
}

TEST_CASE("an answer comes in rounds, and the last has the numbers of the script that goes with it") {
  Json request = asking(R"([{"set": {"squadrons.patrol.aircraft": 16}}])",
                        small_campaign().with_doubt({{{"attack.chance", 0.5, 1}}}));
  std::vector<int> pairs;
  Json last;
  for (const Json& event : called(small_site(), "/answer", request)) {
    if (!event.contains("answer")) continue;
    pairs.push_back(event["pairs"]);
    last = event["answer"];
  }
  CHECK(pairs == std::vector{10, 12, 12, 12});
  CHECK(contains(last["headline"].get<std::string>(), "% more hours"));

  const Sandbox box;
  box.write("plan.sh", called(small_site(), "/files", request).at(0).at("script").get<std::string>());
  const Outcome outcome = box.run("sh plan.sh >/dev/null && cat plan-*/results/compare/compare.json");
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  const Json main = outcome.json()["differences"][0];
  for (const Json& row : last["rows"]) {
    const std::string measure = row[0]["key"];
    const Json& gap = measure == "sightings" ? main : main["also"][measure];
    CHECK(row[3]["numbers"] == Json::array({gap["mean"]}));
    CHECK(row[4]["numbers"] == Json::array({gap["low"], gap["high"]}));
    CHECK(row[5]["numbers"] == Json::array({gap["doubt"]["low"], gap["doubt"]["high"]}));
  }
  CHECK(last["rows"].size() == 3);
}

TEST_CASE("nothing in a request can name a file on the server, or learn whether there is one") {
  for (const std::string& path :
       {source_file("scenarios/records/traffic.csv"), source_file("scenarios/winter-1942.json"),
        source_file("no-such-file"), std::string("-")}) {
    CAPTURE(path);
    CHECK(contains(refusal_of("/files", {{"base", path}}), "scenario"));
    for (const char* pointer : {"/extends", "/traffic", "/record", "/drivers", "/kill_record/kills"}) {
      Json file{{"format", 1}, {"extends", "winter-1942"}};
      file[Json::json_pointer(pointer)] = path;
      CAPTURE(pointer);
      CHECK(contains(refusal_of("/open", {{"files", Json::array({upload("mine.json", "", file.dump())})}}),
                     "not among the files"));
      CHECK(refusal_of("/files", {{"base", file.dump()}}) != "no error");
    }
    for (const char* key : {"traffic", "chart.coast", "kill_record"}) {
      Json request = asking("[]");
      request["plans"][0]["changes"][0]["set"][key] =
          key == std::string("kill_record") ? Json{{"kills", path}} : Json(path);
      CHECK_MESSAGE(contains(refusal_of("/files", request), "not among the files"), key);
    }
  }
}

TEST_CASE("an upload is read as itself whatever it is called, and only flags about reading are taken") {
  std::string runs = "replication,month,kills\n";
  for (int run = 1; run <= 40; ++run)
    runs += fmt::format("{0},1943-01,{1}\n{0},1943-02,{2}\n", run, run % 5, run % 7);
  for (const std::string& name : {source_file("scenarios"), std::string("--help"), std::string("-"),
                                  std::string("."), std::string("kills=x")}) {
    Json request{
        {"files",
         {upload(name, "observed", "month,kills\n1943-01,2\n1943-02,3\n"), upload(name, "simulated", runs)}}};
    CHECK_MESSAGE(contains(called(small_site(), "/validate", request).back()["brief"]["extent"].dump(),
                           "40 replications"),
                  name);
    for (const char* flag : {"--out", "--rival", "--observed", "--threads"}) {
      request["answers"] = Json::array({{{"flag", flag}, {"value", "x"}}});
      CHECK(contains(refusal_of("/validate", request), "does not take"));
    }
  }
  CHECK(contains(refusal_of("/validate", {{"files", Json::array({upload("a", "out", "")})}}), "has no role"));
}

TEST_CASE("an upload can be told its measure, and is refused if it unpacks to too much") {
  const Sandbox box;
  const Json record = upload("record.csv", "observed", "month,kills,sightings\n1943-01,2,9\n1943-02,3,9\n");
  Json matrix = upload("runs.csv", "simulated", "1943-01,1943-02\n1,2\n3,4\n2,2\n0,5\n");
  matrix["measure"] = "kills";
  CHECK(contains(
      called(small_site(), "/validate", {{"files", {record, matrix}}}).back()["brief"]["extent"].dump(),
      "4 replications"));
  const std::string padded =
      "{ echo run,month,kills,note; seq -f \"%g,1943-01,1,$(printf %09000d 0)\" 4000; } | gzip -1 | base64 "
      "-w0";
  const Json packed{{"name", "runs.gz"}, {"role", "simulated"}, {"base64", box.run(padded).out}};
  CHECK(contains(refusal_of("/validate", {{"files", {record, packed}}}), "32 MiB for an upload"));
}

TEST_CASE("a scenario opens together with the files that it names") {
  const Json files{
      upload("base.json", "", small_campaign().document().dump()),
      upload("days.csv", "", "date,sailings,arrivals\n1943-04-02,3,1\n"),
      upload("mine.json", "", R"({"format": 1, "extends": "base.json", "traffic": "days.csv"})")};
  const Scenario opened =
      Scenario::parse(called(small_site(), "/open", {{"files", files}}).back()["base"], "x");
  CHECK(opened.name() == "mine");
  CHECK(opened.at("traffic.sailings.1943-04") == Json::array({0, 3}));
}

TEST_CASE("too much work is refused with its limit, and so is a request that the page would not send") {
  CHECK(contains(refusal_of("/answer", asking(R"([{"set": {"squadrons.patrol.aircraft": 9000}}])")),
                 "limit of 150,000"));
  CHECK(contains(refusal_of("/answer", asking(R"([{"set": {"uboats.count": 19000}}])")), "limit of 4,000"));
  CHECK(contains(refusal_of("/answer", asking(R"([{"set": {"months": 120}}])")), "Choose the months"));
  CHECK(contains(refusal_of("/answer", {{"pairs", 1001}}), "from 2 to 1000"));
  CHECK(contains(refusal_of("/report", {{"plans", std::vector<Json>(10, Json::object())}}), "limit of 9"));
  CHECK(contains(refusal_of("/answer", std::string(100'000, '[')), "nested 16 deep"));
  CHECK(contains(refusal_of("/answer", {{"plans", std::vector<int>(30'000)}}), "20000 values"));
  CHECK(contains(refusal_of("/answer", "nonsense"), "not a JSON object"));
  CHECK(contains(refusal_of("/answer", {{"plans", {1}}}), "not as the page sends it"));
}

TEST_CASE("an outside model's numbers can be changed within bounds, and its texts cannot") {
  const OutsideModel model =
      function_model({{"x", 2.0}, {"script", "safe.py"}}, [](const Json& given, RandomStream& random) {
        return Json{{"y", given["x"].get<double>() + random.uniform()}, {"z", -3 * given["x"].get<double>()}};
      });
  const workbench::Site site =
      make_site(workbench::SiteOptions{Json::object(), [&] { return OutsideModel(model); }}, never_stopped);
  const auto answer = [&](const char* changes) {
    return called(site, "/answer", asking(changes)).back()["answer"];
  };
  const Json rows = answer(R"([{"set": {"x": 7}}])")["rows"];
  CHECK(rows[0][3]["numbers"][0] == doctest::Approx(5));
  CHECK(rows[1][3]["numbers"][0] == doctest::Approx(-15));
  CHECK(contains(refusal([&] { return answer(R"([{"set": {"script": "other.py"}}])"); }),
                 "Change it in the model's file"));
  CHECK(contains(refusal([&] { return answer(R"([{"set": {"x": 201}}])"); }), "from -200 to 200"));
  CHECK(contains(refusal([&] { return answer(R"([{"set": {"command": ["sh"]}}])"); }), "not a parameter"));
}

}  // namespace biscay::test
