#include "outline/outline.hpp"

#include <algorithm>
#include <numeric>

#include <doctest/doctest.h>

#include "biscay/core/files.hpp"
#include "biscay/report/report.hpp"
#include "biscay/validation/validate.hpp"

#include "support/sandbox.hpp"

namespace biscay::test {

using namespace pages;

namespace {

Table awkward_table() {
  return {"A & B",
          "",
          {"Name", "Share", "Range"},
          {{"=1+1 \\def_{x}%", share_cell(0.996), range_cell(-1234.5, 2.0)}, {"é 字", share_cell(NAN)}}};
}

Json kept_result(const std::string& name) {
  return Json::parse(read_file(source_file("tests/data/formats/" + name), 1'000'000));
}

std::string exported(const std::vector<ExportedFile>& files, std::string_view name) {
  const auto file =
      std::find_if(files.begin(), files.end(), [&](const auto& one) { return one.name == name; });
  return file == files.end() ? "" : file->content;
}

}  // namespace

TEST_CASE("the terminal, the page and LaTeX show the same figure, and CSV the number behind it") {
  const Table table = awkward_table();
  CHECK(contains(text_of(table), "99.6%  -1,234 to 2\n"));
  CHECK(contains(page_of({.blocks = {table}}), R"(99.6%</td><td class="n">−1,234 to 2)"));
  CHECK(contains(latex_of(table), R"(99.6\% & $-$1,234 to 2 \\)"));
  CHECK(csv_of(table) == "Name,Share,Range: low,Range: high\n'=1+1 \\def_{x}%,0.996,-1234.5,2\né 字,,,\n");
}

TEST_CASE("a user's text is no command in LaTeX") {
  const std::string latex = latex_of(awkward_table());
  CHECK(contains(latex, R"(=1+1 \textbackslash{}def\_\{x\}\%)"));
  CHECK(contains(latex, R"(é {\ifdefined\Umathchar 字\else[U+5B57]\fi})"));
}

TEST_CASE("whatever could steer a display is spelt out, and other characters are kept") {
  CHECK(printable("a\x1b[2J\tb") == R"(a\x1b[2J b)");
  const std::string right_to_left{'\xe2', '\x80', '\xae'};
  CHECK(printable(right_to_left) == R"(\xe2\x80\xae)");
  CHECK(printable("\xc0\xaf \xed\xa0\x80 \xe2\x80") == R"(\xc0\xaf \xed\xa0\x80 \xe2\x80)");
  CHECK(printable("Tromsø — 海 🌊") == "Tromsø — 海 🌊");
  CHECK(Html("\x01").markup() == R"(\x01)");
}

TEST_CASE("a summary has the answer and its own blocks, and details add the rest under their headings") {
  pages::Outline outline{"Kind", "Title", "subtitle"};
  outline.answer(Tone::good, {"Yes.", "Because."});
  outline.section("First");
  outline += side_by_side({in_summary(Paragraph{"one"}), Paragraph{"two"}});
  outline.section("Second");
  outline += only_on_page(folded("", {in_summary(Paragraph{"three"})}));
  CHECK(text_of(outline, Depth::summary) == "Yes.\nBecause.\n\nTitle: subtitle\none\n");
  CHECK(text_of(outline, Depth::details) == "Yes.\nBecause.\n\nTitle: subtitle\n== First\n\none\n\ntwo\n");
}

TEST_CASE("every kind of result exports each of its figures with a table, under names of their own") {
  for (const PageKind& kind : page_kinds()) {
    CAPTURE(kind.document);
    const auto files = make_export(kind.document, kept_result(std::string(kind.document)));
    std::size_t figures = 0;
    for (const ExportedFile& file : files) {
      CHECK(exported(files, file.name) == file.content);
      if (!file.name.ends_with(".svg")) continue;
      ++figures;
      for (const char* ending : {"csv", "tex"})
        CHECK(!exported(files, file.name.substr(0, file.name.size() - 3) + ending).empty());
    }
    CHECK(figures > 0);
  }
}

TEST_CASE("the cells of an exported plan share out all of a squadron's sorties") {
  const Json plan =
      Json::parse(exported(make_export("optimize.json", kept_result("optimize.json")), "plan.geojson"));
  double shares = 0;
  for (const Json& feature : plan.at("features")) {
    shares += feature.at("properties").at("share_of_sorties").get<double>();
    const Json& ring = feature.at("geometry").at("coordinates").at(0);
    CHECK(ring.front() == ring.back());
    CHECK(ring.at(0).at(0) < ring.at(1).at(0));  // eastwards along its southern side
    CHECK(ring.at(1).at(1) < ring.at(2).at(1));
  }
  CHECK(shares == doctest::Approx(1).epsilon(1e-3));
}

TEST_CASE("the exported resamples are those of the first sign test, with blocks of any length") {
  MeasureData measure{"wear", {"1", "2", "3", "4", "5"}, {1, 10, 100, 1000, 10000}};
  for (int r = 0; r < 20; ++r) measure.simulated.insert(measure.simulated.end(), 5, 200.0 * r);
  for (const std::size_t length : {1U, 2U}) {
    ValidationOptions options{.methods = {"bootstrap-sign"}};
    options.sign.blocks.length = length;
    const Json validation = validate({measure.periods, {measure}}, options);
    const Json& trial = validation.at("measures").at("wear").at("bootstrap_sign").at("first_trial");
    REQUIRE(trial.at("resamples").size() == 20);
    for (std::size_t pair = 0; pair < 20; ++pair) {
      const std::vector<double> values = numbers(trial.at("resamples").at(pair));
      const double gap =
          1000.0 * static_cast<double>(pair) - std::accumulate(values.begin(), values.end(), 0.0);
      CHECK(trial.at("signs").at(pair) == (gap > 0 ? 1 : gap < 0 ? -1 : 0));
      if (length == 2) CHECK(values.at(1) == 10 * values.at(0));
    }
    CHECK(
        exported(make_export("validation.json", validation), "wear-the-resamples-of-the-first-sign-test.csv")
            .starts_with("Pair,1,2,3,4,5,Total,Replication's total,Sign\n1,"));
  }
}

TEST_CASE("a fitted number at its bound is not called settled") {
  Json calibration = kept_result("calibration.json");
  for (Json& parameter : calibration.at("parameters"))
    parameter.update({{"identified", true}, {"value", parameter.at("bounds").at("low")}});
  const std::string summary = text_of(outline_of("calibration.json", calibration), Depth::summary);
  CHECK(contains(summary, "at its lower bound"));
  CHECK(!contains(summary, "settled"));
}

}  // namespace biscay::test
