#include "core/shifts/annealing/annealing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <utility>

#include "core/numerics/random.hpp"

namespace busyness::shifts {
namespace {

/// Moves are tried so often for each shift worked, within limits that keep a small team thorough and a large one quick.
constexpr std::size_t tries_for_service = 1500, tries_for_aim = 200, tries_for_cover = 1500;
constexpr std::size_t fewest_shifts_counted = 50, most_shifts_counted = 1000;
/// As shares of what one person is worth in one period. It starts where a poor move is often taken, and ends frozen.
constexpr double first_heat = 0.2, last_heat = 0.002;
constexpr int stages = 40;
/// Of moves: those that change only a break, and those that start a little earlier or later. The rest go anywhere.
constexpr double break_moves = 0.25, near_moves = 0.45;
/// Of tries: those that move a second person too, without which a full day or a tight floor would hold everybody still.
constexpr double paired_tries = 0.4;
constexpr double row_tolerance = 1e-9;

/// Sums of the columns' values, kept up to date as those change.
struct RunningSums {
  explicit RunningSums(std::size_t columns) : terms_of(columns) {}

  void add(const Terms& terms, std::span<const double> values) {
    for (const auto [column, weight] : terms) terms_of[column].push_back({static_cast<int>(sums.size()), weight});
    sums.push_back(sum_of(terms, values));
    pending.push_back(0);
    is_touched.push_back(0);
  }

  void propose(int column, double change) {
    for (const auto [sum, weight] : terms_of[column]) {
      if (std::exchange(is_touched[sum], 1) == 0) touched.push_back(sum);
      pending[sum] += weight * change;
    }
  }

  void settle(bool is_kept) {
    for (const int sum : touched) {
      if (is_kept) sums[sum] += pending[sum];
      pending[sum] = 0;
      is_touched[sum] = 0;
    }
    touched.clear();
  }

  std::vector<Terms> terms_of;  ///< for each column, with the number of a sum in place of a column's
  std::vector<double> sums, pending;
  std::vector<char> is_touched;
  std::vector<int> touched;
};

class Annealing {
 public:
  /// What an open period loses with so many whole agents.
  using Loss = std::function<double(std::size_t, int)>;

  /// With `counts_people`, shrinkage is left on, so that everybody at work is an agent.
  Annealing(const Formulation& formulation, std::span<const double> values, Loss loss, bool counts_people = false)
      : shifts_(formulation.shifts()),
        values_(values.begin(), values.begin() + std::ssize(shifts_.program.columns)),
        people_(values_.size()),
        rows_(values_.size()),
        loss_(std::move(loss)),
        known_losses_(shifts_.periods.size()) {
    const ShiftProblem& problem = formulation.problem();
    for (const auto& open : shifts_.periods) {
      floors_.push_back(formulation.floor(factors_.size()));
      factors_.push_back(counts_people ? 1 : problem.factors[open.period]);
      people_.add(open.people, values_);
    }
    for (const Program::Constraint& row : shifts_.program.rows) rows_.add(row.terms, values_);
    for (std::size_t i = 0; i < shifts_.starts.size(); ++i) {
      const ShiftColumns::Start& start = shifts_.starts[i];
      std::vector<std::size_t>& choices =
          choices_[{problem.rules.worked_by(start.kind), problem.timeline.week_of(start.time())}];
      places_.push_back({&choices, choices.size()});
      choices.push_back(i);
      add_turns(i);
    }
  }

  [[nodiscard]] double agents() const {
    double agents = 0;
    for (std::size_t i = 0; i < factors_.size(); ++i) agents += people_.sums[i] / factors_[i];
    return agents;
  }

  /// `worth` is about what the loss falls by with one more agent in a period.
  std::vector<double> run(std::size_t tries_a_shift, double worth, const TimeLimit& time_limit) {
    const std::size_t tries = tries_a_shift * std::clamp(turns_.size(), fewest_shifts_counted, most_shifts_counted);
    std::vector<double> best = values_;
    double least = 0;
    for (int stage = 0; stage <= stages && !turns_.empty() && !time_limit.has_passed(); ++stage) {
      const double heat =
          stage < stages ? worth * first_heat * std::pow(last_heat / first_heat, 1.0 * stage / stages) : 0;
      for (std::size_t i = 0; i < tries / stages; ++i) try_move(heat);
      if (change_ < least) least = change_, best = values_;
    }
    return best;
  }

 private:
  /// One person's shift: its start, and the columns in which they count.
  struct Turn {
    std::size_t start;
    std::size_t count = 0;
    std::array<int, most_breaks + 1> columns{};
  };
  /// Where a start stands among those of its kind and week, between which a turn may move.
  struct Place {
    const std::vector<std::size_t>* choices;
    std::size_t index;
  };

  void add_turns(std::size_t index) {
    const ShiftColumns::Start& start = shifts_.starts[index];
    for (int person = 0; person < values_[start.column]; ++person) {
      Turn turn{index, 1, {start.column}};
      int first = start.column + 1;
      for (const BreakWindow& window : start.breaks) {
        int column = first;
        for (double taken = values_[column]; taken <= person;) taken += values_[++column];
        turn.columns[turn.count++] = column;
        first += window.places;
      }
      turns_.push_back(turn);
    }
  }

  std::size_t below(std::size_t count) { return ((random_() >> 32) * count) >> 32; }

  Turn moved(const Turn& from) {
    const double draw = random_.uniform();
    const auto [choices, index] = places_[from.start];
    const bool is_break_move = draw < break_moves && from.count > 1;
    const std::size_t near = (index + 2 * choices->size() + below(5) - 2) % choices->size();
    Turn turn{is_break_move ? from.start : (*choices)[draw < break_moves + near_moves ? near : below(choices->size())]};
    const ShiftColumns::Start& start = shifts_.starts[turn.start];
    turn.columns[turn.count++] = start.column;
    const std::size_t changed = 1 + below(start.breaks.size());
    int first = start.column + 1;
    for (const BreakWindow& window : start.breaks) {
      const bool stays = is_break_move && turn.count != changed;
      turn.columns[turn.count] = stays ? from.columns[turn.count] : first + static_cast<int>(below(window.places));
      ++turn.count;
      first += window.places;
    }
    return turn;
  }

  /// Somebody else who works on this day, if a few draws find one.
  std::size_t partner(std::size_t of, std::size_t day) {
    std::size_t other = of;
    for (int draw = 0; draw < days_in_week && (other == of || shifts_.starts[turns_[other].start].day() != day); ++draw)
      other = below(turns_.size());
    return other;
  }

  double whole_loss(std::size_t open, std::size_t agents) {
    std::vector<double>& known = known_losses_[open];
    if (agents >= known.size()) known.resize(agents + 1, -1);
    if (known[agents] < 0) known[agents] = loss_(open, static_cast<int>(agents));
    return known[agents];
  }

  double loss_with(std::size_t open, double people) {
    const double agents = std::max(people / factors_[open], 0.0);
    if (agents < floors_[open] - row_tolerance) return infinity;
    const auto fewer = static_cast<std::size_t>(agents);
    const double loss = whole_loss(open, fewer);
    return loss + (agents - static_cast<double>(fewer)) * (whole_loss(open, fewer + 1) - loss);
  }

  void try_move(double heat) {
    std::array<std::size_t, 2> who{below(turns_.size())};
    std::array<Turn, 2> to{moved(turns_[who[0]])};
    who[1] = random_.uniform() < paired_tries ? partner(who[0], shifts_.starts[to[0].start].day()) : who[0];
    const std::size_t movers = who[1] == who[0] ? 1 : 2;
    if (movers == 2) to[1] = moved(turns_[who[1]]);
    const auto for_each_change = [&](auto change) {
      for (std::size_t i = 0; i < movers; ++i) {
        const Turn& from = turns_[who[i]];
        const auto stays = [&](std::size_t k) {
          return from.start == to[i].start && from.columns[k] == to[i].columns[k];
        };
        for (std::size_t k = 0; k < from.count; ++k) {
          if (!stays(k)) change(from.columns[k], -1);
        }
        for (std::size_t k = 0; k < to[i].count; ++k) {
          if (!stays(k)) change(to[i].columns[k], 1);
        }
      }
    };

    for_each_change([&](int column, double change) { people_.propose(column, change); });
    double worse = 0;
    for (const int open : people_.touched) {
      if (people_.pending[open] == 0) continue;
      worse += loss_with(open, people_.sums[open] + people_.pending[open]) - loss_with(open, people_.sums[open]);
    }
    bool is_kept = worse <= 0 || worse < heat * random_.exponential();
    if (is_kept) {
      for_each_change([&](int column, double change) { rows_.propose(column, change); });
      is_kept = std::all_of(rows_.touched.begin(), rows_.touched.end(), [&](int row) {
        const double sum = rows_.sums[row] + rows_.pending[row];
        return sum >= shifts_.program.rows[row].lower - row_tolerance &&
               sum <= shifts_.program.rows[row].upper + row_tolerance;
      });
      rows_.settle(is_kept);
    }
    people_.settle(is_kept);
    if (!is_kept) return;
    for_each_change([&](int column, double change) { values_[column] += change; });
    for (std::size_t i = 0; i < movers; ++i) turns_[who[i]] = to[i];
    change_ += worse;
  }

  const ShiftColumns& shifts_;
  std::vector<double> values_, factors_, floors_;
  RunningSums people_, rows_;
  Loss loss_;
  std::vector<std::vector<double>> known_losses_;  ///< by open period and agents; negative until worked out
  std::map<std::pair<std::size_t, int>, std::vector<std::size_t>> choices_;
  std::vector<Place> places_;  ///< one for each start
  std::vector<Turn> turns_;
  Random random_{1};
  double change_ = 0;  ///< in the loss, since the first values
};

}  // namespace

std::vector<double> moved_towards(Formulation& formulation, std::span<const double> values,
                                  std::span<const double> agents) {
  // Dividing by the aim makes every period fall short by the same share.
  Annealing annealing(formulation, values, [&](std::size_t open, int given) {
    return (given - agents[open]) * (given - agents[open]) / std::max(agents[open], 1.0);
  });
  return annealing.run(tries_for_aim, static_cast<double>(agents.size()) / std::max(annealing.agents(), 1.0),
                       TimeLimit(infinity));
}

std::vector<double> moved_for_cover(const Formulation& formulation, std::span<const double> values,
                                    const std::function<double(std::size_t, int)>& shortfall, double worth) {
  return Annealing(formulation, values, shortfall, true).run(tries_for_cover, worth, TimeLimit(infinity));
}

std::vector<double> moved_for_service(Formulation& formulation, std::span<const double> values,
                                      const TimeLimit& time_limit) {
  Annealing annealing(formulation, values,
                      [&](std::size_t open, int agents) { return formulation.lost(open, agents); });
  return annealing.run(tries_for_service, formulation.calls() / std::max(annealing.agents(), 1.0), time_limit);
}

}  // namespace busyness::shifts
