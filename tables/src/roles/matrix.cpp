#include "cells/cell.hpp"
#include "labels.hpp"
#include "roles/header.hpp"
#include "roles/plan.hpp"

namespace biscay::tables {
namespace {

bool is_member_word(std::string_view word) {
  return is_in(replication_keys, word) || is_in("ens mem m r path chain trace traj", word);
}

std::string_view last_word(std::string_view name) { return name.substr(name.rfind('_') + 1); }

/// "Run 12" gives "run" and "12". The number is empty if the heading ends in none.
std::pair<std::string, std::string> stem_and_number(const std::string& heading) {
  if (plain_number(heading)) return {"", heading};
  const std::string name = plain_name(heading);
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  std::string stem = name.substr(0, digits);
  if (stem.ends_with('_')) stem.pop_back();
  return {stem, name.substr(digits)};
}

/// Whether they are 0, 1, 2 and so on, or else from 1 if `from_one`.
bool count_up(const std::vector<std::string>& numbers, bool from_one) {
  if (numbers.empty()) return false;
  const double first = from_one && plain_number(numbers.front()) == 1 ? 1 : 0;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (plain_number(numbers[i]) != first + static_cast<double>(i)) return false;
  }
  return true;
}

class MatrixPlanner {
 public:
  explicit MatrixPlanner(Plan& plan)
      : plan_(plan),
        asked_(plan.request.options.columns_are),
        is_stan_(plan.header.find_any("lp") && plan.column(*plan.header.find_any("lp")).heading == "lp__"),
        has_index_(plan.header.line > 0 && plan.column(0).is_unnamed && plan.free.contains(0)) {}

  bool take() {
    const auto named = named_period(plan_);
    const bool names_index = has_index_ && named == 0U;
    const bool has_period = named ? !names_index : likeliest_period(plan_).has_value();
    if (has_period && !is_stan_ && asked_ != ColumnsAre::periods) return false;
    families_ = families_to_read(plan_);
    if (families_.empty() && is_stan_) refuse_unmatched_arrays();
    if (plan_.header.line == 0) check_headless();
    if (families_.empty()) return false;
    const ColumnsAre columns = orientation();
    if (names_index && columns != ColumnsAre::periods) return false;
    if (columns == ColumnsAre::detect) refuse_either_way();
    if (names_index && asked_ == ColumnsAre::detect) warn_of_index();
    plan_.layout.is_matrix = true;
    columns == ColumnsAre::periods ? take_columns_as_periods() : take_rows_as_periods();
    return true;
  }

 private:
  [[nodiscard]] const Family& first() const { return families_.front(); }
  [[nodiscard]] bool columns_fit() const { return first().columns.size() == plan_.request.wanted->periods; }
  [[nodiscard]] bool rows_fit() const {
    return plan_.header.is_all_in_body && plan_.header.body.size() == plan_.request.wanted->periods;
  }
  [[nodiscard]] bool stem_counts_periods() const {
    return !first().is_nameless() && parse_period(first().stem + " 1");
  }

  [[nodiscard]] ColumnsAre orientation() const {
    if (asked_ != ColumnsAre::detect) return asked_;
    if (is_stan_ || stem_counts_periods()) return ColumnsAre::periods;
    if (plan_.header.find_any(replication_keys) && !first().counts_replications()) return ColumnsAre::periods;
    if (first().counts_replications()) return ColumnsAre::replications;
    if (columns_fit() != rows_fit()) return columns_fit() ? ColumnsAre::periods : ColumnsAre::replications;
    return ColumnsAre::detect;
  }

  /// With no header at all, nothing shows that the first column is not the periods or the replications.
  void check_headless() const {
    const bool is_all_numbers = !families_.empty() && first().columns.size() == plan_.header.columns.size();
    if (is_all_numbers && asked_ != ColumnsAre::detect) return;
    const bool has_counter = plan_.header.body.size() == plan_.header.distinct(0).size() &&
                             count_up(plan_.header.distinct(0), true);
    if (!is_all_numbers || has_counter || plan_.request.source.measure.empty()) {
      refuse_headless(plan_.file, plan_.header.body.front()->line);
    }
    if (rows_fit()) refuse_either_way();
  }

  void take_columns_as_periods() {
    Layout& layout = plan_.layout;
    refuse_quantile_columns(plan_);
    layout.has_periods_across = true;
    layout.is_positional = !stem_counts_periods() && count_up(first().numbers, !first().stem.empty());
    for (const Family& family : families_) {
      const std::string measure = measure_of_family(plan_, family);
      const std::string word = stem_counts_periods() && measure.empty() ? family.stem + ' ' : "";
      layout.stems.push_back(family.stem);
      for (std::size_t i = 0; i < family.columns.size(); ++i) {
        layout.values.push_back({*plan_.take(family.columns[i]), measure, word + family.numbers[i]});
      }
    }
    if (has_index_ && !plan_.column(0).is_numeric()) return;  // Its rows have names.
    if (has_index_) plan_.take(0);
    // A sampler's other columns are its parameters and its own workings, and every row is a draw.
    if (is_stan_) plan_.free.clear();
  }

  void take_rows_as_periods() {
    if (has_index_) plan_.layout.period = plan_.take(0);
    plan_.layout.is_positional = !has_index_ || count_up(plan_.header.distinct(0), true);
  }

  void warn_of_index() {
    warn(plan_.layout.warnings,
         "{}: --period-column names its first column, but that only numbers the rows, and it has "
         "a column for each of the record's {} periods. So each row is read as a replication. If "
         "the rows are periods after all, add --columns-are replications.",
         plan_.file, first().columns.size());
  }

  [[noreturn]] void refuse_either_way() const {
    plan_.refuse(
        "it is not clear which way round this table lies: it has {} numbered columns and {}{} rows, and the "
        "record has {} periods. Add --columns-are periods if each row is a replication, or --columns-are "
        "replications if each row is a period.",
        first().columns.size(), plan_.header.is_all_in_body ? "" : "over ", plan_.header.body.size(),
        plan_.request.wanted->periods);
  }

  [[noreturn]] void refuse_unmatched_arrays() const {
    const auto stems = mapped(find_families(plan_), &Family::stem);
    if (stems.empty()) {
      plan_.refuse(
          "these draws have no array with a value for each period. Add one to the generated quantities.");
    }
    plan_.refuse("there is no measure in common: the record has {}, and the arrays here are {}.{}",
                 listed(plan_.request.wanted->measures), listed(stems),
                 advice_on_pairing(*plan_.request.wanted, stems));
  }

  Plan& plan_;
  ColumnsAre asked_;
  bool is_stan_;
  bool has_index_;
  std::vector<Family> families_;
};

}  // namespace

bool Family::counts_replications() const {
  // y_rep is what a Bayesian calls the replicated y. Its numbers count the observations.
  return !stem.ends_with("_rep") && !stem.ends_with("_sim") && is_member_word(last_word(stem));
}

std::vector<Family> find_families(const Plan& plan) {
  std::vector<Family> families;
  Labels stems;
  for (const std::size_t i : plan.free) {
    const Column& column = plan.column(i);
    const bool is_index = column.is_unnamed && plan.header.line > 0;
    if (is_index || column.texts > column.numbers || is_summary(column.heading) || plan.is_renamed(i))
      continue;
    auto [stem, number] = stem_and_number(column.heading);
    if (number.empty()) continue;
    const std::uint32_t family = stems.add(stem);
    if (family == families.size()) families.push_back({std::move(stem)});
    families[family].columns.push_back(i);
    families[family].numbers.push_back(std::move(number));
  }
  std::erase_if(families, [](const Family& family) { return family.columns.size() < 2; });
  std::ranges::stable_sort(families, [](auto& a, auto& b) { return a.columns.size() > b.columns.size(); });
  return families;
}

std::string measure_of_family(const Plan& plan, const Family& family) {
  const std::string& stem = family.stem;
  std::string measure = stem.empty() ? "" : plan.names.measure_of(stem);
  const std::size_t last = stem.rfind('_');
  if (!measure.empty() || last == std::string::npos || !family.counts_replications()) return measure;
  return plan.names.measure_of(stem.substr(0, last));
}

std::vector<Family> families_to_read(const Plan& plan) {
  const std::vector<Family> families = find_families(plan);
  const auto those = [&](auto test) {
    std::vector<Family> found = families;
    std::erase_if(found, std::not_fn(test));
    return found;
  };
  auto found = those([&](const Family& family) { return !measure_of_family(plan, family).empty(); });
  if (!found.empty() && !plan.layout.measure) return found;
  found = those([](const Family& family) { return family.counts_replications(); });
  if (found.empty()) found = families;
  if (found.size() > 1 && !plan.request.source.measure.empty()) {
    plan.refuse("it has numbered columns for each of {}. Name those that hold {} with {}.",
                listed(mapped(found, &Family::stem)), plan.names.given_measure(),
                flag_text("--measure-column", plan.names.given_measure() + "=NAME"));
  }
  if (found.size() > 1) found.clear();
  return found;
}

bool take_matrix(Plan& plan) { return MatrixPlanner(plan).take(); }

}  // namespace biscay::tables
