#include "core/hiring/first_classes.hpp"

#include <algorithm>
#include <utility>

#include "core/numerics/special.hpp"

namespace busyness::hiring {
namespace {

/// Finer steps of staff or of class size find nothing that polishing does not.
constexpr int staff_levels = 600, most_sizes = 24;

struct Way {
  std::vector<int> hires;
  std::vector<double> staff;
  double cost = 0;  ///< of its hires, and of the shortfall in the weeks that are past
};

/// A way, and the class that it adds this week.
struct Extension {
  const Way* way = nullptr;
  int size = 0;
  double cost = infinity;  ///< with the shortfall until that class is fully trained
};

/// The cheapest for each level of the staff that there will be once this week's class is fully trained.
std::vector<Extension> best_extensions(const Workforce& workforce, std::span<const Way> ways, std::size_t start,
                                       double most_staff) {
  const std::size_t trained = std::min(start + workforce.rules.ramp.size(), workforce.weeks() - 1);
  const double in_post = workforce.rules.people * workforce.staying(trained);
  const double price = workforce.rules.prices.short_week, cost_of_hire = workforce.cost_of_hire(start);
  const int smallest = std::max(workforce.rules.smallest_class, 1), largest = workforce.largest_useful_class(start);
  const int stride = (largest - smallest) / most_sizes + 1;
  std::vector<Extension> best(staff_levels + 1);
  for (const Way& way : ways) {
    for (int size = 0; size <= largest; size = size == 0 ? smallest : size + stride) {
      const double staff = way.staff[trained] + size * workforce.giving(trained - start);
      if (size > 0 && staff > most_staff) break;
      double cost = way.cost + size * cost_of_hire;
      for (std::size_t week = start; week <= trained; ++week)
        cost += price * workforce.shortfall(week, way.staff[week] + size * workforce.giving(week - start));
      Extension& rival = best[static_cast<int>(staff_levels * as_share((staff - in_post) / (most_staff - in_post)))];
      if (cost < rival.cost) rival = {&way, size, cost};
    }
  }
  return best;
}

}  // namespace

std::vector<int> first_classes(const Workforce& workforce) {
  double peak = workforce.rules.people;
  for (std::size_t week = 0; week < workforce.weeks(); ++week)
    peak = std::max(peak, workforce.ranked_need(week).front());
  const double most_staff = peak + workforce.rules.smallest_class + 1;

  std::vector<Way> ways{{std::vector<int>(workforce.weeks()), workforce.staff({})}};
  for (std::size_t start = workforce.first_start(); start < workforce.weeks(); ++start) {
    std::vector<Way> longer;
    for (const Extension& extension : best_extensions(workforce, ways, start, most_staff)) {
      if (extension.way == nullptr) continue;
      Way& way = longer.emplace_back(*extension.way);
      way.hires[start] = extension.size;
      for (std::size_t week = start; week < workforce.weeks(); ++week)
        way.staff[week] += extension.size * workforce.giving(week - start);
      way.cost += extension.size * workforce.cost_of_hire(start) +
                  workforce.rules.prices.short_week * workforce.shortfall(start, way.staff[start]);
    }
    ways = std::move(longer);
  }
  return std::min_element(ways.begin(), ways.end(), [](const Way& a, const Way& b) { return a.cost < b.cost; })->hires;
}

}  // namespace busyness::hiring
