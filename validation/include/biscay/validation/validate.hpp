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
};

/// Compares the record with the replications. docs/validation-json.md describes the document.
/// Throws InputError for an unknown method, an option out of range or a malformed dataset.
[[nodiscard]] Json validate(const Dataset& data, const ValidationOptions& options = {});

/// Throws what validate would for these options and measures, so that a caller can ask before simulating.
void check_validation_options(const ValidationOptions& options, const std::vector<std::string>& measures);

/// Whether validate would apply the method of that name.
[[nodiscard]] bool applies_method(const ValidationOptions& options, std::string_view name);

/// Whether such a document holds a rank test that rejects on all measures together, or a test of
/// events that rejects.
[[nodiscard]] bool is_rejected(const Json& validation);

}  // namespace biscay
