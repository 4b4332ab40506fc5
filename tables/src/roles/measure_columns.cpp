#include "roles/plan.hpp"

namespace biscay::tables {
namespace {

class MeasurePlanner {
 public:
  explicit MeasurePlanner(Plan& plan) : plan_(plan), layout_(plan.layout), request_(plan.request) {}

  void take() {
    const bool is_named = !layout_.values.empty() && !layout_.values.front().measure.empty();
    if (!is_named) take_column_of_names();
    if (layout_.has_periods_across) return label_rows(is_named);
    if (take_members_of_measures() || take_measure_headings()) return;
    if (!request_.is_record()) refuse_quantile_columns(plan_);
    if (!take_members()) take_sole_column();
  }

 private:
  [[nodiscard]] const Column& column(std::size_t index) const { return plan_.column(index); }
  [[nodiscard]] std::string measure_in(std::size_t index) const {
    return plan_.names.measure_of(column(index).heading);
  }
  [[nodiscard]] bool is_named_by_rows_or_caller() const {
    return layout_.measure || !request_.source.measure.empty();
  }
  [[nodiscard]] std::string sole_measure() const {
    if (layout_.measure) return "";
    return request_.source.measure.empty() ? "value" : plan_.names.given_measure();
  }
  [[nodiscard]] bool may_have_members() const { return !request_.is_record() && layout_.replication.empty(); }

  /// The columns of numbers that no other role could explain.
  [[nodiscard]] std::vector<std::size_t> spare_columns() const {
    return plan_.free_columns([&](std::size_t i) {
      const Column& own = column(i);
      return own.is_numeric() && (!own.is_unnamed || plan_.header.line == 0) && !is_summary(own.heading) &&
             !own.holds_labels() && !is_other_period(plan_, i) && !plan_.is_filter(i) &&
             (request_.is_record() || request_.wanted->find(own.heading) == nullptr);
    });
  }

  [[nodiscard]] std::vector<std::size_t> renamed_columns() const {
    return plan_.free_columns([&](std::size_t i) { return plan_.is_renamed(i) && !measure_in(i).empty(); });
  }

  void take_column_of_names() {
    const auto has_names = [&](std::size_t i) { return column(i).texts > column(i).numbers; };
    const auto renamed = renamed_columns();
    const auto names_wanted = [&](std::string_view cell) {
      const std::string measure = plan_.names.measure_of(cell);
      if (!renamed.empty()) return renamed.size() == 1 && measure == measure_in(renamed.front());
      return !request_.is_record() && !measure.empty() && !request_.wanted->texts.contains(measure);
    };
    const bool has_values =
        layout_.has_periods_across || (renamed.empty() && plan_.header.find_any(value_keys));
    const auto found = plan_.free_columns([&](std::size_t i) {
      if (!has_names(i)) return false;
      const auto cells = plan_.header.distinct(i);
      return std::ranges::any_of(cells, names_wanted) || (has_values && is_in(measure_keys, column(i).key));
    });
    if (!found.empty()) layout_.measure = plan_.take(found.front());
    if (layout_.measure || !layout_.has_periods_across || !request_.is_record()) return;
    const auto labels = plan_.free_columns([&](auto i) { return has_names(i) && !column(i).holds_labels(); });
    if (!labels.empty()) layout_.measure = plan_.take(labels.front());
  }

  /// With periods across, each row needs a measure and a replication.
  void label_rows(bool is_named) {
    if (!is_named && !is_named_by_rows_or_caller() && !request_.is_record()) refuse_unnamed(layout_.stems);
    for (ValueColumn& value : layout_.values) value.measure = is_named ? value.measure : sole_measure();
    if (!may_have_members() || !plan_.free.contains(0) || layout_.measure) return;
    if (column(0).is_unnamed || is_in(period_keys, column(0).key) || is_in("id no number", column(0).key)) {
      layout_.replication.push_back(*plan_.take(0));
    }
  }

  /// A column for each measure and replication: cases_1, cases_2, deaths_1, deaths_2.
  bool take_members_of_measures() {
    if (layout_.measure || !may_have_members()) return false;
    for (const Family& family : find_families(plan_)) {
      const std::string measure = measure_of_family(plan_, family);
      if (measure.empty() || !measure_in(family.columns.front()).empty()) continue;
      // R and pandas tell apart columns of one name as cases, cases.1, cases.2.
      const auto bare = plan_.free_columns([&](std::size_t i) { return measure_in(i) == measure; });
      const bool continues_bare =
          bare.size() == 1 && column(family.columns.front()).heading == column(bare.front()).heading + ".1";
      if (!bare.empty() && !continues_bare) continue;
      refuse_quantile_columns(plan_);
      if (continues_bare) layout_.values.push_back({*plan_.take(bare.front()), measure, "", "0"});
      for (std::size_t i = 0; i < family.columns.size(); ++i) {
        layout_.values.push_back({*plan_.take(family.columns[i]), measure, "", family.numbers[i]});
      }
      layout_.stems.push_back(family.stem);
    }
    return !layout_.values.empty();
  }

  /// A column a measure. False if the headings name no measure to read.
  bool take_measure_headings() {
    if (layout_.measure) return false;
    std::set<std::string> renamed;
    for (const std::size_t i : renamed_columns()) renamed.insert(exact_key(measure_in(i)));
    auto found = plan_.free_columns([&](std::size_t i) {
      const std::string measure = measure_in(i);
      if (measure.empty() || plan_.is_renamed(i)) return !measure.empty();
      if (column(i).is_unnamed || renamed.contains(exact_key(measure)) || is_other_period(plan_, i))
        return false;
      if (!request_.is_record()) return column(i).numbers > 0 || !request_.wanted->texts.contains(measure);
      return !plan_.is_filter(i) && (!column(i).holds_labels() || !request_.source.measure.empty());
    });
    if (found.empty() || has_members_beside(found)) return false;
    for (const std::size_t i : found) layout_.values.push_back({*plan_.take(i), measure_in(i)});
    return true;
  }

  /// Beside the members of an ensemble, a column with the measure's name is their mean or the record.
  [[nodiscard]] bool has_members_beside(const std::vector<std::size_t>& measures) const {
    if (!may_have_members() || plan_.is_renamed(measures.front())) return false;
    const auto families = find_families(plan_);
    const auto members = std::ranges::find_if(families, [&](const Family& family) {
      return family.counts_replications() && family.stem.size() > 1 && measure_in(family.columns[0]).empty();
    });
    if (members == families.end()) return false;
    if (!request_.source.measure.empty()) return true;
    const Column& own = column(measures.front());
    plan_.refuse(
        "the values may be in {0} or in the columns from {1} on. For a replication in each of those, give "
        "the file as {2}; for the one in {0}, add --measure-column {3}={4}.",
        own.heading, column(members->columns.front()).heading, as_measure_file(measure_in(measures.front())),
        measure_in(measures.front()), own.flag_name());
  }

  /// A column a replication. The rows, or the caller, name the measure.
  bool take_members() {
    if (!may_have_members() || !renamed_columns().empty()) return false;
    const auto spare = spare_columns();
    const auto families = families_to_read(plan_);
    std::vector<std::size_t> members = families.empty() ? spare : families.front().columns;
    const auto is_beside = [&](std::size_t i) { return !std::ranges::binary_search(members, i); };
    // A few numbered columns among others may be parameters.
    const bool is_clear = !families.empty() &&
                          (families.front().counts_replications() || std::ranges::none_of(spare, is_beside) ||
                           (members.size() > 4 && !value_column()));
    if (members.empty() || (!is_clear && request_.options.columns_are != ColumnsAre::replications))
      return false;
    if (!is_named_by_rows_or_caller()) refuse_unnamed({});
    for (const std::size_t i : members) {
      layout_.values.push_back({*plan_.take(i), sole_measure(), "", column(i).key});
    }
    if (!families.empty()) layout_.stems.push_back(families.front().stem);
    return true;
  }

  [[nodiscard]] std::optional<std::size_t> value_column() const {
    const auto named = plan_.header.find_any(value_keys);
    return named && plan_.free.contains(*named) ? named : std::nullopt;
  }

  /// One column of values. The rows, or the caller, name the measure.
  void take_sole_column() {
    std::vector<std::size_t> found = renamed_columns();
    if (found.empty()) found = value_column() ? std::vector{*value_column()} : spare_columns();
    const auto headings = plan_.header.headings(found);
    if (!is_named_by_rows_or_caller()) {
      if (request_.is_record())
        plan_.refuse("no column holds a measure. Add one, with its name as the heading.");
      if (value_column()) refuse_unnamed(headings);
      plan_.refuse("there is no measure in common: the record has {}, and the columns here are {}.{}",
                   listed(request_.wanted->measures), listed(plan_.header.headings()),
                   advice_on_pairing(*request_.wanted, headings));
    }
    if (found.size() != 1) {
      plan_.refuse(
          "it is not clear which of {} holds the values. Head that column \"value\", or name it with "
          "--measure-column MEASURE=COLUMN.{}",
          listed(found.empty() ? plan_.header.headings() : headings),
          may_have_members() && found.size() > 1
              ? " If each is a replication, add --columns-are replications."
              : "");
    }
    layout_.values.push_back({*plan_.take(found.front()), sole_measure()});
  }

  [[nodiscard]] std::string as_measure_file(const std::string& measure) const {
    return flag_text("--simulated", measure + "=" + request_.source.path);
  }

  /// `spare` are the headings, or the stems of headings, that the values stand under.
  [[noreturn]] void refuse_unnamed(const std::vector<std::string>& spare) const {
    const auto& measures = request_.wanted->measures;
    const bool can_pair = measures.size() == 1 && spare.size() == 1 && spare.front().size() > 1;
    plan_.refuse(
        "there is no measure in common: the record has {}, and this table does not name its own.{} it as "
        "MEASURE={}{}.",
        listed(measures), can_pair ? advice_on_pairing(*request_.wanted, spare) + " Or give" : " Give",
        request_.source.path,
        can_pair || measures.empty() ? "" : ", as in " + as_measure_file(measures.front()));
  }

  Plan& plan_;
  Layout& layout_;
  const Request& request_;
};

}  // namespace

void take_measures(Plan& plan) { MeasurePlanner(plan).take(); }

std::string advice_on_pairing(const Wanted& wanted, const std::vector<std::string>& spare) {
  if (wanted.measures.size() != 1 || spare.size() != 1)
    return " Pair them with --measure-column MEASURE=COLUMN.";
  return fmt::format(" If {0} is {1}, add --measure-column {1}={2}.", spare.front(), wanted.measures.front(),
                     exact_name(spare.front()));
}

}  // namespace biscay::tables
