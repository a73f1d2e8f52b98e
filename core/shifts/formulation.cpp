#include "core/shifts/formulation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/performance/agent_mix.hpp"

namespace busyness::shifts {
namespace {

/// In calls. The solver lets a row miss by a millionth, and the day's level must not be missed at all.
constexpr double safety_margin = 1e-5;

double grain_of(const ShiftColumns& shifts, double period_minutes) {
  const auto ms = [](double minutes) { return std::llround(minutes * ms_per_minute); };
  auto common = ms(period_minutes);
  for (const ShiftColumns::Start& start : shifts.starts) {
    common = std::gcd(common, ms(start.minutes));
    for (const BreakWindow& window : start.breaks)
      common = std::gcd(common, std::gcd(ms(window.minutes), ms(window.first)));
  }
  return static_cast<double>(common) / static_cast<double>(ms(period_minutes));
}

}  // namespace

Formulation::Formulation(const ShiftProblem& problem, const Block& block, std::span<const int> floors)
    : problem_(problem),
      shifts_(problem.timeline, block, problem.rules),
      grain_(grain_of(shifts_, problem.horizon.period_minutes)) {
  for (const auto& open : shifts_.periods) {
    floors_.push_back(floors[open.period]);
    if (!problem.least_people.empty()) shifts_.program.require(problem.least_people[open.period], open.people);
  }
  const std::span views = problem.rules.seeks_service() ? std::span(&problem.horizon, 1) : problem.day_views;
  for (const Horizon& view : views) {
    std::vector<LossCurve>& curves = curves_.emplace_back();
    for (const auto& open : shifts_.periods)
      curves.emplace_back(view.periods[open.period], problem.goal.measure, floors[open.period]);
  }
}

int Formulation::agents_column(std::size_t open) const {
  return static_cast<int>(shifts_.program.columns.size() + open);
}

double Formulation::calls(std::optional<std::size_t> day) const {
  double calls = 0;
  for (const auto& open : shifts_.periods) {
    if (!day || open.day == day) calls += problem_.horizon.periods[open.period].calls();
  }
  return calls;
}

double Formulation::lost(std::size_t open, int agents) { return curves_.front()[open].lost(agents); }

double Formulation::calls_allowed_lost(std::size_t day) const {
  const PlanGoal& goal = problem_.goal;
  return calls(day) * (goal.day_level ? share_from_loss(goal.measure, *goal.day_level) : 1);
}

std::vector<std::pair<double, Terms>> Formulation::carried_sums() const {
  std::vector<std::pair<double, Terms>> sums;
  if (!problem_.carried) return sums;
  const auto planned = [&](std::size_t open) { return problem_.carried->agents[shifts_.periods[open].period]; };
  for (const std::size_t day : shifts_.days) {
    std::vector<std::size_t> opens;
    for (std::size_t i = 0; i < floors_.size(); ++i) {
      if (shifts_.periods[i].day == day) opens.push_back(i);
    }
    if (opens.empty()) continue;
    double total = 0;
    for (const std::size_t open : opens) total += planned(open);
    const double leeway = problem_.carried->leeway * total / static_cast<double>(opens.size());
    Terms terms;
    for (int direction = 0; direction < 2; ++direction, std::reverse(opens.begin(), opens.end())) {
      double so_far = 0;
      terms.clear();
      for (const std::size_t open : opens) {
        so_far += planned(open);
        terms.push_back({agents_column(open), 1});
        if (so_far > leeway) sums.emplace_back(std::ceil(so_far - leeway), terms);
      }
    }
    sums.emplace_back(std::ceil(total * (1 + problem_.carried->added_share)), terms);
  }
  return sums;
}

Program Formulation::with_agents(const std::vector<Allowed>& allowed) const {
  Program program = shifts_.program;
  for (std::size_t i = 0; i < allowed.size(); ++i) {
    const auto [fewest, most, is_held] = allowed[i];
    const double factor = problem_.factors[shifts_.periods[i].period];
    const int agents = program.add({.lower = fewest, .upper = most});
    Terms people = shifts_.periods[i].people;
    // People come in grains, so asking for the next one up leaves out no schedule and tightens the bound.
    if (is_held || factor != 1) {
      const bool is_whole = fewest == std::floor(fewest);
      program.require(is_whole ? grain_ * scheduled_agents(fewest, factor / grain_) : fewest * factor, people);
    }
    people.push_back({agents, -factor});
    if (!is_held) program.require(0, std::move(people));
  }
  return program;
}

Terms Formulation::add_pieces(Program& program, LossCurve& curve, std::size_t open) const {
  Terms saved;
  Terms unused{{agents_column(open), 1}};
  std::optional<int> is_last_chord_full;
  for (const auto [agents, saving, is_chord] : curve.pieces()) {
    const int column = program.add({.upper = agents});
    if (is_last_chord_full) program.require(0, {{*is_last_chord_full, agents}, {column, -1}});
    if (is_chord) {
      is_last_chord_full = program.add({.upper = 1, .is_whole = true});
      program.require(0, {{column, 1}, {*is_last_chord_full, -agents}});
    }
    saved.push_back({column, saving});
    unused.push_back({column, -1});
  }
  program.require(curve.floor(), std::move(unused));
  return saved;
}

Program Formulation::with_service(const std::vector<Allowed>& allowed) {
  Program program = with_agents(allowed);
  for (std::vector<LossCurve>& curves : curves_) {
    for (const std::size_t day : shifts_.days) {
      Terms saved;
      double lost_at_floors = 0;
      for (std::size_t i = 0; i < curves.size(); ++i) {
        if (shifts_.periods[i].day != day || allowed[i].is_held) continue;
        lost_at_floors += curves[i].lost(floors_[i]);
        for (const Term& piece : add_pieces(program, curves[i], i)) saved.push_back(piece);
      }
      if (problem_.rules.seeks_service()) {
        program.add({.cost = lost_at_floors, .lower = 1, .upper = 1});
        for (const auto [column, saving] : saved) program.columns[column].cost = -saving;
      } else if (const double to_save = lost_at_floors - calls_allowed_lost(day); to_save > 0) {
        program.require(to_save + std::min(safety_margin, calls_allowed_lost(day) / 2), std::move(saved));
      }
    }
  }
  return program;
}

Program Formulation::covering(std::span<const int> agents) const {
  std::vector<Allowed> allowed;
  for (const auto& open : shifts_.periods) {
    const double asked = agents[open.period];
    allowed.push_back({asked, asked, true});
  }
  return with_agents(allowed);
}

Program Formulation::outer_approximation() {
  std::vector<Allowed> allowed;
  const bool is_held = curves_.empty() && !problem_.carried;
  for (const double floor : floors_) allowed.push_back({floor, is_held ? floor : infinity, is_held});
  Program program = with_service(allowed);
  for (auto& [least, terms] : carried_sums()) program.require(least, std::move(terms));
  return program;
}

Program Formulation::exact_near(std::span<const double> draft, std::optional<std::size_t> day) {
  if (curves_.empty()) return outer_approximation();
  std::vector<Allowed> allowed;
  for (std::size_t i = 0; i < floors_.size(); ++i) {
    const double agents = draft[agents_column(i)];
    if (day && shifts_.periods[i].day != day) {
      // What the solver leaves over a whole number must not ask for another person.
      const double held = std::abs(agents - std::round(agents)) < 1e-4 ? std::round(agents) : agents;
      allowed.push_back({held, held, true});
      continue;
    }
    Allowed& range = allowed.emplace_back(Allowed{0, infinity, false});
    for (std::vector<LossCurve>& curves : curves_) {
      const auto [fewest, most] = curves[i].make_exact_near(agents);
      range.fewest = std::max<double>(range.fewest, fewest);
      range.most = std::min<double>(range.most, most);
    }
  }
  return with_service(allowed);
}

bool Formulation::overrates(std::span<const double> values) const {
  const std::vector<double> draft = whole_draft(values);
  for (const std::vector<LossCurve>& curves : curves_) {
    for (std::size_t i = 0; i < curves.size(); ++i) {
      if (curves[i].overrates(draft[agents_column(i)])) return true;
    }
  }
  return false;
}

void Formulation::refine(std::span<const double> values) {
  for (std::vector<LossCurve>& curves : curves_) {
    for (std::size_t i = 0; i < curves.size(); ++i) curves[i].make_exact_near(values[agents_column(i)]);
  }
}

std::vector<double> Formulation::whole_draft(std::span<const double> values) const {
  std::vector<double> draft;
  for (const double people : values.first(shifts_.program.columns.size())) draft.push_back(std::round(people));
  for (const auto& open : shifts_.periods) {
    const double people = grain_ * std::round(sum_of(open.people, draft) / grain_);
    const AgentMix mix(people / problem_.factors[open.period]);
    draft.push_back(mix.fewer + mix.part);
  }
  return draft;
}

double Formulation::objective_of(std::span<const double> draft) {
  if (!shifts_.program.admits(draft)) return infinity;
  const auto agents = [&](std::size_t open) { return draft[agents_column(open)]; };
  for (std::size_t i = 0; i < floors_.size(); ++i) {
    if (agents(i) < floors_[i]) return infinity;
  }
  for (const auto& [least, terms] : carried_sums()) {
    if (sum_of(terms, draft) < least - 1e-6) return infinity;
  }
  double objective = 0;
  for (const auto& start : shifts_.starts)
    objective += shifts_.program.columns[start.column].cost * draft[start.column];
  for (std::vector<LossCurve>& curves : curves_) {
    for (const std::size_t day : shifts_.days) {
      double lost = 0;
      for (std::size_t i = 0; i < curves.size(); ++i)
        lost += shifts_.periods[i].day == day ? curves[i].lost(agents(i)) : 0;
      if (problem_.rules.seeks_service()) objective += lost;
      if (!problem_.rules.seeks_service() && lost > calls_allowed_lost(day)) return infinity;
    }
  }
  return objective;
}

double Formulation::plain_bound() const {
  if (problem_.rules.seeks_service()) return 0;
  const Horizon& horizon = problem_.horizon;
  double people = 0;
  for (std::size_t i = 0; i < floors_.size(); ++i) {
    const std::size_t period = shifts_.periods[i].period;
    const bool is_repeat = period > 0 && horizon.start_of(period) == horizon.start_of(period - 1);
    if (!is_repeat)
      people += (problem_.carried ? problem_.carried->agents[period] : floors_[i]) * problem_.factors[period];
  }
  return people * horizon.period_minutes * cheapest_minute(problem_.rules);
}

}  // namespace busyness::shifts
