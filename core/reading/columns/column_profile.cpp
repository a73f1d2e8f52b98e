#include "core/reading/columns/column_profile.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"
#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/stamp_cell.hpp"
#include "core/reading/cells/words.hpp"

namespace busyness {
namespace {

double day_label(const WrittenDate& date) {
  for (const auto& reading : {date.in(DateOrder::mdy), date.in(DateOrder::dmy), date.in(DateOrder::ymd)}) {
    if (reading) return (12.0 * reading->year + reading->month) * 31 + reading->day;
  }
  return unknown;
}

/// The first few different values seen.
class FewValues {
 public:
  void add(double value) {
    if (!are_many() && std::find(values_.begin(), values_.begin() + count_, value) == values_.begin() + count_)
      values_[count_++] = value;
  }
  [[nodiscard]] bool are_many() const { return count_ == values_.size(); }

 private:
  std::array<double, 4> values_{};
  std::size_t count_ = 0;
};

void profile_stamps(std::span<const SampleRow> body, ColumnProfile& profile) {
  StampParser parser;
  std::size_t dates = 0;
  FewValues seconds, minutes;
  for (const SampleRow& row : body) {
    const auto stamp = parser.parse(cell_of(row, profile.index));
    profile.days.push_back(stamp && stamp->date ? day_label(*stamp->date) : unknown);
    profile.times.push_back(stamp && stamp->time ? stamp->time->seconds : unknown);
    if (!stamp) continue;
    dates += stamp->date ? 1 : 0;
    if (!stamp->time) continue;
    // A date column exported as "2026-03-02 00:00:00" has no time of day to speak of.
    profile.has_time_of_day = profile.has_time_of_day || stamp->time->seconds != 0;
    seconds.add(std::fmod(stamp->time->seconds, 60));
    minutes.add(std::fmod(stamp->time->seconds, 300));
  }
  profile.reads_as_dates = 3 * dates > 2 * profile.filled;
  profile.has_stray_seconds = seconds.are_many();
  profile.has_stray_minutes = minutes.are_many();
}

Misfit misfit_of(const ColumnProfile& profile, std::size_t padded) {
  constexpr double least_identifier = 1e6;  // a phone number has seven digits or more
  constexpr std::size_t enough_rows = 8;    // fewer could be anything by chance
  if (profile.has_percent_signs) return Misfit::share;
  if (profile.kind != Kind::number) return Misfit::none;
  if (profile.typical() >= least_identifier || (2 * padded > profile.filled && profile.typical() >= 1000))
    return Misfit::identifier;
  if (profile.filled < enough_rows) return Misfit::none;
  if (profile.is_row_number()) return Misfit::sequence;
  if (profile.largest() <= 1) return profile.is_fractional() ? Misfit::share : Misfit::flag;
  return profile.distinct == 1 ? Misfit::constant : Misfit::none;
}

/// By rows, since notes under a table may stand in its column of weekdays.
bool holds_weekdays(std::span<const SampleRow> body, const ColumnProfile& profile) {
  constexpr std::size_t most_texts = 30;
  if (profile.kind != Kind::text || profile.distinct > most_texts) return false;
  std::size_t named = 0;
  for (const SampleRow& row : body) named += parse_weekday(cell_of(row, profile.index)) ? 1 : 0;
  return 2 * named > profile.filled;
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

double ColumnProfile::typical() const {
  std::vector<double> positive = values;
  std::erase(positive, 0.0);
  return median(std::move(positive));
}

bool ColumnProfile::agrees_with(const ColumnProfile& other) const {
  const auto agree = [](const std::vector<double>& a, const std::vector<double>& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](double x, double y) { return !(std::abs(x - y) > 0); });
  };
  if (reads_as_dates && other.reads_as_dates)
    return agree(days, other.days) && (!has_time_of_day || !other.has_time_of_day || agree(times, other.times));
  if (kind > Kind::number && other.kind > Kind::number && has_time_of_day) return agree(times, other.times);
  return kind == Kind::number && other.kind == Kind::number && agree(values, other.values);
}

bool ColumnProfile::tracks(const ColumnProfile& other) const {
  std::vector<double> gaps;
  for (std::size_t i = 0; i < values.size(); ++i)
    gaps.push_back(std::abs(values[i] - other.values[i]) / (values[i] + other.values[i]));
  const double gap = median(gaps);
  return gap < 0.12 || (gap < 0.35 && correlation(values, other.values) > 0.4);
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
    std::size_t percentages = 0;
    std::size_t padded = 0;
    for (const SampleRow& row : body) {
      const std::string_view cell = cell_of(row, profile.index);
      if (cell.empty()) continue;
      ++profile.filled;
      percentages += profile.kind == Kind::text && parse_percentage(cell) ? 1 : 0;
      padded += cell.size() > 1 && (cell[0] == '0' || cell[0] == '+') && is_digit(cell[1]) ? 1 : 0;
    }
    profile.distinct = count_distinct(body, {&profile.index, 1}) - (profile.filled < body.size() ? 1 : 0);
    profile.has_percent_signs = 4 * percentages > profile.filled;
    profile.misfit = misfit_of(profile, padded);
    if (profile.kind > Kind::text) profile_stamps(body, profile);
    profile.is_weekday = holds_weekdays(body, profile);
  }
  return profiles;
}

}  // namespace busyness
