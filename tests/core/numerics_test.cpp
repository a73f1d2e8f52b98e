#include <algorithm>
#include <vector>

#include "core/forecast_error/busyness.hpp"
#include "core/numerics/gamma_tails.hpp"
#include "core/numerics/lanes.hpp"
#include "tests/core/catch.hpp"

using namespace busyness;

TEST_CASE("both gamma tails match their defining series in every regime") {
  for (const double shape : {1.0, 7.0, 45.0, 99.0, 100.0, 1500.0, 20'000.0, 3e6}) {
    for (const double z : {-30.0, -4.1, -3.9, -1.0, -1e-3, 0.0, 0.5, 3.9, 4.1, 9.0}) {
      const double x = std::max(shape + z * std::sqrt(shape), shape / 100);
      long double lower = 0;
      long double upper = 0;
      long double term = 1;
      for (int n = 1; term > 1e-19L * lower; ++n) {
        lower += term;
        term *= x / (shape + n);
      }
      term = 1;
      for (int n = static_cast<int>(shape); n > 0 && term > 1e-19L * upper; --n) upper += term *= n / x;
      CAPTURE(shape, z);
      CHECK_THAT(GammaTails(shape).lower(x).log_ratio, WithinAbs(std::log(static_cast<double>(lower)), 1e-9));
      if (z > -30)
        CHECK_THAT(GammaTails(shape).log_upper_ratio(x), WithinAbs(std::log(static_cast<double>(upper)), 1e-9));
    }
  }
}

TEST_CASE("log_rising is the sum of its terms, however large a is") {
  for (const double a : {0.01, 3.0, 400.0, 1e13}) {
    double sum = 0;
    for (int i = 1; i <= 50; ++i) sum += std::log1p(i / a);
    CHECK_THAT(log_rising(a, 50), WithinAbs(sum, 1e-11));
  }
}

TEST_CASE("Student's interval matches the printed table") {
  CHECK_THAT(student_width(1, 0.95), WithinAbs(12.706, 1e-3));
  CHECK_THAT(student_width(30, 0.95), WithinAbs(2.042, 1e-3));
}

TEST_CASE("means over B match the gamma law's Laplace transform") {
  for (const double alpha : {0.1, 1.0, 25.0, 1e9}) {
    const auto mean = [](const Busyness& law) {
      double sum = 0;
      const auto value = [](double b) { return std::exp(-b); };
      for (const auto& node : law.sample({}, 1e-6, value, [](double v) { return std::array{v}; }))
        sum += node.weight * node.value;
      return sum;
    };
    CHECK_THAT(mean(Busyness(alpha)), WithinAbs(std::exp(-alpha * std::log1p(1 / alpha)), 1e-8));
    CHECK_THAT(mean(Busyness(alpha).call_weighted()), WithinAbs(std::exp(-(alpha + 1) * std::log1p(1 / alpha)), 1e-8));
  }
}

TEST_CASE("the lanes draw positive exponentials") {
  Random random(1);
  ExponentialLanes lanes(random);
  std::vector<float> draws;
  for (int i = 0; i < 100'000; ++i) {
    const Floats four = lanes.next();
    for (int lane = 0; lane < lane_count; ++lane) draws.push_back(four[lane]);
  }
  CHECK(*std::min_element(draws.begin(), draws.end()) > 0);
  for (const double x : {0.01, 0.5, 2.0, 6.0}) {
    const double expected = 4e5 * std::exp(-x);
    const auto found =
        static_cast<double>(std::count_if(draws.begin(), draws.end(), [x](float draw) { return draw > x; }));
    CHECK_THAT(found, WithinAbs(expected, 4 * std::sqrt(expected * -std::expm1(-x))));
  }
}
