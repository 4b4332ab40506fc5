#include <algorithm>
#include <cstdint>
#include <deque>
#include <optional>
#include <utility>

#include <nlohmann/json.hpp>

#include "cells/row_reader.hpp"
#include "labels.hpp"

namespace biscay::tables {
namespace {

struct JsonValue {
  std::string text;  // empty for null
  bool is_number = false;
};

struct JsonField {
  std::string key;  // within a nested object, the innermost
  std::vector<JsonValue> values;
  bool is_list = false;
};

/// Receives the parser's events. Numbers keep their text, so they are read as those of any other table.
struct FieldCollector {
  std::vector<JsonField> fields;
  std::string latest_key;
  bool is_in_list = false;
  bool is_too_deep = false;

  bool null() { return add("", false); }
  bool boolean(bool value) { return add(value ? "true" : "false", false); }
  bool number_integer(std::int64_t value) { return add(std::to_string(value), true); }
  bool number_unsigned(std::uint64_t value) { return add(std::to_string(value), true); }
  bool number_float(double /*value*/, std::string text) {
    std::ranges::replace(text, ',', '.');  // The parser spells it with the locale's mark.
    return add(std::move(text), true);
  }
  bool string(std::string& text) { return add(std::move(text), false); }
  static bool binary(nlohmann::ordered_json::binary_t& /*bytes*/) { return false; }
  bool key(std::string& text) {
    latest_key = text;
    return true;
  }
  bool start_object(std::size_t /*size*/) { return !(is_too_deep = is_in_list); }
  static bool end_object() { return true; }
  bool start_array(std::size_t /*size*/) {
    fields.push_back({.key = latest_key, .is_list = true});
    return !(is_too_deep = std::exchange(is_in_list, true));
  }
  bool end_array() { return std::exchange(is_in_list, false); }
  static bool parse_error(std::size_t /*at*/, const std::string& /*token*/, const std::exception& /*error*/) {
    return false;
  }

  bool add(std::string text, bool is_number) {
    if (!is_in_list) fields.push_back({latest_key});
    fields.back().values.push_back({std::move(text), is_number});
    return true;
  }
};

/// Python writes NaN and Infinity bare, which JSON forbids.
std::string with_words_quoted(std::string_view text) {
  std::string quoted;
  bool is_in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    std::size_t length = 0;
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (!is_in_string && text.substr(i).starts_with(word)) length = word.size();
    }
    if (length > 0) {
      quoted.append(1, '"').append(text.substr(i, length)).append(1, '"');
      i += length - 1;
    } else if (text[i] == '\\') {
      quoted.append(text.substr(i++, 2));
    } else {
      is_in_string = is_in_string != (text[i] == '"');
      quoted += text[i];
    }
  }
  return quoted;
}

bool collect_fields(std::string_view text, FieldCollector& collector) {
  collector = {};
  return nlohmann::ordered_json::sax_parse(text.begin(), text.end(), &collector);
}

/// The fields of one object, in order. Python's NaN is a missing value. Throws, naming `file` and `line`,
/// for bad JSON and for lists that hold more than plain values.
std::vector<JsonField> parse_json_object(std::string_view text, const std::string& file, std::size_t line) {
  FieldCollector collector;
  if (collect_fields(text, collector) || collect_fields(with_words_quoted(text), collector)) {
    return std::move(collector.fields);
  }
  refuse_at(file, line, "{}",
            collector.is_too_deep ? "has a list that holds lists or objects. Write one object a line, whose "
                                    "values are numbers, text or lists of them."
                                  : "is not valid JSON. Write one whole object a line.");
}

struct JsonObject {
  std::vector<JsonField> fields;
  std::size_t line;
};

/// Cuts a text into its outermost objects, however they are spread over lines.
class ObjectCutter {
 public:
  ObjectCutter(std::unique_ptr<ByteStream> bytes, const std::string& file)
      : file_(file), source_(std::move(bytes), file) {}

  std::optional<JsonObject> next() {
    for (; has_more() && text_[at_] != '{'; start_ = ++at_) {
      if (text_[at_] == '\n') ++line_;
      if (text_[at_] == '[' || text_[at_] == ']') is_in_list_ = text_[at_] == '[';
      if (std::string_view(" \t\n,[]").find(text_[at_]) == std::string_view::npos) refuse(line_);
    }
    if (!has_more() && is_in_list_) refuse(line_);
    if (!has_more()) return std::nullopt;
    const std::size_t line = line_;
    pass_object(line);
    const std::size_t start = std::exchange(start_, at_);
    return JsonObject{parse_json_object(std::string_view(text_).substr(start, at_ - start), file_, line),
                      line};
  }

  [[nodiscard]] double share_read() const { return source_.share_read(); }

 private:
  bool has_more() {
    while (at_ == text_.size() && !source_.has_ended()) {
      text_.erase(0, start_);
      at_ -= std::exchange(start_, 0);
      if (text_.size() > max_line_bytes) refuse_long_line(file_, line_);
      source_.read(text_);
    }
    return at_ < text_.size();
  }

  void pass_object(std::size_t line) {
    bool is_in_string = false;
    bool is_escaped = false;
    for (std::size_t depth = 0; has_more();) {
      const char c = text_[at_++];
      if (c == '\n') ++line_;
      if (std::exchange(is_escaped, c == '\\' && !is_escaped)) continue;
      if (c == '"') is_in_string = !is_in_string;
      if (c == '{' && !is_in_string) ++depth;
      if (c == '}' && !is_in_string && --depth == 0) return;
    }
    refuse(line);
  }

  [[noreturn]] void refuse(std::size_t line) const {
    refuse_at(
        file_, line,
        "is no whole JSON object. Write one object a line or, if the file was cut short, save it again.");
  }

  std::string file_;
  TextSource source_;
  std::string text_;
  std::size_t start_ = 0;  // of the object being cut
  std::size_t at_ = 0;
  std::size_t line_ = 1;
  bool is_in_list_ = false;
};

class JsonRows final : public QueuedRows {
 public:
  JsonRows(std::unique_ptr<ByteStream> bytes, const std::string& file)
      : QueuedRows(file), cutter_(std::move(bytes), file) {
    bool has_lists = false;
    bool has_periods = false;
    bool has_replications = false;
    for (std::size_t values = 0;
         first_.size() < RowReader::sample_rows && values < RowReader::sample_cells;) {
      auto object = cutter_.next();
      if (!object) break;
      for (const JsonField& field : object->fields) {
        values += field.values.size();
        const std::uint32_t known = keys_.size();
        const bool is_series = field.is_list && !field.values.empty() && field.values.front().is_number;
        has_lists = has_lists || is_series;
        if (keys_.add(field.key) < known) continue;
        has_periods = has_periods || (field.is_list && is_in(period_keys, name_key(field.key)));
        has_replications = has_replications || is_in(replication_keys, name_key(field.key));
      }
      first_.push_back(std::move(*object));
    }
    expands_lists_ = has_lists;
    numbers_objects_ = has_lists && !has_replications && first_.size() > 1;
    numbers_periods_ = has_lists && !has_periods;
    put_header();
  }

  bool advance() override {
    if (item_ == items_ && !start_object()) return false;
    put_item();
    return true;
  }

  [[nodiscard]] double share_read() const override { return cutter_.share_read(); }

 private:
  void put_header() {
    std::size_t column = 0;
    if (numbers_objects_) put(column++, "replication", 1);
    if (numbers_periods_) put(column++, "period", 1);
    for (std::uint32_t key = 0; key < keys_.size(); ++key) put(column++, keys_[key], 1);
    end_row(1);
  }

  bool start_object() {
    auto object = first_.empty() ? cutter_.next() : std::move(first_.front());
    if (!first_.empty()) first_.pop_front();
    if (!object) return false;
    object_ = std::move(*object);
    ++objects_;
    by_key_.assign(keys_.size(), nullptr);
    item_ = 0;
    items_ = 1;
    for (const JsonField& field : object_.fields) {
      const auto key = keys_.find(field.key);
      if (!key)
        refuse(field,
               "is in none of the first thousand objects. Give the first object every key, null if need be.");
      if (by_key_[*key] != nullptr)
        refuse(field,
               R"(is given twice. Write one object for each row, as pandas does with orient="records".)");
      by_key_[*key] = &field;
      if (expands_lists_) items_ = std::max(items_, field.values.size());
    }
    return true;
  }

  /// A plain value stands beside every item of the lists.
  void put_item() {
    std::size_t column = 0;
    if (numbers_objects_) put(column++, std::to_string(objects_), object_.line);
    if (numbers_periods_) put(column++, std::to_string(item_ + 1), object_.line);
    for (const JsonField* field : by_key_) {
      const std::size_t index = field != nullptr && field->is_list ? item_ : 0;
      if (field != nullptr && index < field->values.size()) {
        const JsonValue& value = field->values[index];
        value.is_number ? put_number(column, value.text, object_.line)
                        : put(column, value.text, object_.line);
      }
      ++column;
    }
    end_row(object_.line);
    ++item_;
  }

  [[noreturn]] void refuse(const JsonField& field, std::string_view problem) const {
    refuse_at(file(), object_.line, "the key {} {}", shown(field.key), problem);
  }

  ObjectCutter cutter_;
  Labels keys_;
  std::deque<JsonObject> first_;  // read ahead for their keys
  bool expands_lists_ = false;
  bool numbers_objects_ = false;
  bool numbers_periods_ = false;

  JsonObject object_{};
  std::vector<const JsonField*> by_key_;
  std::size_t objects_ = 0;
  std::size_t item_ = 0;
  std::size_t items_ = 0;
};

}  // namespace

bool starts_like_json(std::string_view text) {
  const auto take = [&](char mark) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    const bool is_next = text.starts_with(mark);
    if (is_next) text.remove_prefix(1);
    return is_next;
  };
  take('[');
  return take('{') && take('"');
}

std::unique_ptr<RowReader> open_json(std::unique_ptr<ByteStream> bytes, const std::string& file) {
  return sampled(std::make_unique<JsonRows>(std::move(bytes), file), file);
}

}  // namespace biscay::tables
