#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "biscay/experiments/outside_model.hpp"

namespace biscay {

/// The program wrote more answers than it was asked for, so some of those that were taken may be for other
/// runs.
class OutOfStep : public ModelFailure {
 public:
  using ModelFailure::ModelFailure;
};

/// Starts the command in the folder, once for each thread, and keeps it running. A run is one line to its
/// standard input, and one line back. Its sources are the `files`, those that the command names, and the
/// scripts beside those that they name in turn. Throws InputError if one of the `files` is missing.
[[nodiscard]] std::shared_ptr<Responder> program_responder(std::vector<std::string> command,
                                                           const std::vector<std::string>& files,
                                                           std::filesystem::path folder,
                                                           double timeout_seconds);

}  // namespace biscay
