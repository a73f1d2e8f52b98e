#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/reading/report.hpp"

/// The first rows of a file, from which its layout is guessed.
namespace busyness {

inline constexpr std::size_t sampled_rows = 600;

enum class Kind { blank, text, number, time, date, date_time };

/// A cell that is both a number and a date, such as 20260302, is a number here. A duration such as 6:29 is a time.
Kind kind_of(std::string_view cell);

/// The one that splits the text into the most numbers, dates and times. A line end stands for none.
char detect_delimiter(std::string_view text);

/// Up to `most` rows that are not blank, as written.
std::vector<SampleRow> sample_rows(std::string_view text, char delimiter, std::size_t most);

/// The same for a whole file, whose delimiter and first rows it puts in the report. Refuses an empty one.
std::vector<SampleRow> sample_file(std::string_view text, const FileOptions& options, std::size_t most,
                                   FileReport& report);

/// Puts enough first rows in the report to show some data under the titles and headings.
void show_rows(std::span<const SampleRow> sample, std::size_t data_start, FileReport& report);

/// Adds the rows around a refused line to the report.
void show_line(std::string_view text, int line, FileReport& report);

/// Trimmed, and blank for a column that the row lacks.
std::string_view cell_of(const SampleRow& row, int column);

/// How many different sets of cells the rows have in these columns. Blank is a value like any other.
std::size_t count_distinct(std::span<const SampleRow> rows, std::span<const int> columns);

/// The kind of most of the column's cells that are not blank.
Kind usual_kind(std::span<const SampleRow> rows, int column);

/// From this column's sample alone, which is enough to tell what the column is for.
char likely_decimal_mark(std::span<const SampleRow> rows, int column);

/// The number, percentage or duration in each row, with NaN where there is none.
std::vector<double> sample_values(std::span<const SampleRow> rows, int column, char decimal_mark);

}  // namespace busyness
