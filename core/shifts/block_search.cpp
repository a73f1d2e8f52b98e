#include "core/shifts/block_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/shifts/annealing/annealing.hpp"

namespace busyness::shifts {
namespace {

/// With more columns than this, the solver takes many seconds to get past its first node.
constexpr std::size_t most_columns_at_once = 1500;
/// Most days are proven in a few nodes. The others go on until they are close, which is far below the forecast's error.
constexpr int nodes_for_proof = 200, most_nodes = 20'000;
constexpr double gap_for_first = 0.15, gap_for_small = 0.005, gap_for_large = 0.018;
/// The solver comes this close to a day's bound at once, and takes five times as long to halve it.
constexpr double gap_for_a_day = 0.012;
/// Four hours are under a shift's length, so later starts can make up for what rounding adds.
constexpr int parts_of_a_day = 6;
/// Among so many people, the last shift or two is not worth the seconds that its proof can take.
constexpr double many_people = 200;
/// Each round makes the service exact where the last answer fell. One or two are usual.
constexpr int most_rounds = 20;
/// Each step makes the whole program larger, and the first gains the most.
constexpr int most_steps = 4;
/// With fixed people, a gap of 1% stands for a fifth of a point of service.
constexpr double calls_in_scale = 0.2;
/// A fifth of a point of service, and one point. The first is worth another quick try, and the second a slow one.
constexpr double close_for_team = 0.01, gap_for_team = 0.05;
/// A team's program is worth proving up to about one day's size, in columns of shifts and periods together.
constexpr std::size_t most_columns_for_proof = 100;
/// Of the scale: the solver's own tolerances.
constexpr double no_gap = 1e-6;

/// Every cost is a multiple of this, so a bound can be rounded up to one. It is 0 if the prices have no such unit.
double unit_of_cost(const ShiftColumns& shifts) {
  constexpr double parts = 6000;  // both minutes of an hour and hundredths of a sum
  long long common = 0;
  for (const ShiftColumns::Start& start : shifts.starts) {
    const double price = shifts.program.columns[start.column].cost;
    if (std::abs(std::remainder(price * parts, 1)) > 1e-6) return 0;
    common = std::gcd(common, std::llround(price * parts));
  }
  return static_cast<double>(common) / parts;
}

}  // namespace

BlockSearch::BlockSearch(const ShiftProblem& problem, const Block& block, std::span<const int> floors,
                         const Solver& solver)
    : rules_(problem.rules),
      solver_(solver),
      formulation_(problem, block, floors),
      bound_(formulation_.plain_bound()) {}

double BlockSearch::scale() const {
  if (rules_.seeks_service()) return calls_in_scale * formulation_.calls();
  return best_.empty() ? formulation_.plain_bound() : objective_;
}

bool BlockSearch::is_proven() const { return objective_ - bound_ <= no_gap * scale(); }

void BlockSearch::raise_bound(double bound) {
  const double unit = unit_of_cost(formulation_.shifts());
  bound_ = std::max(bound_, unit > 0 ? unit * std::ceil(bound * (1 - no_gap) / unit - no_gap) : bound);
}

void BlockSearch::advance(double done) {
  done_ = std::max(done_, done);
  if (listener_) listener_(done_, false);
}

void BlockSearch::offer(std::span<const double> values) {
  if (values.empty()) return;
  std::vector<double> draft = formulation_.whole_draft(values);
  const double objective = formulation_.objective_of(draft);
  if (objective >= objective_ * (1 - 1e-12)) return;
  best_ = std::move(draft);
  objective_ = objective;
  if (listener_) listener_(done_, true);
}

SolverAnswer BlockSearch::solve(const Program& program, SolverLimits limits, const TimeLimit& time_limit,
                                bool is_whole) {
  const OnValues on_found = [&](std::span<const double> values) {
    if (is_whole) offer(values);
  };
  limits.seconds = time_limit.seconds_left();
  SolverAnswer answer = limits.seconds > 0 ? solver_(program, limits, on_found) : SolverAnswer{};
  on_found(answer.values);
  is_cut_short_ = is_cut_short_ || time_limit.has_passed();
  return answer;
}

bool BlockSearch::find_first(std::span<const int> agents, const TimeLimit& time_limit) {
  Program rough = rules_.has_fixed_people() ? formulation_.outer_approximation() : formulation_.covering(agents);
  formulation_.shifts().thin_out(rough);
  // Any placing of fixed people is a schedule, so their service need not be exact yet.
  for (std::size_t i = formulation_.shifts().program.columns.size(); i < rough.columns.size(); ++i)
    rough.columns[i].is_whole = false;
  solve(rough, {.gap = gap_for_first * scale(), .gap_share = gap_for_first, .nodes = 1}, time_limit);
  if (!best_.empty()) return true;
  // Where the rules leave too little room, the relaxation nearly always shows it, and far sooner.
  relax(time_limit);
  if (!is_impossible()) search_whole(gap_for_first, SolverLimits().nodes, time_limit);
  return !best_.empty();
}

void BlockSearch::begin_with(std::span<const double> values, std::span<const int> agents) {
  std::vector<double> aim;
  for (const auto& open : formulation_.shifts().periods) aim.push_back(agents[open.period]);
  offer(values);
  offer(moved_towards(formulation_, values, aim));
}

void BlockSearch::improve_team(const TimeLimit& time_limit) {
  offer(moved_for_service(formulation_, best_, time_limit));
  advance(0.3);
  const std::size_t columns = formulation_.shifts().program.columns.size();
  const std::vector<double> relaxed = relax(time_limit.for_one_of(3));
  advance(0.5);
  if (!relaxed.empty() && !is_within(close_for_team)) {
    // A team that is short may do best to favour some periods, which no small move would discover.
    const auto agents = std::span(relaxed).subspan(columns, formulation_.shifts().periods.size());
    offer(moved_for_service(formulation_, moved_towards(formulation_, best_, agents), time_limit));
  }
  advance(0.8);
  is_cut_short_ = is_cut_short_ || time_limit.has_passed();
  if (best_.size() <= most_columns_for_proof) search_whole(0, nodes_for_proof, time_limit);
  if (columns <= most_columns_at_once) search_whole(gap_for_team, 1, time_limit);
}

void BlockSearch::redo_day(std::size_t day, const std::function<void(Program&)>& alter,
                           const std::function<bool(const std::vector<Shift>&)>& is_wanted,
                           const TimeLimit& time_limit) {
  const auto answer_to = [&](Program program) {
    alter(program);
    return solve(program, {.gap = gap_for_day(day) / 2, .nodes = 1}, time_limit, false).values;
  };
  const OneDay one(formulation_, best_, day, formulation_.shifts().days);
  const bool is_large = formulation_.shifts().program.columns.size() > most_columns_at_once;
  std::vector<double> values = answer_to(is_large ? one.choosing_starts() : one.whole());
  if (is_large && !values.empty()) values = answer_to(one.placing_breaks(values));
  if (values.empty()) return;
  std::vector<double> draft = formulation_.whole_draft(values);
  const double objective = formulation_.objective_of(draft);
  if (objective == infinity || !is_wanted(formulation_.shifts().shifts_in(draft))) return;
  best_ = std::move(draft);
  objective_ = objective;
}

void BlockSearch::improve(const TimeLimit& time_limit, Listener listener) {
  listener_ = std::move(listener);
  if (rules_.has_team()) {
    improve_team(time_limit);
  } else {
    improve_shifts(time_limit);
  }
  listener_ = {};
}

void BlockSearch::improve_shifts(const TimeLimit& time_limit) {
  const bool is_large = formulation_.shifts().program.columns.size() > most_columns_at_once;
  std::vector<double> relaxed = relax(time_limit.for_one_of(3));
  advance(0.2);
  if (is_large) {
    if (!relaxed.empty() && !is_within(gap_for_large)) round_day_by_day(std::move(relaxed), time_limit);
    polish_day_by_day(time_limit);
  } else {
    if (!relaxed.empty()) step_from(std::move(relaxed), time_limit.for_one_of(3));
    double people = 0;
    for (const auto& start : formulation_.shifts().starts) people += best_[start.column];
    search_whole(people >= many_people ? gap_for_small : 0, nodes_for_proof, time_limit);
  }
  advance(0.9);
  search_whole(is_large ? gap_for_large : gap_for_small, most_nodes, time_limit);
}

std::vector<double> BlockSearch::relax(const TimeLimit& time_limit) {
  Program program = formulation_.outer_approximation();
  for (Program::Variable& column : program.columns) column.is_whole = false;
  SolverAnswer answer = solve(program, {}, time_limit, false);
  if (best_.empty() || answer.bound < infinity) raise_bound(answer.bound);
  if (!answer.values.empty()) formulation_.refine(answer.values);
  return std::move(answer.values);
}

// Where periods may fall below their knees, the whole program is slow to give good answers. Those near a draft are not.
void BlockSearch::step_from(std::vector<double> draft, const TimeLimit& time_limit) {
  // The best schedule seldom gives up on a period, so the first draft keeps them all past their knees if it can.
  Program past_knees = formulation_.outer_approximation();
  bool has_chords = false;
  for (Program::Variable& column : std::span(past_knees.columns).subspan(best_.size())) {
    has_chords = has_chords || column.is_whole;
    if (column.is_whole) column.fix(1);
  }
  if (!has_chords) return;
  const SolverLimits limits{.gap = gap_for_small * scale(), .nodes = 1};
  if (const SolverAnswer answer = solve(past_knees, limits, time_limit); !answer.values.empty())
    draft = formulation_.whole_draft(answer.values);
  for (int step = 0; step < most_steps && !is_within(gap_for_small); ++step) {
    const double before = objective_;
    solve(formulation_.exact_near(draft), limits, time_limit);
    if (step > 0 && before - objective_ < gap_for_small * scale()) return;
    draft = best_;
  }
}

void BlockSearch::search_whole(double gap_share, int nodes, const TimeLimit& time_limit) {
  const bool wants_any = best_.empty();
  const auto is_done = [&] { return wants_any ? !best_.empty() : is_within(gap_share); };
  for (int round = 0; round < most_rounds && !is_done(); ++round) {
    const Program program = formulation_.outer_approximation();
    // A draft may have more agents than the program asks for.
    std::vector<double> start = best_;
    for (std::size_t i = 0; i < start.size(); ++i) start[i] = std::min(start[i], program.columns[i].upper);
    const double gap = std::max(gap_share, no_gap / 2) * scale();
    SolverLimits limits{.gap = gap, .gap_share = wants_any ? gap_share : 0, .nodes = nodes, .start = start};
    const SolverAnswer answer = solve(program, limits, time_limit);
    if (best_.empty() || answer.bound < infinity) raise_bound(answer.bound);
    if (answer.values.empty() || is_done() || !formulation_.overrates(answer.values)) return;
    limits = {.gap = std::max(gap, gap_for_small * scale()), .nodes = 1};
    solve(formulation_.exact_near(formulation_.whole_draft(answer.values)), limits, time_limit);
  }
}

double BlockSearch::gap_for_day(std::size_t day) const {
  const double whole = rules_.has_fixed_people() ? scale() : bound_;
  return gap_for_a_day * whole * formulation_.calls(day) / formulation_.calls();
}

std::vector<double> BlockSearch::round_up_starts(OneDay& one, std::vector<double> draft, const TimeLimit& time_limit) {
  for (int part = 0; part < parts_of_a_day; ++part) {
    const Program adapting = one.rounding_up(draft, part, parts_of_a_day);
    if (part + 1 < parts_of_a_day) draft = solve(adapting, {}, time_limit, false).values;
    if (draft.empty()) return {};
  }
  return one.rounded_up();
}

void BlockSearch::round_day_by_day(std::vector<double> draft, const TimeLimit& time_limit) {
  const std::vector<std::size_t>& days = formulation_.shifts().days;
  for (std::size_t i = 0; i < days.size() && !draft.empty(); ++i) {
    OneDay one(formulation_, draft, days[i], std::span(days).first(i));
    const SolverLimits limits{.gap = gap_for_day(days[i]), .nodes = 1};
    const auto with_breaks = [&](const std::vector<double>& starts) {
      return starts.empty() ? starts
                            : solve(one.placing_breaks(starts), limits, time_limit, i + 1 == days.size()).values;
    };
    // Rounding up is several times as quick as a search, but can overstep a cap or a fixed number of people.
    draft = rules_.has_fixed_people() ? std::vector<double>() : with_breaks(round_up_starts(one, draft, time_limit));
    const TimeLimit own = time_limit.for_one_of(2 * (days.size() - i));
    if (draft.empty()) draft = with_breaks(solve(one.choosing_starts(), limits, own, false).values);
    advance(0.2 + 0.6 * static_cast<double>(i + 1) / static_cast<double>(days.size()));
  }
}

void BlockSearch::polish_day_by_day(const TimeLimit& time_limit) {
  const std::vector<std::size_t>& days = formulation_.shifts().days;
  for (std::size_t turn = 0, in_vain = 0; in_vain < days.size() && !is_within(gap_for_large); ++turn) {
    const double before = objective_;
    const std::size_t day = days[turn % days.size()];
    const OneDay one(formulation_, best_, day, days);
    const SolverLimits limits{.gap = gap_for_day(day) / 2, .nodes = 1};
    const SolverAnswer starts = solve(one.choosing_starts(), limits, time_limit.for_one_of(2), false);
    if (!starts.values.empty()) solve(one.placing_breaks(starts.values), limits, time_limit);
    in_vain = objective_ < before ? 1 : in_vain + 1;
    if (time_limit.has_passed()) return;
  }
}

}  // namespace busyness::shifts
