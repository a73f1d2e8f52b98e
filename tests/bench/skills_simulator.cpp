// A plain simulator of shared teams: one heap of events, and independent draws of the forecast error. It reads the
// draws, the periods counted in each, and a centre. It prints its processor time in ms, and then each queue's share
// answered in time with its standard error.
#include <algorithm>
#include <cmath>
#include <ctime>
#include <deque>
#include <iostream>
#include <queue>
#include <random>
#include <vector>

namespace {

/// A centre for the plain simulator. Rates are by the period, and an α of 0 stands for an exact forecast.
struct PlainCentre {
  struct Queue {
    double calls, service_rate, abandon_rate, target, alpha;
  };
  struct Team {
    int agents;
    double handle_factor;
    bool in_order;
    std::vector<int> skills;
  };
  double shared_alpha = 0;
  std::vector<Queue> queues;
  std::vector<Team> teams;
};

struct Event {
  double time;
  int queue, team;  ///< a call comes to the queue, or else an agent of the team finishes
  bool operator<(const Event& other) const { return time > other.time; }
};

struct Caller {
  double came, gives_up;
};

struct Counts {
  std::vector<double> offered, answered;
};

/// Settles for one period, and is then counted for `periods`.
class PlainRun {
 public:
  PlainRun(const PlainCentre& centre, std::mt19937_64& random, double periods)
      : centre_(centre), random_(random), end_(1 + periods), lines_(centre.queues.size()) {
    counts_.offered = counts_.answered = std::vector<double>(centre.queues.size());
    const double shared = factor(centre.shared_alpha);
    for (const auto& team : centre.teams) free_.push_back(team.agents);
    for (const auto& queue : centre.queues) {
      rates_.push_back(queue.calls * shared * factor(queue.alpha));
      events_.push({exponential_(random) / rates_.back(), static_cast<int>(rates_.size()) - 1, -1});
      longest_target_ = std::max(longest_target_, queue.target);
    }
  }

  Counts run() {
    while (events_.top().time < end_ + longest_target_) {
      const Event event = events_.top();
      events_.pop();
      now_ = event.time;
      if (event.team < 0)
        arrive(event.queue);
      else
        finish(event.team);
    }
    return counts_;
  }

 private:
  double factor(double alpha) { return alpha > 0 ? std::gamma_distribution<double>(alpha, 1 / alpha)(random_) : 1; }
  [[nodiscard]] bool is_counted(double came) const { return came >= 1 && came < end_; }

  void serve(int queue, int team, double came) {
    const auto& facts = centre_.queues[queue];
    if (is_counted(came) && now_ - came <= facts.target) ++counts_.answered[queue];
    events_.push({now_ + exponential_(random_) * centre_.teams[team].handle_factor / facts.service_rate, queue, team});
  }

  void arrive(int queue) {
    events_.push({now_ + exponential_(random_) / rates_[queue], queue, -1});
    if (is_counted(now_)) ++counts_.offered[queue];
    for (std::size_t team = 0; team < free_.size(); ++team) {
      const std::vector<int>& skills = centre_.teams[team].skills;
      if (free_[team] == 0 || std::find(skills.begin(), skills.end(), queue) == skills.end()) continue;
      --free_[team];
      serve(queue, static_cast<int>(team), now_);
      return;
    }
    lines_[queue].push_back({now_, now_ + exponential_(random_) / centre_.queues[queue].abandon_rate});
  }

  void finish(int team) {
    int next = -1;
    for (const int queue : centre_.teams[team].skills) {
      std::deque<Caller>& line = lines_[queue];
      while (!line.empty() && line.front().gives_up < now_) line.pop_front();
      if (line.empty()) continue;
      if (next < 0 || line.front().came < lines_[next].front().came) next = queue;
      if (centre_.teams[team].in_order) break;
    }
    if (next < 0) {
      ++free_[team];
      return;
    }
    serve(next, team, lines_[next].front().came);
    lines_[next].pop_front();
  }

  const PlainCentre& centre_;
  std::mt19937_64& random_;
  std::exponential_distribution<double> exponential_;
  double end_, now_ = 0, longest_target_ = 0;
  std::vector<std::deque<Caller>> lines_;
  std::vector<double> rates_;
  std::vector<int> free_;
  std::priority_queue<Event> events_;
  Counts counts_;
};

std::size_t read_count(std::istream& in) {
  std::size_t count = 0;
  in >> count;
  return count;
}

/// From numbers in the order of the fields, with a count before each list.
PlainCentre read_plain_centre(std::istream& in) {
  PlainCentre centre;
  in >> centre.shared_alpha;
  centre.queues.resize(read_count(in));
  for (auto& queue : centre.queues)
    in >> queue.calls >> queue.service_rate >> queue.abandon_rate >> queue.target >> queue.alpha;
  centre.teams.resize(read_count(in));
  for (auto& team : centre.teams) {
    in >> team.agents >> team.handle_factor >> team.in_order;
    team.skills.resize(read_count(in));
    for (int& skill : team.skills) in >> skill;
  }
  return centre;
}

}  // namespace

int main() {
  const std::size_t draws = read_count(std::cin);
  const auto periods = static_cast<double>(read_count(std::cin));
  const PlainCentre centre = read_plain_centre(std::cin);
  std::mt19937_64 random(1);
  std::vector<Counts> runs(draws);
  for (Counts& run : runs) run = PlainRun(centre, random, periods).run();
  std::cout << 1000 * static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
  for (std::size_t q = 0; q < centre.queues.size(); ++q) {
    double offered = 0;
    double answered = 0;
    double variance = 0;
    for (const Counts& run : runs) {
      offered += run.offered[q];
      answered += run.answered[q];
    }
    for (const Counts& run : runs) variance += std::pow(run.answered[q] - answered / offered * run.offered[q], 2);
    std::cout << '\n' << answered / offered << ' ' << std::sqrt(variance) / offered;
  }
}
