#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace busyness {

/// Where in the input a refusal points. Empty and zero mean "nowhere in particular".
struct Place {
  std::string field{};
  int line = 0;
  std::string column{};
};

/// The one exception that bad input raises. `code` is one of those listed in docs/api.md.
class Refusal : public std::runtime_error {
 public:
  Refusal(const char* code, const std::string& message, Place place = {});

  const char* code;
  Place place;
};

[[noreturn]] void refuse_argument(std::string_view field, const std::string& rule);

/// Refuses NaN too.
void require_between(double value, double lowest, double highest, std::string_view field);

/// A number as it should appear in a message.
std::string format_number(double value);

}  // namespace busyness
