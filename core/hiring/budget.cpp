#include "core/hiring/budget.hpp"

#include <algorithm>
#include <utility>

#include "core/calendar/calendar.hpp"
#include "core/hiring/hindrance.hpp"
#include "core/messages/refusal.hpp"

namespace busyness::hiring {
namespace {

/// A smaller lack of FTE is rounding error.
constexpr double least_shortage = 1e-9;

struct Ledger {
  const Workforce& workforce;
  std::span<const int> hires;
  std::vector<double> payroll = workforce.payroll(hires), staff = workforce.staff(hires);

  [[nodiscard]] double short_chance(std::size_t first_week, std::size_t last_week) const {
    double count = 0;
    for (const std::vector<double>& outlook : workforce.need) {
      bool is_short = false;
      for (std::size_t week = first_week; week <= last_week; ++week)
        is_short |= outlook[week] > staff[week] + least_shortage;
      count += is_short ? 1 : 0;
    }
    return count / static_cast<double>(workforce.need.size());
  }

  /// Days [first, end) of the plan. A class is paid for on the first day of its week.
  [[nodiscard]] BudgetLine line(int first, int end) const {
    const HiringPrices& prices = workforce.rules.prices;
    BudgetLine line{workforce.rules.first_day.value_or(0) + first, end - first};
    for (int monday = first / 7 * 7; monday < end; monday += 7) {
      const std::size_t week = monday / 7;
      const double days = std::min(end, monday + 7) - std::max(first, monday);
      const double weight = days / line.days;
      if (monday >= first) line.hires += hires[week];
      line.need += weight * workforce.shortfall(week, 0);
      line.payroll += weight * payroll[week];
      line.staff += weight * staff[week];
      line.shortfall += weight * workforce.shortfall(week, staff[week]);
    }
    line.short_chance = short_chance(first / 7, (end - 1) / 7);
    line.wages = prices.week * line.payroll * line.days / 7;
    line.hiring_cost = prices.hire * line.hires;
    line.shortfall_cost = prices.short_week * line.shortfall * line.days / 7;
    return line;
  }
};

}  // namespace

HiringFigures assess_hires(const Workforce& workforce, std::vector<int> hires) {
  if (hires.size() != workforce.weeks()) {
    refuse_argument("hires", "must have one entry for each of the " + std::to_string(workforce.weeks()) +
                                 " weeks, but has " + std::to_string(hires.size()));
  }

  HiringFigures figures{std::move(hires)};
  const Ledger ledger{workforce, figures.hires};
  const int days = 7 * static_cast<int>(workforce.weeks());
  figures.whole = ledger.line(0, days);
  for (int first = 0; first < days; first += 7) figures.weeks.push_back(ledger.line(first, first + 7));
  if (const std::optional<int> first_day = workforce.rules.first_day) {
    for (int first = 0, end = 1; end <= days; ++end) {
      if (end == days || civil_date(*first_day + end).day == 1)
        figures.months.push_back(ledger.line(std::exchange(first, end), end));
    }
  }
  figures.caveat = broken_rule(workforce, figures.hires);
  if (figures.caveat.empty()) figures.caveat = hindrance(workforce);
  return figures;
}

}  // namespace busyness::hiring
