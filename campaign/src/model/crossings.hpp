// The broad phase. Lanes and flight plans are the same in every replication, so where they come within range
// of each other is worked out once. A replication then has only to ask when.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "biscay/agents/flight_plan.hpp"
#include "biscay/agents/sea_lanes.hpp"

#include "model/extent.hpp"

namespace biscay {

/// The part of a flight leg that is within range of a reach, in that reach's frame: x along it, y to its
/// left. It fills one cache line.
struct alignas(64) Crossing {
  Extent extent;
  Point entry;
  Point velocity_kt;
};

/// One plan's crossings of one reach that follow close on each other, as the legs of a circuit do. Most boats
/// meet no sortie on a visit, and one look at the take-offs then rules out all its crossings.
struct Visit {
  std::uint32_t first_crossing;
  std::uint32_t first_quad;  // of their rough extents
  std::uint32_t quads;
};

/// Four visits to one reach. The last four may have places to spare.
struct VisitQuad {
  RoughExtents extents;
  IntQuad plans{};
  std::array<Visit, quad> visits{};
};

class Crossings {
 public:
  Crossings() = default;
  /// `range_nm` gives, for each plan, the furthest that its aircraft can detect or be detected.
  Crossings(std::span<const Reach> reaches, std::span<const FlightPlan> plans,
            std::span<const double> range_nm);

  /// The same for some of the plans alone, which is quicker to search.
  [[nodiscard]] Crossings only(const std::vector<bool>& plans) const;
  /// What a copy made by only() could take up, in bytes.
  [[nodiscard]] std::size_t index_bytes() const {
    return quads_.size() * sizeof(VisitQuad) + marks_.size() * sizeof(Mark);
  }

  /// Holds every visit that touches this stretch of the reach, and few others, in order of along_low.
  [[nodiscard]] std::span<const VisitQuad> near(std::uint32_t reach, double along_low,
                                                double along_high) const {
    const auto mark = [&](double along) -> const Mark& {
      return marks_[first_marks_[reach] + static_cast<int>(along * (1 / mark_nm))];
    };
    const std::uint32_t first = mark(along_low).first;
    return {quads_.data() + first, std::max(mark(along_high).last, first) - first};
  }

  /// In the order flown, as is the next.
  [[nodiscard]] const Crossing* of(const Visit& visit) const {
    return &all_->crossings[visit.first_crossing];
  }
  [[nodiscard]] std::span<const RoughExtents> rough_extents_of(const Visit& visit) const {
    return {&all_->rough_extents[visit.first_quad], visit.quads};
  }

 private:
  static constexpr double mark_nm = 8;

  /// Brackets the visits that touch a few miles of a reach.
  struct Mark {
    std::uint32_t first;
    std::uint32_t last;
  };

  struct PlacedVisit {
    Extent extent;
    std::uint32_t plan;
    Visit visit;
  };

  /// A reach, or several that coincide.
  struct Stretch {
    double length_nm;
    std::vector<PlacedVisit> visits;  // in order of along_low
  };

  /// What is known of every plan, which all copies share.
  struct All {
    std::vector<Crossing> crossings;
    std::vector<RoughExtents> rough_extents;
    std::vector<Stretch> stretches;
    std::vector<std::size_t> stretch_of_reach;

    void add_visits(const Reach& reach, const FlightPlan& plan, std::uint32_t number, double range_nm);
  };

  void index(const std::vector<bool>& plans);
  void index_stretch(double length_nm, std::span<const PlacedVisit> visits);

  std::shared_ptr<const All> all_;
  std::vector<VisitQuad> quads_;
  std::vector<Mark> marks_;
  std::vector<std::size_t> first_marks_;  // for each reach
};

}  // namespace biscay
