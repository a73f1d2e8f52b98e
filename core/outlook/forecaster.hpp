#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/outlook/blend.hpp"
#include "core/outlook/members.hpp"

namespace busyness {

/// The leads, in days, at which the members are tried. Any other lead takes the weights of the next one up.
inline constexpr std::array tried_leads{1, 2, 4, 7, 14, 21, 28, 42, 63, 91, 126, 182};
inline constexpr int longest_lead = tried_leads.back();
/// The position in `tried_leads` that serves a lead.
std::size_t rank_of_lead(int lead);

/// An open period gets at least this, since a call can always come.
inline constexpr double fewest_calls = 0.001;

struct DayForecast {
  int day = 0;
  Row forecast{};  ///< 0 in closed slots
  Row four_week_mean{};
};

/// Not a day that is excluded or has no actuals. Nor a closure, which a planner knows of beforehand.
bool can_be_judged(const Daybook& book, const DayForecast& made);

/// Walks through a history, trying its members on each day and blending them by how they have done so far.
class Forecaster {
 public:
  /// One lead's weights, and the latest past days as they were forecast at that lead.
  struct Record {
    int lead;
    Blend totals, shapes;
    std::vector<DayForecast> trials{};
    int days_judged = 0;
  };

  /// `book` must outlive it.
  Forecaster(const Daybook& book, int furthest_lead);

  void learn_through(int day);

  /// Of a day from 1 to `furthest_lead` days after those learnt.
  [[nodiscard]] DayForecast forecast(int day, std::span<const int> closed_days = {}) const;
  /// One for each of `tried_leads`, as far as is needed.
  [[nodiscard]] const std::vector<Record>& records() const { return records_; }
  [[nodiscard]] const Members& members() const { return members_; }

 private:
  /// A forecast that is waiting for its day.
  struct Pending {
    Opinions opinions{};
    DayForecast made{};
  };

  void judge(Record& record, Pending pending) const;

  const Daybook& book_;
  Members members_;
  std::vector<Record> records_;
  std::vector<std::vector<Pending>> pending_;  ///< for each lead, a ring as long as the lead
};

}  // namespace busyness
