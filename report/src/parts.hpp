// The outline of each kind of result, and the parts that they share. Each takes its whole JSON document, and
// leaves out what that does not hold.
#pragma once

#include <string>
#include <vector>

#include "biscay/prose/experiments.hpp"

#include "charts/charts.hpp"
#include "outline/outline.hpp"

namespace biscay::pages {

[[nodiscard]] Outline validation_outline(const Json& validation);
[[nodiscard]] Outline turing_outline(const Json& validation);
[[nodiscard]] Outline run_outline(const Json& document);
[[nodiscard]] Outline model_run_outline(const Json& result);
[[nodiscard]] Outline replay_outline(const Json& replay);
[[nodiscard]] Outline comparison_outline(const Json& result);
[[nodiscard]] Outline sweep_outline(const Json& result);
[[nodiscard]] Outline optimization_outline(const Json& result);
[[nodiscard]] Outline calibration_outline(const Json& calibration);

// Any result

/// Starts with the result's "verdict" and "warnings". `extent` tells how much was run.
[[nodiscard]] Outline experiment_outline(std::string kind, std::string title, const std::string& extent,
                                         Tone tone, const Json& result);
/// Null unless the results are a scenario's.
[[nodiscard]] const Json* scenario_of(const Json& document);
/// The scenario's dated changes, numbered as a PeriodChart numbers them.
[[nodiscard]] Table change_table(const Json& document);
/// What the scenario says was chosen with the outcome known.
[[nodiscard]] Paragraph hindsight_note(const Json& document);
/// The section on the doubt about the settings, if the result has weighed any.
void add_doubt(Outline& outline, const Json& result);
/// Ends an outline with that, and the sections "Parameters" and "Reproducing".
void add_provenance(Outline& outline, const Json& document);
/// A setting's readable name, and its key.
[[nodiscard]] Cell named_setting(const Json& result, const std::string& key);
/// For an object with "mean", "low" and "high".
[[nodiscard]] IntervalChart::Row mean_row(std::string label, const Json& mean, Colour colour,
                                          std::string group);

// A run

/// The mean total of each column, and how sure it is.
[[nodiscard]] Table run_totals(const Json& document);
/// How often each order was given, and when. `holders` are a run, or the alternatives of a comparison.
[[nodiscard]] Table order_table(const Json& holders);
/// The bands of each column that the record lacks.
[[nodiscard]] Group unrecorded_bands(const Json& document);
/// "Middle 90%" and "Middle 50%".
[[nodiscard]] std::vector<PeriodChart::Band> quantile_bands(const Json& bands);
/// The section on where and how boats are found and sunk.
void add_survey(Outline& outline, const Json& document);
/// The section on the months that the record does not cover.
void add_forecast(Outline& outline, const Json& document);

// A validation

/// The first three of the five parts of TOP 5-1-030, 4.4.2: objectives, conditions and data.
void add_background(Outline& outline, const Json& validation);
void add_methods(Outline& outline, const Json& validation);
void add_conclusions(Outline& outline, const Json& validation);
/// Champagne and Hill's analyses, and Balci's joint region.
void add_paper_figures(Outline& outline, const Json& validation);
/// The record's events over the simulated density.
[[nodiscard]] Figure event_map(const Json& document);
/// Why the record of places does not have the monthly record's total. Empty if it has.
[[nodiscard]] std::string two_records_sentence(const Json& document);
void add_event_parts(Outline& outline, const Json& document);

/// Whether the record judges the model, which it cannot do for a what-if.
[[nodiscard]] bool is_judged(const Json& validation);
/// "April 1943 to September 1943", or "periods 1 to 20".
[[nodiscard]] std::string validation_span(const Json& validation);
/// "month" if every period is one, or else "period".
[[nodiscard]] std::string period_word(const Json& validation);
[[nodiscard]] std::vector<std::string> measure_names(const Json& validation);
/// As the record spells it, with a capital.
[[nodiscard]] std::string measure_title(const std::string& name, const Json& measure);
/// "0.048", or as many more digits as it takes to tell p from alpha.
[[nodiscard]] Cell p_cell(const Json& p, const Json& alpha);

// A sweep: the charts of one of its "analyses"

[[nodiscard]] Figure tornado_chart(const Json& result, const Json& analysis);
[[nodiscard]] Figure sobol_chart(const Json& result, const Json& analysis);
/// A heat map over the two leading factors, or a curve through the points if there is only one.
[[nodiscard]] Figure surface_chart(const Json& result, const Json& analysis);
[[nodiscard]] Figure held_out_points_chart(const Json& analysis);

// A search

/// Where each squadron flies under the best plan, and under the scenario's own.
void add_plan(Outline& outline, const Json& result);
void add_game(Outline& outline, const Json& result);
void add_best_values(Outline& outline, const Json& result);

// A calibration

/// Each measure's record within its bands. `measures` are the fitted or the held-out scores.
void add_prediction_charts(Outline& outline, const Json& calibration, const Json& measures,
                           const std::string& band);
/// The held-out or forecast scores beside those of simpler forecasts, and period by period.
void add_held_out(Outline& outline, const Json& calibration, const std::string& level);

}  // namespace biscay::pages
