#pragma once

#include <boost/math/policies/policy.hpp>

namespace busyness {

/// By default Boost computes in long double, which WebAssembly emulates in software.
using MathPolicy =
    boost::math::policies::policy<boost::math::policies::promote_double<false>,
                                  boost::math::policies::overflow_error<boost::math::policies::ignore_error>,
                                  boost::math::policies::evaluation_error<boost::math::policies::ignore_error>>;

}  // namespace busyness
