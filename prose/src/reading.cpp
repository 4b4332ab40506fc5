#include "biscay/prose/reading.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"
#include "biscay/prose/quantities.hpp"

namespace biscay::prose {
namespace {

using Phrases = std::vector<std::string>;

std::string short_list(Phrases items) {
  constexpr std::size_t most = 6;
  if (items.size() > most) {
    const std::size_t rest = items.size() - (most - 1);
    items.resize(most - 1);
    items.push_back(fmt::format("{} more", rest));
  }
  return list_text(items);
}

/// Says what one file's columns were taken for.
class FileWords {
 public:
  explicit FileWords(const Json& file) : file_(file) {}

  [[nodiscard]] std::string text(bool is_simulated) const {
    const bool holds_events = file_.contains("events");
    Phrases parts{holds_events ? events() : periods()};
    if (is_simulated) parts.push_back(replications());
    if (!holds_events) parts.push_back(measures());
    Phrases settings;
    for (const Json& column : file_.at("columns")) {
      if (column.at("role") != "setting") continue;
      settings.push_back(fmt::format("{} = {}", heading(column), column.value("value", "")));
    }
    if (!settings.empty()) parts.push_back(short_list(settings) + " throughout");
    return fmt::format("{}.{}{}", fmt::join(parts, "; "), ended_runs(), left_out(is_simulated));
  }

 private:
  static std::string heading(const Json& column) { return column.at("column").get<std::string>(); }

  template <typename Test>
  [[nodiscard]] Phrases headings(Test test) const {
    Phrases found;
    for (const Json& column : file_.at("columns")) {
      if (test(column)) found.push_back(heading(column));
    }
    return found;
  }

  [[nodiscard]] Phrases with_role(const char* role) const {
    return headings([&](const Json& column) { return column.at("role") == role; });
  }

  /// Empty unless each period, or each replication, has a column to itself.
  [[nodiscard]] std::string across(const char* key) const {
    const Phrases found = headings([&](const Json& column) { return column.contains(key); });
    if (found.size() < 2) return found.empty() ? "" : fmt::format("one {}, in {}", key, found.front());
    return fmt::format("a {} in each column from {} to {}", key, found.front(), found.back());
  }

  [[nodiscard]] std::string periods() const {
    const Phrases columns = with_role("period");
    const auto is_later = [](const Json& column) { return column.value("period", "1") != "1"; };
    if (columns.empty() && !across("period").empty() && headings(is_later).empty()) return "no periods";
    std::string words = columns.empty() ? across("period") : "periods from " + list_text(columns);
    if (words.empty()) words = "a period in each row";
    if (file_.contains("shift")) words += fmt::format(", shifted by {:+}", file_.at("shift").get<int>());
    const std::string how = file_.value("aggregate", "");
    if (how == "last") return words + ", taking the last of each longer period";
    return how.empty() ? words
                       : fmt::format("{}, {} into longer ones", words, how == "sum" ? "summed" : "averaged");
  }

  [[nodiscard]] std::string events() const {
    const Json& count = file_.at("events");
    std::string words = count.is_null() ? "an event in each row" : counted(count.get<double>(), "event");
    for (const char* role : {"place", "time", "kind"}) {
      const Phrases columns = with_role(role);
      if (!columns.empty()) words += fmt::format("; {}s from {}", role, list_text(columns));
    }
    return with_role("time").empty() ? words + "; no times" : words;
  }

  [[nodiscard]] std::string replications() const {
    const Phrases columns = with_role("replication");
    const int empty = file_.value("empty_runs", 0);
    if (!columns.empty()) {
      return fmt::format("replications from {}{}", list_text(columns),
                         empty > 0 ? fmt::format(", {} of them without events", empty) : "");
    }
    if (std::string words = across("replication"); !words.empty()) return words;
    return across("period").empty() ? "one replication" : "a replication in each row";
  }

  [[nodiscard]] std::string measures() const {
    const auto names = file_.at("measures").get<Phrases>();
    if (names.empty()) return "no measure";
    const std::string noun = names.size() == 1 ? "the measure" : "the measures";
    if (const Phrases naming = with_role("measure_names"); !naming.empty()) {
      const Phrases values = with_role("values");
      return fmt::format("{} {}, named in {}{}", noun, short_list(names), naming.front(),
                         values.size() == 1 ? " with values from " + values.front() : "");
    }
    Phrases sources;
    for (const std::string& name : names) {
      const Phrases columns =
          headings([&](const Json& column) { return column.value("measure", "") == name; });
      const bool is_renamed = columns.size() == 1 && columns.front() != name;
      sources.push_back(is_renamed ? fmt::format("{} (from {})", name, columns.front()) : name);
    }
    return fmt::format("{} {}", noun, short_list(sources));
  }

  [[nodiscard]] std::string ended_runs() const {
    if (!file_.contains("ended_runs")) return "";
    const double count = file_.at("ended_runs");
    return fmt::format(" {} ended early, and {}.", counted(count, "run"),
                       file_.at("filled_with") == "zero" ? "later periods count as 0"
                                                         : "the last value stands for later periods");
  }

  [[nodiscard]] std::string left_out(bool is_simulated) const {
    Phrases parts;
    if (const Phrases columns = with_role("left_out"); !columns.empty()) parts.push_back(short_list(columns));
    const Json causes = file_.value("left_out", Json{{"where", file_.at("rows_left_out")}});
    for (const auto& [cause, words] : {std::pair{"where", ", by --where"},
                                       {"kind", " of other kinds"},
                                       {"no_place", " with no place"},
                                       {"no_time", " with no time"},
                                       {"note", " of notes or totals"}}) {
      if (const double rows = causes.value(cause, 0.0); rows > 0)
        parts.push_back(counted(rows, "row") + words);
    }
    if (const double count = file_.at("periods_left_out"); count > 0) {
      parts.push_back(fmt::format("{} with no match in the {}", counted(count, "period"),
                                  is_simulated ? "record" : "replications"));
    }
    return parts.empty() ? " Nothing was left out." : fmt::format(" Left out: {}.", fmt::join(parts, "; "));
  }

  const Json& file_;
};

std::string file_and_sheet(const Json& file) {
  const std::string name = file.at("file");
  return file.contains("sheet") ? fmt::format("{}, sheet {}", name, file.at("sheet").get<std::string>())
                                : name;
}

void add_lines(const Json& record, const Json& simulated, std::string_view record_name,
               std::string_view simulated_name, Phrases& lines) {
  lines.push_back(
      fmt::format("{} ({}): {}", record_name, file_and_sheet(record), FileWords(record).text(false)));
  std::vector<std::pair<std::string, Phrases>> ways;  // each with the files that were read so
  for (Json file : simulated) {
    if (file.contains("events") && simulated.size() > 1)
      file["events"] = nullptr;  // Their numbers differ by chance.
    std::string words = FileWords(file).text(true);
    auto way =
        std::find_if(ways.begin(), ways.end(), [&](const auto& known) { return known.first == words; });
    if (way == ways.end()) way = ways.emplace(way, std::move(words), Phrases());
    way->second.push_back(file_and_sheet(file));
  }
  constexpr std::size_t most_ways = 4;
  for (std::size_t i = 0; i < std::min(ways.size(), most_ways); ++i) {
    const auto& [words, files] = ways[i];
    const std::string names = files.size() > 2
                                  ? fmt::format("{} and {} more files", files.front(), files.size() - 1)
                                  : list_text(files);
    lines.push_back(fmt::format("{} ({}): {}", simulated_name, names, words));
  }
  if (ways.size() > most_ways) lines.back() += " validation.json says how the other files were read.";
}

}  // namespace

std::vector<std::string> reading_lines(const Json& reading) {
  Phrases lines;
  if (reading.contains("observed"))
    add_lines(reading.at("observed"), reading.at("simulated"), "Record", "Replications", lines);
  if (reading.contains("observed_events")) {
    add_lines(reading.at("observed_events"), reading.at("simulated_events"), "Recorded events",
              "Simulated events", lines);
  }
  return lines;
}

}  // namespace biscay::prose
