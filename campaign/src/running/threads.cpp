#include "running/threads.hpp"

#include <optional>

#include <tbb/enumerable_thread_specific.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include "biscay/core/threads.hpp"

#include "engine/chronicle.hpp"
#include "running/family.hpp"

namespace biscay {
namespace {

struct Parcel {
  BatchCursor::Piece piece;
  std::shared_ptr<Family> family;  // if it shares those replications
  Played played;
  std::vector<std::vector<Tally>> of_branches;

  [[nodiscard]] bool was_played_with_its_head() const { return family && piece.batch != family->head; }
};

/// Enough to make the hand-over cheap, and few enough to keep every thread busy to the end.
std::uint64_t parcel_size(const Batch& batch, unsigned threads) {
  if (batch.engine == Engine::stepped) return 1;
  return std::clamp<std::uint64_t>(batch.count / (4ULL * threads), 1, batch.keeps_events ? 2 : 8);
}

/// `family` is that of the last parcel.
Parcel next_parcel(std::span<const Batch> batches, BatchCursor& cursor, std::shared_ptr<Family>& family,
                   unsigned threads) {
  if (!family || !family->includes(cursor.index()))
    family = std::make_shared<Family>(batches, cursor.index());
  const std::uint64_t size = parcel_size(cursor.batch(), threads);
  if (cursor.dealt() >= family->shared) return {cursor.next(size)};
  const std::uint64_t left = family->shared - cursor.dealt();
  const bool is_head = cursor.index() == family->head;
  return {cursor.next(is_head ? std::min(left, 1 + size / (2 + family->branches.size())) : left), family};
}

void play_into(Parcel& parcel, const Batch& batch, std::uint64_t replication, Simulator& simulator) {
  const Model& model = batch.scenario.model();
  const RandomKey key{batch.seed, replication};
  std::optional<Chronicle> chronicle;
  if (batch.keeps_events) chronicle.emplace(model, parcel.played.histories.emplace_back(), Detail::events);
  if (parcel.family) parcel.of_branches.resize(parcel.family->branches.size());
  const auto months = parcel.family
                          ? simulator.run(model, key, parcel.family->branches, parcel.of_branches)
                          : simulator.run(model, key, batch.engine, chronicle ? &*chronicle : nullptr);
  parcel.played.months.insert(parcel.played.months.end(), months.begin(), months.end());
}

/// Leaves with the family what the parcel has played for others, or takes from it what was played for the
/// parcel.
void settle_with_family(Parcel& parcel) {
  if (parcel.was_played_with_its_head())
    parcel.played.months = std::move(parcel.family->held[parcel.piece.batch - parcel.family->head - 1]);
  for (std::size_t b = 0; b < parcel.of_branches.size(); ++b) {
    std::vector<Tally>& held = parcel.family->held[b];
    held.reserve(parcel.family->shared * parcel.of_branches[b].size() / parcel.piece.count);
    held.insert(held.end(), parcel.of_branches[b].begin(), parcel.of_branches[b].end());
  }
}

}  // namespace

struct Threads::Pool {
  explicit Pool(int count) : arena(count) {
    if (count > tbb::info::default_concurrency())
      oversubscription.emplace(tbb::global_control::max_allowed_parallelism, count);
  }

  std::optional<tbb::global_control> oversubscription;
  tbb::task_arena arena;
  tbb::enumerable_thread_specific<Simulator> simulators;
};

bool hand_over(std::span<const BatchCursor::Piece> pieces, std::span<const Batch> batches,
               const Played& played, const Take& take) {
  std::span<const Tally> months = played.months;
  const History* history = played.histories.data();
  for (const BatchCursor::Piece& piece : pieces) {
    const Batch& batch = batches[piece.batch];
    const auto length = static_cast<std::size_t>(batch.scenario.months());
    for (std::uint64_t i = 0; i < piece.count; ++i, months = months.subspan(length)) {
      if (!take(
              {piece.batch, piece.first + i, months.first(length), batch.keeps_events ? history++ : nullptr}))
        return false;
    }
  }
  return true;
}

Threads::Threads(unsigned count) : pool_(std::make_unique<Pool>(static_cast<int>(threads_to_use(count)))) {}

Threads::~Threads() = default;

unsigned Threads::count() const { return pool_->arena.max_concurrency(); }

void Threads::execute(const std::function<void()>& work) { pool_->arena.execute(work); }

void Threads::run(std::span<const Batch> batches, const Take& take) {
  BatchCursor cursor(batches);
  std::shared_ptr<Family> family;
  std::atomic<bool> wanted = true;
  const auto deal = [&](tbb::flow_control& flow) {
    if (wanted && !cursor.done()) return next_parcel(batches, cursor, family, count());
    flow.stop();
    return Parcel{};
  };
  const auto simulate = [&](Parcel parcel) {
    if (parcel.was_played_with_its_head()) return parcel;
    for (std::uint64_t i = 0; i < parcel.piece.count && wanted; ++i)
      play_into(parcel, batches[parcel.piece.batch], parcel.piece.first + i, pool_->simulators.local());
    return parcel;
  };
  std::exception_ptr failure;  // Kept out of the pipeline, which then drains instead of being cancelled.
  const auto deliver = [&](Parcel parcel) {
    try {
      settle_with_family(parcel);
      if (wanted) wanted = hand_over({&parcel.piece, 1}, batches, parcel.played, take);
    } catch (...) {
      failure = std::current_exception();
      wanted = false;
    }
  };
  execute([&] {
    tbb::parallel_pipeline(8ULL * count(),
                           tbb::make_filter<void, Parcel>(tbb::filter_mode::serial_in_order, deal) &
                               tbb::make_filter<Parcel, Parcel>(tbb::filter_mode::parallel, simulate) &
                               tbb::make_filter<Parcel, void>(tbb::filter_mode::serial_in_order, deliver));
  });
  if (failure) std::rethrow_exception(failure);
}

Played Threads::collect(std::span<const Batch> batches) {
  Played played;
  run(batches, [&](const Replication& replication) {
    played.months.insert(played.months.end(), replication.months.begin(), replication.months.end());
    if (replication.history != nullptr) played.histories.push_back(*replication.history);
    return true;
  });
  return played;
}

}  // namespace biscay
