#include "core/staffing/deferred/backlog_runs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/staffing/days/day_demand.hpp"

// docs/channels.md describes the model, and how closely it follows the simulation of single items.
namespace busyness {
namespace {

/// A target is cut into at least this many steps. With fewer, the short rushes within a step would be missed.
constexpr double steps_per_target = 4;
/// The larger gives the service to about a point.
constexpr double fewest_runs = 48, most_runs = 1024;
/// From this many items on, their number and their work are as good as normal, which is far quicker to draw.
constexpr double many_items = 25;
/// Not the simulator's, so that the two agree only if they are right.
constexpr std::uint64_t seed = 2009;

/// What the agents can get through, at each position of the repeating horizon.
class Workforce {
 public:
  Workforce(const Horizon& horizon, std::span<const double> agents, double handle_time) : handle_time_(handle_time) {
    for (std::size_t i = 0; i < agents.size(); ++i) {
      present_.push_back(agents[i] * (1 - horizon.periods[i].absence));
      before_.push_back(before_.back() + present_.back());
      most_in_hand_ = std::max(most_in_hand_, in_hand(i));
    }
  }

  [[nodiscard]] double present(std::size_t i) const { return present_[i % present_.size()]; }
  /// The work that the other agents hold when one of them is free to start an item.
  [[nodiscard]] double in_hand(std::size_t i) const { return std::max(present(i) - 1, 0.0) * handle_time_; }

  /// The most work that may be ahead of an item in period i, for it to be started by the position `due`. It is counted
  /// from the period's start, and is negative if nobody is there in all that time.
  [[nodiscard]] double reach(std::size_t i, double due) const {
    double most = -1;
    const auto last = static_cast<std::size_t>(std::ceil(due)) - 1;
    for (std::size_t j = last + 1; j-- > i && last - j <= present_.size();) {
      const double done = done_by(j) + present(j) * std::min(due - static_cast<double>(j), 1.0) - before_[i];
      if (done + most_in_hand_ <= most) break;
      if (present(j) > 0) most = std::max(most, done + in_hand(j));
    }
    return most;
  }

 private:
  [[nodiscard]] double done_by(std::size_t j) const {
    const std::size_t repeats = j / present_.size();
    return static_cast<double>(repeats) * before_.back() + before_[j % present_.size()];
  }

  double handle_time_, most_in_hand_ = 0;
  std::vector<double> present_, before_{0};
};

double nearly_normal(double mean, Random& random) { return std::max(mean + std::sqrt(mean) * random.normal(), 1.0); }

/// More work clears the least late items first.
double still_late(const BacklogPeriod& period, std::size_t run, double more_work) {
  if (period.late[run] == 0 || more_work == 0) return period.late[run];
  return std::min(period.late[run], std::max(period.overrun[run] - more_work, 0.0) / period.handle_time);
}

}  // namespace

double BacklogPeriod::late_share(double more_work) const {
  double all = 0, all_late = 0;
  for (std::size_t run = 0; run < items.size(); ++run) {
    all += items[run];
    all_late += still_late(*this, run, more_work);
  }
  return all > 0 ? as_share(all_late / all) : 0;
}

double BacklogPeriod::chance(double level, double more_work) const {
  double reached = 0;
  for (std::size_t run = 0; run < items.size(); ++run)
    reached += still_late(*this, run, more_work) <= (1 - level) * items[run] + 1e-9 ? 1 : 0;
  return reached / static_cast<double>(items.size());
}

BacklogRuns::BacklogRuns(const Horizon& horizon, std::span<const double> known, double most_draws)
    : horizon_(horizon), known_(known.begin(), known.end()), due_(horizon) {
  if (horizon.periods.empty()) return;
  const int steps = static_cast<int>(std::ceil(steps_per_target / horizon.periods.front().target()));
  const double all_steps = steps * static_cast<double>(horizon.periods.size());
  runs_ = static_cast<std::size_t>(std::clamp(most_draws / all_steps, fewest_runs, most_runs));
  double items = 0, work = 0;
  for (std::size_t i = 0; i < horizon.periods.size(); ++i) {
    items += horizon.items(i);
    work += horizon.items(i) * horizon.periods[i].handle_time();
  }
  if (items > 0) handle_time_ = work / items;

  Random random(seed);
  std::vector<double> rates(runs_);
  for (const DayRange day : horizon.days) {
    const double day_variance = horizon.day_variance(day);
    std::vector<DayDemand> demands;
    while (demands.size() < runs_) demands.emplace_back(horizon, day, day_variance, random);
    for (std::size_t i = day.first; i < day.end; ++i) {
      const Period& period = horizon.periods[i];
      if (horizon.backlog_at(i) > 0)
        add_step(
            i, 0, 0, [&](std::size_t) { return horizon.backlog; }, random);
      for (std::size_t run = 0; run < runs_; ++run) rates[run] = demands[run].draw_rate(period, random);
      // The runs are made to hold the forecast on average, which takes most of the luck out of the result.
      const double mean = std::accumulate(rates.begin(), rates.end(), 0.0) / static_cast<double>(runs_);
      for (double& rate : rates) rate = mean > 0 ? rate * period.calls() / mean : 0;
      const bool is_known = !known.empty() && !std::isnan(known[i]);
      std::vector<int> to_come(is_known ? runs_ : 0, is_known ? static_cast<int>(std::lround(known[i])) : 0);
      for (int step = 0; step < steps; ++step) {
        const double from = 1.0 * step / steps, to = (step + 1.0) / steps;
        const auto draw_items = [&](std::size_t run) -> double {
          const double expected = rates[run] * (to - from);
          if (!is_known) return expected < many_items ? random.poisson(expected) : nearly_normal(expected, random);
          const int come = random.binomial(to_come[run], 1.0 / (steps - step));
          to_come[run] -= come;
          return come;
        };
        add_step(i, from, to, draw_items, random);
      }
    }
  }
}

void BacklogRuns::add_step(std::size_t period, double from, double to,
                           const std::function<double(std::size_t)>& draw_items, Random& random) {
  Step& step = steps_.emplace_back(Step{period, from, to});
  for (std::size_t run = 0; run < runs_; ++run) {
    const double items = draw_items(run);
    const double handle_times = items == 0           ? 0
                                : items < many_items ? random.gamma(items)
                                                     : nearly_normal(items, random);
    step.items.push_back(static_cast<float>(items));
    step.work.push_back(static_cast<float>(handle_times * horizon_.periods[period].handle_time()));
  }
}

void BacklogRuns::follow(std::span<const double> agents, const std::function<void(BacklogPeriod&)>& see) const {
  const Workforce team(horizon_, agents, handle_time_);
  std::vector<double> in_system(runs_);
  BacklogPeriod period{.handle_time = handle_time_};
  for (auto step = steps_.begin(); step != steps_.end(); ++period.index) {
    const std::size_t i = period.index;
    for (auto* column : {&period.items, &period.late, &period.overrun, &period.waiting}) column->assign(runs_, 0);
    const double present = team.present(i), in_hand = team.in_hand(i);
    double done = 0;
    for (; step != steps_.end() && step->period == i; ++step) {
      const double length = step->to - step->from, most_done = present * length;
      const double first_reach = team.reach(i, due_.of(i, step->from)) - present * step->from;
      const double last_reach = team.reach(i, due_.of(i, step->to)) - present * step->from;
      const double kept = std::exp(-length / handle_time_);
      const double held_per_work = length > 0 ? (1 - kept) * handle_time_ / length : 1;
      for (std::size_t run = 0; run < runs_; ++run) {
        const double before = in_system[run], items = step->items[run], work = step->work[run];
        double after = std::max(before + work - most_done, 0.0);
        // With no queue, agents stand idle while others work, so less than `most_done` gets done.
        if (after < in_hand)
          after = std::max(after, std::min(kept * before + held_per_work * work - (1 - kept) * handle_time_, in_hand));
        if (items > 0) {
          const double gap = 1 / (items + 1);  // between arrivals, as a share of the step
          const double first = before - first_reach - gap * (last_reach - first_reach);
          const double last =
              before + work * std::max(1 - 1 / items, 0.0) - last_reach + gap * (last_reach - first_reach);
          const auto [least, most] = std::minmax(first, last);
          if (most > 0) period.late[run] += least > 0 ? items : items * most / (most - least);
          period.overrun[run] = std::max(period.overrun[run], most);
          period.items[run] += items;
          after = std::max(after, work - most_done * (1 - gap));
        }
        done += before + work - after;
        in_system[run] = after;
      }
    }
    for (std::size_t run = 0; run < runs_; ++run)
      period.waiting[run] = std::max(in_system[run] / handle_time_ - present, 0.0);
    period.work_done = done / static_cast<double>(runs_);
    see(period);
  }
}

}  // namespace busyness
