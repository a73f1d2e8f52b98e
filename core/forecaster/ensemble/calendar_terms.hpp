#pragma once

#include <array>
#include <span>
#include <vector>

namespace busyness {

/// What the calendar says about one day, as regressors for the logarithm of its level.
struct CalendarTerms {
  static constexpr int month_waves = 3, year_waves = 5;
  enum Index {
    after_closure,
    inherited,  ///< how much busier the weekday that was closed usually is, as a logarithm
    first_of_month,
    last_of_month,
    same_date,     ///< how odd this date was last year
    same_weekday,  ///< and likewise the same weekday of the month, such as November's fourth Thursday
    every_year,    ///< as much of either as the last two years agree on, in place of them both
    month_wave,
    year_wave = month_wave + 2 * month_waves,
    count = year_wave + 2 * year_waves,
  };

  int weekday = 0;
  std::array<double, count> values{};

  [[nodiscard]] CalendarTerms without_earlier_years() const;
};

/// What is believed of a term's coefficient before any day is seen. With no deviation, it stays at the mean.
struct TermPrior {
  double mean = 0, deviation = 0;
};
TermPrior prior_of_term(int term, bool has_monthly_season, bool has_yearly_season);

/// Given the calls that each weekday usually has.
bool is_working_weekday(const std::array<double, 7>& week, int weekday);

/// Remembers the closures and odd days so far, and gives any later day its terms.
class CalendarEffects {
 public:
  explicit CalendarEffects(int first_day) : first_day_(first_day) {}

  /// Days come in order. `outlier` is the logarithm of a far-out day's calls over those expected, and otherwise 0.
  void learn(bool was_closed, double outlier) { days_.push_back({was_closed, outlier}); }
  /// Holds a day's outlier to how far it stood from the days on both sides, so that an anomaly's edge is not one.
  void limit_outlier(int day, double limit);
  /// The calls that each weekday usually has.
  void set_week(const std::array<double, 7>& calls) { week_ = calls; }

  /// `closed_days` are coming days that are known to be closed.
  [[nodiscard]] CalendarTerms terms(int day, std::span<const int> closed_days = {}) const;

 private:
  struct Past {
    bool was_closed;
    double outlier;
  };

  [[nodiscard]] const Past* past(int day) const;
  [[nodiscard]] bool is_working_day(int day) const;
  /// Of the same date, then of the same weekday of the month.
  [[nodiscard]] std::array<double, 2> outliers(int day, int years_back) const;
  void add_closure(CalendarTerms& terms, int day, std::span<const int> closed_days) const;
  void add_month(CalendarTerms& terms, int day) const;
  void add_year(CalendarTerms& terms, int day) const;

  int first_day_;
  std::vector<Past> days_;
  std::array<double, 7> week_{};
};

}  // namespace busyness
