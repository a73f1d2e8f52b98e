#include "core/skills/team_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/skills/simulation/trial.hpp"

namespace busyness {
namespace {

/// The optimum is flat. Of plans that cost about the same, this premium picks the one with the fewest cross-trained.
constexpr double cross_training_premium = 0.02;
/// A trial stops once its verdict is this many standard errors clear.
constexpr double clear_errors = 2.5;
/// The linear model is taken to be off by this share of each team's effect.
constexpr double slope_error = 0.1;
/// Steps of the chain for one trial at a standard error of 1, and for a whole search in such trials.
constexpr double trial_steps = 400, trials_of_work = 12;
/// The most sizes that are weighed for one move.
constexpr double most_neighbours = 20'000;
/// Times that every free team grows, each time by more, before the given sizes are blamed.
constexpr int most_growths = 8;
/// Moves after a failed confirmation, even when the work is used up. Without them the search would fall back on sizes
/// that it passed long before, which can be far dearer.
constexpr int moves_to_mend = 3, most_mendings = 8;
/// Far above this load, a saving of less than this share is lost in the noise and not worth a trial.
constexpr double large_load = 100, least_saving = 0.002;

struct Tried {
  TeamSizes sizes;
  std::vector<Margin> margins;
  std::vector<Margin> first_margins;  ///< from the first runs, which every trial has in common
  Routed routed;
  bool passes;
};

class TeamSearch {
 public:
  TeamSearch(const SkillCentre& group, std::span<const Goal> goals, SearchEffort effort, Random random)
      : group_(group), goals_(goals), effort_(effort), random_(random), common_(group, Random(random_())) {
    for (std::size_t t = 0; t < group.teams.size(); ++t) {
      if (!group.teams[t].agents) free_.push_back(t);
    }
    for (const NamedQueue& queue : group.queues) load_ += queue.period.load();
  }

  TeamStaffing run(SearchMemory& memory) {
    const std::vector<double> guess = first_guess();
    const bool remembers = !memory.slopes.empty();
    visit(rounded(guess, memory.beyond_guess));
    if (remembers)
      recall_slopes(memory);
    else
      measure_slopes();
    stride_ = remembers ? 1 : std::max(static_cast<int>(std::sqrt(load_) / 6), 1);

    const Tried found = walk();
    memory = {guess, slopes_, load_};
    for (std::size_t t = 0; t < guess.size(); ++t) memory.beyond_guess[t] = found.sizes[t] - guess[t];
    return {found.sizes, found.routed};
  }

 private:
  /// Each queue's need as a team of its own, less its part of the given teams, goes mostly to its specialists.
  [[nodiscard]] std::vector<double> first_guess() const {
    std::vector<double> need;
    for (std::size_t q = 0; q < goals_.size(); ++q) {
      const Period& period = group_.queues[q].period;
      const double alpha = 1 / (1 / period.busyness.shape() + 1 / group_.shared.shape());
      need.push_back(
          staff(period.with_demand(period.calls(), std::max(alpha, lowest_alpha)), goals_[q]).fractional_agents);
    }
    std::vector<double> guess(group_.teams.size());
    for (std::size_t q = 0; q < need.size(); ++q) {
      double left = need[q];
      std::vector<double> weights(guess.size());
      for (std::size_t t = 0; t < guess.size(); ++t) {
        const SkillTeam& team = group_.teams[t];
        if (!team.takes(q)) continue;
        double all = 1e-9;
        for (const std::size_t skill : team.skills) all += need[skill];
        if (team.agents)
          left -= *team.agents * need[q] / all / team.handle_factor;
        else
          weights[t] = 1 / square(static_cast<double>(team.skills.size()) * square(team.cost * team.handle_factor));
      }
      const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
      for (const std::size_t t : free_)
        guess[t] += weights[t] > 0 ? std::max(left, 0.0) * group_.teams[t].handle_factor * weights[t] / total : 0;
    }
    return guess;
  }

  [[nodiscard]] TeamSizes rounded(const std::vector<double>& guess, const std::vector<double>& beyond) const {
    TeamSizes sizes;
    for (std::size_t t = 0; t < guess.size(); ++t) {
      const double agents = std::max(guess[t] + (beyond.empty() ? 0 : beyond[t]), 0.0);
      sizes.push_back(group_.teams[t].agents.value_or(static_cast<int>(std::lround(agents))));
    }
    for (std::size_t q = 0; q < goals_.size(); ++q) {
      const int lacking = goals_[q].min_agents - agents_for(q, group_, sizes);
      if (lacking <= 0) continue;
      const auto team =
          std::find_if(free_.begin(), free_.end(), [&](std::size_t t) { return group_.teams[t].takes(q); });
      if (team == free_.end()) refuse_given_sizes(group_.queues[q]);
      sizes[*team] += lacking;
    }
    return sizes;
  }

  [[nodiscard]] double price(const TeamSizes& sizes) const {
    double sum = 0;
    for (const std::size_t t : free_)
      sum += sizes[t] * group_.teams[t].cost * (group_.teams[t].skills.size() > 1 ? 1 + cross_training_premium : 1);
    return sum;
  }

  [[nodiscard]] double steps_of_a_trial() const { return trial_steps / square(effort_.standard_error); }
  /// A goal counts as met only by this much, or by its standard error if that is less.
  [[nodiscard]] double safety() const { return in_probits(effort_.standard_error); }

  /// Simulates until every margin is clear, or is known to `resolution`.
  Tried evaluate(const TeamSizes& sizes, CommonNumbers& numbers, double resolution) {
    Trial trial(group_, sizes, numbers, effort_.standard_error);
    Tried tried{sizes, margins_of(group_, goals_, sizes, trial.routed()), {}, {}, false};
    tried.first_margins = tried.margins;
    for (;;) {
      bool is_open = false;
      bool is_lost = false;
      tried.passes = true;
      for (const auto& [value, error, queue] : tried.margins) {
        is_lost = is_lost || value + clear_errors * error < std::min(safety(), error);
        is_open = is_open || (error > resolution && value - clear_errors * error < safety());
        tried.passes = tried.passes && value >= error * std::min(safety() / resolution, 1.0);
      }
      if (is_lost || !is_open || trial.steps() > steps_of_a_trial() * square(safety() / resolution)) break;
      trial.extend(1.6);
      tried.margins = margins_of(group_, goals_, sizes, trial.routed());
    }
    steps_ += trial.steps();
    tried.routed = trial.routed();
    return tried;
  }

  /// The search can be rougher than the confirmation, which has the last word.
  void visit(const TeamSizes& sizes) {
    tried_.push_back(evaluate(sizes, common_, 2 * safety()));
    here_ = tried_.size() - 1;
  }

  void measure_slopes() {
    const Tried& here = tried_[here_];
    slopes_.assign(here.margins.size(), std::vector<double>(here.sizes.size()));
    for (const std::size_t t : free_) {
      double least_load = infinity;
      for (const std::size_t q : group_.teams[t].skills)
        least_load = std::min(least_load, group_.queues[q].period.load());
      // Large enough to stand out from the noise, and small beside the square root over which service turns.
      const int size = std::max(static_cast<int>(std::lround(0.4 * std::sqrt(least_load))), 1);
      const int change = here.sizes[t] > size ? -size : size;
      TeamSizes sizes = here.sizes;
      sizes[t] += change;
      const Trial trial(group_, sizes, common_, effort_.standard_error);
      steps_ += trial.steps();
      const std::vector<Margin> margins = margins_of(group_, goals_, sizes, trial.routed());
      for (std::size_t m = 0; m < margins.size(); ++m)
        slopes_[m][t] = std::max((margins[m].value - here.first_margins[m].value) / change, 0.0);
    }
    measured_at_ = here_;
  }

  void recall_slopes(const SearchMemory& memory) {
    slopes_ = memory.slopes;
    for (auto& of_margin : slopes_) {
      for (double& slope : of_margin) slope *= std::sqrt(memory.load / load_);
    }
  }

  /// Broyden's update, damped since one move's result is noisy.
  void learn_slopes(const Tried& from, const Tried& to) {
    double length = 2;
    for (const std::size_t t : free_) length += square(to.sizes[t] - from.sizes[t]);
    for (std::size_t m = 0; m < slopes_.size(); ++m) {
      double surprise = to.margins[m].value - from.margins[m].value;
      for (const std::size_t t : free_) surprise -= slopes_[m][t] * (to.sizes[t] - from.sizes[t]);
      for (const std::size_t t : free_)
        slopes_[m][t] = std::max(slopes_[m][t] + surprise * (to.sizes[t] - from.sizes[t]) / length, 0.0);
    }
  }

  [[nodiscard]] std::optional<std::size_t> cheapest_passed() const {
    std::optional<std::size_t> best;
    for (std::size_t i = 0; i < tried_.size(); ++i) {
      if (tried_[i].passes && (!best || price(tried_[i].sizes) < price(tried_[*best].sizes))) best = i;
    }
    return best;
  }

  /// Not if it leaves a queue under its minimum, has been tried, or has nothing that a failure did not have.
  [[nodiscard]] bool is_worth_trying(const TeamSizes& sizes) const {
    for (std::size_t q = 0; q < goals_.size(); ++q) {
      if (agents_for(q, group_, sizes) < goals_[q].min_agents) return false;
    }
    return std::none_of(tried_.begin(), tried_.end(), [&](const Tried& tried) {
      return tried.passes ? tried.sizes == sizes
                          : std::equal(sizes.begin(), sizes.end(), tried.sizes.begin(), std::less_equal<>());
    });
  }

  struct Move {
    TeamSizes sizes{};
    bool is_safe = false;
    double merit = -infinity;  ///< a safe move is the better for being cheap, and another for being likely
  };

  void weigh(const TeamSizes& sizes, double price_to_beat, Move& best) const {
    const double cost = price(sizes);
    if (cost >= price_to_beat * (1 - 1e-9) || (best.is_safe && -cost <= best.merit)) return;
    const Tried& here = tried_[here_];
    double low = infinity;
    double likely = infinity;
    double high = infinity;
    for (std::size_t m = 0; m < slopes_.size(); ++m) {
      double margin = here.margins[m].value - safety();
      double uncertainty = 0;
      for (const std::size_t t : free_) {
        const double effect = slopes_[m][t] * (sizes[t] - here.sizes[t]);
        margin += effect;
        uncertainty += slope_error * std::abs(effect);
      }
      low = std::min(low, margin - uncertainty);
      likely = std::min(likely, margin - uncertainty / 2);
      high = std::min(high, margin + uncertainty + here.margins[m].error);
    }
    const bool is_safe = low >= 0;
    const double merit = is_safe ? -cost : likely;
    const bool is_better = is_safe == best.is_safe ? merit > best.merit : is_safe;
    if (is_better && (high >= 0 || std::isinf(price_to_beat)) && is_worth_trying(sizes)) best = {sizes, is_safe, merit};
  }

  void weigh_neighbours(TeamSizes& sizes, std::size_t from, int strides, double price_to_beat, Move& best) const {
    weigh(sizes, price_to_beat, best);
    for (std::size_t i = from; i < free_.size() && strides > 0; ++i) {
      int& agents = sizes[free_[i]];
      const int was = agents;
      for (int change = -strides; change <= strides; ++change) {
        agents = std::max(was + change * stride_, 0);
        if (change != 0 && was + change * stride_ > -stride_)
          weigh_neighbours(sizes, i + 1, strides - std::abs(change), price_to_beat, best);
      }
      agents = was;
    }
  }

  [[nodiscard]] Move best_move(double price_to_beat) const {
    constexpr int most_strides = 7;
    int strides = 1;
    const auto teams = static_cast<double>(free_.size());
    for (double count = 2 * teams;
         strides < most_strides && (count *= 1 + 2 * (teams - 1) / (strides + 1)) < most_neighbours;)
      ++strides;
    TeamSizes sizes = tried_[here_].sizes;
    Move best;
    weigh_neighbours(sizes, 0, strides, price_to_beat, best);
    return best;
  }

  void grow() {
    const Tried& here = tried_[here_];
    if (free_.empty() || ++growths_ > most_growths) refuse_given_sizes(group_.queues[tightest(here.margins).queue]);
    TeamSizes sizes = here.sizes;
    for (const std::size_t t : free_) sizes[t] += 1 + sizes[t] * (growths_ - 1) / 10;
    visit(sizes);
  }

  Tried walk() {
    const std::size_t most_tries = effort_.is_thorough ? 24 + 8 * free_.size() : 8 + 4 * free_.size();
    const std::size_t most_misses = effort_.is_thorough ? 2 + free_.size() : 2;
    std::size_t misses = 0;
    const double worth_trying = 1 - least_saving * std::max(1 - large_load / load_, 0.0);
    int mendings = 0;
    int moves_owed = 0;
    for (;;) {
      const std::optional<std::size_t> best = cheapest_passed();
      const bool has_work_left = tried_.size() < most_tries && steps_ < trials_of_work * steps_of_a_trial();
      if (moves_owed > 0 || (has_work_left && (!best || misses < most_misses))) {
        if (const Move move = best_move(best ? worth_trying * price(tried_[*best].sizes) : infinity);
            !move.sizes.empty()) {
          const std::size_t from = here_;
          visit(move.sizes);
          learn_slopes(tried_[from], tried_[here_]);
          misses = tried_[here_].passes ? 0 : misses + 1;
          moves_owed = tried_[here_].passes ? 0 : moves_owed - 1;
          continue;
        }
      }
      moves_owed = 0;
      if (!best) {
        grow();
        continue;
      }
      here_ = *best;
      misses = 0;
      if (has_work_left && (stride_ > 1 || (effort_.is_thorough && measured_at_ != here_))) {
        stride_ = std::max(stride_ / 2, 1);
        measure_slopes();
        continue;
      }
      CommonNumbers fresh(group_, Random(random_()));
      Tried confirmed = evaluate(tried_[here_].sizes, fresh, safety());
      if (confirmed.passes) return confirmed;
      tried_[here_].margins = confirmed.margins;
      tried_[here_].passes = false;
      if (++mendings <= most_mendings) moves_owed = moves_to_mend;
    }
  }

  const SkillCentre& group_;
  std::span<const Goal> goals_;
  SearchEffort effort_;
  Random random_;
  CommonNumbers common_;
  std::vector<std::size_t> free_;  ///< the teams whose size is sought
  std::vector<Tried> tried_;
  std::vector<std::vector<double>> slopes_;
  std::size_t here_ = 0, measured_at_ = 0;  ///< positions in `tried_`
  double load_ = 0, steps_ = 0;
  int stride_ = 1, growths_ = 0;
};

}  // namespace

TeamStaffing search_teams(const SkillCentre& group, std::span<const Goal> goals, SearchEffort effort, Random random,
                          SearchMemory& memory) {
  return TeamSearch(group, goals, effort, random).run(memory);
}

}  // namespace busyness
