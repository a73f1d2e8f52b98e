#include "core/hiring/workforce.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/messages/refusal.hpp"
#include "core/performance/period.hpp"

namespace busyness::hiring {
namespace {

constexpr double highest_price = 1e12;

void check_need(const Outlooks& need) {
  if (need.empty() || need.front().empty()) refuse_argument("need", "must hold an outlook of at least one week");
  const std::size_t weeks = need.front().size();
  if (weeks > most_weeks || need.size() > most_outlooks) {
    throw Refusal("too-large",
                  "A hiring plan can have at most 78 weeks and 1,000 outlooks, and this one has " +
                      std::to_string(weeks) + " and " + std::to_string(need.size()) + ".",
                  {.field = "need"});
  }
  for (const std::vector<double>& outlook : need) {
    if (outlook.size() != weeks) {
      refuse_argument("need", "must have the same weeks in every outlook, but the first has " + std::to_string(weeks) +
                                  " and another has " + std::to_string(outlook.size()));
    }
    for (const double fte : outlook) require_between(fte, 0, most_agents, "need");
  }
}

void check_rules(const HiringRules& rules) {
  require_between(rules.people, 0, most_agents, "people");
  require_between(rules.leaving_per_week, 0, 1, "leavingPerWeek");
  require_between(rules.notice_weeks, 0, infinity, "noticeWeeks");
  for (const double fte : rules.ramp) require_between(fte, 0, 1, "ramp");
  require_between(rules.smallest_class, 0, most_agents, "classSize.fewest");
  require_between(rules.largest_class, 0, most_agents, "classSize.most");
  if (rules.smallest_class > rules.largest_class) {
    throw Refusal("bad-argument",
                  "No class can have at least " + std::to_string(rules.smallest_class) + " people and at most " +
                      std::to_string(rules.largest_class) + ".",
                  {.field = "classSize"});
  }
  require_between(rules.prices.week, 0, highest_price, "prices.week");
  require_between(rules.prices.hire, 0, highest_price, "prices.hire");
  require_between(rules.prices.short_week, 0, highest_price, "prices.shortWeek");
}

}  // namespace

Workforce::Workforce(Outlooks outlooks, HiringRules given) : need(std::move(outlooks)), rules(std::move(given)) {
  check_need(need);
  check_rules(rules);
  for (std::size_t week = 0; week < weeks(); ++week) {
    staying_.push_back(week == 0 ? 1 : staying_.back() * (1 - rules.leaving_per_week));
    giving_.push_back(staying_.back() * (week < rules.ramp.size() ? rules.ramp[week] : 1));
    std::vector<double>& ranked = ranked_.emplace_back();
    for (const std::vector<double>& outlook : need) ranked.push_back(outlook[week]);
    std::sort(ranked.begin(), ranked.end());
    std::reverse(ranked.begin(), ranked.end());
    std::vector<double>& sums = ranked_sums_.emplace_back(ranked.size() + 1);
    std::partial_sum(ranked.begin(), ranked.end(), sums.begin() + 1);
  }
}

int Workforce::largest_useful_class(std::size_t start) const {
  double useful = 0;
  for (std::size_t week = start; start >= first_start() && week < weeks(); ++week) {
    const double lack = ranked_[week].front() - rules.people * staying_[week];
    if (giving_[week - start] > 0) useful = std::max(useful, std::ceil(lack / giving_[week - start]));
  }
  return useful > 0 ? static_cast<int>(std::clamp<double>(useful, rules.smallest_class, rules.largest_class)) : 0;
}

double Workforce::cost_of_hire(std::size_t start) const {
  const double weeks_paid = std::accumulate(staying_.begin(), staying_.end() - static_cast<std::ptrdiff_t>(start), 0.0);
  return rules.prices.hire + rules.prices.week * weeks_paid;
}

double Workforce::shortfall(std::size_t week, double staff) const {
  const std::vector<double>& ranked = ranked_[week];
  const auto above = std::partition_point(ranked.begin(), ranked.end(), [&](double fte) { return fte > staff; });
  const auto count = static_cast<std::size_t>(above - ranked.begin());
  return std::max(ranked_sums_[week][count] - static_cast<double>(count) * staff, 0.0) /
         static_cast<double>(ranked.size());
}

std::vector<double> Workforce::sum_over(std::span<const int> hires, const std::vector<double>& each) const {
  std::vector<double> sums;
  for (std::size_t week = 0; week < weeks(); ++week) {
    double sum = rules.people * staying_[week];
    for (std::size_t start = 0; start <= week && start < hires.size(); ++start)
      sum += hires[start] * each[week - start];
    sums.push_back(sum);
  }
  return sums;
}

}  // namespace busyness::hiring
