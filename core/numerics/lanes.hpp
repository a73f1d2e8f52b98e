#pragma once

#include <cstdint>
#include <cstring>
#include <random>

#include "core/numerics/random.hpp"

#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

/// Several numbers at a time, through the vector types that GCC and Clang map to SSE, NEON and WebAssembly SIMD.
namespace busyness {

inline constexpr int lane_count = 4;
using Floats = float __attribute__((vector_size(16)));
using Ints = std::int32_t __attribute__((vector_size(16)));  ///< A comparison gives these: -1 where true.
using Doubles = double __attribute__((vector_size(16)));
using Bits = std::uint32_t __attribute__((vector_size(16)));

inline Floats keep(Ints mask, Floats x) { return reinterpret_cast<Floats>(mask & reinterpret_cast<Ints>(x)); }

inline Floats choose(Ints mask, Floats yes, Floats no) {
  return reinterpret_cast<Floats>((mask & reinterpret_cast<Ints>(yes)) | (~mask & reinterpret_cast<Ints>(no)));
}

inline Floats lesser(Floats a, Floats b) {
#ifdef __wasm_simd128__
  return reinterpret_cast<Floats>(wasm_f32x4_pmin(reinterpret_cast<v128_t>(a), reinterpret_cast<v128_t>(b)));
#else
  return b < a ? b : a;
#endif
}

inline Doubles lesser(Doubles a, Doubles b) {
#ifdef __wasm_simd128__
  return reinterpret_cast<Doubles>(wasm_f64x2_pmin(reinterpret_cast<v128_t>(a), reinterpret_cast<v128_t>(b)));
#else
  return b < a ? b : a;
#endif
}

inline Doubles greater(Doubles a, Doubles b) {
#ifdef __wasm_simd128__
  return reinterpret_cast<Doubles>(wasm_f64x2_pmax(reinterpret_cast<v128_t>(a), reinterpret_cast<v128_t>(b)));
#else
  return a < b ? b : a;
#endif
}

/// Standard exponential variates, four at a time and never 0. They are read from a random place in a shuffled table of
/// equally likely values, which costs a tenth of four logarithms.
class ExponentialLanes {
 public:
  explicit ExponentialLanes(Random& random) : table_(shuffled_table()), places_(random()) {}

  Floats next() {
    Floats four;
    std::memcpy(&four, table_ + (places_() >> (64 - table_bits)), sizeof four);
    return four;
  }

 private:
  /// The chance of any range is right to 2^-16. A finer table would not stay in the processor's cache.
  static constexpr int table_bits = 16;
  static const float* shuffled_table();

  const float* table_;
  /// Knuth's multiplier. Only the top bits are used, which are the good ones.
  std::linear_congruential_engine<std::uint64_t, 6364136223846793005U, 1442695040888963407U, 0> places_;
};

}  // namespace busyness
