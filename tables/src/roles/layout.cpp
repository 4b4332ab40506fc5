#include "roles/layout.hpp"

#include "cells/cell.hpp"
#include "roles/plan.hpp"

namespace biscay::tables {
namespace {

/// Whether the record is a single row with no period, as when only the outcome is known.
bool is_timeless(const Plan& plan) {
  const Header& header = plan.header;
  if (const Wanted* const wanted = plan.request.wanted) {
    if (!wanted->is_timeless || wanted->measures.size() < 2) return wanted->is_timeless;
    const auto found =
        mapped(header.columns, [&](auto& column) { return plan.names.measure_of(column.heading); });
    if (is_among(found, wanted->measures[0]) || !is_among(found, wanted->measures.back())) return true;
    plan.refuse(
        "the record starts with {0}, which is not here. If that is its period, add --period-column {0}; if "
        "not, add --ignore-column {0}.",
        wanted->measures[0]);
  }
  return header.is_all_in_body && header.body.size() == 1 && !header.has_periods_across &&
         !named_period(plan) && (header.columns.size() == 1 || !likeliest_period(plan));
}

void refuse_lists(const Plan& plan) {
  for (const std::size_t i : plan.free) {
    const Column& column = plan.column(i);
    const std::string measure = plan.names.measure_of(column.heading);
    if (plan.request.is_record() || measure.empty() || plan.request.wanted->texts.contains(measure) ||
        !plan.any_cell(i, is_list))
      continue;
    const auto cells = plan.header.distinct(i);
    const std::string& cell = *std::ranges::find_if(cells, is_list);
    plan.refuse("{} is {}. {}.", column.heading, shown(cell), number_remedy(cell));
  }
}

void take_value_columns(Plan& plan) {
  refuse_lists(plan);
  plan.layout.is_timeless = is_timeless(plan);
  if (plan.layout.is_timeless) {
    if (plan.header.has_periods_across)
      plan.refuse("it has periods, and the record has none. Add a column of periods to the record.");
  } else if (plan.header.has_periods_across) {
    take_period_headings(plan);
  } else if (plan.request.is_record() || !take_matrix(plan)) {
    take_period_columns(plan);
  }
  take_replication_columns(plan);
  take_clock_column(plan);
  if (!plan.request.is_record()) refuse_quantile_rows(plan);
  take_measures(plan);
  set_aside_other_periods(plan);
}

}  // namespace

void take_replication_columns(Plan& plan) {
  auto& taken = plan.layout.replication;
  for (const std::string& name : plan.request.options.replication_columns) {
    if (const auto index = plan.take(plan.header.find_named(name))) taken.push_back(*index);
  }
  if (!taken.empty()) return;
  const auto rank = [&](std::size_t i) { return rank_in(replication_keys, plan.column(i).key); };
  const auto known = plan.free_columns([&](std::size_t i) { return rank(i) && !plan.is_renamed(i); });
  if (known.empty()) return;
  const std::size_t best = *std::ranges::min_element(known, {}, rank);
  // A sampler numbers its draws afresh in each chain.
  if (is_in("draw iteration iter sample", plan.column(best).key)) {
    if (const auto chain = plan.take(plan.header.find_any("chain"))) taken.push_back(*chain);
  }
  taken.push_back(*plan.take(best));
}

Layout plan_layout(const Header& header, const Request& request, const MeasureNames& names,
                   const std::vector<std::size_t>& filters, const std::string& file) {
  Plan plan{header, request, names, filters, file};
  for (std::size_t i = 0; i < header.columns.size(); ++i) {
    const Column& column = plan.column(i);
    if (!names.is_ignored(column.heading) && (!column.holds_notes() || plan.is_renamed(i)))
      plan.free.insert(i);
  }
  request.holds_events ? take_event_columns(plan) : take_value_columns(plan);
  plan.layout.others.assign(plan.free.begin(), plan.free.end());
  return std::move(plan.layout);
}

}  // namespace biscay::tables
