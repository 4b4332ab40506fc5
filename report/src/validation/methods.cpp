// Each test's result beside its measured error rates, and what each method assumes.
#include <algorithm>
#include <array>

#include "biscay/prose/validation.hpp"

#include "parts.hpp"

namespace biscay::pages {
namespace {

Cell ruling_cell(const Json& rejected) {
  if (!rejected.is_boolean()) return value_text(rejected);
  return rejected.get<bool>() ? badge(Tone::bad, "rejects") : badge(Tone::plain, "does not reject");
}

Cell false_alarms(const Json& ruling) {
  return ruling.contains("error_rates") ? share_cell(number(ruling.at("error_rates").at("builder_risk")))
                                        : Cell();
}

bool is_papers(const Json& ruling) {
  return ruling.at("test") == "total-interval" || ruling.at("test") == "bootstrap-sign";
}

std::string test_name(const Json& validation, const Json& ruling) {
  const std::string title = validation.at("methods").at(text(ruling.at("test"))).at("title");
  return ruling.contains("measure") ? fmt::format("{}, for {}", title, text(ruling.at("measure"))) : title;
}

/// Their t and sign tests side by side, with a row for each measure.
Table paper_table(const Json& validation) {
  Table table{"Champagne and Hill's tests", "They do not decide the verdict.", {""}};
  for (const auto& item : validation.at("measures").items()) {
    std::vector<Cell> row{measure_title(item.key(), item.value())};
    const auto add = [&](std::string heading, Cell cell) {
      if (table.rows.empty()) table.headings.emplace_back(std::move(heading));
      row.push_back(std::move(cell));
    };
    for (const Json& ruling : validation.at("verdicts")) {
      if (ruling.value("measure", "") != item.key() || !is_papers(ruling)) continue;
      if (ruling.at("test") == "total-interval") {
        const bool is_defined = has_result(item.value(), "total_interval");
        add("t interval", is_defined ? range_cell(item.value().at("total_interval")) : Cell());
        add("t test", is_defined ? ruling_cell(ruling.at("rejected")) : "undefined");
      } else {
        add("Sign tests", text(ruling.at("evidence")));
      }
      if (!ruling.contains("error_rates")) continue;
      add("False alarms", false_alarms(ruling));
      table.note = "They do not decide. A false alarm is a rejection of a true model.";
    }
    if (row.size() > 1) table.rows.push_back(std::move(row));
  }
  return table;
}

Table other_tests_table(const Json& validation) {
  Table table{"The other tests, each by itself", "", {"Test", "Result", "Evidence"}};
  for (const Json& ruling : validation.at("verdicts")) {
    if (is_papers(ruling)) continue;
    table.rows.push_back({test_name(validation, ruling), ruling_cell(ruling.at("rejected")),
                          text(ruling.at("evidence")), false_alarms(ruling)});
    if (ruling.contains("error_rates")) table.headings.resize(4, "False alarms");
  }
  return table;
}

Table miss_table(const Json& validation) {
  Table table{"What each test would miss", "", {"Misses"}};
  if (!has_result(validation, "error_rates") || validation.at("verdicts").empty()) return table;
  for (const Json& ruling : validation.at("verdicts")) {
    table.rows.push_back({test_name(validation, ruling)});
    for (const prose::Miss& miss : prose::misses(ruling.at("error_rates"))) {
      if (table.rows.size() == 1) table.headings.emplace_back(miss.fault);
      table.rows.back().push_back(share_cell(miss.rate));
    }
  }
  table.note = fmt::format(
      "{} False alarms are measured on this very model, with one of its own replications as the record. A "
      "rate's standard error is at most {} points.",
      prose::misses_explained(validation),
      about(100 * number(validation.at("error_rates").at("largest_standard_error")), 2));
  return table;
}

Table rank_table(const Json& validation) {
  Table table{
      "The rank test",
      "The record is pooled with the replications, and all are ranked alike in several ways. Each p is the "
      "share of the pool that is at least as extreme as the record, and is 1 where there is too little to "
      "rank by. One small p among so many may be chance, which the last row allows for.",
      {"Ranked by", "All measures"}};
  if (!validation.contains("rank_test")) return table;
  std::vector<const Json*> tests{&validation.at("rank_test")};
  if (const Json& measures = validation.at("measures"); measures.size() > 1) {
    for (const auto& item : measures.items()) {
      table.headings.emplace_back(measure_title(item.key(), item.value()));
      tests.push_back(&item.value().at("rank_test"));
    }
  }
  const std::array<std::pair<const char*, std::string>, 8> aspects{
      {{"level_p", "Level: the totals"},
       {"worst_cell_p", "The worst " + period_word(validation)},
       {"shape_p", "Shape: how often it is near the edge"},
       {"trend_p", "Trend: the drift from start to end"},
       {"spread_p", "Spread: the size of the swings"},
       {"rhythm_p", "Rhythm: how long the swings last"},
       {"link_p", "Link: how the measures move together"},
       {"p", "All together"}}};
  for (const auto& [key, words] : aspects) {
    if (!tests[0]->contains(key)) continue;
    table.rows.push_back({words});
    for (const Json* test : tests) table.rows.back().push_back(p_cell(test->at(key), test->at("alpha")));
  }
  return table;
}

/// Empty for a method that has figures of its own. One that the user had to ask for is part of the summary.
Block plain_results(const Json& validation, std::string method, const std::string& title) {
  static constexpr std::array drawn{"rank",           "bands",       "total-interval", "monthly-means",
                                    "bootstrap-sign", "error-rates", "turing"};
  Table table{title, "", {"Measure", "Result", "Value"}};
  if (std::find(drawn.begin(), drawn.end(), method) != drawn.end()) return table;
  const bool is_default =
      validation.contains("rank_test") && (method == "hotelling" || method == "lag1" || method == "crps");
  std::replace(method.begin(), method.end(), '-', '_');
  const std::string key = method == "lag1" ? "lag1_correlation" : method;
  if (validation.contains(key)) add_field_rows(table, {"all together"}, validation.at(key));
  for (const auto& item : validation.at("measures").items()) {
    if (item.value().contains(key)) add_field_rows(table, {item.key()}, item.value().at(key));
  }
  return is_default ? Block(table) : in_summary(table);
}

}  // namespace

void add_methods(Outline& outline, const Json& validation) {
  outline.section("Methods");
  outline += rank_table(validation);
  add_event_parts(outline, validation);
  if (!validation.contains("measures")) return;
  outline += in_summary(paper_table(validation));
  const Table others = other_tests_table(validation);
  outline += validation.contains("rank_test") ? Block(others) : in_summary(others);
  if (validation.contains("error_rates") && !has_result(validation, "error_rates"))
    outline += Paragraph{"The error rates are " + value_text(validation.at("error_rates")) + "."};
  outline += miss_table(validation);
  add_paper_figures(outline, validation);
  outline += only_on_page(Heading{"What each method assumes, and its other results"});
  for (const auto& item : validation.at("methods").items()) {
    const Json& method = item.value();
    const std::string title = method.at("title");
    outline += folded(
        fmt::format("{}: {}", title, text(method.at("compares"))),
        {Paragraph{fmt::format("{} From {}.", text(method.at("assumptions")), text(method.at("source"))),
                   title + '.'},
         plain_results(validation, item.key(), title)});
  }
}

}  // namespace biscay::pages
