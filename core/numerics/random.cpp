#include "core/numerics/random.hpp"

#include <boost/random/binomial_distribution.hpp>
#include <boost/random/exponential_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/poisson_distribution.hpp>
#include <cmath>

namespace busyness {
namespace {

std::uint64_t split_mix(std::uint64_t& state) {
  std::uint64_t z = state += 0x9e3779b97f4a7c15;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

}  // namespace

Random::Random(std::uint64_t seed, std::uint64_t stream) {
  std::uint64_t mixed = split_mix(seed) + stream;
  mixed = split_mix(mixed);
  for (auto& word : state_) word = split_mix(mixed);
}

double Random::exponential() { return boost::random::exponential_distribution<double>()(*this); }
double Random::normal() { return boost::random::normal_distribution<double>()(*this); }

double Random::gamma(double shape) {
  // Boost's rejection test loses its digits for huge shapes, where the cube of a normal is exact to 1e-9.
  if (shape > 1e8) return shape * std::pow(1 - 1 / (9 * shape) + normal() / (3 * std::sqrt(shape)), 3);
  return boost::random::gamma_distribution<double>(shape)(*this);
}

double Random::unit_gamma(double shape) { return std::isinf(shape) ? 1 : gamma(shape) / shape; }

double Random::poisson(double mean) {
  return mean > 0 ? static_cast<double>(boost::random::poisson_distribution<std::int64_t, double>(mean)(*this)) : 0;
}

int Random::binomial(int trials, double chance) {
  return chance >= 1 ? trials : boost::random::binomial_distribution<int, double>(trials, chance)(*this);
}

}  // namespace busyness
