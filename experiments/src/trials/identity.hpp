// Whether a folder holds the work that --resume is asked to go on with.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "trials/simulation.hpp"

namespace biscay {

/// An experiment, by all that can change its answer.
struct Work {
  std::string result;  // the name of its document's file
  Json opening;        // what that document says of its options
  std::vector<Simulation> subjects;
  /// By flag, the amounts of work that a resume may add to. It may not take from those of a finished result.
  Json amounts = Json::object();
};

/// What the journal and the result keep as "identity": a digest of each of the work's `parts`, its `amounts`,
/// and a digest of each of its `sources`.
[[nodiscard]] Json identity_of(const Work& work);

/// `saved` is the first line of the journal at `path`, or the result there. Throws OtherWork if either it or
/// the work has a part that the other lacks or gives differently.
void require_same_work(const std::filesystem::path& path, const Json& saved, const Work& work,
                       const Json& identity);

}  // namespace biscay
