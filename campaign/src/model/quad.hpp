// Four numbers that the processor works on at once, in the vector types that GCC and Clang share. They need
// no instruction beyond the baseline of x86-64 or ARM64. A comparison gives -1 where it holds, and else 0.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace biscay {

inline constexpr std::size_t quad = 4;
using FloatQuad [[gnu::vector_size(quad * sizeof(float))]] = float;
using IntQuad [[gnu::vector_size(quad * sizeof(std::int32_t))]] = std::int32_t;

inline FloatQuad quad_of(double value) {
  const auto single = static_cast<float>(value);
  return FloatQuad{single, single, single, single};
}
inline FloatQuad min_each(FloatQuad a, FloatQuad b) { return a < b ? a : b; }
inline FloatQuad max_each(FloatQuad a, FloatQuad b) { return a > b ? a : b; }
inline FloatQuad abs_each(FloatQuad values) {
  return std::bit_cast<FloatQuad>(std::bit_cast<IntQuad>(values) & 0x7fffffff);
}
inline FloatQuad sqrt_each(FloatQuad values) {
  for (std::size_t place = 0; place < quad; ++place) values[place] = std::sqrt(values[place]);
  return values;
}
inline bool any_of_quad(IntQuad values) {
  const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(values);
  return (halves[0] | halves[1]) != 0;
}
/// None is negative.
inline IntQuad rounded_down(FloatQuad values) { return __builtin_convertvector(values, IntQuad); }

}  // namespace biscay
