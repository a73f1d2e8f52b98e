#include "core/outlook/members.hpp"

#include <algorithm>
#include <cmath>

#include "core/history/calendar.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// In the order of their names. They span slow to quick, and the blend finds where a history lies between them.
constexpr std::array<Temperament, total_member_names.size() - 1> temperaments{{
    // level, trend, weekday, swing, swing kept, days and weeks to shift, month, year
    {0.002, 0, 0.0005, 1, 0.8, 8, 4, true, false},
    {0.05, 0, 0.002, 0.3, 0.6, 5, 3, true, false},
    {2, 0, 0.2, 1, 0.5, 3, 2, false, false},
    {0.01, 1e-4, 0.002, 0.3, 0.6, 6, 4, true, false},
    {0.01, 0, 0.005, 0.05, 0.8, 3, 2, false, false},
    {0.004, 2e-6, 0.001, 0.5, 0.75, 8, 4, true, true},
}};
/// The filter that judges whether a day was odd or closed.
constexpr std::size_t judge = 1;
/// Until a season has come round again it cannot be told from a trend, and the judge speaks in its place.
constexpr int days_to_know_year = 380;
/// One wild day would sway the four-week mean for a month, so it may stray only this far beyond all the filters.
constexpr double mean_leeway = 0.1;
/// A day with under this share of its calls was as good as closed.
constexpr double closed_share = 0.25;
/// An odd day is remembered as no less than a seventh of the usual, and no more than about three times it.
constexpr double quietest_oddity = -2, busiest_oddity = 1;

}  // namespace

Members::Members(const Daybook& book)
    : book_(book),
      today_(book.first_day() - 1),
      opening_(book.slots()),
      four_weeks_(book.slots()),
      profiles_(book.minutes()),
      almanac_(book.first_day()) {
  const double first_level = known_total(book.calls(book.first_day()));
  for (const Temperament& temperament : temperaments) filters_.emplace_back(temperament, std::max(first_level, 1.0));
}

void Members::learn_next_day() {
  ++today_;
  for (LevelFilter& filter : filters_) filter.advance();
  if (book_.is_excluded(today_)) {
    almanac_.learn(false, 0);
    return;
  }
  learn_calls(book_.calls(today_));
  views_.fill(std::nullopt);
  for (int weekday = 0; weekday < 7; ++weekday)
    week_[weekday] = filters_[judge].usual_level(weekday) * exposure(weekday);
  almanac_.set_week(week_);
}

void Members::learn_calls(Row calls) {
  const int weekday = weekday_of(today_);
  const bool was_due = week_[weekday] > 0;
  const double total = known_total(calls);
  four_weeks_.learn(weekday, calls);
  opening_.learn(today_, calls);
  const bool is_shut = total == 0 && (!opening_.is_open(weekday) || week_[weekday] >= telling_calls);
  if (is_shut || !any_known(calls)) {
    almanac_.learn(was_due, 0);
    return;
  }
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    if (calls[slot] == 0 && !opening_.is_open(weekday, slot)) calls[slot] = unknown;
  }

  const DayTerms terms = almanac_.terms(today_);
  const double expected = filters_[judge].level(terms, 0);
  const DayReading day = profiles_.read(weekday, std::move(calls), expected);
  double oddity = 0;
  if (day.exposure > 0) {
    const SeenDay seen{day.level, day.exposure, day.exposure / std::max(exposure(weekday), day.exposure)};
    // A holiday that was foreseen from last year's must still be remembered for next year.
    oddity = filters_[judge].oddity(terms.without_earlier_years(), seen);
    for (LevelFilter& filter : filters_) filter.learn(terms, seen);
  }
  profiles_.learn(weekday, day);
  almanac_.learn(oddity < std::log(closed_share), std::clamp(oddity, quietest_oddity, busiest_oddity));
}

double Members::exposure(int weekday) const {
  const Row& profile = profiles_.profile(weekday);
  if (!any_known(profile)) return opening_.is_open(weekday) ? 1 : 0;
  double sum = 0;
  for (std::size_t slot = 0; slot < profile.size(); ++slot) {
    if (profile[slot] > 0 && opening_.is_open(weekday, slot)) sum += profile[slot];
  }
  return sum;
}

Members::WeekdayView Members::view(int weekday) const {
  Opinions opinions{.four_week_mean = four_weeks_.of(weekday)};
  const std::array shapes = profiles_.shapes(weekday);
  Opinions::Shares sums{};
  for (std::size_t slot = 0; slot < book_.slots(); ++slot) {
    if (!opening_.is_open(weekday, slot)) continue;
    const double pooled = shapes[Profiles::like_weekdays][slot];
    const double fallback = std::isnan(pooled) ? 0 : pooled;
    const double mean = opinions.four_week_mean[slot];
    Opinions::Shares shares{std::isnan(mean) ? fallback * filters_[judge].usual_level(weekday) : mean};
    for (std::size_t i = 0; i < shapes.size(); ++i)
      shares[i + 1] = std::isnan(shapes[i][slot]) ? fallback : shapes[i][slot];
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += shares[i];
    opinions.open_slots.push_back(slot);
    opinions.shares.push_back(shares);
  }
  const double even_share = 1 / static_cast<double>(std::max<std::size_t>(opinions.shares.size(), 1));
  for (Opinions::Shares& shares : opinions.shares) {
    for (std::size_t i = 0; i < sums.size(); ++i) shares[i] = sums[i] > 0 ? shares[i] / sums[i] : even_share;
  }
  opinions.totals[0] = sums[0];
  return {std::move(opinions), exposure(weekday)};
}

std::size_t Members::speaker_for(std::size_t member) const {
  const bool is_early = today_ - book_.first_day() < days_to_know_year;
  return member > 0 && temperaments[member - 1].knows_year && is_early ? judge + 1 : member;
}

Opinions Members::opinions(int day, std::span<const int> closed_days) const {
  std::optional<WeekdayView>& known = views_[weekday_of(day)];
  if (!known) known = view(weekday_of(day));
  Opinions opinions = known->opinions;
  const DayTerms terms = almanac_.terms(day, closed_days);
  for (std::size_t member = 1; member < opinions.totals.size(); ++member)
    opinions.totals[member] = known->exposure * filters_[speaker_for(member) - 1].level(terms, day - today_);
  const auto [least, most] = std::minmax_element(opinions.totals.begin() + 1, opinions.totals.end());
  opinions.totals[0] = std::clamp(opinions.totals[0], *least / (1 + mean_leeway), *most * (1 + mean_leeway));
  return opinions;
}

}  // namespace busyness
