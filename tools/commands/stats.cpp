#include "biscay/validation/stats.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/validation/reading.hpp"

#include "cli/options.hpp"
#include "cli/reading_options.hpp"
#include "cli/stats_flags.hpp"
#include "cli/terminal.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

using pages::value_text;

void print_method_list(bool json) {
  pages::Table table{.headings = {"Name", "Method", "stats takes", "validate"}};
  Json methods = Json::array();
  for (const MethodInfo& method : list_methods()) {
    const char* const in_validate = method.is_default         ? "default"
                                    : method.compares.empty() ? "-"
                                                              : "on request";
    table.rows.push_back({std::string(method.name), std::string(method.title),
                          std::string(method.files.empty() ? "-" : method.files), in_validate});
    Json& entry = methods.emplace_back();
    entry["name"] = method.name;
    entry["title"] = method.title;
    entry["source"] = method.source;
    entry["assumptions"] = method.assumptions;
    entry["files"] = method.files;
    entry["settings"] = method.settings;
    entry["compares"] = method.compares;
    entry["default"] = method.is_default;
  }
  if (json) return print_json({{"format", 1}, {"methods", methods}});
  print_block(table);
}

void print_stats_result(const Json& result) {
  print_paragraph(fmt::format("{} ({})", value_text(result.at("title")), value_text(result.at("source"))));
  Json figures = result;
  for (const char* key : {"format", "test", "title", "source", "assumptions", "warnings"}) figures.erase(key);
  const bool is_undefined = !result.at("method").is_string();
  for (const char* key : {"statistic", "p", "method"}) {
    if (is_undefined || result.at(key).contains("undefined")) figures.erase(key);
  }
  if (result.at("method") == "descriptive") figures.erase("method");
  if (is_undefined) {
    print_paragraph(fmt::format("Undefined: {}.", value_text(result.at("p").at("undefined"))));
  } else {
    pages::Table table{.headings = {"", ""}};
    add_field_rows(table, {}, figures, 7);
    print_block(table);
  }
  host().print("\n");
  print_paragraph("Assumes: " + value_text(result.at("assumptions")));
}

class StatsCommand : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"stats", "Apply one statistical method to files of numbers",
            "A sample is a file with one row or column of numbers, or one column of a single file.\n"
            "A table has a column for each variable. \"-\" reads standard input.\n\n"
            "Examples:\n"
            "  biscay stats list\n"
            "  biscay stats ks simulated.txt observed.txt\n"
            "  biscay stats ks counts.txt --distribution poisson:22\n"
            "  biscay stats rank-sum a.csv b.csv --column kills --alternative less --json"};
  }

  void declare(Parameters& parameters) override {
    parameters.positional("TEST", test_, "A method's name, or list").required();
    parameters.positional("FILES", files_, "X, then Y if the method takes two");
    parameters.texts("--column", "NAME", columns_, "Use only this column, or the rows with this label");
    flags_.declare(parameters);
    reading_.declare(parameters);
    declare_json(parameters, json_);
  }

  Exit run() override {
    if (test_ == "list") {
      if (!files_.empty()) throw InputError("biscay stats list takes no files.");
      print_method_list(json_);
      return Exit::done;
    }
    const StatsOptions& options = flags_.resolve(stats_method(test_));
    ReadOptions reading = reading_.resolve();
    reading.takes_fractions = test_ == "ahp";  // Judgements are written so.
    std::vector<StatsTable> tables;
    std::vector<std::string> warnings;
    for (const std::string& file : files_) {
      const NumberTable table = read_numbers({.path = file}, reading, columns_);
      for (const std::string& warning : table.warnings) warn(warnings.emplace_back(warning));
      tables.push_back({file, table.names, table.columns, table.gaps});
    }
    Json result = run_stats(test_, tables, options);
    warn(pages::texts(result.at("warnings")));
    for (const Json& warning : result.at("warnings")) warnings.push_back(value_text(warning));
    result["warnings"] = warnings;
    json_ ? print_json(result) : print_stats_result(result);
    return Exit::done;
  }

 private:
  std::string test_;
  std::vector<std::string> files_;
  std::vector<std::string> columns_;
  StatsFlags flags_;
  ReadingOptions reading_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> stats_command() { return std::make_unique<StatsCommand>(); }

}  // namespace biscay::cli
