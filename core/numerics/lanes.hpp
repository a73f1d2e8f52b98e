#pragma once

#include <cstdint>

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

/// Standard exponential variates, four at a time, from four xoshiro128+ generators.
class ExponentialLanes {
 public:
  explicit ExponentialLanes(Random& random) {
    for (Bits* word : {&a_, &b_, &c_, &d_}) {
      for (int lane = 0; lane < lane_count; ++lane) (*word)[lane] = static_cast<std::uint32_t>(random());
    }
  }

  Floats next() {
    const Bits bits = a_ + d_;
    const Bits shifted = b_ << 9;
    c_ ^= a_;
    d_ ^= b_;
    b_ ^= c_;
    a_ ^= d_;
    c_ ^= shifted;
    d_ = (d_ << 11) | (d_ >> 21);
    return minus_log(__builtin_convertvector(reinterpret_cast<Ints>((bits >> 1) | 1), Floats));
  }

 private:
  /// -log(x / 2^31), to within 1e-5 and never 0. With x = 2^e (1 + m), a polynomial gives log(1 + m) for m in [-0.5,
  /// 0).
  static Floats minus_log(Floats x) {
    const Ints bits = reinterpret_cast<Ints>(x);
    const Floats exponent = __builtin_convertvector(157 - (bits >> 23), Floats);
    const Floats m = reinterpret_cast<Floats>((bits & 0x007fffff) | 0x3f000000) - 1.0F;
    const Floats m2 = m * m;
    const Floats series = (0.99984232F - 0.50566541F * m) +
                          m2 * ((0.26641305F - 0.60369674F * m) + m2 * (-0.69174536F - 1.11313032F * m));
    return (exponent * 0.69314718F + 5e-6F) - m * series;
  }

  Bits a_{}, b_{}, c_{}, d_{};
};

}  // namespace busyness
