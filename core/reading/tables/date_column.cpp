#include "core/reading/tables/date_column.hpp"

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "core/messages/refusal.hpp"
#include "core/reading/cells/words.hpp"

namespace busyness {

void DateColumn::observe(const WrittenDate& date, std::string_view text, int line) {
  has_dots_ |= date.has_dots;
  for (int i = 0; i < 3; ++i) {
    if (date.readings[i] != date.readings[(i + 1) % 3]) {
      day_and_month_differ_ |= i == 0;
      if (example_line_ == 0) example_ = text;
      if (example_line_ == 0) example_line_ = line;
    }
    Evidence& evidence = evidence_[i];
    const auto& reading = date.readings[i];
    if (!reading) {
      ++evidence.impossible;
    } else if (const auto day = day_from(*reading)) {
      evidence.first_day = std::min(evidence.first_day, *day);
      evidence.last_day = std::max(evidence.last_day, *day);
      if (date.weekday >= 0 && date.weekday != weekday_of(*day)) ++evidence.wrong_weekday;
    } else {
      evidence.has_leap_day |= reading->month == 2 && reading->day == 29;
      if (!first_without_year_) first_without_year_ = date;
    }
  }
}

DateOrder DateColumn::likeliest_order(FileReport& report) const {
  std::vector<DateOrder> orders(date_orders.begin(), date_orders.end());
  const auto of = [this](DateOrder order) -> const Evidence& { return evidence_[static_cast<int>(order)]; };
  const auto keep_fewest = [&](int Evidence::*faults) {
    int fewest = 1 << 30;
    for (const DateOrder order : orders) fewest = std::min(fewest, of(order).*faults);
    std::erase_if(orders, [&](DateOrder order) { return of(order).*faults > fewest; });
  };
  keep_fewest(&Evidence::impossible);
  keep_fewest(&Evidence::wrong_weekday);

  // With two-digit years, the wrong place for the year scatters neighbouring days over many years.
  if (orders.size() > 1 && orders.back() == DateOrder::ymd) {
    const auto span = [&](DateOrder order) { return 1.0 * of(order).last_day - of(order).first_day; };
    if (10 * span(DateOrder::ymd) + 300 < std::min(span(orders.front()), span(orders[orders.size() - 2])))
      return DateOrder::ymd;
    orders.pop_back();
  }
  if (orders.size() == 1 || !day_and_month_differ_) return orders.front();
  if (has_dots_) {
    report.notices.add("date-order",
                       "Dates such as " + in_quotes(example_) + " were read day first, as is usual with dots.");
    return DateOrder::dmy;
  }
  throw Refusal("ambiguous-date",
                "Line " + format_number(example_line_) + ": " + in_quotes(example_) +
                    " could be day first or month first, and no other date settles it. Choose the date order.",
                {.field = "dateOrder", .line = example_line_});
}

// The latest year that fits the weekday, has any 29 February, and starts the file no later than next month.
int DateColumn::likeliest_year(int today) const {
  const int latest = civil_date(today + 35).year;
  const std::optional<CivilDate>& first = first_without_year_->in(order_);
  for (int year = latest; first && year > latest - 40; --year) {
    const auto day = day_from({year, first->month, first->day});
    const bool leap_day_fits =
        !evidence_[static_cast<int>(order_)].has_leap_day || day_from({first->month > 2 ? year + 1 : year, 2, 29});
    const int weekday = first_without_year_->weekday;
    if (day && *day <= today + 35 && leap_day_fits && (weekday < 0 || weekday == weekday_of(*day))) return year;
  }
  return latest;
}

void DateColumn::settle(const FileOptions& options, std::optional<int> title_year, int today, FileReport& report) {
  order_ = options.date_order ? *options.date_order : likeliest_order(report);
  if (example_line_ != 0) report.date_order = order_;
  has_order_ = options.date_order || example_line_ != 0;
  if (!first_without_year_) return;
  year_ = options.year.value_or(title_year.value_or(likeliest_year(today)));
  report.year = year_;
  if (!options.year)
    report.notices.add("no-year",
                       "The dates have no year, so the first was taken to be in " + format_number(year_) + ".");
}

std::optional<int> DateColumn::day(const WrittenDate& date, std::optional<int> previous) const {
  const std::optional<CivilDate>& reading = date.in(order_);
  if (!reading || (!has_order_ && reading != date.in(DateOrder::mdy))) return std::nullopt;
  if (reading->year != 0) return day_from(*reading);
  if (!previous) return day_from({year_, reading->month, reading->day});
  const CivilDate last = civil_date(*previous);
  const int step = reading->month - last.month;
  return day_from({last.year + (step < -6 ? 1 : step > 6 ? -1 : 0), reading->month, reading->day});
}

}  // namespace busyness
