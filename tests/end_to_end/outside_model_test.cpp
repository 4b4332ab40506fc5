#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

/// model/toy.json starts a script that runs `body` for each request, with $seed and $x set.
struct ScriptSandbox : Sandbox {
  explicit ScriptSandbox(const std::string& body) {
    create_directory(path("model"));
    write("model/toy.json", R"({"format": 1, "command": ["bash", "toy.sh"], "parameters": {"x": 1}})");
    answer_with(body);
  }

  void answer_with(const std::string& body) const {
    write("model/toy.sh", "while IFS=':,}' read -r _ seed _ _ x _; do\n" + body + "\ndone\n");
  }
};

const std::string toy_answer = R"sh(echo "{\"y\": [$((seed % 100)), $x]}")sh";
const std::string toy_comparison = "biscay compare --model model/toy.json --vary x=1,4 --reps 20 --json ";

/// Succeeds once none of the processes in model/pids is running.
const std::string none_left = R"sh(
  for _ in $(seq 200); do
    alive=; for p in $(cat model/pids); do grep -qs '^State:.[^Z]' /proc/$p/status && alive=1; done
    [ -z "$alive" ] && exit 0; sleep 0.05
  done; exit 1)sh";

}  // namespace

TEST_CASE("an outside program meets the same seeds at every setting, on any number of threads") {
  const ScriptSandbox box(toy_answer);
  const Json result = box.run(toy_comparison + "--threads 1 --out a").json();
  CHECK(result["alternatives"][0]["low"] < result["alternatives"][0]["high"]);
  for (const char* key : {"mean", "low", "high"}) CHECK(result["differences"][0][key] == -3);
  CHECK(box.run(toy_comparison + "--threads 3 --out b").json() == result);
  for (const std::string file : {"/compare.csv", "/report.html"})
    CHECK(box.read("a" + file) == box.read("b" + file));
}

TEST_CASE("a resume sees an edit to a script in a folder below the model") {
  const ScriptSandbox box(R"sh(source lib/rules.sh; echo "{\"y\": $((seed == 0 ? 0 : loss))}")sh");
  const std::string run = "biscay run --model model/toy.json --threads 1 --out r --reps ";
  REQUIRE(box.run("mkdir model/lib; echo loss=1 > model/lib/rules.sh; " + run + "4").status == 0);
  CHECK(contains(box.run("echo loss=2 > model/lib/rules.sh; " + run + "6 --resume").err,
                 "lib/rules.sh has changed"));
}

TEST_CASE("an extra answer is seen whatever the order of its keys, and --trust-edit cannot vouch for it") {
  const std::string answer = R"sh(sleep 0.1; echo '{"b": 1, "a": 0}')sh";
  const ScriptSandbox box(R"sh(if ((++n == 4)); then echo '{"a": 999, "b": 1}'; fi; )sh" + answer);
  const std::string run = "biscay run --model model/toy.json --threads 1 --out r --reps 4 --json";
  CHECK(box.run(run).status != 0);
  box.answer_with(answer);
  const Outcome resumed = box.run(run + " --resume --trust-edit");
  CHECK((resumed.status != 0 || resumed.json()["run"]["totals"]["a"]["mean"] == 0));
}

TEST_CASE("extending a model's run takes away the verdict on its earlier runs") {
  const ScriptSandbox box(toy_answer);
  box.write("record.csv", "period,y\n1,50\n2,1\n");
  const std::string run = "biscay run --model model/toy.json --out r --reps ";
  REQUIRE(box.run(run + "4 && biscay validate --observed record.csv --simulated r --out r --force").status ==
          0);
  REQUIRE(box.run(run + "6 --resume").status == 0);
  CHECK(!box.has("r/validation.json"));
}

TEST_CASE("an outside program is optimised over a range of whole numbers") {
  const ScriptSandbox box(R"sh(echo "{\"y\": $((seed % 3 + 100 - (x - 7) * (x - 7)))}")sh");
  const std::string command = "biscay optimize --model model/toy.json ";
  const Json result = box.run(command + "--vary x=0:10 --budget 200 --out a --json").json();
  CHECK(result["settings"]["x"] == 7);
  CHECK(result["confirmation"]["measures"]["y"]["difference"]["mean"] == 36);
  CHECK_FALSE(box.has("a/best.json"));
  CHECK(contains(box.run(command).err, "--vary"));
}

TEST_CASE("an outside program's run can be extended, and validated") {
  const ScriptSandbox box(R"sh(echo "{\"y\": [$((seed % 100)), $x], \"last\": $x}")sh");
  const std::string run = "biscay run --model model/toy.json --set x=7 --json ";
  const Json whole = box.run(run + "--reps 40 --out whole").json();
  CHECK(whole["run"]["totals"]["last"]["mean"] == 7);
  CHECK(contains(box.read("whole/replications.csv"), "\n40,2,7\n"));
  CHECK(box.read("whole/totals.csv").starts_with("replication,y,last\n1,"));
  REQUIRE(box.run(run + "--reps 10 --out parts --no-report").status == 0);
  REQUIRE(box.run(run + "--reps 40 --out parts --resume").status == 0);
  for (const std::string file : {"/replications.csv", "/totals.csv", "/report.html"})
    CHECK(box.read("whole" + file) == box.read("parts" + file));

  box.write("record.csv", "period,y\n1,500\n2,7\n");
  CHECK(box.run("biscay validate --observed record.csv --simulated whole/replications.csv --fail-on-reject")
            .status == 3);
  const Json precise = box.run(run + "--precision 0.1").json()["run"]["totals"]["y"];
  CHECK(precise["half_width"] <= 0.1 * precise["mean"].get<double>());
}

TEST_CASE("an edited script resumes only if every saved run stays the same, and a refusal changes nothing") {
  const ScriptSandbox box("echo >> asked; . part.sh");
  box.write("model/part.sh", toy_answer);
  const std::string run = "biscay run --model model/toy.json --threads 1 --out a --resume --reps ";
  const auto calls_of = [&](const std::string& command) {
    REQUIRE(box.run("rm -f model/asked; " + command).status == 0);
    return box.read("model/asked").size();
  };
  calls_of(run + "20");
  box.write("model/toy.json",
            R"({"command": ["bash", "toy.sh"], "parameters": {"x": 1}, "description": "new"})");
  CHECK(calls_of(run + "20") == 3);
  box.write("model/part.sh", "# a remark\n" + toy_answer);
  CHECK(calls_of(run + "20") == 22);
  CHECK(calls_of(run + "20") == 3);

  const std::string before = box.run("sha256sum a/* a/.biscay-files; ls -A a").out;
  CHECK(contains(box.run(run + "10").err, "already holds 20"));
  box.write("model/part.sh", "(( ++n == 9 )) && x=0\n" + toy_answer);  // One run in the middle changes.
  const Outcome refused = box.run(run + "40");
  CHECK(refused.status == 2);
  CHECK(contains(refused.err, "part.sh has changed, and saved run 8"));
  CHECK(box.run("sha256sum a/* a/.biscay-files; ls -A a").out == before);
}

TEST_CASE("a stopped model's run is not validated, and an edit of its table is kept") {
  const ScriptSandbox box("[ -e broken ] && (( ++n > 30 )) && exit 1\n" + toy_answer);
  const std::string run = "biscay run --model model/toy.json --threads 1 --no-report --reps 40 --out a";
  const std::string validate = "biscay validate --observed record.csv --methods rank --json --simulated a";
  box.write("record.csv", "period,y\n1,50\n2,1\n");
  REQUIRE(box.run("touch model/broken; " + run).status == 1);
  CHECK(contains(box.run(validate).err, "its run is incomplete"));
  REQUIRE(box.run("echo note >> a/totals.csv; rm model/broken; " + run + " --resume").status == 0);
  CHECK(box.read("a/totals.set-aside.csv").ends_with("note\n"));

  REQUIRE(box.run(run + "2 --seed 2 && " + run + "3 --seed 3 --set x=2").status == 0);
  CHECK_FALSE(contains(box.run(validate + " a2").err, "different models"));
  CHECK(contains(box.run(validate + " a3").err, "parameters.x is 1, not 2"));
}

TEST_CASE("a line too many is never taken for the next run's answer, even after a resume") {
  const ScriptSandbox box("sleep 0.01\n" + toy_answer +
                          "\n[ -e chatty ] && (( ++n == 3 )) && sleep 0.05 && echo '{\"y\": [0, 0]}'");
  const std::string run = "biscay run --model model/toy.json --threads 1 --no-report --reps 6 --out a";
  const Outcome failed = box.run("touch model/chatty; " + run);
  CHECK(failed.status == 1);
  CHECK(contains(failed.err, "one line for each run"));
  const Outcome resumed = box.run("rm model/chatty; " + run + " --resume");
  CHECK((resumed.status == 2 || !contains(box.read("a/totals.csv"), ",0\n")));
}

TEST_CASE("odd answers are named for what they are") {
  for (const auto& [body, words] :
       {std::pair{R"(printf '{"y":'; head -c 200000 /dev/zero | tr '\0' '['; echo)", "lists within lists"},
        {R"(echo '{"y": [1, 2], "peak": [2]}')", "auto_unbox"},
        {R"((( seed % 2 )) && echo '{"y": [1, 2]}' || echo '{"y": [1]}')", "of 10 lack period 2"}}) {
    const Outcome outcome =
        ScriptSandbox(body).run("biscay run --model model/toy.json --reps 10 --no-report");
    CHECK_MESSAGE(contains(outcome.err, words), outcome.err);
  }
}

TEST_CASE("time for which Biscay was suspended does not count against a run") {
  const ScriptSandbox box("touch asked; until [ -e go ]; do sleep 0.01; done; sleep 0.05\n" + toy_answer);
  CHECK(box.run("biscay run --model model/toy.json --reps 2 --no-report --timeout 1 &\n"
                "until [ -e model/asked ]; do sleep 0.01; done; kill -STOP $!; sleep 1.1; kill -CONT $!; "
                "touch model/go; wait $!")
            .status == 0);
}

TEST_CASE("a run with doubt has the same rows, and can be extended but not resumed without it") {
  const ScriptSandbox box(toy_answer);
  const std::string run = "biscay run --model model/toy.json --json --reps ";
  const Json whole = box.run(run + "40 --doubt x=1:90 --out whole").json();
  CHECK(whole["run"]["totals"]["y"]["doubt"]["matters_most"]["key"] == "x");
  CHECK(contains(box.read("whole/report.html"), "What is in doubt"));
  REQUIRE(box.run(run + "40 --out plain && " + run + "20 --doubt x=1:90 --out parts").status == 0);
  CHECK(box.read("plain/replications.csv") == box.read("whole/replications.csv"));
  CHECK(contains(box.run(run + "40 --out parts --resume").err, "in its doubt"));
  CHECK(box.run(run + "40 --doubt x=1:90 --out parts --resume").json()["run"]["totals"] ==
        whole["run"]["totals"]);
}

TEST_CASE("--posterior gives a model its fitted values and their draws, but for what is set") {
  const ScriptSandbox box(R"sh(echo "{\"y\": $((x + seed % 2))}")sh");
  box.write("fit/calibration.json", R"({"parameters": [{"key": "x", "value": 50, "draws": [40, 50, 60]}]})");
  const std::string run = "biscay run --model model/toy.json --json --reps 100 --posterior ";
  const Json total = box.run(run + "fit").json()["run"]["totals"]["y"];
  CHECK(std::abs(total["mean"].get<double>() - 50.5) < 0.2);
  CHECK(std::abs(total["doubt"]["low"].get<double>() - 40.5) < 0.3);
  CHECK_FALSE(box.run(run + "fit --set x=7").json().contains("doubt"));
  CHECK(contains(box.run(run + "model").err, "has no calibration.json"));
}

TEST_CASE("a stored journal of format 1 still resumes") {
  const ScriptSandbox box("echo >> asked\n" + toy_answer);
  const std::string run = "biscay run --model model/toy.json --out a ";
  REQUIRE(box.run(run + "--reps 1 && rm model/asked && cp \"$SOURCE\"/tests/data/formats/journal.jsonl a")
              .status == 0);
  REQUIRE(box.run(run + "--reps 5 --resume").status == 0);
  CHECK(box.read("model/asked") == "\n\n\n");  // to find the measures, and to check the journal's ends
}

TEST_CASE("a result of the whole run is fitted to a record of one row") {
  const ScriptSandbox box(R"sh(echo "{\"size\": $((10 * x + seed % 5))}")sh");
  box.write("record.csv", "size\n72\n");
  const std::string fit =
      "biscay calibrate --model model/toy.json --observed record.csv --free x=1:20 --budget 1000 --reps 20 "
      "--out a ";
  const Outcome outcome = box.run(fit + "--test-records 19 --json");
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  CHECK(outcome.json()["parameters"][0]["value"] == 7);
  CHECK(contains(box.run(fit + "--test-records 0 --resume").err, "finished with --test-records at 19"));
}

TEST_CASE("a run that fails is reported with its settings, seed and standard error, and can be resumed") {
  for (const auto& [fault, reason] : {std::pair{"exit 3", "exited with status 3"},
                                      {"kill -KILL $$", "killed by signal 9"},
                                      {"echo ready; continue", "\"ready\", which is not JSON"},
                                      {R"(echo '{"y": [1, "2"]}'; continue)", "type string"},
                                      {"sleep 60", "no answer in 2 s"}}) {
    const ScriptSandbox box("if ((x == 4)); then echo \"lost at $seed\" >&2; " + std::string(fault) +
                            "; fi\n" + toy_answer);
    const Outcome failed = box.run(toy_comparison + "--out a --timeout 2");
    CAPTURE(failed.err);
    CHECK(failed.status == 1);
    CHECK(contains(failed.err, reason));
    CHECK(contains(failed.err, R"({"x":4})"));
    const std::size_t seed = failed.err.find("seed ") + 5;
    CHECK(contains(failed.err, "lost at " + failed.err.substr(seed, failed.err.find(',', seed) - seed)));

    box.answer_with("echo $x >> asked\n" + toy_answer);
    CHECK(box.run(toy_comparison + "--out a --resume --trust-edit").status == 0);
    CHECK(box.run("grep -c 1 model/asked").out ==
          "3\n");  // to find the measures, and to check the journal's ends
  }
}

TEST_CASE("no child or grandchild outlives Biscay, even when Biscay is killed") {
  const ScriptSandbox box("sleep 60 & echo $$ $! >> pids; setsid sleep 60 & echo $! >> pids\n" + toy_answer);
  REQUIRE(box.run("biscay compare --model model/toy.json --vary x=1,4 --reps 2").status == 0);
  CHECK(box.run(none_left).status == 0);

  box.answer_with("timeout 60 sleep 60 & echo $$ $! > pids; touch waiting; wait");
  CHECK(
      box.run(toy_comparison + "& until [ -e model/waiting ]; do sleep 0.02; done; kill -KILL $!" + none_left)
          .status == 0);
}

TEST_CASE("a bad model file or parameter is refused before anything is written") {
  const ScriptSandbox box(toy_answer);
  const auto refuses = [&](const std::string& arguments, const char* remedy) {
    const Outcome outcome = box.run("biscay " + arguments + " --out out");
    CHECK_MESSAGE((outcome.status == 2 && contains(outcome.err, remedy) && !box.has("out")), outcome.err);
  };
  refuses("compare --model model/toy.json --vary z=1,2", "Did you mean x?");
  refuses("compare --model model/toy.json --vary x=1,two", "Give a number");
  refuses("sweep --model model/toy.json --vary x=1:9 --measure kills", "Choose from y");
  refuses("sweep summer-1943 --model model/toy.json --vary x=1:9", "Give only one");
  for (const auto& [file, remedy] :
       {std::pair{R"({"command": "bash toy.sh"})", "list of words"},
        {R"({"command": ["./absent"], "parameters": {"x": 1}})", "cannot be started"},
        {R"({"command": ["bash"], "parameter": {}})", "Did you mean parameters?"},
        {R"({"command": ["bash"], "format": 2})", "format is not 1"},
        {R"({"command": ["bash"], "command": ["sh"]})", "twice"},
        {"{\"command\": [\"caf\xe9\"]}", "Save it as UTF-8"},
        {R"({"command": )", "not JSON"}}) {
    box.write("bad.json", file);
    refuses("compare --model bad.json --vary x=1,2", remedy);
  }
}

}  // namespace biscay::test
