#include "core/forecaster/silences.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

/// Stray calls average under this share of a real day's, and no day of them reaches the second share.
constexpr double stray_share = 0.03, most_stray_share = 0.15;
/// With fewer calls on a usual day, a silence or a slow start may be chance.
constexpr double fewest_daily_calls = 5;
/// Longer than a weekend.
constexpr int fewest_stray_days = 3;
constexpr int days_compared = 14, fewest_days_compared = 3;

/// The median of the days that had calls, or NaN if there are too few.
double usual_total(std::span<const double> totals) {
  std::vector<double> open;
  for (const double total : totals) {
    if (total > 0) open.push_back(total);
  }
  if (std::ssize(open) < fewest_days_compared) open.clear();
  return median(std::move(open));
}

}  // namespace

int launch_of(std::span<const double> totals) {
  int launch = 0;
  double sum = 0, most = 0;
  for (int day = 0; day < std::ssize(totals); ++day) {
    if (day >= fewest_stray_days && most <= most_stray_share * totals[day]) {
      const auto later = totals.subspan(day);
      // Two wild weeks are no launch, so the traffic must also last.
      const double usual = std::min(usual_total(later.first(std::min<std::size_t>(later.size(), days_compared))),
                                    usual_total(later.first(std::min<std::size_t>(later.size(), 4 * days_compared))));
      if (usual >= fewest_daily_calls && most <= most_stray_share * usual && sum <= stray_share * usual * day)
        launch = day;
    }
    if (std::isnan(totals[day])) continue;
    sum += totals[day];
    most = std::max(most, totals[day]);
  }
  return launch;
}

std::vector<Silence> silences_in(std::span<const double> totals) {
  std::vector<Silence> found;
  const int days = static_cast<int>(totals.size());
  for (int first = days_compared; first < days; ++first) {
    const double usual = usual_total(totals.subspan(first - days_compared, days_compared));
    if (!(usual >= fewest_daily_calls && totals[first] <= stray_share * usual)) continue;
    int end = first, known = 0;
    double sum = 0;
    for (; end < days && !(totals[end] > std::max(most_stray_share * usual, 2.0)); ++end) {
      if (std::isnan(totals[end]) || end - first >= days_to_stop) continue;
      sum += totals[end];
      ++known;
    }
    // Days that are absent say nothing, and weekends alone do not make a silence.
    if (end - first < days_to_stop || 2 * known < days_to_stop || sum > stray_share * usual * known) continue;
    found.push_back({first, end});
    first = end;
  }
  return found;
}

}  // namespace busyness
