#include <filesystem>

#include <doctest/doctest.h>

#include "biscay/core/files.hpp"

#include "support/sandbox.hpp"
#include "support/scenarios.hpp"

namespace biscay::test {

TEST_CASE("every whole scenario in the manual and its examples runs, with no warning") {
  std::vector<std::string> examples;
  const std::string page = read_file(source_file("docs/scenarios.md"), 1U << 20U);
  for (std::size_t at = page.find("```json\n{"); at != std::string::npos;
       at = page.find("```json\n{", at + 1)) {
    const std::size_t begins = page.find('{', at);
    examples.push_back(page.substr(begins, page.find("```", begins) - begins));
  }
  for (const auto& file : std::filesystem::directory_iterator(source_file("examples/scenarios")))
    examples.push_back(read_file(file.path(), 1U << 20U));

  CHECK(examples.size() >= 7);
  for (const std::string& text : examples) {
    CAPTURE(text);
    const Scenario scenario = Scenario::parse(text, "example.json");
    CHECK(scenario.warnings() == std::vector<std::string>());
    CHECK(total_of(scenario, 1).sightings > 0);
  }
}

}  // namespace biscay::test
