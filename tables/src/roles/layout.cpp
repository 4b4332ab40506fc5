#include "roles/layout.hpp"

#include "roles/plan.hpp"

namespace biscay::tables {
namespace {

void take_replication_columns(Plan& plan) {
  auto& taken = plan.layout.replication;
  for (const std::string& name : plan.request.options.replication_columns) {
    if (const auto index = plan.take(plan.header.find_named(name))) taken.push_back(*index);
  }
  if (!taken.empty()) return;
  const auto rank = [&](std::size_t i) { return rank_in(replication_keys, plan.column(i).key); };
  const auto known = plan.free_columns([&](std::size_t i) { return rank(i) && !plan.is_renamed(i); });
  if (known.empty()) return;
  const std::size_t best =
      *std::min_element(known.begin(), known.end(), [&](auto a, auto b) { return rank(a) < rank(b); });
  // A sampler numbers its draws afresh in each chain.
  if (is_in("draw iteration iter sample", plan.column(best).key)) {
    if (const auto chain = plan.take(plan.header.find("chain"))) taken.push_back(*chain);
  }
  taken.push_back(*plan.take(best));
}

}  // namespace

Layout plan_layout(const Header& header, const Request& request, const MeasureNames& names,
                   const std::vector<std::size_t>& filters, const std::string& file) {
  Plan plan{header, request, names, filters, file};
  for (std::size_t i = 0; i < header.columns.size(); ++i) {
    const Column& column = plan.column(i);
    if (!names.is_ignored(column.heading) && (!column.holds_notes() || plan.is_renamed(i)))
      plan.free.insert(i);
  }
  if (header.has_periods_across) {
    take_period_headings(plan);
  } else if (request.is_record() || !take_matrix(plan)) {
    take_period_columns(plan);
  }
  take_replication_columns(plan);
  take_clock_column(plan);
  if (!request.is_record()) refuse_quantile_rows(plan);
  take_measures(plan);
  set_aside_other_periods(plan);
  plan.layout.others.assign(plan.free.begin(), plan.free.end());
  return std::move(plan.layout);
}

}  // namespace biscay::tables
