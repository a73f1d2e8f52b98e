#pragma once

#include <optional>
#include <span>
#include <vector>

/// Classes of new people, for a need that is known by week.
namespace busyness::hiring {

/// Eighteen months.
inline constexpr std::size_t most_weeks = 78;
inline constexpr int most_outlooks = 1000;

/// The FTE needed in every week, in each of several equally likely futures.
using Outlooks = std::vector<std::vector<double>>;

struct HiringPrices {
  double week = 0;        ///< of an FTE on the payroll
  double hire = 0;        ///< of one new person
  double short_week = 0;  ///< of an FTE that is needed and not there
};

struct HiringRules {
  double people = 0;            ///< FTE in post in week 0, all trained
  double leaving_per_week = 0;  ///< the share of everybody, trainees too, who leave at each week's end
  int notice_weeks = 0;         ///< no class starts before this week
  std::vector<double> ramp{};   ///< the FTE that a hire gives in their first weeks; 1 after the list
  int smallest_class = 1, largest_class = 1;
  HiringPrices prices{};
  std::optional<int> first_day{};  ///< of week 0. Without it there are no months
};

/// The need and the rules, checked. `hires` are always whole people, by the week in which they start.
class Workforce {
 public:
  Workforce(Outlooks outlooks, HiringRules given);

  [[nodiscard]] std::size_t weeks() const { return need.front().size(); }
  [[nodiscard]] std::size_t first_start() const { return static_cast<std::size_t>(rules.notice_weeks); }
  [[nodiscard]] bool allows(int class_size) const {
    return class_size == 0 || (class_size >= rules.smallest_class && class_size <= rules.largest_class);
  }
  /// Within the rules, and no more than could meet the highest need by itself. 0 where no class can start or help.
  [[nodiscard]] int largest_useful_class(std::size_t start) const;

  /// What is left of one hire so many weeks after they start, and the FTE that this gives.
  [[nodiscard]] double staying(std::size_t weeks_on) const { return staying_[weeks_on]; }
  [[nodiscard]] double giving(std::size_t weeks_on) const { return giving_[weeks_on]; }
  /// Of one person who starts in this week, with their wages to the end of the plan.
  [[nodiscard]] double cost_of_hire(std::size_t start) const;

  /// FTE in each week: all who are paid, and what they can do.
  [[nodiscard]] std::vector<double> payroll(std::span<const int> hires) const { return sum_over(hires, staying_); }
  [[nodiscard]] std::vector<double> staff(std::span<const int> hires) const { return sum_over(hires, giving_); }

  /// A week's need in every outlook, highest first.
  [[nodiscard]] const std::vector<double>& ranked_need(std::size_t week) const { return ranked_[week]; }
  /// The FTE that are missing in a week, averaged over the outlooks.
  [[nodiscard]] double shortfall(std::size_t week, double staff) const;

  Outlooks need;
  HiringRules rules;

 private:
  [[nodiscard]] std::vector<double> sum_over(std::span<const int> hires, const std::vector<double>& each) const;

  std::vector<double> staying_, giving_;
  std::vector<std::vector<double>> ranked_, ranked_sums_;
};

}  // namespace busyness::hiring
