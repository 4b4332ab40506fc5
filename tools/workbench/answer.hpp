#pragma once

#include "outline/outline.hpp"

namespace biscay::workbench {

/// The results that an answer is worded from. Each is a compare.json with the plan first and the start last.
struct Findings {
  Json comparison;
  Json replies;  // against each tactic of the boats; null until it is known
  bool is_edited = false;
  bool has_weighed_doubt = false;
};

/// What a plan changes, in a few sentences and one table. It computes no statistic.
[[nodiscard]] pages::Outline answer_outline(const Findings& findings);

/// As much of any outline as the page shows in its own way: the answer, its catches and the summary's tables.
[[nodiscard]] Json brief_of(const pages::Outline& outline);

}  // namespace biscay::workbench
