#pragma once

#include <span>
#include <vector>

#include "core/reading/report.hpp"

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
  bool late_times_wrap = false;  ///< 25:00 is 01:00 on the row's own date, as when times were filled down
  int caller = no_column;       ///< in a phone system's records, where a short number is one of the centre's own phones
  int other_leg = no_column;    ///< the identifier of the leg that a leg was joined to
  int application = no_column;  ///< what Asterisk last did with the call
  bool has_agent_channels = false;  ///< Asterisk's, which are blank for a call that no phone picked up
  bool adds_abandoned = false;      ///< to the calls handled, since the file has no calls offered
  std::vector<int> event_data{};    ///< the parameters of a queue log's events

  int lead = no_column;           ///< how far ahead each row's forecast was made, where a period has several
  bool is_by_agent = false;       ///< a period has a row for each agent
  bool continues_calls = false;   ///< a row with no time is a further leg of the call above
  bool has_destinations = false;  ///< the column of agents names menus and queues too
  std::vector<std::string> passed_through{};  ///< the destinations at which few calls end
};

/// Gives columns their roles in the report, by heading and by content, and tells a call log from periods.
ColumnFacts assign_columns(std::span<const SampleRow> body, const FileOptions& options, FileReport& report);

/// `field` names the option, for a refusal.
int resolve_column(const ColumnChoice& choice, const FileReport& report, std::string_view field);

}  // namespace busyness
