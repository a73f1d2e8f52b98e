#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace busyness {

/// xoshiro256++. Each (seed, stream) pair gives its own sequence, so work can be shared out in any way.
class Random {
 public:
  using result_type = std::uint64_t;

  explicit Random(std::uint64_t seed, std::uint64_t stream = 0);

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }

  result_type operator()() {
    auto& [a, b, c, d] = state_;
    const result_type result = std::rotl(a + d, 23) + a;
    const result_type shifted = b << 17;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = std::rotl(d, 45);
    return result;
  }

  /// Strictly between 0 and 1.
  double uniform() { return (static_cast<double>(static_cast<std::int64_t>((*this)() >> 12)) + 0.5) * 0x1p-52; }
  double exponential();
  double normal();
  double gamma(double shape);
  /// Gamma with mean 1 and variance 1/shape; exactly 1 for an infinite shape.
  double unit_gamma(double shape);
  double poisson(double mean);
  int binomial(int trials, double chance);

 private:
  std::array<std::uint64_t, 4> state_{};
};

}  // namespace busyness
