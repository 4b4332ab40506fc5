// An outline as HTML.
#include <array>
#include <sstream>

#include "biscay/core/embedded.hpp"
#include "biscay/core/error.hpp"

#include "outline/outline.hpp"

namespace biscay {

std::span<const EmbeddedFile> page_files();

namespace pages {
namespace {

const char* tone_class(Tone tone) {
  return std::array{"plain", "good", "caution", "bad"}.at(static_cast<std::size_t>(tone));
}

/// It may break after a dot.
Html key_markup(std::string_view key) {
  Html parts;
  for (auto dot = key.find('.'); dot != std::string_view::npos; dot = key.find('.')) {
    parts += html("{}<wbr>", key.substr(0, dot + 1));
    key.remove_prefix(dot + 1);
  }
  return html("<code>{}{}</code>", parts, key);
}

Html markup(const Cell& cell) {
  Html words = cell.numbers.empty() ? cell.text : with_minus_signs(cell.text);
  if (!cell.key.empty())
    words =
        words.empty() ? key_markup(cell.key) : html("{}<br><small>{}</small>", words, key_markup(cell.key));
  if (cell.badge.empty()) return words;
  return html(R"({} <span class="badge {}">{}</span>)", words, tone_class(cell.tone), cell.badge);
}

Html grid_markup(const Table& table) {
  std::vector<Html> classes;
  Html head;
  for (const Cell& heading : table.headings) {
    classes.push_back(Html::trusted(table.is_numeric(classes.size()) ? R"( class="n")" : ""));
    head += html("<th{}>{}</th>", classes.back(), markup(heading));
  }
  Html body;
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    Html cells;
    for (std::size_t column = 0; column < classes.size(); ++column)
      cells += html("<td{}>{}</td>", classes[column], markup(table.at(row, column)));
    body += html("<tr>{}</tr>\n", cells);
  }
  return html("<div class=\"table\"><table><thead><tr>{}</tr></thead><tbody>\n{}</tbody></table></div>\n",
              head, body);
}

Html led_words(const Paragraph& paragraph) {
  return paragraph.lead.empty() ? Html(paragraph.words)
                                : html("<strong>{}</strong> {}", paragraph.lead, paragraph.words);
}

/// Draws blocks, and gathers what the head and the foot of the page need for them.
struct Sheet {
  Html of(const Block& block) { return std::visit(*this, block.content); }

  Html operator()(const Paragraph& paragraph) const {
    if (!paragraph.tone) return html("<p>{}</p>\n", led_words(paragraph));
    return html("<p class=\"note {}\">{}</p>\n", tone_class(*paragraph.tone), led_words(paragraph));
  }

  Html operator()(const Bullets& list) const {
    Html items;
    for (const Paragraph& item : list.items) items += html("<li>{}</li>\n", led_words(item));
    return html("<ul>\n{}</ul>\n", items);
  }

  Html operator()(const Heading& heading) {
    if (!heading.starts_section) return html("<h3>{}</h3>\n", heading.title);
    links += html(R"(<a href="#{}">{}</a>)", slug_of(heading.title), heading.title);
    return html("<h2 id=\"{}\">{}</h2>\n", slug_of(heading.title), heading.title);
  }

  Html operator()(const CommandLine& command) const { return html("<pre>{}</pre>\n", command.line); }

  Html operator()(const Table& table) const {
    return html("<p class=\"caption\"><strong>{}</strong>{}</p>\n{}", table.title, table.note,
                grid_markup(table));
  }

  Html operator()(const Figure& figure) const {
    Html plots;
    for (const Plot& plot : figure.plots) plots += plot.on_page(figure.numbers.title);
    return html(
        "<figure><figcaption><strong>{}</strong>{}</figcaption>\n{}\n"
        "<details class=\"numbers\"><summary>Table</summary>{}</details></figure>\n",
        figure.numbers.title, figure.numbers.note, plots, grid_markup(figure.numbers));
  }

  Html operator()(const Player& player) {
    style += joined_assets(player.assets, ".css");
    script += joined_assets(player.assets, ".js");
    return player.markup;
  }

  Html operator()(const Group& group) {
    Html parts;
    for (const Block& block : group.blocks) parts += html("<div>{}</div>\n", of(block));
    if (group.layout == Group::Layout::folded)
      return html("<details class=\"folded\"><summary>{}</summary>\n{}</details>\n", markup(group.summary),
                  parts);
    return html("<div class=\"{}\">\n{}</div>\n",
                group.layout == Group::Layout::columns ? "columns" : "panels", parts);
  }

  Html links;
  std::string style = asset("page.css") + asset("marks.css");
  std::string script;
};

Html answer_markup(const Outline& outline, Sheet& sheet) {
  if (outline.headline.empty()) return {};
  Html answer = html("<div class=\"verdict {}\"><strong>{}</strong><p>{}</p></div>\n",
                     tone_class(outline.tone), outline.headline, outline.explanation);
  Html catches;
  for (const Paragraph& one : outline.catches) catches += html("<li>{}</li>\n", led_words(one));
  if (!catches.empty()) answer += html("<ul class=\"note caution\">\n{}</ul>\n", catches);
  if (outline.warnings.empty()) return answer;
  const std::string count = counted(static_cast<double>(outline.warnings.size()), "warning");
  return answer + (outline.warnings.size() == 1
                       ? sheet(Paragraph{outline.warnings[0], "", Tone::caution})
                       : sheet(folded(badge(Tone::caution, count), {bullets(outline.warnings)})));
}

}  // namespace

std::string asset(std::string_view name) {
  const auto found = find_embedded(page_files(), name);
  if (!found) throw Error(fmt::format("The program was built without {}.", name));
  return std::string(*found);
}

std::string joined_assets(std::span<const std::string> names, std::string_view ending) {
  std::string joined;
  for (const std::string& name : names) {
    if (!name.ends_with(ending)) continue;
    std::istringstream lines(asset(name));
    bool is_import = false;
    for (std::string line; std::getline(lines, line);) {
      is_import = is_import || line.starts_with("import ");
      if (!is_import) joined += line + '\n';
      is_import = is_import && !line.ends_with(';');
    }
  }
  return joined;
}

std::string page_of(const Outline& outline) {
  Sheet sheet;
  Html body = answer_markup(outline, sheet);
  for (const Block& block : outline.blocks) body += sheet.of(block);
  const bool has_script = !sheet.script.empty();
  if (has_script) body += html("<script type=\"module\">\n{}</script>\n", Html::trusted(sheet.script));
  return fmt::format(
      fmt::runtime(asset("page.html")), fmt::arg("kind", Html(outline.kind).markup()),
      fmt::arg("title", Html(outline.title).markup()), fmt::arg("subtitle", Html(outline.subtitle).markup()),
      fmt::arg("scripts", has_script ? "'unsafe-inline'" : "'none'"), fmt::arg("style", sheet.style),
      fmt::arg("links", sheet.links.markup()), fmt::arg("body", body.markup()));
}

}  // namespace pages
}  // namespace biscay
