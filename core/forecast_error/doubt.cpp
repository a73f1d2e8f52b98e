#include "core/forecast_error/doubt.hpp"

#include <cmath>

#include "core/messages/refusal.hpp"

namespace busyness {
namespace {

/// A typical error of a half. A 90% range then runs from a third of the forecast to twice it.
constexpr double least_plannable_alpha = 4;

}  // namespace

std::vector<Doubt> doubts_about_error(double alpha) {
  if (!(alpha < least_plannable_alpha)) return {};
  return {{DoubtKind::wild_error, "The forecast is typically " + format_number(std::round(100 / std::sqrt(alpha))) +
                                      "% out, which is too much to plan on. Look for test calls, outages or mixed "
                                      "queues in the history, and leave those days out."}};
}

}  // namespace busyness
