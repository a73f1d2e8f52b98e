#pragma once

#include <boost/math/policies/error_handling.hpp>
#include <boost/math/policies/policy.hpp>
#include <stdexcept>

/// What Boost calls where core/CMakeLists.txt asks for its errors to be left to us. The messages are not filled in.
namespace boost::math::policies {

template <class T>
T user_domain_error(const char* /*function*/, const char* message, const T& /*value*/) {
  throw std::domain_error(message);
}
template <class T>
T user_pole_error(const char* function, const char* message, const T& value) {
  return user_domain_error(function, message, value);
}
template <class T>
T user_overflow_error(const char* function, const char* /*message*/, const T& /*value*/) {
  throw std::overflow_error(function);
}
template <class T>
T user_evaluation_error(const char* function, const char* message, const T& value) {
  return user_domain_error(function, message, value);
}
// Boost changed this one's return type between 1.74 and 1.81. It calls whichever it declared.
template <class T, class Target>
T user_rounding_error(const char* /*function*/, const char* message, const T& /*value*/, const Target& /*target*/) {
  throw std::domain_error(message);
}
template <class T, class Target>
Target user_rounding_error(const char* /*function*/, const char* message, const T& /*value*/,
                           const Target& /*target*/) {
  throw std::domain_error(message);
}

}  // namespace boost::math::policies

namespace busyness {

/// By default Boost computes in long double, which WebAssembly emulates in software.
using MathPolicy =
    boost::math::policies::policy<boost::math::policies::promote_double<false>,
                                  boost::math::policies::overflow_error<boost::math::policies::ignore_error>,
                                  boost::math::policies::evaluation_error<boost::math::policies::ignore_error>>;

}  // namespace busyness
