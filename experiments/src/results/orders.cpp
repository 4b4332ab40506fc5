#include "results/orders.hpp"

#include <algorithm>
#include <numeric>

#include <nlohmann/json.hpp>

#include "biscay/experiments/totals.hpp"

namespace biscay {

void OrderCount::add(std::span<const double> by_month) {
  ++replications_;
  times_ += std::accumulate(by_month.begin(), by_month.end(), 0.0);
  const auto first = std::find_if(by_month.begin(), by_month.end(), [](double times) { return times > 0; });
  if (first != by_month.end()) ++first_given_.at(first - by_month.begin());
}

Json OrderCount::document() const {
  const auto share = [&](auto count) {
    return static_cast<double>(count) / static_cast<double>(replications_);
  };
  const std::uint64_t ever = std::accumulate(first_given_.begin(), first_given_.end(), std::uint64_t{0});
  Json order{{"name", name_}, {"times", share(times_)}, {"share", share(ever)}};
  std::uint64_t so_far = 0;
  for (std::size_t month = 0; month < months_.size(); ++month) {
    order["first_given"][months_[month]] = share(first_given_[month]);
    if (2 * so_far < ever) order["usual_first_month"] = months_[month];
    so_far += first_given_[month];
  }
  return order;
}

Json orders_document(std::span<const Tally> months, std::span<const std::string> periods,
                     std::span<const TallyColumn> columns) {
  Json orders = Json::array();
  for (const TallyColumn& column : columns) {
    if (!column.name.starts_with(order_prefix)) continue;
    OrderCount count(column.name, {periods.begin(), periods.end()});
    std::vector<double> by_month(periods.size());
    for (std::size_t first = 0; first < months.size(); first += periods.size()) {
      std::transform(months.begin() + first, months.begin() + first + periods.size(), by_month.begin(),
                     column.of);
      count.add(by_month);
    }
    orders.push_back(count.document());
  }
  return orders;
}

}  // namespace biscay
