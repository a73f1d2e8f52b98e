#include "core/shifts/lines/trading.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>

#include "core/numerics/random.hpp"

namespace busyness::shifts {
namespace {

/// What a week is marked down for, in minutes by which a start moves. Each of the first two outweighs all after it.
constexpr int for_no_rest = 10'000'000, for_no_two_days_off = 100'000;
/// Too little rest before the horizon repeats is to be mended. Anywhere else it is never allowed to arise.
constexpr int forbidden = 10 * for_no_rest;
constexpr int for_split_days_off = 240, for_any_change = 30;
/// Trades that are looked at in one week. They settle a few hundred people, and keep thousands to about a second.
constexpr int most_trades = 2'000'000, most_trades_in_draft = 100'000;
/// For each person, so many partners are tried before days off are taken to be as good as they can be.
constexpr int partners_for_days_off = 2000;
/// Starts are taken to be as steady as they can be once every pair has met so many times and gained nothing.
constexpr std::size_t meetings_in_vain = 30;

/// The seven days, and then all later weeks as one, since those must follow whoever can rest before them.
constexpr int later = days_in_week, parts = later + 1;
constexpr unsigned whole_week = (1U << days_in_week) - 1;

/// Some duties on end. One that is not worked has no `duties`.
struct Part {
  int start = 0, rested = 0;
  const Duties* duties = nullptr;
  std::size_t first = 0, end = 0;
};

struct Week {
  Part earlier{};
  int earlier_minute = -1;  ///< of the day, at which the last earlier duty started
  std::array<Part, parts> part{};
  unsigned worked = 0;  ///< a bit for each part
  int marks = 0;
};

int change_between(int minute, int next) {
  const int apart = std::abs(next - minute);
  return apart == 0 ? 0 : for_any_change + std::min(apart, minutes_per_day - apart);
}

class Trading {
 public:
  Trading(const std::vector<Duties>& people, int week, int cycle, int trades) : cycle_(cycle), trades_left_(trades) {
    for (const Duties& duties : people) {
      Week& own = weeks_.emplace_back();
      for (std::size_t i = 0; i < duties.size(); ++i) {
        const int day = std::min(duties[i].start / minutes_per_day - week * days_in_week, later);
        Part& part = day < 0 ? own.earlier : own.part[day];
        if (part.duties == nullptr) part = {duties[i].start, 0, &duties, i};
        part.rested = duties[i].rested;
        part.end = i + 1;
        if (day < 0) own.earlier_minute = duties[i].start % minutes_per_day;
        if (day >= 0) own.worked |= 1U << day;
      }
    }
  }

  void mend_rest_and_days_off() {
    set_marks(false);
    const auto count = static_cast<std::uint64_t>(weeks_.size());
    const int keep = trades_left_ / 2;
    for (int round = 0; round < partners_for_days_off && trades_left_ > keep; ++round) {
      bool is_any_marked = false;
      for (Week& week : weeks_) {
        if (week.marks == 0 || trades_left_ <= keep) continue;
        is_any_marked = true;
        trade(week, weeks_[random_() % count]);
        // Others must move too, or the partner that is needed may never come about.
        Week& other = weeks_[random_() % count];
        trade(other, weeks_[random_() % count]);
      }
      if (!is_any_marked) return;
    }
  }

  void steady_starts() {
    set_marks(true);
    const std::size_t count = weeks_.size();
    // Every pair meets once in `count` / 2 rounds. The stride scatters them, in case the trades run out first.
    std::vector<std::size_t> strides;
    for (std::size_t stride = 1; stride <= count / 2; ++stride) {
      strides.push_back(stride);
      std::swap(strides.back(), strides[random_() % strides.size()]);
    }
    const std::size_t most_in_vain = meetings_in_vain * strides.size();
    for (std::size_t round = 0, in_vain = 0; in_vain < most_in_vain && trades_left_ > 0; ++round, ++in_vain) {
      for (std::size_t i = 0; i < count; ++i) {
        if (trade(weeks_[i], weeks_[(i + strides[round % strides.size()]) % count])) in_vain = 0;
      }
    }
  }

  [[nodiscard]] std::vector<Duties> people() const {
    std::vector<Duties> people;
    for (const Week& week : weeks_) {
      Duties& duties = people.emplace_back();
      const auto take = [&](const Part& part) {
        for (std::size_t i = part.first; i < part.end; ++i) duties.push_back((*part.duties)[i]);
      };
      take(week.earlier);
      for (const Part& part : week.part) take(part);
    }
    return people;
  }

 private:
  void set_marks(bool counts_starts) {
    counts_starts_ = counts_starts;
    for (Week& week : weeks_) week.marks = marks_of(week, week, 0);
  }

  /// Of one person's week, with the parts in `taken` from another's.
  [[nodiscard]] int marks_of(const Week& own, const Week& other, unsigned taken) const {
    const unsigned worked = (own.worked & ~taken) | (other.worked & taken);
    const unsigned off = ~worked & whole_week;
    // The week repeats, so its last day and its first are together.
    const unsigned off_before = (off << 1 | off >> (days_in_week - 1)) & whole_week;
    int marks = std::popcount(off) >= 2 && (off & off_before) == 0 ? for_no_two_days_off : 0;

    const Part* first = own.earlier.duties != nullptr ? &own.earlier : nullptr;
    const Part* last = first;
    int first_minute = own.earlier_minute, minute = first_minute, changes = 0;
    for (int day = 0; day < parts; ++day) {
      if ((worked >> day & 1) == 0) continue;
      const Part* part = &((taken >> day & 1) != 0 ? other : own).part[day];
      if (last != nullptr && last->rested > part->start) return forbidden;
      if (first == nullptr) first = part;
      last = part;
      if (day == later) break;
      const int next = part->start % minutes_per_day;
      if (minute < 0) first_minute = minute = next;
      changes += change_between(minute, next);
      minute = next;
    }
    if (cycle_ > 0 && first != last && last->rested > first->start + cycle_) marks += for_no_rest;
    if (!counts_starts_) return marks;
    const int splits = std::max(std::popcount(off & ~off_before) - 1, 0);
    return marks + changes + change_between(minute, first_minute) + for_split_days_off * splits;
  }

  /// Makes the best trade between two people. Returns whether they gained by it. A chain of trades may be needed, of
  /// which only the last gains anything, so even trades are made too, at random.
  bool trade(Week& a, Week& b) {
    --trades_left_;
    if (counts_starts_ && a.marks + b.marks == 0) return false;
    unsigned unlike = a.worked ^ b.worked;
    for (int day = 0; day < parts; ++day) {
      if (a.part[day].start != b.part[day].start || a.part[day].rested != b.part[day].rested) unlike |= 1U << day;
    }
    const int days_a = std::popcount(a.worked & whole_week), days_b = std::popcount(b.worked & whole_week);
    const int before = a.marks + b.marks;
    int least = before, ties = 0;
    unsigned best = 0;
    for (unsigned taken = unlike; taken != 0; taken = (taken - 1) & unlike) {
      const int days = std::popcount(((a.worked & ~taken) | (b.worked & taken)) & whole_week);
      if (days < std::min(days_a, days_b) || days > std::max(days_a, days_b)) continue;
      --trades_left_;
      int marks = marks_of(a, b, taken);
      if (marks <= least) marks += marks_of(b, a, taken);
      if (marks < least) least = marks, ties = 0, best = taken;
      if (marks == least && random_() % ++ties == 0) best = taken;
    }
    if (best == 0) return false;
    for (int day = 0; day < parts; ++day) {
      if ((best >> day & 1) != 0) std::swap(a.part[day], b.part[day]);
    }
    const unsigned moved = (a.worked ^ b.worked) & best;
    a.worked ^= moved;
    b.worked ^= moved;
    a.marks = marks_of(a, a, 0);
    b.marks = marks_of(b, b, 0);
    return least < before;
  }

  std::vector<Week> weeks_;
  int cycle_, trades_left_;
  bool counts_starts_ = false;
  Random random_{1};
};

}  // namespace

bool clashes_on_repeat(const Duties& duties, int cycle) {
  return cycle > 0 && duties.size() > 1 && duties.back().rested > duties.front().start + cycle;
}

void trade_days(std::vector<Duties>& people, int cycle, Finish finish) {
  int weeks = 0;
  for (const Duties& duties : people) {
    if (!duties.empty()) weeks = std::max(weeks, duties.back().start / minutes_per_day / days_in_week + 1);
  }
  for (int week = 0; week < weeks; ++week) {
    Trading trading(people, week, cycle, finish == Finish::full ? most_trades : most_trades_in_draft);
    trading.mend_rest_and_days_off();
    trading.steady_starts();
    people = trading.people();
  }
}

}  // namespace busyness::shifts
