#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/hiring/hire.hpp"
#include "core/hiring/weekly_need.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/plan_mapping.hpp"
#include "wasm/calls/solver_link.hpp"

namespace busyness::calls {
namespace {

hiring::WeeklyNeedOptions read_need_options(Fields& fields) {
  hiring::WeeklyNeedOptions options{.seed = read_seed(fields)};
  options.outlooks = fields.optional_whole("outlooks").value_or(options.outlooks);
  fields.for_each_object("weeks", [&](Fields& week) {
    week.ignore({"openDays", "measured", "low", "high"});
    const double deviation = week.number("deviation");
    require_between(deviation, 0, 1e6, "deviation");
    options.weeks.push_back({.first_day = to_day(week.number("day"), "day"),
                             .days = week.whole("days"),
                             .total = week.number("total"),
                             .variance = square(deviation)});
  });
  return options;
}

hiring::Workforce read_workforce(Fields& request) {
  return request.within("request", [](Fields& fields) {
    hiring::HiringRules rules{fields.number("people"), fields.number("leavingPerWeek"), fields.whole("noticeWeeks"),
                              fields.column("ramp")};
    std::tie(rules.smallest_class, rules.largest_class) =
        fields.within("classSize", [](Fields& size) { return std::pair(size.whole("fewest"), size.whole("most")); });
    rules.prices = fields.within("prices", [](Fields& prices) {
      return hiring::HiringPrices{prices.number("week"), prices.number("hire"), prices.number("shortWeek")};
    });
    rules.first_day = read_optional_day(fields, "firstDay");
    return hiring::Workforce(fields.columns("need"), std::move(rules));
  });
}

/// Key by key, which takes far less code than a literal does.
Json numbers_json(std::initializer_list<std::pair<const char*, double>> numbers) {
  Json json;
  for (const auto& [name, number] : numbers) json[name] = number;
  return json;
}

Json hiring_json(const hiring::HiringFigures& figures, const hiring::Workforce& workforce) {
  const auto line_json = [&](const hiring::BudgetLine& line) {
    return numbers_json({{"day", workforce.rules.first_day ? line.first_day * ms_per_day : unknown},
                         {"days", line.days},
                         {"hires", line.hires},
                         {"need", line.need},
                         {"payroll", line.payroll},
                         {"staff", line.staff},
                         {"shortfall", line.shortfall},
                         {"shortChance", line.short_chance},
                         {"wages", line.wages},
                         {"hiringCost", line.hiring_cost},
                         {"budget", line.budget()},
                         {"shortfallCost", line.shortfall_cost}});
  };
  return {{"hires", figures.hires},
          {"cost", figures.whole.cost()},
          {"whole", line_json(figures.whole)},
          {"weeks", list_of(figures.weeks, line_json)},
          {"months", list_of(figures.months, line_json)},
          {"caveat", caveat_json(figures.caveat)}};
}

}  // namespace

Json weekly_need(Fields& request) {
  const HorizonInput input = read_horizon_input(request);
  const PlanGoal goal = read_plan_goal(request);
  const hiring::WeeklyNeed need =
      hiring::weekly_need(input, goal, request.within("options", read_need_options), request.exchange().on_progress);
  const auto week_json = [](const hiring::WeekNeed& week) {
    return numbers_json({{"day", week.first_day * ms_per_day},
                         {"calls", week.calls},
                         {"fte", week.fte},
                         {"low", week.range.low},
                         {"high", week.range.high}});
  };
  return {{"weeks", list_of(need.weeks, week_json)}, {"outlooks", need.outlooks}};
}

Json hire(Fields& request) {
  const hiring::Workforce workforce = read_workforce(request);
  const hiring::HiringPlan plan = hiring::hire(workforce, package_solver(request.exchange()));
  Json json = hiring_json(plan, workforce);
  json["bound"] = plan.bound;
  json["gap"] = plan.gap;
  return json;
}

Json assess_hires(Fields& request) {
  const hiring::Workforce workforce = read_workforce(request);
  std::vector<int> hires;
  for (const double people : request.column("hires")) {
    require_between(people, 0, most_agents, "hires");
    if (people != std::floor(people))
      refuse_argument("hires", "must be whole people, but has " + format_number(people));
    hires.push_back(static_cast<int>(people));
  }
  return hiring_json(hiring::assess_hires(workforce, std::move(hires)), workforce);
}

}  // namespace busyness::calls
