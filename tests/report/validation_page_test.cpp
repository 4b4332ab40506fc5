#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "biscay/core/files.hpp"
#include "biscay/report/report.hpp"
#include "biscay/validation/validate.hpp"

#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

Json kept_document(const std::string& name) {
  return Json::parse(read_file(source_file("tests/data/formats/" + name), 1'000'000));
}

/// Replication r is r, r + 1, r + 2.
std::string page_for_record(std::vector<double> record, int replications,
                            const ValidationOptions& options = {}) {
  MeasureData measure{"wear", {"1", "2", "3"}, std::move(record)};
  for (int r = 0; r < replications; ++r)
    measure.simulated.insert(measure.simulated.end(), {r + 0.0, r + 1.0, r + 2.0});
  return make_page("validation.json", validate({measure.periods, {measure}}, options));
}

}  // namespace

TEST_CASE("the kept sample of every kind of document still makes its page") {
  for (const PageKind& kind : page_kinds()) {
    CAPTURE(kind.document);
    CHECK(contains(make_page(kind.document, kept_document(std::string(kind.document))), "<figure>"));
  }
}

TEST_CASE("the kept samples of a solved game, best values and a test of events still make their pages") {
  CHECK(contains(make_page("optimize.json", kept_document("optimize-values.json")), "Fitted mean"));
  CHECK(contains(make_page("optimize.json", kept_document("optimize-worst-case.json")),
                 "The value of the game"));
  CHECK(contains(make_page("validation.json", kept_document("validation-events.json")),
                 "Where the kills happened"));
}

TEST_CASE("a test of events with too little to go on says why, in place of its p-values") {
  Json validation = kept_document("validation-events.json");
  CHECK(contains(make_page("validation.json", validation), "All together"));
  validation["event_test"].update({{"rejected", false}, {"replications", 3}, {"least_replications", 19}});
  const std::string page = make_page("validation.json", validation);
  CHECK(contains(page, "needs at least 19 replications"));
  CHECK(!contains(page, "All together"));
}

TEST_CASE("the report has the five parts in order, and the paper's figures for summer 1943") {
  const std::string page = make_page("validation.json", kept_document("validation.json"));
  std::size_t at = 0;
  for (const char* part : {"objectives", "conditions", "data", "methods", "conclusions"}) {
    at = page.find(std::string("<h2 id=\"") + part, at);
    REQUIRE(at != std::string::npos);
  }
  CHECK(contains(page, "The record, 319, is outside the interval 323 to 344."));
  CHECK(contains(page, "The record, 32, is inside the interval 30.1 to 34."));
  CHECK(contains(page, "In the long run, 7.4% would."));
  CHECK(contains(page, "80% region"));
  CHECK(contains(page, "False alarms"));
}

TEST_CASE("the conclusions follow the results") {
  const std::string central = page_for_record({20, 21, 22}, 40);
  CHECK(contains(central, "is consistent with the record"));
  CHECK(contains(central, R"(<td class="n">50%</td><td class="n">48%</td>)"));
  CHECK(!contains(central, "falls short"));
  CHECK(!contains(central, "fitted to this same record"));

  const std::string apart = page_for_record({20, 500, 22}, 40);
  CHECK(contains(apart, "is not consistent with the record"));
  CHECK(contains(apart, "falls short"));
  CHECK(!contains(apart, "is consistent"));

  const std::string fitted = page_for_record({20, 21, 22}, 40, {.fitted = {"rate"}});
  CHECK(contains(fitted, "rate was fitted"));
  CHECK(!contains(fitted, "a correct model is rejected at most"));
}

TEST_CASE("with too few replications to reject, the report claims no agreement") {
  const std::string page = page_for_record({20, 500, 22}, 1);
  CHECK(contains(page, "too few replications"));
  CHECK(!contains(page, "is consistent"));
  CHECK(!contains(page, "When the verdict holds"));
}

TEST_CASE("a report is made from any one method") {
  for (const char* method : {"rank", "bands", "total-interval", "hotelling", "monthly-means",
                             "bootstrap-sign", "error-rates", "welch"}) {
    const std::string page = page_for_record({20, 21, 22}, 40, {.methods = {method}});
    CHECK(contains(page, "No verdict") == (method != std::string("rank")));
  }
}

TEST_CASE("a damaged document, a later format and an unknown name are each refused") {
  Json document = kept_document("validation.json");
  CHECK(contains(refusal([&] { return make_page("validatoin.json", document); }),
                 "Did you mean validation.json?"));
  document["measures"]["kills"].erase("observed");
  CHECK(
      contains(refusal([&] { return make_page("validation.json", document); }), "is not as Biscay wrote it"));
  document["format"] = 2;
  CHECK(contains(refusal([&] { return make_page("validation.json", document); }), "has format 2"));
}

}  // namespace biscay::test
