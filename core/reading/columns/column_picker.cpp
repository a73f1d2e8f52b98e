#include "core/reading/columns/column_picker.hpp"

#include <algorithm>
#include <array>

#include "core/reading/cells/words.hpp"

namespace busyness {
namespace {

struct Contested {
  Role role;
  const char* code;
  const char* what;
};

/// The roles for which a wrong choice changes the result.
constexpr auto contested = std::to_array<Contested>({
    {.role = Role::forecast, .code = "several-forecasts", .what = "the forecast"},
    {.role = Role::actual, .code = "several-actuals", .what = "the actual calls"},
    {.role = Role::handled, .code = "narrow-choice", .what = "the calls handled"},
    {.role = Role::date, .code = "narrow-choice", .what = "the date"},
    {.role = Role::time, .code = "narrow-choice", .what = "the time"},
    {.role = Role::queue, .code = "narrow-choice", .what = "the queue"},
    {.role = Role::handle, .code = "narrow-choice", .what = "the handle time"},
    {.role = Role::talk, .code = "narrow-choice", .what = "the talk time"},
    {.role = Role::wait, .code = "narrow-choice", .what = "the wait"},
    {.role = Role::outcome, .code = "narrow-choice", .what = "the outcome"},
    {.role = Role::call_id, .code = "narrow-choice", .what = "the call's identifier"},
    {.role = Role::agents, .code = "narrow-choice", .what = "the agents"},
    {.role = Role::abandoned, .code = "narrow-choice", .what = "the abandoned calls"},
    {.role = Role::service_level, .code = "narrow-choice", .what = "the service level"},
    {.role = Role::answer_seconds, .code = "narrow-choice", .what = "the speed of answer"},
    {.role = Role::shift_start, .code = "narrow-choice", .what = "the start of a shift"},
    {.role = Role::shift_end, .code = "narrow-choice", .what = "the end of a shift"},
    {.role = Role::shift, .code = "narrow-choice", .what = "the shift"},
    {.role = Role::shift_length, .code = "narrow-choice", .what = "the length of a shift"},
    {.role = Role::people, .code = "narrow-choice", .what = "the number of people"},
    {.role = Role::activity, .code = "narrow-choice", .what = "the activity"},
});

}  // namespace

ColumnPicker::ColumnPicker(std::span<const SampleRow> body, const FileOptions& options, FileReport& report)
    : body(body), options(options), report(report), profiles(profile_columns(body, report)) {
  for (int role = 0; role < role_count; ++role) {
    if (const auto& choice = options.columns[role]) report.columns[role] = resolve_column(*choice, report, "columns");
  }
}

int ColumnPicker::heading_score(const ColumnProfile& profile, Role role) {
  // Strangers break ties, but even three of them cost less than a rank.
  const Heading& heading = profile.heading;
  return heading.role == role ? 100 + clear_lead * heading.rank - 3 * std::min(heading.strangers, 3) : 0;
}

int ColumnPicker::find(const Score& score) const {
  int best = no_column;
  int best_score = 0;
  for (const ColumnProfile& profile : profiles) {
    const int found = is_free(profile) ? score(profile) : 0;
    if (found <= best_score) continue;
    best = profile.index;
    best_score = found;
  }
  return best;
}

void ColumnPicker::offer(Role role, const Score& score) {
  if (!is_open(role)) return;
  report.assign(role, find(score));
  const ColumnProfile* winner = holder(role);
  if (winner == nullptr) return;
  const ColumnProfile* next =
      profile(find([&](const ColumnProfile& p) { return p.agrees_with(*winner) ? 0 : score(p); }));
  if (next == nullptr || next->kind == Kind::blank) return;
  const bool is_plainer =
      next->heading.role == winner->heading.role && next->heading.strangers == 0 && winner->heading.strangers > 0;
  if (score(*winner) - score(*next) < clear_lead || is_plainer) narrow_.push_back({role, winner->index, next->index});
}

void ColumnPicker::withdraw(Role role) {
  if (!is_chosen(role)) report.assign(role, no_column);
}

bool ColumnPicker::is_free(const ColumnProfile& profile) const {
  const auto has = [&](const Columns& columns) {
    return std::find(columns.begin(), columns.end(), profile.index) != columns.end();
  };
  return !has(report.columns) && profile.index != facts.measure && profile.index != facts.lead &&
         std::none_of(report.queue_columns.begin(), report.queue_columns.end(),
                      [&](const QueueColumns& queue) { return has(queue.columns); });
}

const ColumnProfile* ColumnPicker::profile(int column) const {
  const auto found =
      std::find_if(profiles.begin(), profiles.end(), [&](const ColumnProfile& p) { return p.index == column; });
  return found == profiles.end() ? nullptr : &*found;
}

std::size_t ColumnPicker::repeats(int extra_column) const {
  const auto of = [&](Role role) { return report.column(role); };
  const std::array key{of(Role::time), of(Role::date),   of(Role::queue),       extra_column,
                       facts.measure,  of(Role::minute), of(Role::day),         of(Role::month),
                       of(Role::year), facts.lead,       of(Role::shift_start), of(Role::shift)};
  return body.size() - count_distinct(body, key);
}

std::string ColumnPicker::name(int column) const { return in_quotes(report.column_name(column)); }

std::vector<int> ColumnPicker::report_narrow_wins() {
  std::vector<int> named;
  for (const Contest& contest : narrow_) {
    const auto kind = std::find_if(contested.begin(), contested.end(),
                                   [&](const Contested& each) { return each.role == contest.role; });
    const ColumnProfile* runner_up = profile(contest.runner_up);
    if (kind == contested.end() || report.column(contest.role) != contest.winner || runner_up == nullptr ||
        !is_free(*runner_up) || runner_up->index == facts.end_time || runner_up->index == facts.second_queue)
      continue;
    report.notices.doubt(kind->code, "The column " + name(contest.winner) + " was used for " + kind->what +
                                         ", though " + name(contest.runner_up) + " could be meant.");
    named.push_back(contest.runner_up);
  }
  return named;
}

}  // namespace busyness
