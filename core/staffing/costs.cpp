#include "core/staffing/costs.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/forecast/day_factor.hpp"
#include "core/history/calendar.hpp"
#include "core/refusal.hpp"
#include "core/staffing/staff.hpp"

namespace busyness {
namespace {

constexpr std::array curve_levels{0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.93, 0.95, 0.97, 0.99};

void check(const Prices& prices) {
  require_between(prices.agent_hour, 1e-3, 1e9, "agentHour");
  require_between(prices.lost_call, 0, 1e9, "lostCall");
  require_between(prices.late_call, 0, 1e9, "lateCall");
}

struct Split {
  int fixed;
  double flexible, cost, fixed_only_cost;
};

/// `outlooks` are the period as each morning signal would leave it.
Split best_split(std::vector<PeriodCost>& outlooks, double wage, double flexible_wage) {
  const auto mean = [&](const auto& of) {
    double sum = 0;
    for (PeriodCost& outlook : outlooks) sum += of(outlook);
    return sum / static_cast<double>(outlooks.size());
  };
  const auto fixed_only = [&](int fixed) {
    return wage * fixed + mean([&](PeriodCost& o) { return o.penalty(fixed); });
  };
  const auto with_top_up = [&](int fixed) {
    return wage * fixed + mean([&](PeriodCost& o) { return o.cheapest(flexible_wage, fixed).cost; });
  };
  const auto fixed_bound = [&](int from, int to) {
    return wage * from + mean([&](PeriodCost& o) { return o.least_penalty(from, to); });
  };
  const auto top_up_bound = [&](int from, int to) {
    return wage * from +
           mean([&](PeriodCost& o) { return std::min(o.least_penalty(from, to), o.cheapest(flexible_wage, to).cost); });
  };
  const int guess = outlooks[outlooks.size() / 2].cheapest(wage).agents;
  const int most = static_cast<int>(std::min<double>(std::ceil(fixed_only(guess) / wage), most_agents));
  const PeriodCost::Choice best = minimise(with_top_up, top_up_bound, 0, most, guess);
  const double called_in =
      mean([&](PeriodCost& o) { return o.cheapest(flexible_wage, best.agents).agents - best.agents; });
  return {best.agents, called_in, best.cost, minimise(fixed_only, fixed_bound, 0, most, guess).cost};
}

}  // namespace

CostCurve cost_curve(const Horizon& horizon, const Prices& prices, const Progress& progress) {
  check(prices);
  CostCurve curve;
  for (const double level : curve_levels) curve.points.push_back({level, {}});
  double calls = 0;
  for (const Period& period : horizon.periods) calls += period.queue.arrival_rate;
  const double wage = prices.agent_hour * horizon.hours();
  for (const Period& period : horizon.periods) {
    PeriodCost cost(period, prices);
    const auto add = [&](Costing& costing, int agents) {
      costing.agent_hours += agents * horizon.hours();
      costing.wages += agents * wage;
      costing.penalties += cost.penalty(agents);
      const double weight = calls > 0 ? period.queue.arrival_rate / calls : 1;
      costing.answered = as_share(costing.answered + weight * cost.long_run(agents).share(Measure::answered));
    };
    for (CostCurve::Point& point : curve.points) add(point.costing, staff(period, {.level = point.level}).agents);
    curve.cheapest_agents.push_back(cost.cheapest(wage).agents);
    add(curve.cheapest, curve.cheapest_agents.back());
    tell(progress, curve.cheapest_agents.size(), horizon.periods.size());
  }
  return curve;
}

std::vector<double> morning_signals(double variance) {
  constexpr int count = 7;
  if (variance < 1e-10) return {1};
  // The mean of each seventh of a gamma law. The spread within a seventh goes back into the period's α.
  const double shape = 1 / variance;
  std::vector<double> signals;
  double below = 0;
  for (int i = 1; i <= count; ++i) {
    const double up_to = i < count ? gamma_cdf(shape + 1, gamma_quantile(shape, static_cast<double>(i) / count)) : 1;
    signals.push_back(count * (up_to - below));
    below = up_to;
  }
  return signals;
}

FlexiblePlan flexible_plan(const Horizon& horizon, const Prices& prices, const Flexibility& flexibility,
                           const Progress& progress) {
  check(prices);
  require_between(flexibility.premium, 0, 100, "premium");
  require_between(flexibility.watch_minutes, 0, minutes_per_day, "watchMinutes");
  require_between(flexibility.notice_minutes, 0, minutes_per_day, "noticeMinutes");
  const double wage = prices.agent_hour * horizon.hours();
  FlexiblePlan result;
  for (const DayRange day : horizon.days) {
    const double day_variance = horizon.day_variance(day);
    DayBelief belief(day_variance);
    double minutes_open = 0;
    for (std::size_t i = day.first; i < day.end; ++i) {
      const Period& period = horizon.periods[i];
      const double calls = period.queue.arrival_rate;
      const BusynessParts parts = BusynessParts::of(period.busyness.shape(), day_variance);
      const bool can_top_up = calls > 0 && minutes_open >= flexibility.watch_minutes + flexibility.notice_minutes;
      if (calls > 0 || minutes_open > 0) minutes_open += horizon.period_minutes;
      if (minutes_open <= flexibility.watch_minutes) belief.observe(calls, calls, parts.period_variance);

      Split split{};
      if (can_top_up) {
        const std::vector<double> signals = morning_signals(std::min(belief.variance_of_mean(), parts.day_variance));
        double explained = 0;
        for (const double signal : signals) explained += square(signal - 1) / static_cast<double>(signals.size());
        const double alpha = DayBelief::alpha_left(std::max(parts.day_variance - explained, 0.0) / (1 + explained),
                                                   parts.period_variance);
        std::vector<PeriodCost> outlooks;
        outlooks.reserve(signals.size());
        for (const double signal : signals) outlooks.emplace_back(period.with_demand(calls * signal, alpha), prices);
        split = best_split(outlooks, wage, wage * (1 + flexibility.premium));
      } else {
        const auto [agents, cost] = PeriodCost(period, prices).cheapest(wage);
        split = {agents, 0, cost, cost};
      }
      result.fixed.push_back(split.fixed);
      result.flexible.push_back(split.flexible);
      result.fixed_hours += split.fixed * horizon.hours();
      result.flexible_hours += split.flexible * horizon.hours();
      result.cost += split.cost;
      result.fixed_only_cost += split.fixed_only_cost;
      tell(progress, i, horizon.periods.size());
    }
  }
  return result;
}

}  // namespace busyness
