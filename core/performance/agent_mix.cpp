#include "core/performance/agent_mix.hpp"

#include <cmath>

namespace busyness {

LongRun AgentMix::between(const LongRun& low, const LongRun& high) const {
  LongRun mixed;
  for (const auto loss : {&Losses::waited, &Losses::late, &Losses::missed, &Losses::abandoned})
    mixed.*loss = std::lerp(low.*loss, high.*loss, part);
  mixed.blocked = std::lerp(low.blocked, high.blocked, part);
  mixed.occupancy = as_share(std::lerp(fewer * low.occupancy, (fewer + 1) * high.occupancy, part) / (fewer + part));
  // With no agents nobody is answered, so that time adds nothing to the answered calls' wait.
  mixed.answer_seconds =
      fewer == 0 ? high.answer_seconds : (1 - part) * low.answer_seconds + part * high.answer_seconds;
  return mixed;
}

}  // namespace busyness
