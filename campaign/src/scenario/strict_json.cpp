#include "scenario/strict_json.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/calendar.hpp"

#include "scenario/keys.hpp"
#include "scenario/limits.hpp"

namespace biscay {
namespace {

/// Reads through a document without building it, and throws at the first fault.
class JsonInspector final : public nlohmann::json_sax<Json> {
 public:
  JsonInspector(std::string_view text, const std::string& origin, std::size_t most_values)
      : text_(text), origin_(origin), most_values_(most_values) {}

  bool null() override { return count_value(); }
  bool boolean(bool /*value*/) override { return count_value(); }
  bool number_integer(number_integer_t /*value*/) override { return count_value(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return count_value(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return count_value(); }
  bool string(string_t& /*value*/) override { return count_value(); }
  bool binary(binary_t& /*value*/) override { return count_value(); }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    Level& level = levels_.back();
    level.current = name;
    if (!level.names.insert(name).second) {
      std::string key;
      for (const Level& outer : levels_) key = outer.names.empty() ? key : join_key(key, outer.current);
      throw InputError(fmt::format("{}: {} is given twice, as a duplicate key. Keep one.", origin_, key));
    }
    // A table from a file may have more months, and is written into the scenario that a result keeps.
    return Month::parse(name) || within(level.names.size(), limits::keys_an_object, "keys in one object");
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::detail::exception& error) override {
    const std::string_view before = text_.substr(0, position == 0 ? 0 : position - 1);
    const std::string place =
        fmt::format("{}, line {}", origin_, 1 + std::count(before.begin(), before.end(), '\n'));
    if (position > text_.size()) {
      throw InputError(
          fmt::format("{}: the file ends before its JSON does. It may be cut off: restore the rest, "
                      "or close each {{ and [.",
                      place));
    }
    std::string_view fault = error.what();
    const std::size_t dash = fault.find(" - ");
    fault = fault.substr(dash == std::string_view::npos ? fault.find(' ') + 1 : dash + 3, 120);
    throw InputError(
        fmt::format("{}, column {}: this is not JSON ({}). Check the commas, brackets and straight "
                    "double quotes there.",
                    place, before.size() - before.rfind('\n'), fault));
  }

 private:
  struct Level {
    std::set<std::string> names;
    std::string current;
  };

  bool within(std::size_t count, std::size_t limit, std::string_view what) {
    if (count <= limit) return true;
    throw InputError(
        fmt::format("{}: is over the limit of {} {}. Check that it is the right file, or cut it down.",
                    origin_, limit, what));
  }
  bool count_value() { return within(++values_, most_values_, "values"); }
  bool open() {
    levels_.emplace_back();
    return count_value() && within(levels_.size(), limits::json_depth, "levels of nesting depth");
  }
  bool close() {
    levels_.pop_back();
    return true;
  }

  std::string_view text_;
  const std::string& origin_;
  std::size_t most_values_;
  std::vector<Level> levels_;
  std::size_t values_ = 0;
};

}  // namespace

Json parse_strictly(std::string_view text, const std::string& origin, std::size_t most_values) {
  JsonInspector inspector(text, origin, most_values);
  Json::sax_parse(text, &inspector, Json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
  return Json::parse(text, nullptr, /*allow_exceptions=*/true, /*ignore_comments=*/true);
}

}  // namespace biscay
