#include "core/queue/event_simulator.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <vector>

#include "core/queue/population.hpp"

namespace busyness {
namespace {

class Times {
 public:
  [[nodiscard]] double earliest() const { return times_.empty() ? infinity : times_.top(); }
  [[nodiscard]] int size() const { return static_cast<int>(times_.size()); }
  void add(double time) { times_.push(time); }
  void drop_earliest() { times_.pop(); }

 private:
  std::priority_queue<double, std::vector<double>, std::greater<>> times_;
};

class HandleTimes {
 public:
  HandleTimes(double mean, const Refinements& refinements)
      : mean_(mean), law_(refinements.handle_law), sigma_(std::sqrt(std::log1p(square(refinements.handle_spread)))) {}

  double whole(Random& random) const {
    if (law_ == HandleLaw::exponential) return mean_ * random.exponential();
    return law_ == HandleLaw::fixed ? mean_ : mean_ * std::exp(sigma_ * (random.normal() - sigma_ / 2));
  }

  /// Of a call found in progress, which is more likely to be a long one.
  double remaining(Random& random) const {
    if (law_ == HandleLaw::exponential) return whole(random);
    const double length_bias = law_ == HandleLaw::lognormal ? std::exp(sigma_ * sigma_) : 1;
    return random.uniform() * length_bias * whole(random);
  }

 private:
  double mean_;
  HandleLaw law_;
  double sigma_;
};

/// Calls are served in order, so each one's fate is known as it arrives. Counting starts at time 0.
class Centre {
 public:
  Centre(const Queue& queue, const Refinements& refinements, double duration, Random& random)
      : queue_(queue),
        refinements_(refinements),
        handle_(1 / queue.service_rate, refinements),
        duration_(duration),
        random_(random) {}

  Outcome run() {
    const double start = -warm_up_time(queue_, refinements_);
    fill(start);
    double next_fresh = start + random_.exponential() / queue_.arrival_rate;
    while (std::min(next_fresh, retries_.earliest()) < duration_) {
      const double now = std::min(next_fresh, retries_.earliest());
      if (now == next_fresh) {
        next_fresh += random_.exponential() / queue_.arrival_rate;
      } else {
        retries_.drop_earliest();
      }
      arrive(now);
    }
    outcome_.agents = queue_.agents;
    return outcome_;
  }

 private:
  [[nodiscard]] double patience() {
    return queue_.abandon_rate > 0 ? random_.exponential() / queue_.abandon_rate : infinity;
  }

  void fill(double now) {
    double present = 0;
    if (refinements_.backlog) {
      present = queue_.agents + *refinements_.backlog;
    } else if (queue_.agents > 0) {
      present = draw_population(queue_, random_);
    } else if (queue_.lines) {
      // With nobody to answer, each line is a server that works at the rate of hanging up.
      present = draw_population({queue_.arrival_rate, queue_.abandon_rate, 0, 0, *queue_.lines, queue_.lines}, random_);
    }
    for (int agent = 0; agent < queue_.agents; ++agent) {
      if (agent < present) {
        serve(now, handle_.remaining(random_));
      } else {
        free_at_.add(now);
      }
    }
    // A longer queue than this outlasts any period, so its exact length changes no share.
    const int waiting = static_cast<int>(std::clamp(present - queue_.agents, 0.0, 1e6));
    for (int caller = 0; caller < waiting; ++caller) join(now);
  }

  void serve(double from, double length) {
    free_at_.add(from + length);
    if (queue_.lines) exits_.add(from + length);
    outcome_.busy_agents += std::max(std::min(from + length, duration_) - std::max(from, 0.0), 0.0) / duration_;
  }

  /// Returns whether the call is answered.
  bool join(double now) {
    const double answer = std::max(free_at_.earliest(), now);
    const double hang_up = answer > now ? now + patience() : infinity;
    if (hang_up <= answer) {
      if (queue_.lines) exits_.add(hang_up);
      maybe_retry(hang_up);
      return false;
    }
    free_at_.drop_earliest();
    serve(answer, handle_.whole(random_));
    return true;
  }

  void maybe_retry(double now) {
    if (refinements_.retry_chance > 0 && random_.uniform() < refinements_.retry_chance) {
      retries_.add(now + refinements_.retry_delay * random_.exponential());
    }
  }

  void arrive(double now) {
    while (exits_.earliest() <= now) exits_.drop_earliest();
    if (queue_.lines && exits_.size() >= *queue_.lines) {
      if (now >= 0) ++outcome_.blocked;
      maybe_retry(now);
      return;
    }
    const double wait = std::max(free_at_.earliest() - now, 0.0);
    const bool answered = join(now);
    if (now < 0) return;
    const auto count = [](bool happened) { return happened ? 1.0 : 0.0; };
    const bool late = wait > queue_.target;
    ++outcome_.calls;
    outcome_.lost.add({count(wait > 0), count(late), count(late || !answered), count(!answered)}, 1);
    if (answered) outcome_.served_wait += wait;
  }

  Queue queue_;
  Refinements refinements_;
  HandleTimes handle_;
  double duration_;
  Random& random_;
  Times free_at_, exits_, retries_;
  Outcome outcome_;
};

}  // namespace

double warm_up_time(const Queue& queue, const Refinements& refinements) {
  // The run starts from Erlang A's exact steady state, so only the refinements have to settle.
  if (!refinements.any() || refinements.backlog) return 0;
  const double handle = 1 / queue.service_rate;
  const double patience = queue.abandon_rate > 0 ? std::min(1 / queue.abandon_rate, 3 * handle) : 3 * handle;
  const double retry_cycle =
      refinements.retry_chance > 0 ? (refinements.retry_delay + patience) / (1 - refinements.retry_chance) : 0;
  return 6 * std::max({handle, patience, retry_cycle});
}

Outcome simulate_events(const Queue& queue, const Refinements& refinements, double duration, Random& random) {
  if (queue.arrival_rate < 1e-12) return {.agents = static_cast<double>(queue.agents)};
  if (queue.is_unstable() && (!refinements.backlog || queue.agents == 0)) {
    return swamped(queue, random.poisson(queue.arrival_rate * duration));
  }
  return Centre(queue, refinements, duration, random).run();
}

}  // namespace busyness
