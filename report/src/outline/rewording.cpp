#include "outline/rewording.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <initializer_list>
#include <utility>
#include <variant>

#include <nlohmann/json.hpp>

#include "biscay/campaign/scenario.hpp"

#include "outline/outline.hpp"

namespace biscay::pages {
namespace {

template <typename Words>
auto nouns_by_key(Words& words) {
  return std::array{std::pair{"searcher", &words.searcher}, std::pair{"evader", &words.evader},
                    std::pair{"kill", &words.kill}};
}

bool is_in_word(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || (c & 0x80) != 0; }

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lower;
}

/// Whether words begin at a place, and are no part of a longer word, a key, a path or a flag's value.
bool begins_words(std::string_view text, std::size_t at) {
  if (at == 0) return true;
  const std::string_view before = text.substr(0, at);
  return !is_in_word(before.back()) && std::string_view("._-/=").find(before.back()) == std::string::npos &&
         !before.ends_with("--measure ") && !before.ends_with("--event ");
}

bool ends_words(std::string_view text, std::size_t at) {
  if (at == text.size()) return true;
  const bool goes_on = at + 1 < text.size() && is_in_word(text[at + 1]);
  return !is_in_word(text[at]) && text[at] != '=' &&
         (!goes_on || std::string_view("._-/").find(text[at]) == std::string::npos);
}

/// "an arrest", "a UAV", "an MPA".
std::string with_article(const std::string& noun) {
  const std::string lower = in_lower_case(noun);
  const bool is_spelt_out = noun.size() > 1 && noun[0] != lower[0] && (noun[1] != lower[1] || noun[1] == '-');
  const bool sounds_y = lower.starts_with("uni") || lower.starts_with("us") || lower.starts_with("eu");
  const bool takes_an = lower.find_first_of(is_spelt_out ? "aefhilmnorsx" : "aeiou") == 0 && !sounds_y;
  return (takes_an ? "an " : "a ") + noun;
}

std::string possessive(const std::string& plural) { return plural + (plural.ends_with('s') ? "'" : "'s"); }

/// Every text of a scenario, and every name of its entries.
void add_own_texts(const Json& node, bool holds_entries, std::vector<std::string>& texts) {
  static constexpr std::array holders{"ports",    "routes", "sensors", "squadrons",      "areas",
                                      "timeline", "orders", "tactics", "surfacing_rules"};
  if (node.is_string()) texts.push_back(node);
  if (!node.is_object()) return;
  for (const auto& item : node.items()) {
    if (holds_entries) texts.push_back(item.key());
    if (!holds_entries && (item.key() == "words" || item.key() == "when" || item.key() == "label")) continue;
    add_own_texts(item.value(), std::find(holders.begin(), holders.end(), item.key()) != holders.end(),
                  texts);
  }
}

/// The names of an experiment's alternatives, which may be those of other scenarios.
void add_labels(const Json& node, std::vector<std::string>& texts) {
  if (!node.is_structured()) return;
  if (node.is_object() && node.contains("label") && node["label"].is_string()) texts.push_back(node["label"]);
  for (const Json& part : node) add_labels(part, texts);
}

void reword_table(Table& table, const Rewording& reword) {
  for (std::string* words : {&table.title, &table.note}) *words = reword(*words);
  for (Cell& cell : table.headings) cell.text = reword(cell.text);
  for (std::vector<Cell>& row : table.rows) {
    for (Cell& cell : row) cell.text = reword(cell.text);
  }
}

void reword_paragraph(Paragraph& paragraph, const Rewording& reword) {
  for (std::string* words : {&paragraph.lead, &paragraph.words}) *words = reword(*words);
}

void reword_block(Block& block, const Rewording& reword) {
  std::visit(Overloaded{[&](Paragraph& paragraph) { reword_paragraph(paragraph, reword); },
                        [&](Bullets& list) {
                          for (Paragraph& item : list.items) reword_paragraph(item, reword);
                        },
                        [&](Heading& heading) { heading.title = reword(heading.title); },
                        [&](Table& table) { reword_table(table, reword); },
                        [&](Figure& figure) {
                          reword_table(figure.numbers, reword);
                          for (Plot& plot : figure.plots) plot.reword(reword);
                        },
                        [&](Group& group) {
                          group.summary.text = reword(group.summary.text);
                          for (Block& inner : group.blocks) reword_block(inner, reword);
                        },
                        [](auto&) {}},
             block.content);
}

}  // namespace

Rewording::Rewording(const Scenario& scenario) : words_(scenario.words()) {
  list_swaps();
  if (swaps_.empty()) return;
  std::vector<std::string> texts;
  add_own_texts(scenario.document(), false, texts);
  std::erase_if(texts, [&](const std::string& text) { return (*this)(text) == text; });
  own_texts_ = std::move(texts);
}

Rewording::Rewording(const Json& result) {
  const bool is_of_one = result.contains(Json::json_pointer("/about/scenario"));
  const Json::json_pointer place(is_of_one ? "/about/scenario/words" : "/about/words");
  if (!result.contains(place)) return;
  const Json& kept = result.at(place);
  for (const auto& [key, noun] : nouns_by_key(words_))
    *noun = {kept.at(key).at("one"), kept.at(key).at("many")};
  list_swaps();
  std::vector<std::string> texts = kept.at("own_texts");
  add_labels(result, texts);
  std::erase_if(texts, [&](const std::string& text) { return (*this)(text) == text; });
  own_texts_ = std::move(texts);
}

Json Rewording::document() const {
  if (swaps_.empty()) return {};
  Json kept;
  for (const auto& [key, noun] : nouns_by_key(words_)) kept[key] = {{"one", noun->one}, {"many", noun->many}};
  kept["own_texts"] = own_texts_;
  return kept;
}

void Rewording::list_swaps() {
  const Vocabulary usual;
  const auto add = [&](std::initializer_list<Swap> swaps) { swaps_.insert(swaps_.end(), swaps); };
  if (const auto& [one, many] = words_.kill; words_.kill != usual.kill) {
    add({{"attack kills", "attack succeeds"},
         {"a kill", with_article(one)},
         {"a sinking", with_article(one)},
         {"kills", many},
         {"kill", one},
         {"sunk", "stopped"}});
  }
  if (const auto& [one, many] = words_.evader; words_.evader != usual.evader) {
    for (const std::string boat : {"u-boat", "boat"})
      add({{"a " + boat, with_article(one)},
           {boat + "s'", possessive(many)},
           {boat + 's', many},
           {boat, one}});
  }
  if (const auto& [one, many] = words_.searcher; words_.searcher != usual.searcher) {
    // The old word is its own plural, so those about it must tell the number.
    for (const std::string single : {"one ", "each ", "every ", "another ", "a lost ", "1 ", "per "})
      add({{single + "aircraft", single + one}});
    add({{"an aircraft", with_article(one)},
         {"aircraft's", possessive(many)},
         {"aircraft", many},
         {"an air plan", "a search plan"},
         {"air plan", "search plan"},
         {"air tactic", "search tactic"},
         {"air base", "base"}});
  }
}

/// How much of the text from a place is the user's, and so stays as it is.
std::size_t Rewording::kept_length(std::string_view text, std::size_t at) const {
  const std::string_view rest = text.substr(at);
  if (const std::size_t close = rest.find(rest.front(), 1);
      rest.find_first_of("\"`") == 0 && close != std::string::npos)
    return close + 1;
  std::size_t longest = 0;
  for (const std::string& own : own_texts_) {
    if (!rest.starts_with(own) || !begins_words(text, at) || !ends_words(text, at + own.size())) continue;
    // A name that is just one of the old words is known only where it stands apart.
    const auto is_it = [&](const Swap& swap) { return swap.from == in_lower_case(own); };
    const bool stands_apart = text == own || (at > 0 && text[at - 1] == '(');
    if (stands_apart || std::none_of(swaps_.begin(), swaps_.end(), is_it))
      longest = std::max(longest, own.size());
  }
  return longest;
}

std::string Rewording::operator()(std::string_view text) const {
  if (swaps_.empty()) return std::string(text);
  const std::string lower = in_lower_case(text);
  std::string reworded;
  for (std::size_t at = 0; at < text.size();) {
    const auto fits = [&](const Swap& swap) {
      const std::size_t end = at + swap.from.size();
      const std::size_t noun = at + swap.from.rfind(' ') + 1;
      return lower.compare(at, swap.from.size(), swap.from) == 0 && begins_words(text, at) &&
             ends_words(text, end) && kept_length(text, at) + kept_length(text, noun) == 0;
    };
    const auto swap = std::find_if(swaps_.begin(), swaps_.end(), fits);
    if (swap == swaps_.end()) {
      const std::size_t kept = std::max<std::size_t>(kept_length(text, at), 1);
      reworded += text.substr(at, kept);
      at += kept;
      continue;
    }
    const bool opens_sentence = at == 0 || text.substr(0, at).ends_with(". ");
    const bool is_capital = text[at] != lower[at] && (opens_sentence || !swap->from.starts_with("u-"));
    reworded +=
        is_capital ? static_cast<char>(std::toupper(static_cast<unsigned char>(swap->to[0]))) : swap->to[0];
    reworded += swap->to.substr(1);
    at += swap->from.size();
  }
  return reworded;
}

void Rewording::apply(Outline& outline) const {
  if (swaps_.empty()) return;
  for (std::string* words : {&outline.subtitle, &outline.headline, &outline.explanation})
    *words = (*this)(*words);
  for (Paragraph& paragraph : outline.catches) reword_paragraph(paragraph, *this);
  for (std::string& warning : outline.warnings) warning = (*this)(warning);
  for (Block& block : outline.blocks) reword_block(block, *this);
}

void Rewording::apply_to_sentences(Json& result) const {
  for (const char* key : {"/verdict", "/warnings", "/run/headline", "/run/explanation",
                          "/conclusion/headline", "/conclusion/explanation", "/conclusion/caveats"}) {
    const Json::json_pointer place(key);
    if (!result.contains(place)) continue;
    for (Json& sentence : result[place]) {  // A lone value counts as a list of itself.
      if (sentence.is_string()) sentence = (*this)(sentence.get<std::string>());
    }
  }
}

}  // namespace biscay::pages
