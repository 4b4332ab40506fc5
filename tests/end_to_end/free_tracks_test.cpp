// Every command, with scatter, shaped areas, fixed hours, the moon and orders.
#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

const std::string free_tracks = R"( "$SOURCE"/tests/data/formats/free-tracks.json )";

}  // namespace

TEST_CASE("a run, a comparison and a replay agree on how often each order was given") {
  const Sandbox box;
  const Json order =
      box.run("biscay run" + free_tracks + "--reps 6 --out run --json").json().at("run").at("orders").at(0);
  CHECK(order.at("name") == "go-south");
  CHECK(order.at("usual_first_month") == "1943-06");
  const std::string times =
      box.run(R"(awk -F, 'NR > 1 { sum += $(NF - 1) } END { print sum }' run/replications.csv)").out;
  CHECK(order.at("times") == std::stod(times) / 6);
  CHECK(contains(box.run("biscay report run --json && cat run/report.html").out,
                 "Orders that answered events"));

  const Json compared =
      box.run("biscay compare" + free_tracks +
              "--reps 6 --vary orders.go-south.when.at_least=12,999 --measure got_through --json")
          .json();
  CHECK(compared.at("alternatives").at(0).at("orders").at(0) == order);
  CHECK(compared.at("alternatives").at(1).at("orders").at(0).at("share") == 0);

  const Outcome replay = box.run("biscay replay run --replication 2 --out watch && cat watch/replay.html");
  CHECK(contains(replay.out, "Orders given"));
  CHECK(contains(replay.out, R"("border":)"));
}

TEST_CASE("a plan keeps a squadron within its outline, on its line and to its hours") {
  const Sandbox box;
  const std::string optimize = "biscay optimize" + free_tracks;
  for (const std::string game : {"--budget 400", "--worst-case --budget 1000"}) {
    const Outcome found =
        box.run(optimize + game +
                " --set orders=null --set squadrons.patrol.aircraft=0 --set warm_up.months=1 --set "
                "uboats.count=10 --set timeline.on-top=null --against "
                "uboats.route=direct --out plan --force --json");
    CAPTURE(found.err);
    REQUIRE(found.status == 0);
    const Json squadrons = found.json().at("squadrons");
    const Json& dusk = squadrons.at(0);
    CHECK(dusk.at("best").at("night_share") == dusk.at("baseline").at("night_share"));
    CHECK(dusk.at("best").at("cell_shares").at(0).back() == 0);  // The wedge has no north-east corner.
    CHECK(squadrons.at(1).at("best").at("cell_shares").size() == 1);
    CHECK(squadrons.at(1).at("best").at("pattern") == squadrons.at(1).at("baseline").at("pattern"));
    CHECK(contains(box.read("plan/report.html"), "To and fro along the line"));
  }
}

}  // namespace biscay::test
