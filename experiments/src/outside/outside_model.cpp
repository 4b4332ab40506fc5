#include "biscay/experiments/outside_model.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/files.hpp"
#include "biscay/core/text.hpp"

#include "outside/program.hpp"

namespace biscay {
namespace {

/// Throws Json::exception, or InputError for what a plain parser would let through to do harm later.
Json parse_with_care(const std::string& text) {
  constexpr int deepest = 32;
  std::vector<std::vector<std::string>> keys;
  const auto check = [&](int depth, Json::parse_event_t event, const Json& parsed) {
    if (depth > deepest) throw InputError(fmt::format("it nests more than {} deep. Flatten it.", deepest));
    if (event == Json::parse_event_t::object_start) keys.emplace_back();
    if (event == Json::parse_event_t::object_end) keys.pop_back();
    if (event != Json::parse_event_t::key) return true;
    if (std::count(keys.back().begin(), keys.back().end(), parsed.get<std::string>()) > 0)
      throw InputError(fmt::format("it gives {} twice. Remove one.", parsed.dump()));
    keys.back().push_back(parsed);
    return true;
  };
  return Json::parse(text, check, true, true);
}

bool is_command(const Json& command) {
  const auto is_word = [](const Json& word) {
    return word.is_string() && word.get<std::string>().find('\0') == std::string::npos;
  };
  return command.is_array() && !command.empty() && std::all_of(command.begin(), command.end(), is_word) &&
         !command[0].get<std::string>().empty();
}

Json checked_model_file(const Json& file, const std::string& default_name) {
  if (!file.is_object() || !file.contains("command")) {
    throw InputError(
        R"(it has no "command". Write a model file like {"format": 1, "name": "outbreak", "command": )"
        R"(["python3", "outbreak.py"], "parameters": {"contact_rate": 0.3}}.)");
  }
  Json document{{"format", 1}, {"name", default_name}, {"command", nullptr}, {"parameters", Json::object()}};
  const std::vector<std::string> known{"format", "name", "description", "command", "parameters", "files"};
  for (const auto& item : file.items()) {
    if (std::count(known.begin(), known.end(), item.key()) == 0)
      throw InputError(fmt::format("\"{}\" is not a key. {}", item.key(), suggestion(item.key(), known)));
    document[item.key()] = item.value();
  }
  if (document["format"] != 1) throw InputError("its format is not 1, the one that this Biscay reads.");
  if (!document["name"].is_string()) throw InputError("its name is not text. Put it in quotes.");
  if (!is_command(document["command"])) {
    throw InputError(
        R"(its command is not a list of words. No shell splits it, so write it like ["python3", "model.py"].)");
  }
  if (document.contains("files") && document["files"] != Json::array() && !is_command(document["files"]))
    throw InputError(R"(its files are not a list of names. Write them like ["rates.csv"].)");
  if (!document["parameters"].is_object())
    throw InputError(R"(its parameters are not named values. Write them like {"contact_rate": 0.3}.)");
  return document;
}

/// As a scenario reads it: JSON, or else plain text. A number cannot become anything else.
Json parameter_value(const Setting& setting, const Json& present) {
  Json value = Json::accept(setting.value) ? parse_with_care(setting.value) : Json(setting.value);
  if (present.is_string() && !value.is_string()) return setting.value;
  if (present.is_number() && !value.is_number())
    throw InputError(fmt::format("{} is \"{}\". Give a number.", setting.key, setting.value));
  if (present.is_boolean() && !value.is_boolean())
    throw InputError(fmt::format("{} is \"{}\". Give true or false.", setting.key, setting.value));
  return present.is_number_float() ? Json(value.get<double>()) : value;
}

}  // namespace

OutsideModel::OutsideModel(Json document, std::shared_ptr<Responder> responder)
    : document_(std::make_shared<const Json>(std::move(document))), responder_(std::move(responder)) {}

OutsideModel::OutsideModel(const std::string& name, const Json& parameters,
                           std::shared_ptr<Responder> responder)
    : OutsideModel(Json{{"format", 1}, {"name", name}, {"parameters", parameters}}, std::move(responder)) {
  if (!parameters.is_object())
    throw InputError(fmt::format("{}: its parameters have no names. Give a value for each name.", name));
}

OutsideModel OutsideModel::load(const std::filesystem::path& path, double timeout_seconds) {
  constexpr std::size_t most_bytes = std::size_t{1} << 20U;
  TextDecoder decoder(path.string());
  std::string text;
  decoder.decode(read_file(path, most_bytes), true, text);
  try {
    if (decoder.guessed_code_page())
      throw InputError("it is not in UTF-8, so the model might be sent the wrong text. Save it as UTF-8.");
    Json document = checked_model_file(parse_with_care(text), path.stem().string());
    auto program = program_responder(document["command"].get<std::vector<std::string>>(),
                                     document.value("files", std::vector<std::string>()),
                                     absolute(path).parent_path(), timeout_seconds);
    document.erase("files");
    return {std::move(document), std::move(program)};
  } catch (const Json::exception& error) {
    const std::string_view why = error.what();
    throw InputError(
        fmt::format("{}: it is not JSON ({}). Mend it.", path.string(), why.substr(why.find("] ") + 2)));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path.string(), error.what()));
  }
}

OutsideModel OutsideModel::with(std::span<const Setting> settings, const std::string& origin) const {
  Json changed = document();
  try {
    for (const Setting& setting : settings)
      changed["parameters"][setting.key] = parameter_value(setting, parameter(setting.key));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", origin, error.what()));
  }
  return {std::move(changed), responder_};
}

OutsideModel OutsideModel::named(const std::string& name) const {
  Json changed = document();
  changed["name"] = name;
  return {std::move(changed), responder_};
}

std::string OutsideModel::name() const { return document().at("name"); }
const Json& OutsideModel::parameters() const { return document().at("parameters"); }

const Json& OutsideModel::parameter(const std::string& name) const {
  if (parameters().contains(name)) return parameters().at(name);
  std::vector<std::string> names;
  for (const auto& item : parameters().items()) names.push_back(item.key());
  throw InputError(
      fmt::format("\"{}\" is not a parameter of {}. {}", name, this->name(),
                  names.empty() ? "List it under \"parameters\", with a value." : suggestion(name, names)));
}

}  // namespace biscay
