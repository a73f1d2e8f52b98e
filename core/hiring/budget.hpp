#pragma once

#include <string>

#include "core/hiring/workforce.hpp"

namespace busyness::hiring {

/// A week, a month or the whole plan. FTE are means over its days, and `need` and `shortfall` over the outlooks too.
struct BudgetLine {
  int first_day = 0, days = 0;
  int hires = 0;
  double need = 0, payroll = 0, staff = 0, shortfall = 0;
  double short_chance = 0;  ///< the share of outlooks in which any of its weeks is short
  double wages = 0, hiring_cost = 0, shortfall_cost = 0;

  /// What is paid out. The shortfall's price is no payment.
  [[nodiscard]] double budget() const { return wages + hiring_cost; }
  [[nodiscard]] double cost() const { return budget() + shortfall_cost; }
};

struct HiringFigures {
  std::vector<int> hires;
  BudgetLine whole{};
  std::vector<BudgetLine> weeks{};
  std::vector<BudgetLine> months{};  ///< calendar months, which share a week by its days
  std::string caveat{};              ///< a rule that the classes break, or why the rules leave the need unmet
};

/// What these classes give and cost. They need not keep the rules, but none is negative.
HiringFigures assess_hires(const Workforce& workforce, std::vector<int> hires);

}  // namespace busyness::hiring
