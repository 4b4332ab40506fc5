#include "verdict/joint.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>

#include <nlohmann/json.hpp>

#include "biscay/core/random.hpp"
#include "biscay/prose/validation.hpp"
#include "biscay/validation/rank_test.hpp"

#include "numerics/samples.hpp"
#include "study/value.hpp"

namespace biscay::analysis {
namespace {

/// In the order of PartKind. Any weights keep the error rate.
constexpr std::array part_names{"values", "count", "times", "places"};
constexpr std::array part_weights{5.0, 4.0, 2.0, 4.0};

bool could_turn(const Surprise& joint, double alpha, double growth = 1) {
  const ConfidenceInterval range = joint.record_p_range(growth);
  return range.low <= alpha && alpha < range.high;
}

/// If the evidence stays as it is. There is no answer if p is very near alpha.
std::optional<std::size_t> replications_to_settle(const Surprise& joint, double alpha) {
  for (const std::size_t replications : {100U, 200U, 500U, 1000U, 2000U, 5000U, 10'000U, 20'000U}) {
    const double growth = share(replications + 1, joint.size());
    if (growth >= 1.5 && !could_turn(joint, alpha, growth)) return replications;
  }
  return std::nullopt;
}

Value describe_parts(std::span<const VerdictPart> parts, bool is_rejected) {
  const auto strongest = std::max_element(parts.begin(), parts.end(),
                                          [](const auto& a, const auto& b) { return a.pull() < b.pull(); });
  double weights = 0;
  for (const VerdictPart& part : parts) weights += part.weight();
  Value rows = Value::list();
  for (const VerdictPart& part : parts) {
    rows.push({{"part", part_names.at(static_cast<std::size_t>(part.kind))},
               {"p", part.surprise.record_p()},
               {"weight", part.weight() / weights},
               {"decided", is_rejected && &part == &*strongest}});
  }
  return rows;
}

Value describe_verdict(std::vector<VerdictPart> parts, double alpha) {
  // A part with too few replications to reject would keep the others from rejecting.
  const auto is_too_thin = [least = least_replications_to_reject(alpha)](const VerdictPart& part) {
    return part.surprise.size() <= least;
  };
  const bool can_reject = !std::all_of(parts.begin(), parts.end(), is_too_thin);
  if (can_reject) std::erase_if(parts, is_too_thin);
  const Surprise joint = joint_surprise(parts);
  const bool is_borderline = can_reject && could_turn(joint, alpha);
  Value verdict{{"p", joint.record_p()}, {"borderline", is_borderline}, {"replications", joint.size() - 1}};
  if (const auto enough = is_borderline ? replications_to_settle(joint, alpha) : std::nullopt) {
    verdict.set("replications_to_settle", *enough);
  }
  verdict.set("parts", describe_parts(parts, joint.record_p() <= alpha));
  return verdict;
}

}  // namespace

double VerdictPart::weight() const { return part_weights.at(static_cast<std::size_t>(kind)); }

Surprise joint_surprise(std::span<const VerdictPart> parts) {
  std::size_t vectors = parts.front().surprise.size();
  for (const VerdictPart& part : parts) vectors = std::min(vectors, part.surprise.size());
  Surprise joint(vectors);
  for (const VerdictPart& part : parts) joint.add(part.surprise, part.weight());
  return joint;
}

VerdictPart values_known_by_p(double p, std::size_t replications, std::uint64_t seed) {
  Rarity ranks(replications + 1);
  std::iota(ranks.begin(), ranks.end(), 1);
  const double own = std::clamp(std::round(p * real(ranks.size())), 1.0, real(ranks.size()));
  std::swap(ranks[0], ranks[static_cast<std::size_t>(own) - 1]);
  RandomStream({seed}, Purpose("the ranks of the values")).shuffle(std::span(ranks).subspan(1));
  VerdictPart part{PartKind::values, Surprise(ranks.size())};
  part.surprise.add(ranks, 1);
  return part;
}

void conclude(Json& validation, std::vector<VerdictPart> parts, const ValidationOptions& options) {
  const Value figures =
      options.what_if_of.empty()
          ? describe_verdict(std::move(parts), options.alpha)
          : Value{{"what_if_of", options.what_if_of}, {"borderline", false}, {"parts", Value::list()}};
  validation["conclusion"] = figures.json();
  validation["conclusion"] = prose::validation_conclusion(validation);
}

}  // namespace biscay::analysis
