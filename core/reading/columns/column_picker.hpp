#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/reading/columns/column_profile.hpp"
#include "core/reading/columns/columns.hpp"

namespace busyness {

/// Gives each role to the free column with the best evidence for it, and remembers the close contests.
class ColumnPicker {
 public:
  /// 0 rules a column out.
  using Score = std::function<int(const ColumnProfile&)>;

  /// A lead of less than this is narrow. It is what one rank of a heading is worth.
  static constexpr int clear_lead = 10;

  /// Starts with the columns that the user chose.
  ColumnPicker(std::span<const SampleRow> body, const FileOptions& options, FileReport& report);

  /// From the heading alone: 0 if it is not of this role, and otherwise over 100.
  static int heading_score(const ColumnProfile& profile, Role role);

  /// The first free column with the highest score.
  [[nodiscard]] int find(const Score& score) const;
  /// Does nothing if the role is taken, or the user chose to have none.
  void offer(Role role, const Score& score);
  /// Takes a role away, unless the user chose it.
  void withdraw(Role role);

  [[nodiscard]] bool is_chosen(Role role) const { return options.columns[static_cast<int>(role)].has_value(); }
  [[nodiscard]] bool is_open(Role role) const { return !is_chosen(role) && !report.has(role); }
  [[nodiscard]] bool is_free(const ColumnProfile& profile) const;
  [[nodiscard]] const ColumnProfile* profile(int column) const;
  [[nodiscard]] const ColumnProfile* holder(Role role) const { return profile(report.column(role)); }
  /// The column that has each row's time of day, or else its date.
  [[nodiscard]] const ColumnProfile* start() const { return holder(report.has(Role::time) ? Role::time : Role::date); }
  /// How many rows of the sample have the same time and queue as an earlier one, and the same cell in one more column.
  [[nodiscard]] std::size_t repeats(int extra_column = no_column) const;
  /// For a message.
  [[nodiscard]] std::string name(int column) const;

  /// Names the runner-up of each role that was won narrowly, if it found no other use. Returns those columns.
  std::vector<int> report_narrow_wins();

  const std::span<const SampleRow> body;
  const FileOptions& options;
  FileReport& report;
  std::vector<ColumnProfile> profiles;
  ColumnFacts facts;

 private:
  struct Contest {
    Role role;
    int winner, runner_up;
  };

  std::vector<Contest> narrow_;
};

}  // namespace busyness
