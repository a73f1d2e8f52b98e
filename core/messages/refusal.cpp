#include "core/messages/refusal.hpp"

#include <array>
#include <cmath>
#include <cstdio>
#include <utility>

namespace busyness {

Refusal::Refusal(const char* code, const std::string& message, Place place)
    : std::runtime_error(message), code(code), place(std::move(place)) {}

void refuse_argument(std::string_view field, const std::string& rule) {
  throw Refusal("bad-argument", std::string(field) + " " + rule + ".", {.field = std::string(field)});
}

void require_between(double value, double lowest, double highest, std::string_view field) {
  if (value >= lowest && value <= highest) return;
  const std::string range = std::isinf(highest) ? "at least " + format_number(lowest)
                                                : "between " + format_number(lowest) + " and " + format_number(highest);
  refuse_argument(field, "must be " + range + ", but is " + format_number(value));
}

std::string format_number(double value) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value > 0 ? "Infinity" : "-Infinity";
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.12g", value);
  return text.data();
}

}  // namespace busyness
