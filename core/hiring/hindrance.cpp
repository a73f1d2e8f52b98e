#include "core/hiring/hindrance.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/messages/refusal.hpp"

namespace busyness::hiring {
namespace {

/// A lack of less than half a person is not worth a sentence.
constexpr double notable_shortage = 0.5;

std::string week_name(const Workforce& workforce, std::size_t week) {
  const std::optional<int> first_day = workforce.rules.first_day;
  if (!first_day) return "week " + std::to_string(week);
  return "the week of " + format_start((*first_day + 7 * static_cast<double>(week)) * ms_per_day).substr(0, 10);
}

struct Shortage {
  std::size_t week = 0;
  double fte = 0;
};

/// The worst in weeks [first, end), against the mean need.
Shortage worst_shortage(const Workforce& workforce, std::span<const int> hires, std::size_t first, std::size_t end) {
  const std::vector<double> staff = workforce.staff(hires);
  Shortage worst;
  for (std::size_t week = first; week < end; ++week) {
    const double fte = workforce.shortfall(week, 0) - staff[week];
    if (fte > worst.fte) worst = {week, fte};
  }
  return worst;
}

/// Whether a hire would earn their keep if all that they gave was needed.
bool can_pay_back(const Workforce& workforce) {
  double weeks_given = 0;
  for (std::size_t weeks_on = 0; workforce.first_start() + weeks_on < workforce.weeks(); ++weeks_on) {
    weeks_given += workforce.giving(weeks_on);
    const std::size_t start = workforce.weeks() - 1 - weeks_on;
    if (workforce.rules.prices.short_week * weeks_given > workforce.cost_of_hire(start)) return true;
  }
  return false;
}

}  // namespace

std::string broken_rule(const Workforce& workforce, std::span<const int> hires) {
  const HiringRules& rules = workforce.rules;
  for (std::size_t week = 0; week < hires.size(); ++week) {
    const bool is_early = hires[week] > 0 && week < workforce.first_start();
    if (!is_early && workforce.allows(hires[week])) continue;
    return "The class in " + week_name(workforce, week) +
           (is_early ? " starts sooner than people can be recruited."
            : hires[week] < rules.smallest_class
                ? " is smaller than the smallest allowed, of " + std::to_string(rules.smallest_class) + "."
                : " is larger than the largest allowed, of " + std::to_string(rules.largest_class) + ".");
  }
  return {};
}

std::string hindrance(const Workforce& workforce) {
  const std::size_t weeks = workforce.weeks();
  if (worst_shortage(workforce, {}, 0, weeks).fte < notable_shortage) return {};
  std::size_t ready = workforce.first_start();
  while (ready < weeks && workforce.giving(ready - workforce.first_start()) == 0) ++ready;
  if (ready >= weeks && workforce.rules.leaving_per_week == 1)
    return "Everybody leaves before they are trained, so hiring cannot meet the need.";
  if (ready >= weeks)
    return "Nobody can be recruited and trained before the plan ends, so hiring cannot meet the need.";
  if (workforce.rules.largest_class == 0) return "The largest class allowed has nobody in it, so nobody can be hired.";
  if (!can_pay_back(workforce))
    return "Within this plan a new person costs more than the shortage that they could make up, so no class pays.";

  std::vector<int> utmost(weeks, workforce.rules.largest_class);
  std::fill_n(utmost.begin(), workforce.first_start(), 0);
  const auto told = [&](const Shortage& shortage) {
    return week_name(workforce, shortage.week) + " is " + format_number(std::round(10 * shortage.fte) / 10) +
           " FTE short.";
  };
  const Shortage early = worst_shortage(workforce, utmost, 0, ready);
  const Shortage late = worst_shortage(workforce, utmost, ready, weeks);
  if (std::max(early.fte, late.fte) < notable_shortage) return {};
  if (late.fte > early.fte) return "Even with the largest class in every week, " + told(late);
  return "No class can be ready before " + week_name(workforce, ready) + ", so " + told(early);
}

}  // namespace busyness::hiring
