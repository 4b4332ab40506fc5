// The one test behind the verdict. Its parts rank the same record among the same replications, so their
// surprises are added, and that sum is ranked once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "biscay/validation/validate.hpp"

#include "rank/rarity.hpp"

namespace biscay::analysis {

enum class PartKind : std::uint8_t { values, count, times, places };

struct VerdictPart {
  PartKind kind;
  Surprise surprise;

  [[nodiscard]] double weight() const;
  /// What it adds to the record's surprise. The part with the most decides a rejection.
  [[nodiscard]] double pull() const { return weight() * surprise.of_record(); }
};

/// Over the replications that all the parts have.
[[nodiscard]] Surprise joint_surprise(std::span<const VerdictPart> parts);

/// Where only the record's rank by the values is known, the replications get the other ranks at random.
[[nodiscard]] VerdictPart values_known_by_p(double p, std::size_t replications, std::uint64_t seed);

/// Writes "conclusion", in figures and in words, into a document that describes the parts' tests.
void conclude(Json& validation, std::vector<VerdictPart> parts, const ValidationOptions& options);

}  // namespace biscay::analysis
