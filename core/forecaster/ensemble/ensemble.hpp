#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/forecaster/ensemble/combination.hpp"
#include "core/forecaster/ensemble/members.hpp"

namespace busyness {

/// The leads, in days, at which the members are tried. Any other lead takes the weights of the next one up.
inline constexpr std::array backtest_leads{1, 2, 4, 7, 14, 21, 28, 42, 63, 91, 126, 182};
inline constexpr int longest_lead = backtest_leads.back();
/// The position in `backtest_leads` that serves a lead.
std::size_t rank_of_lead(int lead);

/// An open period gets at least this, since a call can always come.
inline constexpr double fewest_calls = 0.001;

struct DayForecast {
  int day = 0;
  DayRow forecast{};  ///< 0 in closed slots
  DayRow four_week_mean{};
  bool is_holiday = false;  ///< with an effect
};

/// Not a day that is excluded or has no actuals. Nor a closure, which a planner knows of beforehand.
bool can_be_scored(const DailyHistory& daily, const DayForecast& made);

/// Whether the plain four-week mean has lately done clearly better than the blend, whose weights are slow to move.
class MeanRecord {
 public:
  /// The calls by which each missed one day's periods.
  void add(double blend_missed, double mean_missed);
  /// How far to move from the blend to the mean, from 0 to 1.
  [[nodiscard]] double weight() const;

 private:
  double gain_ = 0, squares_ = 0;
};

/// Walks through a history, trying its members on each day and blending them by how they have done so far.
class Ensemble {
 public:
  /// One lead's weights, and the latest past days as they were forecast at that lead.
  struct LeadRecord {
    int lead;
    Combination totals, shapes;
    std::vector<DayForecast> past_forecasts{};
    int days_scored = 0;
    MeanRecord mean{};
  };

  /// `daily` and `holidays` must outlive it.
  Ensemble(const DailyHistory& daily, const HolidayCalendar& holidays, int furthest_lead);

  void learn_through(int day);

  /// Of a day from 1 to `furthest_lead` days after those learnt.
  [[nodiscard]] DayForecast forecast(int day, const Foresight& foresight = {}) const;
  [[nodiscard]] DayRow ordinary_forecast(int day) const { return forecast(day, {.ignores_holidays = true}).forecast; }
  /// What the members' trends add to the logarithm of a forecast at this lead.
  [[nodiscard]] double trend(int lead) const;
  /// One for each of `backtest_leads`, as far as is needed.
  [[nodiscard]] const std::vector<LeadRecord>& records() const { return records_; }
  [[nodiscard]] const Members& members() const { return members_; }

 private:
  /// A forecast that is waiting for its day.
  struct Pending {
    MemberForecasts member_forecasts{};
    DayRow blend{};  ///< before it is moved toward the four-week mean
    DayForecast made{};
  };

  void score(LeadRecord& record, Pending pending) const;

  const DailyHistory& daily_;
  Members members_;
  std::vector<LeadRecord> records_;
  std::vector<std::vector<Pending>> pending_;  ///< for each lead, a ring as long as the lead
};

}  // namespace busyness
