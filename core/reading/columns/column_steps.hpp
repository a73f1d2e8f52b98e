#pragma once

#include <span>

#include "core/reading/columns/column_picker.hpp"

/// The steps of `assign_columns`, in the order in which it takes them.
namespace busyness {

/// Of tables that stand side by side, keeps the one with dates. Refuses if none is a history.
void keep_one_table(ColumnPicker& picker);

/// How well a column would serve as each row's date.
int date_score(const ColumnProfile& p);
/// Dates and times, whole or in parts.
void pick_when(ColumnPicker& picker);

/// Counts, agents and handle times, by their headings and whether their numbers could be such.
void pick_values(ColumnPicker& picker);

bool looks_like_log(const ColumnPicker& picker);

/// Outcomes, waits, identifiers, directions and agents.
void pick_log_columns(ColumnPicker& picker);

/// The column that names each row's queue.
void pick_queue(ColumnPicker& picker);

/// Counts under headings that say nothing, and a column for each queue.
void pick_unnamed_counts(ColumnPicker& picker);

/// Abandoned calls, service level and speed of answer, and how they are written.
void pick_service_columns(ColumnPicker& picker);

/// Refuses a list of people, and totals by agent for a period or two. Notes rows by agent, which add up to periods.
void weigh_people(ColumnPicker& picker);
/// Refuses totals by topic, by agent and the like.
void refuse_summary(const ColumnPicker& picker);

/// Points out what looks like a date, a forecast or a handle time and was not used. `named` already have a notice.
void report_unused_columns(const ColumnPicker& picker, std::span<const int> named);

}  // namespace busyness
