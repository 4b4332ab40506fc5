#include <cmath>
#include <map>

#include "biscay/core/numbers.hpp"

#include "cells/cell.hpp"
#include "roles/plan.hpp"

namespace biscay::tables {
namespace {

bool is_marked_as_level(std::string_view label) {
  std::string words(label);
  std::ranges::replace_if(words, is_digit, ' ');
  return mentions(words, "q p quantile quant percentile percent pct pctl perc th");
}

/// Whether every row's numbers keep the order of `columns`, or its reverse, and some differ.
bool keep_their_order(const Header& header, const std::vector<std::size_t>& columns) {
  bool rises = false;
  bool falls = false;
  for (const Row* row : header.body) {
    for (std::size_t i = 1; i < columns.size(); ++i) {
      const auto before = plain_number((*row)[columns[i - 1]]);
      const auto after = plain_number((*row)[columns[i]]);
      rises = rises || (before && after && *after > *before);
      falls = falls || (before && after && *after < *before);
    }
  }
  return rises != falls;
}

void refuse_if_quantiles(const Plan& plan, std::vector<std::size_t> columns) {
  const auto headings = plan.header.headings(columns);
  if (!look_like_quantile_levels(headings)) return;
  if (!keep_their_order(plan.header, columns)) {
    std::ranges::stable_sort(columns, [&](std::size_t a, std::size_t b) {
      return level_in(plan.column(a).heading) < level_in(plan.column(b).heading);
    });
  }
  if (keep_their_order(plan.header, columns)) plan.refuse("{}", about_quantiles(headings));
}

}  // namespace

double level_in(std::string_view label) {
  const std::size_t end = label.find_last_of("0123456789") + 1;
  std::string digits(label.substr(0, end));
  digits.erase(0, digits.find_last_not_of("0123456789.,") + 1);
  std::ranges::replace(digits, ',', '.');
  if (digits.size() < end && digits.starts_with('.')) digits.erase(0, 1);  // as in "q.05"
  return parse_double(digits).value_or(0);
}

bool look_like_quantile_levels(std::span<const std::string> labels) {
  if (labels.size() < 2 || !std::ranges::all_of(labels, has_digit)) return false;
  if (std::ranges::all_of(labels, is_marked_as_level)) return true;
  const auto levels = mapped(labels, level_in);
  const auto [low, high] = std::minmax_element(levels.begin(), levels.end());
  const bool are_consecutive = *high - *low + 1 == static_cast<double>(levels.size());
  const bool are_centred = std::abs(*low + *high - 100) < 1e-9 || *low + *high == 1000;
  const auto is_fraction = [](double level) { return level > 0 && level < 1; };
  const bool are_shares = *high <= 1 && std::ranges::any_of(levels, is_fraction);
  return are_shares || (are_centred && !are_consecutive && levels.size() > 2);
}

void refuse_quantile_columns(const Plan& plan) {
  if (plan.request.options.columns_are != ColumnsAre::detect) return;
  const auto numbered = plan.free_columns([&](std::size_t i) {
    return plan.column(i).is_numeric() && !plan.column(i).is_unnamed && has_digit(plan.column(i).heading);
  });
  refuse_if_quantiles(plan, numbered);
  // Each measure may have quantiles of its own, and other columns may have digits in their names.
  std::map<std::string, std::vector<std::size_t>> by_stem;
  for (const std::size_t i : numbered) {
    const std::string& heading = plan.column(i).heading;
    by_stem[heading.substr(0, heading.find_first_of("0123456789"))].push_back(i);
  }
  for (const auto& [stem, columns] : by_stem) refuse_if_quantiles(plan, columns);
}

void refuse_quantile_rows(const Plan& plan) {
  const auto& replication = plan.layout.replication;
  const auto kind = plan.header.find_any("outputtype type");
  const auto kinds = kind ? plan.header.distinct(*kind) : std::vector<std::string>();
  const auto has_kind = [&](std::string_view name) { return is_among(kinds, name); };
  if (has_kind("sample") && kinds.size() > 1 && (has_kind("quantile") || plan.column(*kind).key != "type")) {
    plan.refuse("its rows are of the kinds {}, and only samples are replications. Add --where {}=sample.",
                listed(kinds), plan.column(*kind).flag_name());
  }
  auto level = plan.header.find_any("quantile quantiles quantilelevel percentile");
  if (!level && has_kind("quantile")) level = plan.header.find_any("outputtypeid");
  if (!level || (!replication.empty() && replication.back() != *level)) return;
  const auto levels = plan.header.distinct(*level);
  if (levels.size() == 1 && (plan.header.is_all_in_body || plan.is_filter(*level))) return;
  const bool may_have_samples = has_kind("quantile") && !plan.header.is_all_in_body && !plan.is_filter(*kind);
  plan.refuse("{}{}", about_quantiles(levels),
              (may_have_samples ? fmt::format(" If later rows are samples, add --where {}=sample.",
                                              plan.column(*kind).flag_name())
                                : ""));
}

std::string about_quantiles(std::span<const std::string> labels) {
  return fmt::format(
      "{} are quantiles, not replications: no run of the model follows one of them from period to period. "
      "Give the runs or the samples that they summarise.",
      listed(labels));
}

}  // namespace biscay::tables
