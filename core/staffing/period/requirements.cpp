#include "core/staffing/period/requirements.hpp"

namespace busyness {

std::vector<Requirement> requirements(const Goal& goal) {
  const auto kept = [](Measure measure) {
    return [measure](Delivery& delivery, int agents) { return 1 - delivery.long_run(agents).loss(measure); };
  };
  std::vector<Requirement> list;
  if (goal.has_level() && goal.confidence) {
    list.push_back({Binding::level, *goal.confidence, [&goal](Delivery& delivery, int agents) {
                      return delivery.rough_chance(agents, goal.measure, goal.level, *goal.confidence);
                    }});
  } else if (goal.has_level()) {
    list.push_back(
        {Binding::level, goal.measure == Measure::abandon ? 1 - goal.level : goal.level, kept(goal.measure)});
  }
  if (const auto most = goal.max_answer_seconds) {
    list.push_back({Binding::answer, 0.5, [most = *most](Delivery& delivery, int agents) {
                      return most / (most + delivery.answer_seconds(agents));
                    }});
  }
  if (goal.max_abandon) list.push_back({Binding::abandon, 1 - *goal.max_abandon, kept(Measure::abandon)});
  if (goal.max_occupancy) {
    // Occupancy at exactly its cap must pass, though rounding may put it a hair above.
    list.push_back({Binding::occupancy, 1 - *goal.max_occupancy - 1e-12, [](Delivery& delivery, int agents) {
                      return agents > 0 ? 1 - delivery.long_run(agents).occupancy : 0;
                    }});
  }
  return list;
}

}  // namespace busyness
