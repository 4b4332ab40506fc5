#include "workbench/answer.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "biscay/prose/experiments.hpp"

namespace biscay::workbench {
namespace {

using pages::about;
using pages::number;
using pages::text;

constexpr double notable_share_of_hours = 0.03;

std::string range_of(const Json& interval) {
  return pages::range_text(interval.at("low"), interval.at("high"));
}

bool spans_zero(const Json& interval) { return interval.at("low") <= 0 && interval.at("high") >= 0; }

class AnswerWriter {
 public:
  explicit AnswerWriter(const Findings& findings)
      : findings_(findings),
        result_(findings.comparison),
        plan_(result_.at("alternatives").front()),
        start_(result_.at("alternatives").back()),
        gap_(result_.at("differences").front()),
        title_(is_of_model() ? result_.at("measure").dump() : text(result_.at("measure_title"))) {}

  [[nodiscard]] pages::Outline outline() const {
    pages::Outline outline;
    outline.subtitle = pages::counted(number(plan_.at("replications")), "pair") + " of replications";
    findings_.is_edited ? tell_change(outline) : tell_start(outline);
    if (findings_.has_weighed_doubt && !is_as_before())
      outline.catches.push_back({doubt_words(), "The doubt."});
    if (!findings_.replies.is_null()) outline.catches.push_back({reply_words(), "The boats' best reply."});
    outline.warnings = pages::texts(result_.at("warnings"));
    outline += pages::in_summary(table());
    return outline;
  }

 private:
  [[nodiscard]] bool is_of_model() const { return result_.contains("models"); }
  [[nodiscard]] bool is_as_before() const {
    return findings_.is_edited && plan_.at("measures") == start_.at("measures");
  }

  void tell_start(pages::Outline& outline) const {
    outline.answer(pages::Tone::plain,
                   {fmt::format("Under the starting plan, {} average about {}.", subject(),
                                about(number(start_.at("mean")))),
                    "Change anything, and this will tell you the difference that it makes."});
  }

  void tell_change(pages::Outline& outline) const {
    const double change = gap_.at("mean");
    const std::string before = about(number(start_.at("mean")));
    const std::string after = about(number(plan_.at("mean")));
    const std::string luck =
        fmt::format("Allowing for chance alone, the change is {} (95% interval).", range_of(gap_));
    if (is_as_before()) {
      outline.answer(pages::Tone::plain, {"Your plan makes no difference.",
                                          "Every measure came out just as before. The intervals allow only "
                                          "for a difference so rare that it never came up."});
    } else if (gap_.at("tie") == true) {
      outline.answer(
          pages::Tone::plain,
          {fmt::format("Your plan makes no clear difference to {}: {} against {}.", title_, after, before),
           luck});
    } else {
      // Of an outside model, nothing says whether more is better.
      const std::string drawback = change > 0 || is_of_model() ? main_catch() : "";
      const pages::Tone tone =
          is_of_model() ? pages::Tone::plain : (change > 0 ? pages::Tone::good : pages::Tone::bad);
      outline.answer(drawback.empty() ? tone : pages::Tone::caution,
                     {fmt::format("Your plan {} {} from about {} to {}{}.", change > 0 ? "raises" : "lowers",
                                  title_, before, after, drawback.empty() ? "" : ", but " + drawback),
                      luck});
    }
  }

  [[nodiscard]] std::string subject() const { return is_of_model() ? "the values of " + title_ : title_; }

  [[nodiscard]] std::string main_catch() const {
    if (!is_of_model()) {
      const Json& hours = gap_.at("also").at("flying_hours");
      const double share = number(hours.at("mean")) / number(start_.at("measures").at("flying_hours"));
      if (!spans_zero(hours) && share > notable_share_of_hours)
        return std::isfinite(share) ? fmt::format("it flies {:.0f}% more hours", 100 * share)
                                    : "it flies more";
    }
    if (gap_.contains("doubt") && spans_zero(gap_.at("doubt")))
      return "the doubt about the model could undo that";
    if (findings_.replies.is_null()) return "";
    for (const Json& gap : findings_.replies.at("differences")) {
      if (gap.at("a") == worst_case(0).at("label") && gap.at("b") == worst_case(1).at("label") &&
          gap.at("low") > 0)
        return "";
    }
    return "it is no clear gain once the boats reply";
  }

  [[nodiscard]] std::string doubt_words() const {
    if (!gap_.contains("doubt"))
      return "None is given, so the intervals cover chance alone, and take the model's numbers as known.";
    const Json& doubt = (findings_.is_edited ? gap_ : start_).at("doubt");
    std::string words =
        fmt::format("The model's own numbers are unsure. Allowing for that, the {} could be {}",
                    findings_.is_edited ? "change" : "average", range_of(doubt));
    if (findings_.is_edited) {
      words += ", and the chance of a rise is " + prose::chance_text(doubt.at("chance_above_zero"));
    }
    if (doubt.at("rough") == true) return words + ". That range is rough, and more pairs would sharpen it.";
    if (!doubt.contains("matters_most")) return words + '.';
    return fmt::format("{}. What matters most is {}.", words,
                       prose::the_setting(result_, doubt.at("matters_most").at("key")));
  }

  /// Of the plan (0) or the start (1): the boats' tactic that holds it lowest.
  [[nodiscard]] const Json& worst_case(std::ptrdiff_t row) const {
    const Json& all = findings_.replies.at("alternatives");
    const auto tactics = std::ssize(all) / 2;
    return *std::min_element(all.begin() + row * tactics, all.begin() + (row + 1) * tactics,
                             [](const Json& a, const Json& b) { return a.at("mean") < b.at("mean"); });
  }

  [[nodiscard]] std::string reply_words() const {
    const Json& worst = worst_case(0);
    const std::string tactics = fmt::format("{} tactics", findings_.replies.at("alternatives").size() / 2);
    if (worst.at("mean") >= plan_.at("mean"))
      return fmt::format("None of their {} would serve the boats better than what they do now.", tactics);
    std::vector<std::string> choices;
    for (const auto& choice : worst.at("settings").items())
      choices.push_back(fmt::format(
          "the {} {}", choice.key() == "uboats.route" ? "route" : "surfacing policy", choice.value().dump()));
    const auto days = [](const Json& of) {
      return about(number(of.at("measures").at("days_in_transit")), 2);
    };
    return fmt::format(
        "{} would fall to about {} ({}){}. Of {}, the best for the boats is {}. A transit then takes {} "
        "days, against {} now.",
        prose::capitalised(title_), about(number(worst.at("mean"))), range_of(worst),
        findings_.is_edited ? fmt::format(", and the starting plan's to {} ({})",
                                          about(number(worst_case(1).at("mean"))), range_of(worst_case(1)))
                            : "",
        tactics, list_text(choices), days(worst), days(plan_));
  }

  [[nodiscard]] pages::Table table() const {
    pages::Table table{"", "", {"", "Start", "Your plan", "Change", "By chance", "With the doubt"}};
    const auto add = [&](const std::string& measure, const Json& gap) {
      const auto mean_of = [&](const Json& side) {
        return pages::number_cell(number(side.at("measures").at(measure)), 3);
      };
      pages::Cell change = pages::number_cell(gap.at("mean"), 3);
      if (gap.at("mean") > 0) change.text.insert(0, "+");
      table.rows.push_back({pages::key_cell(measure, pages::title_text(measure)), mean_of(start_),
                            mean_of(plan_), change, pages::range_cell(gap, 3),
                            gap.contains("doubt") ? pages::range_cell(gap.at("doubt"), 3) : pages::Cell()});
    };
    add(result_.at("measure"), gap_);
    if (!findings_.replies.is_null()) {
      table.headings.insert(table.headings.end(), {"After the best reply", "The start's"});
      for (const auto& [row, as_it_is] : {std::pair{0, &plan_}, {1, &start_}}) {
        table.rows.back().push_back(pages::number_cell(
            std::min(number(worst_case(row).at("mean")), number(as_it_is->at("mean"))), 3));
      }
    }
    const Json further = gap_.value("also", Json::object());
    for (const auto& gap : further.items()) add(gap.key(), gap.value());
    return table;
  }

  const Findings& findings_;
  const Json& result_;
  const Json& plan_;
  const Json& start_;
  const Json& gap_;  // the plan less the start
  std::string title_;
};

Json paragraphs_of(const std::vector<pages::Paragraph>& paragraphs) {
  Json list = Json::array();
  for (const pages::Paragraph& one : paragraphs) list.push_back({{"lead", one.lead}, {"words", one.words}});
  return list;
}

Json cells_of(const std::vector<pages::Cell>& row) {
  Json cells = Json::array();
  for (const pages::Cell& cell : row) {
    cells.push_back({{"text", cell.numbers.empty() ? cell.text : pages::with_minus_signs(cell.text)},
                     {"numbers", cell.numbers},
                     {"key", cell.key}});
  }
  return cells;
}

}  // namespace

pages::Outline answer_outline(const Findings& findings) { return AnswerWriter(findings).outline(); }

Json brief_of(const pages::Outline& outline) {
  Json brief{
      {"tone", std::array{"plain", "good", "caution", "bad"}.at(static_cast<std::size_t>(outline.tone))},
      {"extent", outline.subtitle},
      {"headline", outline.headline},
      {"explanation", outline.explanation},
      {"catches", paragraphs_of(outline.catches)},
      {"warnings", outline.warnings},
      {"points", Json::array()},
      {"rows", Json::array()}};
  for (const pages::Block& block : outline.blocks) {
    if (block.depth != pages::Depth::summary) continue;
    if (const auto* list = std::get_if<pages::Bullets>(&block.content)) {
      for (const Json& point : paragraphs_of(list->items)) brief["points"].push_back(point);
    }
    if (const auto* table = std::get_if<pages::Table>(&block.content);
        table != nullptr && brief["rows"].empty()) {
      for (const auto& row : table->rows) brief["rows"].push_back(cells_of(row));
    }
  }
  return brief;
}

}  // namespace biscay::workbench
