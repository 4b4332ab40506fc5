#include "charts/charts.hpp"

#include <cmath>
#include <limits>

#include <doctest/doctest.h>

#include "support/sandbox.hpp"

namespace biscay::test {

using namespace pages;

namespace {

std::string page_with(Block block) { return page_of({.blocks = {std::move(block)}}); }

}  // namespace

TEST_CASE("strings are escaped once on their way into markup") {
  const Html inner = html("<i>{}</i>", "a<b & \"c\"");
  CHECK(html("<p>{} {}</p>", inner, 3).markup() == "<p><i>a&lt;b &amp; &quot;c&quot;</i> 3</p>");
  CHECK(contains(page_of({"Kind", "<b>{kind}"}), "<h1>&lt;b&gt;{kind}</h1>"));
}

TEST_CASE("an axis covers its values with a few distinct labels, at any scale") {
  for (const double unit : {1e-200, 1e-7, 0.3, 1.0, 7e5, 1e200}) {
    for (const auto& [low, high] : {std::pair{0.0, 3.0}, {-17.0, 2.5}, {5.0, 5.0}, {1e6, 1e6 + 0.7}}) {
      Extent extent;
      extent.add(std::vector{low * unit, high * unit});
      const Scale scale = Scale::round(extent);
      CHECK(scale.percent(low * unit) > -1e-3);
      CHECK(scale.percent(high * unit) < 100 + 1e-3);
      REQUIRE(scale.ticks.size() >= 2);
      CHECK(scale.ticks.size() <= 9);
      for (std::size_t i = 1; i < scale.ticks.size(); ++i)
        CHECK(scale.ticks[i].label != scale.ticks[i - 1].label);
    }
  }
}

TEST_CASE("a value is drawn at its share of the axis") {
  const std::string chart = page_with(draw(XYChart{.series = {{"", {0, 2, 10}, {0, 75, 100}}}}));
  CHECK(contains(chart, R"(<svg x="20.00%" y="25.00%">)"));
}

TEST_CASE("a dated change is drawn on its day, and one outside the months is left out") {
  const std::string chart = page_with(draw(PeriodChart{
      .periods = {"1943-04", "1943-05"}, .changes = {{"1942-01-01", "early"}, {"1943-04-16", "due"}}}));
  CHECK(contains(chart, R"(class="change" x1="25.00%")"));
  CHECK(contains(chart, "2. 16 April 1943: due"));
  CHECK(!contains(chart, "early"));
}

TEST_CASE("every chart leaves out what is undefined, and escapes its words") {
  const double none = std::numeric_limits<double>::quiet_NaN();
  const std::string x = "<b>";
  for (const std::vector<double>& v : {std::vector<double>{}, {none}, {none, 1}, {-1e308, 1e308}}) {
    const std::vector<std::string> labels(v.size(), x);
    for (const Figure& chart :
         {draw(PeriodChart{x, x, x, labels, {{x, v, v}}, {{x, v}}}),
          draw(IntervalChart{x, x, x, {{x, none, none, 1, Colour::red, x}}, {{x, none}}}),
          draw(BarChart{x, x, x, labels, {{x, v, Colour::red, v, v}}}),
          draw(XYChart{x, x, x, x, {{x, v, v, Colour::red, Stroke::line, v, v}}}),
          draw(Histogram{x, x, x, x, v, v}), draw(HeatMap{x, x, x, x, x, labels, {x}, v}),
          draw(CellMap{x, x, x, {{}, 2, 1, 50}, v})}) {
      const std::string page = page_with(chart);
      for (const char* fault : {"<b>", "nan", "inf"})
        CHECK_MESSAGE(!contains(page.substr(page.find("<main>")), fault), page);
    }
  }
}

}  // namespace biscay::test
