#include "labels.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "words.hpp"

namespace biscay::tables {
namespace {

/// Takes a run of digits, or one other character, off the front of `text`.
std::string_view take_piece(std::string_view& text) {
  const std::size_t digits = std::ranges::find_if_not(text, is_digit) - text.begin();
  const std::string_view piece = text.substr(0, std::max<std::size_t>(digits, 1));
  text.remove_prefix(piece.size());
  return piece;
}

bool naturally_before(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty()) {
    const std::string_view x = take_piece(a);
    const std::string_view y = take_piece(b);
    if (x != y) return x.size() == y.size() ? x < y : x.size() < y.size();
  }
  return !b.empty();
}

}  // namespace

Labels::Place Labels::place_of(std::string_view label) const {
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(label));
  Place place{hash & mask(), hash & ~mask()};
  while (slots_[place.slot] != 0) {
    if ((slots_[place.slot] & ~mask()) == place.tag && (*this)[number_in(place.slot)] == label) break;
    place.slot = (place.slot + 1) & mask();
  }
  return place;
}

std::optional<std::uint32_t> Labels::find(std::string_view label) const {
  const std::uint32_t slot = place_of(label).slot;
  return slots_[slot] == 0 ? std::nullopt : std::optional(number_in(slot));
}

std::uint32_t Labels::add(std::string_view label) {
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

std::vector<std::string> Labels::all() const {
  std::vector<std::string> labels;
  labels.reserve(size());
  for (std::uint32_t number = 0; number < size(); ++number) labels.emplace_back((*this)[number]);
  return labels;
}

std::vector<std::uint32_t> Labels::in_natural_order() const {
  std::vector<std::uint32_t> order(size());
  std::iota(order.begin(), order.end(), 0U);
  const auto before = [&](std::uint32_t a, std::uint32_t b) {
    return naturally_before((*this)[a], (*this)[b]);
  };
  if (!std::ranges::is_sorted(order, before)) std::ranges::sort(order, before);
  return order;
}

}  // namespace biscay::tables
