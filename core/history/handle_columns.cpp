#include "core/history/handle_columns.hpp"

#include <cmath>

#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

double typical(std::vector<double> values) {
  std::erase(values, 0.0);
  return median(std::move(values));
}

}  // namespace

void settle_handle_columns(std::span<const ColumnProfile> profiles, const FileOptions& options, FileReport& report) {
  const auto is_chosen = [&](Role role) {
    return options.columns[static_cast<int>(role)].has_value() && report.has(role);
  };
  const auto profile_of = [&](Role role) {
    return report.has(role) && report.column(role) < std::ssize(profiles) ? &profiles[report.column(role)] : nullptr;
  };
  if (is_chosen(Role::talk) && !is_chosen(Role::handle)) report.assign(Role::handle, no_column);
  if (report.has(Role::handle) || !report.has(Role::talk)) {
    // Wrap-up that the user adds to a handle time of their choice is kept.
    for (const Role part : {Role::talk, Role::hold, Role::wrap}) {
      if (!is_chosen(part)) report.assign(part, no_column);
    }
  }
  if (report.shape != Shape::call_log) report.assign(Role::wait, no_column);
  const ColumnProfile* main = profile_of(report.has(Role::handle) ? Role::handle : Role::talk);
  if (main == nullptr) return;

  const ColumnProfile* calls = profile_of(report.has(Role::handled)  ? Role::handled
                                          : report.has(Role::actual) ? Role::actual
                                                                     : Role::forecast);
  std::vector<double> per_call = main->values;
  for (std::size_t i = 0; i < per_call.size(); ++i)
    per_call[i] /= calls != nullptr && calls->values[i] > 0 ? calls->values[i] : unknown;
  // A total rises with the calls. An average does not.
  const bool looks_total = calls != nullptr &&
                           (correlation(main->values, calls->values) > 0.75 || typical(main->values) > 7200) &&
                           typical(per_call) * main->heading.unit_seconds.value_or(1) > 20;
  report.handle_is_total =
      calls != nullptr && options.handle_is_total.value_or(main->heading.is_total.value_or(looks_total));

  const double each = typical(report.handle_is_total ? per_call : main->values);
  const double guess = main->kind != Kind::number ? 1
                       : each < 0.05              ? 86'400
                       : each < 15                ? 60
                       : each > 20'000            ? 0.001
                                                  : 1;
  const std::optional<double> stated =
      options.handle_unit_seconds ? options.handle_unit_seconds : main->heading.unit_seconds;
  report.handle_unit_seconds = stated.value_or(guess);
  if (!stated && guess != 1) {
    const std::string unit = guess == 60 ? "minutes" : guess > 60 ? "fractions of a day" : "milliseconds";
    report.notices.add("handle-unit", "Handle times have no unit, and from their size were read as " + unit + ".");
  }
  if (each * (main->kind == Kind::number ? report.handle_unit_seconds : 1) > 7200) {
    report.notices.add("long-handle-time", "Handle times come to over two hours a call. Check their column and unit.");
  }
}

}  // namespace busyness
