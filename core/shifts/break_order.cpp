#include "core/shifts/break_order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/messages/refusal.hpp"
#include "core/reading/cells/words.hpp"
#include "core/shifts/timeline.hpp"

namespace busyness::shifts {
namespace {

/// Each order adds as much to the program as a kind of shift does.
constexpr std::size_t most_orders = 30;

/// Two breaks of one length need only be tried in the order of their windows.
bool has_needless_swap(const ShiftKind& kind, const std::vector<int>& order) {
  for (std::size_t later = 1; later < order.size(); ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      const BreakRule &a = kind.breaks[order[earlier]], &b = kind.breaks[order[later]];
      if (a.minutes != b.minutes || a.earliest < b.earliest || a.latest < b.latest) continue;
      if (a.earliest > b.earliest || a.latest > b.latest || order[earlier] > order[later]) return true;
    }
  }
  return false;
}

/// Breaks start as a period does. One whose window holds no such time starts as early as it may, and with
/// `is_crowded` so do all.
std::optional<BreakOrder> windows_for(const ShiftKind& kind, const std::vector<int>& order, double period,
                                      bool is_crowded) {
  const auto next_period = [&](double minutes) { return periods_touched(minutes, period) * period; };
  BreakOrder windows;
  double free_from = 0;
  for (const int i : order) {
    const BreakRule& rule = kind.breaks[i];
    const bool is_off_grid =
        is_crowded || next_period(rule.earliest) > std::min(rule.latest, kind.minutes - rule.minutes);
    const double earliest = std::max(rule.earliest, free_from);
    windows.push_back({rule.minutes, is_off_grid ? earliest : next_period(earliest), 0});
    free_from = windows.back().first + rule.minutes;
  }
  double free_until = kind.minutes;
  for (std::size_t k = order.size(); k-- > 0;) {
    BreakWindow& window = windows[k];
    const double latest = std::min(kind.breaks[order[k]].latest, free_until - window.minutes);
    window.places = static_cast<int>(std::floor((latest - window.first) / period + 1e-9)) + 1;
    if (window.places < 1) return std::nullopt;
    free_until = window.first + (window.places - 1) * period;
  }
  return windows;
}

}  // namespace

std::vector<BreakOrder> break_orders(const ShiftKind& kind, double period_minutes) {
  std::vector<int> order(kind.breaks.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<BreakOrder> orders;
  for (const bool is_crowded : {false, true}) {
    do {
      if (has_needless_swap(kind, order)) continue;
      if (const auto windows = windows_for(kind, order, period_minutes, is_crowded)) orders.push_back(*windows);
    } while (std::next_permutation(order.begin(), order.end()));
    if (orders.size() > most_orders)
      refuse_argument("breaks", "of " + in_quotes(kind.name) + " can come in too many orders. Narrow their windows");
    if (!orders.empty()) return orders;
  }
  refuse_argument("breaks", "of " + in_quotes(kind.name) + " cannot all be taken within their windows");
}

}  // namespace busyness::shifts
