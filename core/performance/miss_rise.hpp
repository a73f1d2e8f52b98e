#pragma once

#include <functional>
#include <map>
#include <span>

#include "core/numerics/quadrature.hpp"

namespace busyness {

/// On this scale the chance of a miss is nearly a straight line in B.
double miss_probit(double miss);

/// By how much the chance of a miss rises with one agent fewer. `known` has it for some slices of B.
/// On the probit scale the loss of an agent shifts every slice's chance by nearly as much, so `miss_with_fewer` is
/// asked about only a few of them.
double miss_rise(std::span<const Weighted<double>> slices, const std::map<int, double>& known,
                 const std::function<double(int slice)>& miss_with_fewer);

}  // namespace busyness
