#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "words.hpp"

namespace biscay::tables {

/// Numbers distinct strings from 0 as they come. Ten million replication names must fit, so the strings
/// share one buffer and the index is a flat hash table.
class Labels {
 public:
  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view label) const {
    const std::uint32_t slot = place_of(label).slot;
    return slots_[slot] == 0 ? std::nullopt : std::optional(number_in(slot));
  }
  /// The label's number, whether or not it is new.
  std::uint32_t add(std::string_view label) {
    if (size() > 0 && (*this)[latest_] == label) return latest_;
    if (size() >= slots_.size() / 2) {
      slots_.assign(slots_.size() * 2, 0);
      for (std::uint32_t number = 0; number < size(); ++number) {
        const Place place = place_of((*this)[number]);
        slots_[place.slot] = place.tag | (number + 1);
      }
    }
    const Place place = place_of(label);
    if (slots_[place.slot] == 0) {
      text_.append(label);
      bounds_.push_back(text_.size());
      slots_[place.slot] = place.tag | size();
    }
    latest_ = number_in(place.slot);
    return latest_;
  }

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(bounds_.size() - 1); }
  [[nodiscard]] std::string_view operator[](std::uint32_t number) const {
    return std::string_view(text_).substr(bounds_[number], bounds_[number + 1] - bounds_[number]);
  }
  [[nodiscard]] std::vector<std::string> all() const {
    std::vector<std::string> labels;
    labels.reserve(size());
    for (std::uint32_t number = 0; number < size(); ++number) labels.emplace_back((*this)[number]);
    return labels;
  }
  /// The labels' numbers in natural order.
  [[nodiscard]] std::vector<std::uint32_t> in_natural_order() const {
    std::vector<std::uint32_t> order(size());
    std::iota(order.begin(), order.end(), 0U);
    const auto before = [&](std::uint32_t a, std::uint32_t b) {
      return naturally_before((*this)[a], (*this)[b]);
    };
    if (!std::ranges::is_sorted(order, before)) std::ranges::sort(order, before);
    return order;
  }

 private:
  /// A slot is 0 if empty. Otherwise it holds a label's number plus 1 under the mask, and above it a tag from
  /// the label's hash, so that most other labels are told apart without fetching their text.
  struct Place {
    std::uint32_t slot;
    std::uint32_t tag;
  };

  [[nodiscard]] Place place_of(std::string_view label) const {
    const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(label));
    Place place{hash & mask(), hash & ~mask()};
    while (slots_[place.slot] != 0) {
      if ((slots_[place.slot] & ~mask()) == place.tag && (*this)[number_in(place.slot)] == label) break;
      place.slot = (place.slot + 1) & mask();
    }
    return place;
  }
  [[nodiscard]] std::uint32_t mask() const { return static_cast<std::uint32_t>(slots_.size() - 1); }
  [[nodiscard]] std::uint32_t number_in(std::uint32_t slot) const { return (slots_[slot] & mask()) - 1; }

  std::string text_;
  std::vector<std::size_t> bounds_{0};
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(16);
  std::uint32_t latest_ = 0;
};

}  // namespace biscay::tables
