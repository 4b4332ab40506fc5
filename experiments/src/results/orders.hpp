#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "biscay/core/json.hpp"

namespace biscay {

/// What starts the name of an order's column.
inline constexpr std::string_view order_prefix = "orders.";

/// How often one order has been given, and when.
class OrderCount {
 public:
  OrderCount(std::string_view column, std::vector<std::string> months)
      : name_(column.substr(order_prefix.size())), months_(std::move(months)), first_given_(months_.size()) {}

  /// How often it was given in each month of one replication.
  void add(std::span<const double> by_month);
  /// See orders_document().
  [[nodiscard]] Json document() const;

 private:
  std::string name_;
  std::vector<std::string> months_;
  std::vector<std::uint64_t> first_given_;  // in how many replications, by month
  std::uint64_t replications_ = 0;
  double times_ = 0;
};

}  // namespace biscay
