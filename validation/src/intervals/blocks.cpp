#include "intervals/blocks.hpp"

#include <fmt/format.h>

namespace biscay {
namespace analysis {

std::vector<std::size_t> block_starts(std::size_t size, Blocks blocks) {
  if (blocks.length == 0 || blocks.length > size) {
    throw InputError(fmt::format("The block length is {}. Give a length from 1 to {}.", blocks.length, size));
  }
  const std::size_t step = blocks.scheme == BlockScheme::non_overlapping ? blocks.length : 1;
  const std::size_t last = blocks.scheme == BlockScheme::circular ? size - 1 : size - blocks.length;
  std::vector<std::size_t> starts;
  for (std::size_t start = 0; start <= last; start += step) starts.push_back(start);
  return starts;
}

TotalDraws::TotalDraws(Sample x, Blocks blocks) {
  const auto starts = block_starts(x.size(), blocks);
  const auto sums = [&](std::size_t length) {
    std::vector<double> result(starts.size());
    for (std::size_t b = 0; b < starts.size(); ++b) {
      for (std::size_t i = 0; i < length; ++i) result[b] += x[(starts[b] + i) % x.size()];
    }
    return result;
  };
  whole = sums(blocks.length);
  whole_count = x.size() / blocks.length;
  last = x.size() % blocks.length == 0 ? std::vector<double>{0} : sums(x.size() % blocks.length);
}

double TotalDraws::draw(RandomStream& random, std::vector<std::size_t>* picks) const {
  const auto one_of = [&](const std::vector<double>& sums) {
    const std::size_t pick = random.below(sums.size());
    if (picks != nullptr) picks->push_back(pick);
    return sums[pick];
  };
  double total = last.size() == 1 ? last.front() : one_of(last);
  // A long series takes two blocks from each draw, with no division. Their chances are even to 1 in 2³².
  constexpr std::size_t long_series = 200;
  std::size_t left = whole_count;
  for (; whole_count > long_series && left >= 2; left -= 2) {
    const std::uint64_t bits = random.bits();
    total +=
        whole[((bits >> 32U) * whole.size()) >> 32U] + whole[((bits & 0xffff'ffffU) * whole.size()) >> 32U];
  }
  for (; left > 0; --left) total += one_of(whole);
  return total;
}

}  // namespace analysis

std::vector<double> resample(Sample x, Blocks blocks, RandomStream& random) {
  const auto starts = analysis::block_starts(x.size(), blocks);
  std::vector<double> result(x.size());
  for (std::size_t filled = 0; filled < x.size();) {
    std::size_t next = starts[random.below(starts.size())];
    for (std::size_t i = 0; i < blocks.length && filled < x.size(); ++i) {
      result[filled++] = x[next++];
      if (next == x.size()) next = 0;
    }
  }
  return result;
}

}  // namespace biscay
