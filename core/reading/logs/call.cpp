#include "core/reading/logs/call.hpp"

#include <algorithm>
#include <cmath>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/words.hpp"

namespace busyness {

double seconds_after(double start, double time) {
  constexpr double longest_call = 4 * 3600;
  const double seconds = time - start + (time < start ? seconds_per_day : 0);
  return seconds <= longest_call && (time > 0 || seconds < 60) ? seconds : unknown;
}

bool is_extension(std::string_view number) {
  constexpr std::size_t longest = 5;
  // "Ann Lee (108)"
  if (const std::size_t open = number.rfind('('); open != std::string_view::npos && number.ends_with(')'))
    number = number.substr(open + 1, number.size() - open - 2);
  return number.size() > 1 && number.size() <= longest && std::all_of(number.begin(), number.end(), is_digit);
}

Outcomes::Outcomes(const FileReport& report) {
  if (report.has(Role::outcome)) heading_ = understand_outcome(report.column_name(report.column(Role::outcome)));
}

CallEnd Outcomes::of(std::string_view cell) {
  auto found = known_.find(cell);
  if (found == known_.end()) found = known_.emplace(cell, understand(cell)).first;
  return found->second;
}

CallEnd Outcomes::understand(std::string_view cell) const {
  const Words words(cell);
  if (heading_ != CallEnd::other && words.is("1|1 0|x|y|yes|true|ja|oui|si|sim|wahr|vrai")) return heading_;
  if (heading_ != CallEnd::other && words.is("|0|0 0|n|no|false|nein|non|nao|nee|falsch|faux"))
    return heading_ == CallEnd::answered ? CallEnd::hung_up : CallEnd::answered;
  // FreeSWITCH's causes for a caller who gave up.
  if (words.is("originator cancel|no user response|cancel|cancelled|canceled")) return CallEnd::hung_up;
  return understand_outcome(cell);
}

int AgentNumbers::of(std::string_view name) {
  if (const auto found = numbers_.find(name); found != numbers_.end()) return found->second;
  const int number = is_unknown(name) ? no_agent : static_cast<int>(numbers_.size());
  return numbers_.emplace(name, number).first->second;
}

}  // namespace busyness
