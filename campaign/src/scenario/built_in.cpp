#include "scenario/built_in.hpp"

#include "biscay/campaign/scenario.hpp"
#include "biscay/core/embedded.hpp"

namespace biscay {

std::span<const EmbeddedFile> scenario_files();

std::vector<std::string> built_in_scenarios() {
  return {"winter-1942",    "summer-1943", "campaign-1942-43", "offensive-1942-44",
          "iceland-faroes", "bay-1942-44", "north-1942-44"};
}

std::optional<std::string_view> built_in_text(std::string_view name) {
  return find_embedded(scenario_files(), std::string(name) + ".json");
}

std::optional<std::string_view> built_in_file(std::string_view path) {
  return find_embedded(scenario_files(), path);
}

std::optional<std::string_view> published_replications(std::string_view scenario_name) {
  return find_embedded(scenario_files(), "records/" + std::string(scenario_name) + "-published.csv");
}

}  // namespace biscay
