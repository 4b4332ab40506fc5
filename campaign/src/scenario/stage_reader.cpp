#include "scenario/stage_reader.hpp"

#include <algorithm>
#include <array>

#include "scenario/checks.hpp"
#include "scenario/keys.hpp"

namespace biscay {
namespace {

struct ChangingSection {
  const char* name;
  void (*clear)(Settings&);
  bool is_of_the_world = false;
};

constexpr std::array changing_sections{
    ChangingSection{"uboats", [](Settings& s) { s.uboats = {}; }},
    ChangingSection{"squadrons", [](Settings& s) { s.squadrons.clear(); }},
    ChangingSection{"sensors", [](Settings& s) { s.sensors.clear(); }},
    ChangingSection{"detection", [](Settings& s) { s.sweep_width_scale = 0; }},
    ChangingSection{"attack", [](Settings& s) { s.attack = {}; }},
    ChangingSection{"hunt", [](Settings& s) { s.hunt = {}; }},
    ChangingSection{"search_area", [](Settings& s) { s.search_area = {}; }, true},
    ChangingSection{"areas", [](Settings& s) { s.areas.clear(); }, true},
};

}  // namespace

bool is_in_changing_section(std::string_view key) {
  return std::any_of(changing_sections.begin(), changing_sections.end(),
                     [&](const ChangingSection& section) { return is_within(key, section.name); });
}

Settings StageReader::read(const Json& document, Faults& faults) {
  bool has_new_world = !last_ || !faults.empty();
  if (has_new_world) {
    last_ = read_form(document, faults);
    last_document_ = document;
  } else {
    std::vector<std::string_view> changed;
    for (const auto& [name, clear, is_of_the_world] : changing_sections) {
      const Json* const section = find_key(document, name);
      Json& before = last_document_[name];
      if (section != nullptr ? *section == before : before.is_null()) continue;
      before = section != nullptr ? *section : Json();
      clear(*last_);
      changed.emplace_back(name);
      has_new_world = has_new_world || is_of_the_world;
    }
    read_form_sections(document, changed, *last_, faults);
  }
  Settings settings = *last_;
  if (has_new_world) check_world(settings, faults);
  check_forces(settings, faults);
  if (!faults.empty()) last_.reset();
  return settings;
}

}  // namespace biscay
