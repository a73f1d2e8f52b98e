#pragma once

#include <span>
#include <vector>

#include "core/reading/evidence.hpp"
#include "core/reading/read.hpp"

/// What a file is, decided by weighing its readings against each other.
namespace busyness {

enum class FileKind { history, forecast, roster, call_log };

/// What a table of periods is for. Calls that all lie after `today` are a forecast, whatever their heading.
FileKind kind_of_history(const History& history, bool is_roster_expected, int today);

/// The first part of a file, or of one of a workbook's sheets.
struct SheetStart {
  InputFile start;
  double share = 1;  ///< of the whole
};

/// One way to read one sheet.
struct WeighedReading {
  std::size_t sheet = 0;
  FileKind kind = FileKind::history;
  bool has_shifts = false;  ///< it is for `read_roster`, and not a table of periods or calls
  Evidence evidence = Evidence::none;
  double merit = 0;  ///< how much a plan could make of it, which decides between sheets
};

/// The likeliest first. Each sheet has at least one that is not `has_shifts`, even if nothing speaks for it.
std::vector<WeighedReading> weigh_readings(std::span<const SheetStart> sheets, int today);

struct KnownReading {
  Reading reading;
  std::optional<FileKind> kind;  ///< none if it was refused
};

/// Reads tables of periods or calls, and puts their counts in the column that the kind calls for.
KnownReading read_as(std::optional<FileKind> kind, std::vector<InputFile> files, const ReadOptions& options);

}  // namespace busyness
