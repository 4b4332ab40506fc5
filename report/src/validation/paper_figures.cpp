#include <algorithm>
#include <functional>
#include <numeric>

#include "parts.hpp"

namespace biscay::pages {
namespace {

using MeasureChart = std::function<Block(const std::string& name, const Json& measure, const Json& result)>;

/// A heading, its explanation, and a chart of one result for each measure.
void add_for_each_measure(Outline& outline, const Json& validation, const char* key, const std::string& title,
                          const std::string& introduction, const MeasureChart& chart) {
  std::vector<Block> charts;
  for (const auto& item : validation.at("measures").items()) {
    if (!item.value().contains(key)) continue;
    const Json& result = item.value().at(key);
    charts.push_back(result.contains("undefined")
                         ? Paragraph{fmt::format("For {} this is {}.", item.key(), value_text(result))}
                         : chart(item.key(), item.value(), result));
  }
  if (charts.empty()) return;
  outline += Heading{title};
  outline += Paragraph{introduction};
  outline += side_by_side(std::move(charts));
}

std::string confidence_text(const Json& result) {
  return about(100 * number(result.at("confidence")), 6) + "%";
}

Figure total_interval_chart(const std::string& name, const Json& measure, const Json& interval) {
  const double record = number(measure.at("observed_total"));
  IntervalChart chart{
      .title = measure_title(name, measure) + ": the interval on the total",
      .note = fmt::format("The record, {}, is {} the interval {}.", about(record, 4),
                          interval.at("rejected") == true ? "outside" : "inside", range_cell(interval).text),
      .x_label = fmt::format("Total {}", name),
      .rows = {{"Mean", number(measure.at("simulated_mean_total")), number(interval.at("low")),
                number(interval.at("high")), Colour::blue, confidence_text(interval) + " joint interval"}},
      .references = {{"Record", record, Colour::red}}};
  if (measure.contains("totals")) {
    const Json& totals = measure.at("totals");
    chart.rows.push_back({"Replications", number(totals.at("median")), number(totals.at("q05")),
                          number(totals.at("q95")), Colour::grey, "Median and middle 90%"});
  }
  return draw(chart);
}

Figure monthly_mean_chart(const std::string& name, const Json& measure, const std::string& period,
                          const Json& means) {
  const auto row = [](const std::string& label, const Json& mean, Colour colour, const char* group) {
    return IntervalChart::Row{
        label, number(mean.at("mean")), number(mean.at("low")), number(mean.at("high")), colour, group};
  };
  IntervalChart chart{
      .title = measure_title(name, measure) + ": means",
      .note = fmt::format("{} of all replications overlap the record. The first {} are shown.",
                          percent(number(means.at("overlap_share"))), means.at("replications").size()),
      .x_label = fmt::format("Mean {} a {}, with its {} interval", name, period, confidence_text(means)),
      .rows = {row("Record", means.at("record"), Colour::red, "Record")}};
  chart.references = {{"", chart.rows[0].low, Colour::red}, {"", chart.rows[0].high, Colour::red}};
  for (const Json& mean : means.at("replications")) {
    const bool overlaps = mean.at("overlaps") == true;
    chart.rows.push_back(row(std::to_string(chart.rows.size()), mean, overlaps ? Colour::blue : Colour::black,
                             overlaps ? "Replication that overlaps" : "Replication that does not"));
  }
  return draw(chart);
}

Figure sign_test_chart(const std::string& name, const Json& measure, double alpha, const Json& test) {
  XYChart::Series kept{.name = "Does not reject"};
  XYChart::Series rejecting{.name = "Rejects", .colour = Colour::black};
  double trial = 0;
  for (const double p : numbers(test.at("p_values"))) {
    XYChart::Series& series = p < alpha ? rejecting : kept;
    series.x.push_back(++trial);
    series.y.push_back(p);
  }
  return draw(XYChart{
      .title = measure_title(name, measure) + ": sign tests",
      .note = fmt::format("{} of {} trials reject. In the long run, {} would.", test.at("rejected").dump(),
                          test.at("trials").dump(), percent(number(test.at("long_run_rejection_rate")))),
      .x_label = "Trial",
      .y_label = "p value",
      .series = {kept, rejecting},
      .y_references = {{"alpha = " + about(alpha), alpha, Colour::grey}}});
}

/// Their tables 8 and 9 in one.
Table resample_table(const std::string& name, const Json& measure) {
  Table table{measure_title(name, measure) + ": the resamples of the first sign test", "", {"Pair"}};
  const Json trial = measure.value(Json::json_pointer("/bootstrap_sign/first_trial"), Json());
  if (trial.is_null()) return table;
  for (const std::string& period : texts(measure.at("periods"))) table.headings.emplace_back(period);
  table.headings.insert(table.headings.end(), {"Total", "Replication's total", "Sign"});
  const std::vector<double> signs = numbers(trial.at("signs"));
  for (std::size_t i = 0; i < signs.size(); ++i) {
    const std::vector<double> values = numbers(trial.at("resamples").at(i));
    auto& row = table.rows.emplace_back(1, std::to_string(i + 1));
    for (const double value : values) row.push_back(number_cell(value));
    row.insert(row.end(), {number_cell(std::accumulate(values.begin(), values.end(), 0.0)),
                           number_cell(number(trial.at("replication_totals").at(i))), number_cell(signs[i])});
    if (signs[i] != 0) row.back().text = signs[i] > 0 ? "+" : "-";
  }
  table.note = fmt::format(
      "A plus means that the replication's total is the greater. There are T = {} among the n = {} "
      "pairs that are not tied.",
      std::count(signs.begin(), signs.end(), 1.0),
      std::ssize(signs) - std::count(signs.begin(), signs.end(), 0.0));
  return table;
}

Block joint_region_chart(const Json& region) {
  const auto series = [&](const std::string& name, const char* key, Colour colour, Stroke stroke) {
    const auto axis = [&](const char* which) {
      const Json& values = region.at(key).at(which);
      return values.is_array() ? numbers(values) : std::vector{number(values)};
    };
    return XYChart::Series{name, axis("x"), axis("y"), colour, stroke};
  };
  XYChart wide{.title = "Among the replications",
               .note = fmt::format("The first {} are shown.", region.at("replications").at("x").size()),
               .x_label = "Total " + text(region.at("measures").at("x")),
               .y_label = "Total " + text(region.at("measures").at("y")),
               .series = {series("Replication", "replications", Colour::grey, Stroke::cloud)}};
  const XYChart::Series record = series("Record", "record", Colour::red, Stroke::points);
  if (!has_result(region, "outline")) {
    wide.note += fmt::format(" The region is {}.", value_text(region.at("outline")));
    wide.series.push_back(record);
    return draw(wide);
  }
  const XYChart::Series outline =
      series(confidence_text(region) + " region", "outline", Colour::blue, Stroke::region);
  wide.series.insert(wide.series.end(), {outline, record});
  const XYChart close{"Close up",
                      "The region is for the simulation's mean.",
                      wide.x_label,
                      wide.y_label,
                      {outline, series("Simulated mean", "centre", Colour::blue, Stroke::points), record}};
  return side_by_side({draw(close), draw(wide)});
}

std::string sign_test_caution(const Json& validation) {
  for (const Json& measure : validation.at("measures")) {
    if (has_result(measure, "bootstrap_sign")) return text(measure.at("bootstrap_sign").at("caution"));
  }
  return {};
}

}  // namespace

void add_paper_figures(Outline& outline, const Json& validation) {
  const std::string period = period_word(validation);
  const double alpha = number(validation.at("alpha"));
  add_for_each_measure(outline, validation, "total_interval", "The interval on each total",
                       "Champagne and Hill ask whether the interval for the simulation's mean total holds "
                       "the record's total. It "
                       "narrows as replications are added, so in the end it rejects even a perfect model.",
                       total_interval_chart);
  add_for_each_measure(
      outline, validation, "monthly_means",
      fmt::format("The record's mean {}, beside each replication's", period),
      fmt::format(
          "Their second analysis gives the record and each replication an interval for the mean a {}, and "
          "asks whether they overlap.",
          period),
      [&](const std::string& name, const Json& measure, const Json& means) {
        return monthly_mean_chart(name, measure, period, means);
      });
  add_for_each_measure(outline, validation, "bootstrap_sign", "The bootstrap/sign test",
                       "Each trial pairs the totals of replications with totals resampled from the record, "
                       "and counts which are "
                       "greater. " +
                           sign_test_caution(validation),
                       [&](const std::string& name, const Json& measure, const Json& test) {
                         return sign_test_chart(name, measure, alpha, test);
                       });
  for (const auto& item : validation.at("measures").items())
    outline += folded("The resamples for " + item.key(), {resample_table(item.key(), item.value())});
  if (!has_result(validation, "joint_region")) return;
  outline += Heading{"The joint confidence region"};
  outline += Paragraph{
      "Hotelling's region holds the simulation's true mean of two totals at once. Like the interval, it is "
      "for the "
      "mean, and single replications scatter far beyond it."};
  outline += only_on_page(joint_region_chart(validation.at("joint_region")));
}

}  // namespace biscay::pages
