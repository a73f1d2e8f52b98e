#pragma once

#include "core/history/entry.hpp"
#include "core/reading/tables/row_reader.hpp"

/// The service that a period delivered. A plan needs none of it, so a cell that makes no sense is unknown, with a
/// notice, and never stops the reading.
namespace busyness {

/// Completes an entry that has its calls. Staffed time is left in seconds, since the period's length is not yet known.
void read_service(const RowReader& reader, const Columns& columns, const ColumnFacts& facts, FileReport& report,
                  Entry& entry);

/// For a table in which a label says what each row holds.
Entry read_service_cell(const RowReader& reader, int column, Role role, FileReport& report);

/// Once the periods are in order: turns staffed time into agents, and keeps each figure within what the calls allow.
void settle_service(History& history, FileReport& report);

}  // namespace busyness
