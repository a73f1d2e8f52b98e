#include "core/calibration/prediction.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/special.hpp"
#include "core/performance/agent_mix.hpp"
#include "core/performance/period.hpp"
#include "core/queue/steady_state.hpp"

namespace busyness {
namespace {

/// A period of very few calls swings by more than its own size, and a rate must stay positive.
constexpr double widest_swing = 0.7;
/// However far below the reported one a fit takes the handle time, this share of it is left.
constexpr double least_handle_share = 0.1;
/// Where losses are rare, swings add so much that taking as much off again would leave less than nothing.
constexpr double least_loss_share = 0.25;

/// One period with a whole number of agents, as its report would show it at any arrival rate.
class ReportedQueue {
 public:
  ReportedQueue(const Queue& queue, const DeliveredPeriod& period, const Reporting& reporting)
      : queue_(queue),
        reporting_(reporting),
        has_level_(!std::isnan(period.service.level)),
        has_abandons_(!std::isnan(period.service.abandoned)),
        has_wait_(!has_level_ && !std::isnan(period.service.answer_seconds)),
        states_(queue, has_wait_ ? Waits::include : Waits::skip) {}

  Service at(double rate) {
    const SteadyState state = states_.at(rate);
    const auto per = [](double amount, double share_of_calls) { return amount / std::max(share_of_calls, 1e-9); };
    return {has_level_ ? as_share(per(1 - state.missed, 1 - left_out(state, rate))) : unknown,
            has_abandons_ ? state.abandoned : unknown,
            has_wait_ ? per(reporting_.period_seconds * state.served_wait, 1 - state.abandoned) : unknown};
  }

 private:
  [[nodiscard]] double left_out(const SteadyState& state, double rate) const {
    if (reporting_.abandon_rule == AbandonRule::counted) return 0;
    if (reporting_.abandon_rule == AbandonRule::left_out) return state.abandoned;
    Queue brief = queue_;
    brief.target = reporting_.short_abandon_seconds / reporting_.period_seconds;
    const SteadyState by_then = brief.target == queue_.target ? state : SteadyStates(brief).at(rate);
    // Of the calls that are not answered by then, all have hung up but those still waiting.
    return by_then.missed - by_then.late * std::exp(-brief.abandon_rate * brief.target);
  }

  Queue queue_;
  const Reporting& reporting_;
  bool has_level_, has_abandons_, has_wait_;
  SteadyStates states_;
};

/// The service at the reported calls and handle times, and with their swings added once more.
struct Expectation {
  MeanService as_reported, swung;

  void add(const DeliveredPeriod& period, const Behaviour& behaviour, const Reporting& reporting) {
    const double handle =
        std::max(period.handle_seconds + behaviour.extra_seconds, least_handle_share * period.handle_seconds);
    const Queue queue = Period({.calls = period.calls,
                                .period_minutes = reporting.period_seconds / 60,
                                .handle_seconds = std::clamp(handle, 0.01, 1e6),
                                .patience_seconds = behaviour.patience_seconds,
                                .target_seconds = reporting.target_seconds})
                            .queue;
    // Longer calls load the agents much as more calls do, so one swing in the rate stands for both.
    const double of_calls = reporting.noise.of_calls(period);
    const double variance = of_calls + reporting.noise.of_handle_time(period) * square(period.handle_seconds / handle);
    const double swing = std::min(std::sqrt(variance), widest_swing);

    const AgentMix mix(period.agents);
    for (const auto& [share, agents] :
         {Weighted<int>{1 - mix.part, mix.fewer}, Weighted<int>{mix.part, mix.fewer + 1}}) {
      if (share == 0) continue;
      ReportedQueue reported(queue.with_agents(agents), period, reporting);
      const Service service = reported.at(period.calls);
      as_reported.add(service, share * period.calls);
      if (swing == 0) {
        swung.add(service, share * period.calls);
        continue;
      }
      for (const double change : {-swing, swing}) {
        const double calls = period.calls * (1 + change * of_calls / variance);
        swung.add(reported.at(period.calls * (1 + change)), share * calls / 2);
      }
    }
  }
};

double without_swings(double loss, double swung_loss) {
  return std::max(2 * loss - swung_loss, least_loss_share * loss);
}

}  // namespace

// A steady state allows for chance, and the report's figures hold that same chance already. Counting it twice adds
// about as much loss as counting it a third time does, so that much is taken off.
Service predicted_service(DeliveredPeriods periods, const Behaviour& behaviour, const Reporting& reporting) {
  Expectation expectation;
  for (const DeliveredPeriod& period : periods) expectation.add(period, behaviour, reporting);
  const Service twice = expectation.as_reported.value();
  const Service thrice = expectation.swung.value();
  return {as_share(1 - without_swings(1 - twice.level, 1 - thrice.level)),
          as_share(without_swings(twice.abandoned, thrice.abandoned)),
          without_swings(twice.answer_seconds, thrice.answer_seconds)};
}

Service erlang_c_service(DeliveredPeriods periods, const Reporting& reporting) {
  Reporting plain = reporting;
  plain.abandon_rule = AbandonRule::counted;
  plain.noise = {};
  const Service service = predicted_service(periods, {0, infinity}, plain);
  return {service.level, service.abandoned, unknown};
}

}  // namespace busyness
