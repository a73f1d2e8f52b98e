#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/queue/outcome.hpp"
#include "core/staffing/plans/horizon.hpp"

namespace busyness {

/// Call by call, or in steps of many calls. The second suits only large centres that take calls.
enum class DayMethod { calls, diffusion };

struct DaySampling {
  std::optional<int> runs{};  ///< by default, what takes about a second, from 100 to 2,000
  std::uint64_t seed = 1;
  std::span<const double> actual{};  ///< replays these counts in place of drawing them
  /// By default the diffusion, where it suits the centre and nothing else would give enough runs in that second.
  std::optional<DayMethod> method{};
};

struct DayOutcomes {
  std::vector<std::vector<Outcome>> days;  ///< for each day, an outcome a run
  std::vector<Outcome> whole;
  DayMethod method = DayMethod::calls;
};

/// Runs the whole horizon many times. Each day has one D and is wild or ordinary as a whole, and the queue carries
/// into the next period. The centre opens empty. Agents who go off duty finish their call, and the last shift before
/// closing clears the queue. Deferred work is carried through closed times instead. The agents may be fractions.
DayOutcomes simulate_days(const Horizon& horizon, std::span<const double> agents, const DaySampling& sampling,
                          const Progress& progress = {});

/// The runs of all the open days together, which is the law of an open day picked at random.
std::vector<Outcome> any_open_day(const Horizon& horizon, const DayOutcomes& outcomes);

}  // namespace busyness
