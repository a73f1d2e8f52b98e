#pragma once

#include <span>

#include "core/history/report.hpp"

namespace busyness {

/// What the columns say beyond their roles.
struct ColumnFacts {
  int end_time = no_column;  ///< a period's end, beside its start
  int weekday = no_column;
  int measure = no_column;       ///< says whether each row holds forecasts or actuals
  int second_queue = no_column;  ///< such as a channel, when the queue's name alone leaves periods repeated
  bool time_is_end = false;
  bool actual_is_vague = false;  ///< might be a forecast under a heading such as "Calls"
  bool queue_is_sparse = false;  ///< named only on the first row of its group
};

/// Gives columns their roles in the report, by heading and by content, and tells a call log from periods.
ColumnFacts assign_columns(std::span<const SampleRow> body, const FileOptions& options, FileReport& report);

/// `field` names the option, for a refusal.
int resolve_column(const ColumnChoice& choice, const FileReport& report, std::string_view field);

}  // namespace busyness
