#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/staffing/period/staff.hpp"
#include "core/staffing/plans/horizon.hpp"

namespace busyness {

struct PlanGoal : Goal {
  /// A long-run level for each day as a whole. The goal for each period is then its floor.
  std::optional<double> day_level{};
  double hours_per_week = 40;  ///< of one full-time agent
  /// One for each period, in place of `shrinkage`. May be empty.
  std::vector<double> period_shrinkage{};
  /// No period gets fewer agents than Erlang C gives it for the same goal, however short the callers' patience.
  bool at_least_erlang_c = false;
  /// The horizon's lost time is the one that cancels its hang-ups, so neither is a step of the explanation.
  bool matches_erlang_c = false;
  /// The length of the planned span, for its FTE. By default it is judged from the horizon's days.
  std::optional<double> weeks{};

  [[nodiscard]] Goal in_period(std::size_t i) const;
};

struct PlannedPeriod : Staffing {
  int scheduled = 0;
  double fractional_scheduled = 0;
  double unrounded_scheduled = 0;  ///< whole agents, with shrinkage added and no rounding after it
  double part_agent = 0;           ///< on the phones beyond the whole `agents`, in staffing that was given

  [[nodiscard]] double on_phones() const { return agents + part_agent; }
};

struct PlanTotals {
  double calls = 0, agent_hours = 0, scheduled_hours = 0, fte = 0;
  Losses lost;  ///< over all calls
  double occupancy = 0;
  /// With shrinkage added to the hours. `scheduled_hours` and `fte` round each period up to whole people first.
  double needed_hours = 0, needed_fte = 0;
};

/// The items that are waiting as a period ends: on average, and the range that holds them nine times in ten.
struct Backlog {
  double mean = 0, low = 0, high = 0;
};

struct Plan {
  std::vector<PlannedPeriod> periods;
  PlanTotals totals;
  std::vector<Backlog> backlog{};  ///< one a period, for deferred work
  std::string caveat{};            ///< why whole days may turn out otherwise, if there is a known reason
};

/// People to schedule for each agent on the phones, in each period.
std::vector<double> scheduling_factors(const Horizon& horizon, const PlanGoal& goal);

Plan plan(const Horizon& horizon, const PlanGoal& goal, const Progress& progress = {});
/// The same, where several goals are asked of one horizon. `deliveries` starts empty, and keeps what was worked out.
Plan plan(const Horizon& horizon, const PlanGoal& goal, std::vector<Delivery>& deliveries,
          const Progress& progress = {});

struct GivenStaffing {
  std::span<const double> agents;
  bool is_scheduled = false;  ///< shrinkage has yet to be taken off
  bool wants_chance = true;   ///< of reaching the level in each period, which is most of the work
};

/// What these agents, who may be a fraction, deliver in one period. `binding` names the first goal that they fail.
PlannedPeriod assess_period(double on_phones, Delivery& delivery, const Goal& goal, bool wants_chance);

/// What given staffing delivers, parts of agents included. In the result, `binding` names the first goal that a period
/// fails.
Plan assess(const Horizon& horizon, const GivenStaffing& staffing, const PlanGoal& goal, const Progress& progress = {});
/// The same, with what `plan` worked out for this horizon.
Plan assess(const Horizon& horizon, const GivenStaffing& staffing, const PlanGoal& goal,
            std::vector<Delivery> deliveries, const Progress& progress);

}  // namespace busyness
