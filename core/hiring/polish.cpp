#include "core/hiring/polish.hpp"

#include <algorithm>
#include <utility>

namespace busyness::hiring {
namespace {

/// A smaller saving, in weeks of one FTE short, is rounding error.
constexpr double least_saving = 1e-7;

class Classes {
 public:
  Classes(const Workforce& workforce, std::vector<int> given)
      : hires(std::move(given)), workforce_(workforce), staff_(workforce.staff(hires)) {}

  /// Takes people out of one week's class and adds some to another's, for as long as that is allowed and saves.
  bool change(std::size_t from, int taken, std::size_t to, int added) {
    bool has_changed = false;
    while (workforce_.allows(hires[from] - taken) && workforce_.allows(hires[to] + added) &&
           saving(from, taken, to, added) > least_saving * workforce_.rules.prices.short_week) {
      hires[from] -= taken;
      hires[to] += added;
      staff_ = workforce_.staff(hires);
      has_changed = true;
    }
    return has_changed;
  }

  std::vector<int> hires;

 private:
  [[nodiscard]] double saving(std::size_t from, int taken, std::size_t to, int added) const {
    double made_up = 0;
    for (std::size_t week = std::min(from, to); week < staff_.size(); ++week) {
      const double lost = week >= from ? taken * workforce_.giving(week - from) : 0;
      const double gained = week >= to ? added * workforce_.giving(week - to) : 0;
      made_up += workforce_.shortfall(week, staff_[week]) - workforce_.shortfall(week, staff_[week] - lost + gained);
    }
    return workforce_.rules.prices.short_week * made_up + taken * workforce_.cost_of_hire(from) -
           added * workforce_.cost_of_hire(to);
  }

  const Workforce& workforce_;
  std::vector<double> staff_;
};

}  // namespace

std::vector<int> polished(const Workforce& workforce, std::vector<int> hires) {
  const int smallest = std::max(workforce.rules.smallest_class, 1);
  Classes classes(workforce, std::move(hires));
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (std::size_t from = workforce.first_start(); from < workforce.weeks(); ++from) {
      for (const int added : {1, -1, smallest, -classes.hires[from]})
        has_changed |= classes.change(from, 0, from, added);
      for (std::size_t to = workforce.first_start(); classes.hires[from] > 0 && to < workforce.weeks(); ++to) {
        if (to == from) continue;
        for (const int moved : {classes.hires[from], smallest, 1})
          has_changed |= classes.change(from, moved, to, moved);
      }
    }
  }
  return std::move(classes.hires);
}

}  // namespace busyness::hiring
