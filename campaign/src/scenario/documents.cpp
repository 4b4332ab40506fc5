#include "scenario/documents.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "biscay/core/files.hpp"
#include "biscay/core/text.hpp"

#include "scenario/built_in.hpp"
#include "scenario/defaults.hpp"
#include "scenario/doubt.hpp"
#include "scenario/examination.hpp"
#include "scenario/form.hpp"
#include "scenario/inheritance.hpp"
#include "scenario/keys.hpp"
#include "scenario/labels.hpp"
#include "scenario/limits.hpp"
#include "scenario/named_files.hpp"
#include "scenario/strict_json.hpp"

namespace biscay {
namespace {

namespace fs = std::filesystem;

void check_format(const Json& file) {
  if (!file.is_object()) refuse_value("", file, "Give an object, in { }.");
  if (!file.contains("format")) throw InputError(R"(format is missing. Add "format": 1.)");
  if (file["format"] == 1) return;
  const bool is_newer = file["format"].is_number() && file["format"] > 1;
  refuse_value(
      "format", file["format"],
      is_newer ? "This release reads format 1. Use a newer release of Biscay." : "Give the number 1.");
}

/// A file may hold text where it should not, as in "count": "10", and a setting must be able to mend that.
bool may_be_text(const std::string& key) {
  static const Json whole = scenario_schema();
  const Json* schema = &whole;
  for (const std::string& name : split_key(key)) {
    const Json::json_pointer own = Json::json_pointer("/properties") / name;
    if (!schema->contains(own) && !schema->value("additionalProperties", Json()).is_object()) return true;
    schema = schema->contains(own) ? &schema->at(own) : &schema->at("additionalProperties");
  }
  return schema->value("type", Json("string")).dump().find("string") != std::string::npos;
}

Json setting_value(const Setting& setting, const Json* current) {
  const std::string text = decode_text(setting.value, setting.key);
  if (current != nullptr && current->is_string() && !text.starts_with('"') && text != "null" &&
      (!Json::accept(text) || may_be_text(setting.key)))
    return text;
  const bool is_structured = text.starts_with('{') || text.starts_with('[');
  return is_structured || Json::accept(text) ? parse_strictly(text, setting.key) : Json(text);
}

/// Lets settings give a new entry one key at a time. A name that is near to a known one is taken for a slip.
void open_entry(Json& document, const std::string& key) {
  for (const std::string list :
       {"timeline", "orders", "sensors", "areas", "ports", "routes", "uboats.tactics"}) {
    const std::size_t dot = key.find('.', list.size() + 1);
    if (!is_within(key, list) || dot == std::string::npos) continue;
    const std::string name = key.substr(list.size() + 1, dot - list.size() - 1);
    std::vector<std::string> known;
    for (const auto& entry : members_at(document, list).items()) known.push_back(entry.key());
    if (is_among(known, name) || nearest_word(name, known)) return;
    if (Json& entries = holder_of(document, key.substr(0, dot)); entries.is_object())
      entries[name] = Json::object();
  }
}

}  // namespace

/// Follows a chain of files that extend each other.
class Draft::Loader {
 public:
  explicit Loader(const TableReader& reader) : reader_(reader) {}

  Draft load(const std::string& path_or_name, const fs::path& folder) {
    if (const auto text = built_in_text(path_or_name)) return parse(std::string(*text), path_or_name);
    const fs::path path = (folder / path_or_name).lexically_normal();
    std::error_code error;
    if (StandIns::text_for(path) == nullptr && path != "-" && !fs::exists(path, error)) {
      throw InputError(fmt::format("{}{} is neither a file nor a built-in scenario. {}",
                                   chain_.empty() ? "" : chain_.back() + ": extends ", path.string(),
                                   suggestion(path_or_name, built_in_scenarios())));
    }
    return parse(read_file(path, limits::file_bytes), path);
  }

  Draft parse(std::string bytes, const std::string& origin) {
    enter(origin);
    TextDecoder decoder(origin);
    std::string text;
    decoder.decode(std::move(bytes), true, text);
    Json file = parse_strictly(text, origin);
    naming(origin, [&] { check_format(file); });
    const fs::path folder = fs::path(origin).parent_path();

    Draft draft(load_base(file, origin, folder), reader_);
    if (decoder.guessed_code_page()) {
      draft.before_.warnings.push_back(
          origin +
          " is not UTF-8, so it is read as Windows-1252. If its names look wrong, save it as UTF-8.");
    }
    draft.files_.folder = folder;
    draft.files_.are_built_in = built_in_text(origin).has_value();
    file.erase("$schema");
    file.emplace("name", fs::path(origin).stem().string());
    if (!file.contains("description")) draft.document_.erase("description");
    draft.note_given("", file);
    draft.gives_record_ = file.contains("record");
    for (const auto& label : members_at(file, "labels").items()) draft.given_labels_.push_back(label.key());
    draft.merge_members(draft.document_, "", file);
    return draft;
  }

 private:
  void enter(const std::string& origin) {
    const bool is_cycle = std::find(chain_.begin(), chain_.end(), origin) != chain_.end();
    chain_.push_back(origin);
    if (is_cycle) {
      throw InputError(fmt::format("{}: extends goes round in a cycle: {}. Remove one link.", chain_.front(),
                                   fmt::join(chain_, " -> ")));
    }
    if (chain_.size() > limits::extends_chain) {
      throw InputError(fmt::format("{}: its extends chain is over the limit of {} files. Merge some of them.",
                                   chain_.front(), limits::extends_chain));
    }
  }

  Resolved load_base(Json& file, const std::string& origin, const fs::path& folder) {
    const Json base = file.value("extends", Json());
    file.erase("extends");
    if (base.is_null()) return {};
    if (!base.is_string())
      naming(origin, [&] { refuse_value("extends", base, "Give one path or built-in name."); });
    const std::size_t link = chain_.size();
    Draft draft = load(base, folder);
    return naming(chain_[link], [&] { return std::move(draft).resolve(); });
  }

  const TableReader& reader_;
  std::vector<std::string> chain_;
};

Draft Draft::load(const std::string& path_or_name, const TableReader& reader) {
  return Loader(reader).load(path_or_name, "");
}

Draft Draft::parse(std::string text, const std::string& origin, const TableReader& reader) {
  return Loader(reader).parse(std::move(text), origin);
}

Draft::Draft(Resolved before, const TableReader& reader)
    : before_(std::move(before)), document_(before_.document), files_{"", reader} {}

void Draft::apply(std::span<const Setting> settings) {
  for (const Setting& setting : settings) {
    faults_.attempt([&] {
      const std::string name = split_key(setting.key).back();
      const std::string parent = parent_key(setting.key);
      const Json value = setting_value(setting, find_key(document_, setting.key));
      if (!value.is_null()) open_entry(document_, setting.key);
      if (Json& holder = holder_of(document_, setting.key); !holder.is_object()) {
        at_key(document_, setting.key) = value;
      } else if (parent == "traffic" ||
                 parent == "doubt.draws") {  // One column leaves the others as they are.
        merge_members(holder, parent, Json::object({{name, value}}));
      } else {
        merge_patch(holder, parent, Json::object({{name, value}}));
      }
      note_given(setting.key, value);
      if (parent == "labels") given_labels_.push_back(name);
      gives_record_ = gives_record_ || setting.key == "record";
      files_.set_keys.push_back(setting.key);
    });
  }
  files_.are_built_in = files_.are_built_in && settings.empty();
}

Resolved Draft::resolve() && {
  const Json& before = before_.document;
  Resolved resolved{std::move(document_), before_.warnings, before_.authors};
  Json& after = resolved.document;
  files_.put_in_place(after, resolved.warnings, faults_);
  copy_like_squadrons(after, given_labels_, faults_);
  if (after.contains("extends"))
    faults_.reading("extends",
                    [&] { refuse_value("extends", after["extends"], "It can be given only in a file."); });
  inherit_doubt(after, before, given_keys_);
  inherit_plurals(after, before, given_keys_);
  fill_in(after);
  forget_removed(before, after);
  require_sound_values(after, faults_);
  if (!before.empty()) {
    update_labels(before, after, given_labels_);
    mark_what_if(before, after, gives_record_);
    warn_of_moved_start(before, after, resolved.warnings);
  }
  if (!files_.are_built_in) resolved.authors.add_layer(before, after);
  return resolved;
}

/// JSON Merge Patch (RFC 7386), but a table, a coast, a label or a squadron that is like another is replaced
/// whole, and removing what is not there is a fault.
void Draft::merge_patch(Json& target, const std::string& key, const Json& patch) {
  const bool is_atomic = key == "record" || key == "drivers" || key == "traffic" || key == "chart.coast" ||
                         key == "doubt.draws" || key.starts_with("labels.") ||
                         (key.starts_with("squadrons.") && patch.contains("like"));
  if (patch.is_object() && target.is_object() && !is_atomic) return merge_members(target, key, patch);
  target = patch;
}

void Draft::merge_members(Json& target, const std::string& key, const Json& patch) {
  for (const auto& item : patch.items()) {
    if (!item.value().is_null()) {
      merge_patch(target[item.key()], join_key(key, item.key()), item.value());
    } else if (target.erase(item.key()) == 0) {
      std::vector<std::string> known;
      for (const auto& sibling : target.items()) known.push_back(sibling.key());
      faults_.attempt([&] { refuse_unknown_key(key, item.key(), known); });
    }
  }
}

void Draft::note_given(const std::string& key, const Json& value) {
  if (!value.is_object()) return given_keys_.push_back(key);
  for (const auto& item : value.items()) note_given(join_key(key, item.key()), item.value());
}

}  // namespace biscay
