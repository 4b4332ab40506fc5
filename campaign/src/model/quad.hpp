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
/// The first two numbers' bits, joined with those of the last two.
inline std::uint64_t folded(IntQuad values) {
  using Halves [[gnu::vector_size(sizeof(IntQuad))]] = std::uint64_t;
  const auto halves = std::bit_cast<Halves>(values);
  return halves[0] | halves[1];
}
inline bool any_of_quad(IntQuad values) { return folded(values) != 0; }
/// Every bit that is set in any of the four.
inline std::uint32_t bits_of_any(IntQuad values) {
  const std::uint64_t pair = folded(values);
  return static_cast<std::uint32_t>(pair | pair >> 32U);
}
/// None is negative.
inline IntQuad rounded_down(FloatQuad values) { return __builtin_convertvector(values, IntQuad); }

}  // namespace biscay
