#include "running/family.hpp"

#include <algorithm>

namespace biscay {

Family::Family(std::span<const Batch> batches, std::size_t index) : head(index) {
  constexpr std::size_t most_branches = 7;  // With more, few replications would keep few threads busy.
  constexpr std::size_t most_bytes_held = std::size_t{32} << 20U;
  const Batch& first = batches[head];
  const auto may_join = [&](const Batch& batch) {
    return batch.engine == Engine::event && !batch.keeps_events && batch.seed == first.seed &&
           batch.first == first.first && batch.count == first.count;
  };
  if (!may_join(first)) return;
  for (const Batch& batch : batches.subspan(head + 1)) {
    if (branches.size() == most_branches || !may_join(batch)) break;
    const std::optional<Parting> parting = parting_of(first.scenario.model(), batch.scenario.model());
    if (!parting) break;
    branches.push_back({&batch.scenario.model(), *parting});
  }
  if (branches.empty()) return;
  const std::size_t bytes_each = branches.size() * first.scenario.months() * sizeof(Tally);
  shared = std::min<std::uint64_t>(first.count, most_bytes_held / bytes_each);
  held.resize(branches.size());
}

}  // namespace biscay
