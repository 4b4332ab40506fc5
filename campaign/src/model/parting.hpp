#pragma once

#include <optional>

#include "model/model.hpp"

namespace biscay {

/// The first days on which two models may differ. Until the earlier, a replication is the same under both.
struct Parting {
  int boats;  // in what a boat does when it is left alone
  int air;    // in anything else
};

/// There is none if they do not even share their warm-up.
[[nodiscard]] std::optional<Parting> parting_of(const Model& a, const Model& b);

}  // namespace biscay
