#include "core/history/column_profile.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/history/stamp_cell.hpp"

namespace busyness {
namespace {

void profile_stamps(std::span<const SampleRow> body, ColumnProfile& profile) {
  StampParser parser;
  std::size_t dates = 0;
  std::set<double> seconds;
  std::set<double> minutes;
  std::set<double> times;
  for (const SampleRow& row : body) {
    const auto stamp = parser.parse(cell_of(row, profile.index));
    if (!stamp) continue;
    dates += stamp->date ? 1 : 0;
    if (!stamp->time) continue;
    times.insert(stamp->time->seconds);
    seconds.insert(std::fmod(stamp->time->seconds, 60));
    minutes.insert(std::fmod(stamp->time->seconds, 300));
  }
  profile.reads_as_dates = 3 * dates > 2 * profile.filled;
  // A date column exported as "2026-03-02 00:00:00" has no time of day to speak of.
  profile.has_time_of_day = times.size() > 1 || (times.size() == 1 && *times.begin() != 0);
  profile.has_stray_seconds = seconds.size() > 3;
  profile.has_stray_minutes = minutes.size() > 3;
}

}  // namespace

bool ColumnProfile::is_fractional() const {
  return std::any_of(values.begin(), values.end(), [](double value) { return value > std::floor(value); });
}

bool ColumnProfile::is_row_number() const {
  std::size_t steps = 0;
  for (std::size_t i = 1; i < values.size(); ++i) steps += values[i] == values[i - 1] + 1 ? 1 : 0;
  return steps >= 2 && !is_fractional() && 4 * (steps + 1) > 3 * filled;
}

bool ColumnProfile::runs_like_dates() const {
  std::size_t small_steps = 0;
  for (std::size_t i = 1; i < values.size(); ++i) small_steps += std::abs(values[i] - values[i - 1]) <= 1 ? 1 : 0;
  return largest() > 1e6 || (largest() > 30'000 && 2 * (small_steps + 1) > filled);
}

double ColumnProfile::largest() const {
  double most = 0;
  for (const double value : values) most = std::max(most, value);
  return most;
}

std::vector<ColumnProfile> profile_columns(std::span<const SampleRow> body, const FileReport& report) {
  constexpr std::size_t most_profiled = 300;
  std::size_t width = report.headings.size();
  for (const SampleRow& row : body) width = std::max(width, row.cells.size());
  std::vector<ColumnProfile> profiles(std::min(width, most_profiled));
  for (std::size_t i = 0; i < profiles.size(); ++i) {
    ColumnProfile& profile = profiles[i];
    profile.index = static_cast<int>(i);
    if (i < report.headings.size()) profile.heading = understand_heading(report.headings[i]);
    profile.kind = usual_kind(body, profile.index);
    profile.values = sample_values(body, profile.index, likely_decimal_mark(body, profile.index));
    std::set<std::string_view> texts;
    for (const SampleRow& row : body) {
      const std::string_view cell = cell_of(row, profile.index);
      if (cell.empty()) continue;
      ++profile.filled;
      texts.insert(cell);
    }
    profile.distinct = texts.size();
    if (profile.kind > Kind::text) profile_stamps(body, profile);
    if (profile.kind == Kind::text && texts.size() <= 9) {
      const auto named =
          std::count_if(texts.begin(), texts.end(), [](auto text) { return parse_weekday(text).has_value(); });
      profile.is_weekday = 3 * named > 2 * std::ssize(texts);
    }
  }
  return profiles;
}

}  // namespace busyness
