#include "scenario/documents.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "biscay/core/files.hpp"
#include "biscay/core/text.hpp"

#include "scenario/built_in.hpp"
#include "scenario/doubt.hpp"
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

void merge_members(Json& target, const std::string& key, const Json& patch);

/// JSON Merge Patch (RFC 7386), but a table, a coast, a label or a squadron that is like another is replaced
/// whole, and removing what is not there is an error.
void merge_patch(Json& target, const std::string& key, const Json& patch) {
  const bool is_atomic = key == "record" || key == "drivers" || key == "traffic" || key == "chart.coast" ||
                         key == "doubt.draws" || key.starts_with("labels.") ||
                         (key.starts_with("squadrons.") && patch.contains("like"));
  if (patch.is_object() && target.is_object() && !is_atomic) return merge_members(target, key, patch);
  target = patch;
}

void merge_members(Json& target, const std::string& key, const Json& patch) {
  for (const auto& item : patch.items()) {
    if (!item.value().is_null()) {
      merge_patch(target[item.key()], join_key(key, item.key()), item.value());
    } else if (target.erase(item.key()) == 0) {
      std::vector<std::string> known;
      for (const auto& sibling : target.items()) known.push_back(sibling.key());
      refuse_unknown_key(key, item.key(), known);
    }
  }
}

/// What a file or some settings say for themselves.
struct Given {
  std::vector<std::string> labels;
  bool record = false;
  std::vector<std::string> keys;  // of the values, and of what is removed

  void note(const std::string& key, const Json& value) {
    if (!value.is_object()) return keys.push_back(key);
    for (const auto& item : value.items()) note(join_key(key, item.key()), item.value());
  }
};

/// Makes a changed document complete in itself, and checks each of its values.
void complete(const Json& before, Json& after, Given given, const NamedFiles& files,
              std::vector<std::string>& warnings) {
  files.put_in_place(after, warnings);
  copy_like_squadrons(after, given.labels);
  if (after.contains("extends")) refuse_value("extends", after["extends"], "It can be given only in a file.");
  static_cast<void>(read_form(after));
  for (const char* key : {"timeline", "drivers", "record", "calibration", "labels"})
    after.emplace(key, Json::object());
  after["calibration"].emplace("fit_to", "months");
  after["calibration"].emplace("free", Json::object());
  if (before.empty()) return;
  inherit_doubt(after, before, given.keys);
  inherit_plurals(after, before, given.keys);
  update_labels(before, after, given.labels);
  mark_what_if(before, after, given.record);
  warn_of_moved_start(before, after, warnings);
}

void check_format(const Json& file) {
  if (!file.is_object()) refuse_value("", file, "Give an object, in { }.");
  if (!file.contains("format")) throw InputError(R"(format is missing. Add "format": 1.)");
  if (file["format"] == 1) return;
  const bool is_newer = file["format"].is_number() && file["format"] > 1;
  refuse_value(
      "format", file["format"],
      is_newer ? "This release reads format 1. Use a newer release of Biscay." : "Give the number 1.");
}

class DocumentLoader {
 public:
  DocumentLoader(const TableReader& reader, std::vector<std::string>& warnings)
      : reader_(reader), warnings_(warnings) {}

  Json load(const std::string& path_or_name, const fs::path& folder) {
    if (const auto text = built_in_text(path_or_name)) return parse(std::string(*text), path_or_name);
    const fs::path path = (folder / path_or_name).lexically_normal();
    std::error_code error;
    if (path != "-" && !fs::exists(path, error)) {
      throw InputError(fmt::format("{}{} is neither a file nor a built-in scenario. {}",
                                   chain_.empty() ? "" : chain_.back() + ": extends ", path.string(),
                                   suggestion(path_or_name, built_in_scenarios())));
    }
    return parse(read_file(path, limits::file_bytes), path);
  }

  Json parse(std::string text, const std::string& origin) {
    enter(origin);
    Json file = parse_strictly(decode(std::move(text), origin), origin);
    naming(origin, [&] { check_format(file); });
    const fs::path folder = fs::path(origin).parent_path();
    const Json base = load_base(file, origin, folder);
    file.erase("$schema");
    file.emplace("name", fs::path(origin).stem().string());

    Given given{.record = file.contains("record")};
    if (file.contains("labels")) {
      for (const auto& label : file["labels"].items()) given.labels.push_back(label.key());
    }
    given.note("", file);
    Json document = base;
    if (!file.contains("description")) document.erase("description");
    naming(origin, [&] {
      merge_patch(document, "", file);
      complete(base, document, given, {folder, reader_, built_in_text(origin).has_value()}, warnings_);
    });
    return document;
  }

 private:
  std::string decode(std::string bytes, const std::string& origin) {
    TextDecoder decoder(origin);
    std::string text;
    decoder.decode(std::move(bytes), true, text);
    if (decoder.guessed_code_page()) {
      warnings_.push_back(
          origin +
          " is not UTF-8, so it is read as Windows-1252. If its names look wrong, save it as UTF-8.");
    }
    return text;
  }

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

  Json load_base(Json& file, const std::string& origin, const fs::path& folder) {
    const Json base = file.value("extends", Json());
    file.erase("extends");
    if (base.is_null()) return Json::object();
    if (!base.is_string())
      naming(origin, [&] { refuse_value("extends", base, "Give one path or built-in name."); });
    return load(base, folder);
  }

  const TableReader& reader_;
  std::vector<std::string>& warnings_;
  std::vector<std::string> chain_;
};

Json setting_value(const Setting& setting, const Json* current) {
  const std::string text = decode_text(setting.value, setting.key);
  if (current != nullptr && current->is_string() && !text.starts_with('"') && text != "null") return text;
  const bool is_structured = text.starts_with('{') || text.starts_with('[');
  return is_structured || Json::accept(text) ? parse_strictly(text, setting.key) : Json(text);
}

}  // namespace

Json load_document(const std::string& path_or_name, const TableReader& reader,
                   std::vector<std::string>& warnings) {
  return DocumentLoader(reader, warnings).load(path_or_name, "");
}

Json parse_document(std::string text, const std::string& origin, const TableReader& reader,
                    std::vector<std::string>& warnings) {
  return DocumentLoader(reader, warnings).parse(std::move(text), origin);
}

Json change_document(const Json& document, std::span<const Setting> settings, const TableReader& reader,
                     std::vector<std::string>& warnings) {
  Json changed = document;
  Given given;
  for (const Setting& setting : settings) {
    const std::string name = split_key(setting.key).back();
    const Json value = setting_value(setting, find_key(changed, setting.key));
    if (Json& holder = holder_of(changed, setting.key); holder.is_object()) {
      // One column of traffic or of draws leaves the others as they are.
      const std::string parent = parent_key(setting.key);
      const auto merge = parent == "traffic" || parent == "doubt.draws" ? merge_members : merge_patch;
      merge(holder, parent, Json::object({{name, value}}));
    } else {
      at_key(changed, setting.key) = value;
    }
    if (parent_key(setting.key) == "labels") given.labels.push_back(name);
    given.note(setting.key, value);
    given.record = given.record || setting.key == "record";
  }
  complete(document, changed, given, {"", reader}, warnings);
  return changed;
}

}  // namespace biscay
