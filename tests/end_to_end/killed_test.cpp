// Each writing command is killed outright at random moments, resumed, refused and forced.
#include <algorithm>
#include <chrono>
#include <sstream>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "biscay/core/random.hpp"

#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

struct WritingCommand {
  std::string_view arguments;
  std::string_view other_work;  // flags that change its answer; empty if it cannot resume
};

/// A test below fails if a command that takes --out is not here.
constexpr std::array writing_commands{
    WritingCommand{"run recorded.json --reps 100 --methods rank", "--seed 3"},
    WritingCommand{"run --model toy.json --reps 200", "--set x=2"},
    WritingCommand{"validate --observed record.csv --simulated run --methods rank", ""},
    WritingCommand{"replay small.json --set uboats.count=8", ""},
    WritingCommand{"compare small.json --vary uboats.surfacing=day,night --reps 40", "--minimize"},
    WritingCommand{"sweep small.json --vary squadrons.patrol.aircraft=2:12 --points 5 --reps 15",
                   "--above 3"},
    WritingCommand{"optimize small.json --budget 400", "--against uboats.surfacing=day,night"},
    WritingCommand{"optimize small.json --vary squadrons.patrol.night_share=0:1 --budget 200", "--minimize"},
    WritingCommand{"calibrate small.json --budget 1000 --reps 20", "--set uboats.count=9"},
};

/// Each visible file of a folder, with its digest.
std::string contents_of(const Sandbox& box, std::string_view folder) {
  return box.run(fmt::format("cd {} && sha256sum *", folder)).out;
}

}  // namespace

TEST_CASE("every command that writes a folder is among those that are killed, resumed, refused and forced") {
  const Sandbox box;
  std::istringstream names(box.run("biscay --help | sed '1,/^Subcommands/d' | awk '{print $1}'").out);
  std::size_t found = 0;
  for (std::string name; names >> name;) {
    const std::string help = box.run("biscay " + name + " --help").out;
    if (!contains(help, "\n  --out ")) continue;
    const auto* const command =
        std::find_if(writing_commands.begin(), writing_commands.end(),
                     [&](const WritingCommand& listed) { return listed.arguments.starts_with(name + ' '); });
    REQUIRE_MESSAGE(command != writing_commands.end(), name);
    CHECK_MESSAGE(command->other_work.empty() != contains(help, "\n  --resume "), name);
    ++found;
  }
  CHECK(found >= 7);
}

TEST_CASE(
    "a killed command leaves the old results, the new ones or work that resumes, and the user's files") {
  const Sandbox box;
  REQUIRE(box.run(R"(cp -r "$SOURCE"/tests/data/releases/0.1.0/* . && mkdir mine && )"
                  "echo mine | tee mine/notes.txt mine/report.html.part mine/run.json && "
                  "cp -r mine old && biscay run recorded.json --seed 2 --reps 20 --out old")
              .status == 0);
  box.write("toy.json", R"({"command": ["bash", "toy.sh"], "parameters": {"x": 1}})");
  box.write("toy.sh", R"sh(while IFS=':,' read -r _ seed _; do echo "{\"y\": [$((seed % 9)), 1]}"; done)sh");
  RandomStream random({1942}, Purpose("moments to kill at"));
  for (const WritingCommand& command : writing_commands) {
    CAPTURE(command.arguments);
    const std::string line = fmt::format("biscay {} --out out", command.arguments);
    const auto began = std::chrono::steady_clock::now();
    REQUIRE(box.run("rm -rf out && cp -r mine out && " + line).status == 0);
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    const std::string whole = contents_of(box, "out");

    const bool can_resume = !command.other_work.empty();
    const auto is_refused = [&](const std::string& words) {
      const std::string everything = "find out -type f | sort | xargs sha256sum";
      const std::string before = box.run(everything).out;
      return box.run(words).status == 2 && box.run(everything).out == before;
    };
    CHECK(is_refused(line));
    if (can_resume) {
      const std::string other = fmt::format("{} {}", line, command.other_work);
      CHECK(is_refused(other + " --resume"));
      REQUIRE(box.run(other + " --force").status == 0);
      CHECK(is_refused(line + " --resume"));
    }
    REQUIRE(box.run("echo note | tee -a out/*.html && " + line + " --force").status == 0);
    CHECK(box.run("tail -qn1 out/*.set-aside.html && rm out/*.set-aside.html").out == "note\n");
    CHECK(contents_of(box, "out") == whole);

    for (const bool force : {false, true}) {
      const char* start = force ? "old" : "mine";
      // Most of the writing is near the end.
      const double delay = seconds * std::sqrt(random.uniform());
      box.run(fmt::format("rm -rf out && cp -r {} out && timeout -s KILL {:.4f} {} --force={}", start, delay,
                          line, force));
      CHECK(box.run("cat out/notes.txt out/report.html.part out/run.json").out == "mine\nmine\nmine\n");
      const std::string left = contents_of(box, "out");
      if (left == whole || left == contents_of(box, start)) continue;
      // Only the instant of the exchange can leave a forced folder in between, and any command finishes that.
      const bool was_exchanging = box.run("ls out/.biscay-*/.biscay-files").status == 0;
      CHECK((was_exchanging || (can_resume && !force)));
      const Outcome finished = box.run(can_resume ? line + " --resume" : "biscay report out");
      CHECK_MESSAGE(finished.status == 0, finished.err);
      CHECK(contents_of(box, "out") == whole);
    }
  }
}

TEST_CASE("Ctrl-C and SIGTERM end work that would otherwise go on for good, in any phase") {
  const Sandbox box;
  REQUIRE(box.run(R"(cp -r "$SOURCE"/tests/data/releases/0.1.0/* . && mkfifo silent && )"
                  "biscay run recorded.json --reps 200 --out run --resume --no-report")
              .status == 0);
  for (const auto& [signal, arguments] :
       {std::pair{"INT", "validate --observed silent --simulated run"},  // while reading
        {"TERM",
         "validate --observed record.csv --simulated run --methods all --sign-trials 1000 --sign-pairs 200"},
        {"INT", "verify --only engines --reps 1000000"}}) {
    // The signal is sent once the program has its handler, which Linux shows as bit 14 of SigCgt.
    const Outcome stopped =
        box.run(fmt::format("set -m; exec 3<>silent; biscay {} & pid=$!\n"
                            "until [[ $(cat /proc/$pid/comm) == biscay ]] && (( 0x$(sed -n 's/SigCgt:.//p' "
                            "/proc/$pid/status) & 0x4000 )); do sleep 0.01; done\n"
                            "kill -{} $pid; wait $pid",
                            arguments, signal));
    CHECK_MESSAGE(stopped.status == 1, stopped.err);
    CHECK(contains(stopped.err, "Stopped"));
  }
}

}  // namespace biscay::test
