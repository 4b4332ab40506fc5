#pragma once

#include <memory>

#include "biscay/campaign/history.hpp"

namespace biscay {

using Take = std::function<bool(const Replication&)>;

/// Deals batches out in consecutive pieces.
class BatchCursor {
 public:
  explicit BatchCursor(std::span<const Batch> batches) : batches_(batches) { skip_finished(); }

  struct Piece {
    std::size_t batch = 0;
    std::uint64_t first = 0;
    std::uint64_t count = 0;
  };

  [[nodiscard]] bool done() const { return batch_ == batches_.size(); }
  [[nodiscard]] const Batch& batch() const { return batches_[batch_]; }
  [[nodiscard]] std::size_t index() const { return batch_; }
  /// Of that batch.
  [[nodiscard]] std::uint64_t dealt() const { return dealt_; }

  /// Up to `most` replications, all of one batch.
  Piece next(std::uint64_t most) {
    const Piece piece{batch_, batch().first + dealt_, std::min(most, batch().count - dealt_)};
    dealt_ += piece.count;
    skip_finished();
    return piece;
  }

 private:
  void skip_finished() {
    for (; !done() && dealt_ == batch().count; ++batch_) dealt_ = 0;
  }

  std::span<const Batch> batches_;
  std::size_t batch_ = 0;
  std::uint64_t dealt_ = 0;
};

/// The results of consecutive pieces, on their way from whoever played them.
struct Played {
  std::vector<Tally> months;
  std::vector<History> histories;  // of those replications whose batch keeps events
};

/// Hands the pieces over in order, and returns false once `take` does.
bool hand_over(std::span<const BatchCursor::Piece> pieces, std::span<const Batch> batches,
               const Played& played, const Take& take);

/// The threads of one process.
class Threads {
 public:
  /// 0 for every core.
  explicit Threads(unsigned count);
  ~Threads();

  [[nodiscard]] unsigned count() const;
  /// Hands over replications in order until `take` returns false.
  void run(std::span<const Batch> batches, const Take& take);
  [[nodiscard]] Played collect(std::span<const Batch> batches);
  void execute(const std::function<void()>& work);

 private:
  struct Pool;
  std::unique_ptr<Pool> pool_;
};

}  // namespace biscay
