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
/// Keeps nothing from being divided by nothing.
constexpr double tiny = 1e-100;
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

/// Quicker in WebAssembly than a maximum with a constant, and exact.
double positive_part(double x) { return (x + std::abs(x)) / 2; }

/// Two sums side by side, which the compiler can then take at once.
template <class Term>
double sum_over(std::size_t runs, Term term) {
  double even = runs % 2 == 1 ? term(runs - 1) : 0, odd = 0;
  for (std::size_t run = 0; run + 1 < runs; run += 2) even += term(run), odd += term(run + 1);
  return even + odd;
}

/// More work clears the least late items first.
double still_late(const BacklogPeriod& period, std::size_t run, double more_work) {
  const double late = period.late[run];
  return late - positive_part(late - positive_part(period.overrun[run] - more_work) / period.handle_time);
}

/// What the agents can do in one step. The reaches are those of items that arrive as it starts and as it ends.
struct Capacity {
  double most_done, in_hand, first_reach, last_reach;
  /// With no queue, the work in hand falls to `kept` of itself, less `finished`, plus `held` of the work that arrives.
  double kept, finished, held;
};

/// Nearly all of a plan's time goes here. With no branches, the compiler takes several runs at once.
void work_through(const std::vector<float>& all_items, const std::vector<float>& all_work, const Capacity can,
                  BacklogPeriod& period) {
  const auto larger = [](double a, double b) { return a < b ? b : a; };
  const auto smaller = [](double a, double b) { return b < a ? b : a; };
  for (std::size_t run = 0, runs = all_items.size(); run < runs; ++run) {
    const double before = period.work_left[run], items = all_items[run], work = all_work[run];
    const double gap = 1 / (items + 1);  // between arrivals, as a share of the step
    // With no queue, agents stand idle while others work, so less than `most_done` gets done.
    const double if_idle = smaller(can.kept * before + can.held * work - can.finished, can.in_hand);
    const double if_busy = larger(before + work - can.most_done, work - can.most_done * (1 - gap));
    period.work_left[run] = positive_part(larger(if_idle, if_busy));

    const double gain = gap * (can.last_reach - can.first_reach);
    const double first = before - can.first_reach - gain;
    const double last = before + work * positive_part(items - 1) / (items + tiny) - can.last_reach + gain;
    const double most = positive_part(larger(first, last)), most_spare = positive_part(-smaller(first, last));
    period.late[run] += items * (most / (most + most_spare + tiny));
    period.overrun[run] = larger(period.overrun[run], items > 0 ? most : 0);
    period.items[run] += items;
  }
}

}  // namespace

double BacklogPeriod::late_share(double more_work) const {
  const double all_late =
      more_work == 0 ? sum_over(late.size(), [&](std::size_t run) { return late[run]; })
                     : sum_over(late.size(), [&](std::size_t run) { return still_late(*this, run, more_work); });
  return all_items > 0 ? as_share(all_late / all_items) : 0;
}

double BacklogPeriod::chance(double level, double more_work) const {
  std::size_t reached = 0;
  for (std::size_t run = 0; run < items.size(); ++run)
    reached +=
        (more_work == 0 ? late[run] : still_late(*this, run, more_work)) <= (1 - level) * items[run] + 1e-9 ? 1 : 0;
  return static_cast<double>(reached) / static_cast<double>(items.size());
}

BacklogRuns::BacklogRuns(const Horizon& horizon, std::span<const double> known, double most_draws)
    : horizon_(&horizon), known_(known.begin(), known.end()), due_(horizon), most_draws_(most_draws) {
  double items = 0, work = 0;
  for (std::size_t i = 0; i < horizon.periods.size(); ++i) {
    items += horizon.items(i);
    work += horizon.items(i) * horizon.periods[i].handle_time();
  }
  if (items > 0) handle_time_ = work / items;
  draw();
}

int BacklogRuns::steps_for(double target) {
  return static_cast<int>(std::ceil(steps_per_target / std::max(target, 1.0)));
}

BacklogRuns BacklogRuns::due_in(double target) const {
  BacklogRuns other = *this;
  other.due_.target = target;
  if (steps_for(target) != steps_for(due_.target)) other.draw();
  return other;
}

void BacklogRuns::draw() {
  const Horizon& horizon = *horizon_;
  const int steps = steps_for(due_.target);
  const double all_steps = std::max(steps * static_cast<double>(horizon.periods.size()), 1.0);
  runs_ = static_cast<std::size_t>(std::clamp(most_draws_ / all_steps, fewest_runs, most_runs));
  std::vector<Step> drawn;
  Random random(seed);
  std::vector<double> rates(runs_);
  for (const DayRange day : horizon.days) {
    const double day_variance = horizon.day_variance(day);
    std::vector<DayDemand> demands;
    while (demands.size() < runs_) demands.emplace_back(horizon, day, day_variance, random);
    for (std::size_t i = day.first; i < day.end; ++i) {
      const Period& period = horizon.periods[i];
      if (horizon.backlog_at(i) > 0)
        drawn.push_back(draw_step(
            {i, 0, 0}, [&](std::size_t) { return horizon.backlog; }, random));
      for (std::size_t run = 0; run < runs_; ++run) rates[run] = demands[run].draw_rate(period, random);
      // The runs are made to hold the forecast on average, which takes most of the luck out of the result.
      const double mean = std::accumulate(rates.begin(), rates.end(), 0.0) / static_cast<double>(runs_);
      for (double& rate : rates) rate = mean > 0 ? rate * period.calls() / mean : 0;
      const bool is_known = !known_.empty() && !std::isnan(known_[i]);
      std::vector<int> to_come(is_known ? runs_ : 0, is_known ? static_cast<int>(std::lround(known_[i])) : 0);
      for (int step = 0; step < steps; ++step) {
        const double from = 1.0 * step / steps, to = (step + 1.0) / steps;
        const auto draw_items = [&](std::size_t run) -> double {
          const double expected = rates[run] * (to - from);
          if (!is_known) return expected < many_items ? random.poisson(expected) : nearly_normal(expected, random);
          const int come = random.binomial(to_come[run], 1.0 / (steps - step));
          to_come[run] -= come;
          return come;
        };
        drawn.push_back(draw_step({i, from, to}, draw_items, random));
      }
    }
  }
  steps_ = std::make_shared<const std::vector<Step>>(std::move(drawn));
}

BacklogRuns::Step BacklogRuns::draw_step(Step step, const std::function<double(std::size_t)>& draw_items,
                                         Random& random) const {
  for (std::size_t run = 0; run < runs_; ++run) {
    const double items = draw_items(run);
    const double handle_times = items == 0           ? 0
                                : items < many_items ? random.gamma(items)
                                                     : nearly_normal(items, random);
    step.items.push_back(static_cast<float>(items));
    step.work.push_back(static_cast<float>(handle_times * horizon_->periods[step.period].handle_time()));
    step.all_items += step.items.back();
    step.all_work += step.work.back();
  }
  return step;
}

void BacklogRuns::follow(std::span<const double> agents, const std::function<bool(BacklogPeriod&)>& see) const {
  const Workforce team(*horizon_, agents, handle_time_);
  BacklogPeriod period{.handle_time = handle_time_, .work_left = std::vector<double>(runs_)};
  for (auto step = steps_->begin(); step != steps_->end(); ++period.index) {
    const std::size_t i = period.index;
    for (auto* column : {&period.items, &period.late, &period.overrun}) column->assign(runs_, 0);
    period.all_items = 0;
    const double present = team.present(i);
    for (; step != steps_->end() && step->period == i; ++step) {
      const double length = step->to - step->from, kept = std::exp(-length / handle_time_);
      const auto reach = [&](double along) { return team.reach(i, due_.of(i, along)) - present * step->from; };
      const double finished = (1 - kept) * handle_time_;
      work_through(step->items, step->work,
                   {present * length, team.in_hand(i), reach(step->from), reach(step->to), kept, finished,
                    length > 0 ? finished / length : 1},
                   period);
      period.all_items += step->all_items;
      period.work_arrived += step->all_work / static_cast<double>(runs_);
    }
    if (!see(period)) return;
  }
}

}  // namespace busyness
