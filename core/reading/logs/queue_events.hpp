#pragma once

#include <string_view>
#include <vector>

#include "core/reading/logs/call.hpp"

/// Asterisk's queue_log, in which a row is an event and a call is one that enters a queue.
namespace busyness {

class RowReader;
struct ColumnFacts;

/// Whether Asterisk writes this word in the log's column of events.
bool is_queue_event(std::string_view cell);

/// Goes through the reader's rows. For the queues' sum, a caller who overflows from one to another is one call.
std::vector<Call> read_queue_events(RowReader& reader, const ColumnFacts& facts, bool is_for_sum, FileReport& report);

}  // namespace busyness
