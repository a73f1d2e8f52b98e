#pragma once

#include <cstddef>
#include <string>

namespace busyness {

/// Of a file's rows, and of the periods that they become. More would not fit in a browser's memory.
inline constexpr std::size_t most_periods = 5'000'000;

inline std::string format_most_periods() { return std::to_string(most_periods / 1'000'000) + " million"; }

}  // namespace busyness
