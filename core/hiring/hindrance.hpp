#pragma once

#include <string>

#include "core/hiring/workforce.hpp"

/// Each gives one sentence, or nothing.
namespace busyness::hiring {

/// The first rule that these classes break.
std::string broken_rule(const Workforce& workforce, std::span<const int> hires);

/// Why the rules leave the mean need unmet, whichever classes are chosen.
std::string hindrance(const Workforce& workforce);

}  // namespace busyness::hiring
