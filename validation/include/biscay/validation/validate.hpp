#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "biscay/core/json.hpp"
#include "biscay/validation/bootstrap_sign.hpp"
#include "biscay/validation/dataset.hpp"
#include "biscay/validation/record_error.hpp"
#include "biscay/validation/tolerance.hpp"

namespace biscay {

struct ValidationOptions {
  double alpha = 0.05;
  double confidence = 0.8;  // of the intervals, jointly over the measures
  std::uint64_t seed = 1;
  std::vector<std::string> methods;  // names, "default" or "all"; none means "default"
  std::vector<Tolerance> tolerance;  // on the mean per period; giving one adds the method "accuracy"
  std::vector<std::string> fitted;   // parameters fitted to this record, which void the rank test's guarantee
  BootstrapSignOptions sign;
  std::size_t threads = 0;  // the most, or 0 for every core; the results are the same for any number
  std::vector<RecordError> record_error;    // which the rank test adds to the replications
  const std::atomic<bool>* stop = nullptr;  // once it is true, the work ends by throwing Interrupted
  std::string what_if_of;  // what the simulation changes on purpose. If it is named, there is no verdict.
};

/// Compares the record with the replications. docs/validation-json.md describes the document.
/// Throws InputError for an unknown method, an option out of range or a malformed dataset.
[[nodiscard]] Json validate(const Dataset& data, const ValidationOptions& options = {});

/// Scores the model and a rival by the CRPS, in the periods that both have. Gives an entry for "rivals" in
/// docs/validation-json.md. Throws InputError if they share no period, or their records differ.
[[nodiscard]] Json compare_with_rival(const Dataset& model, const Dataset& rival, const std::string& name,
                                      double alpha = 0.05);

/// Throws what validate would for these options and measures, so that a caller can ask before simulating.
void check_validation_options(const ValidationOptions& options, const std::vector<std::string>& measures);

/// Whether validate would apply the method of that name.
[[nodiscard]] bool applies_method(const ValidationOptions& options, std::string_view name);

/// Whether the verdict in such a document is "not consistent".
[[nodiscard]] bool is_rejected(const Json& validation);

}  // namespace biscay
