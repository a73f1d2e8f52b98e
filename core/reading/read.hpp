#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/history/history.hpp"
#include "core/messages/refusal.hpp"
#include "core/reading/report.hpp"

namespace busyness {

struct InputFile {
  std::string_view text;  ///< UTF-8
  FileOptions options{};
};

struct Reading {
  std::vector<History> queues;  ///< in order of first appearance
  std::vector<FileReport> files;
  Notices notices;  ///< about the files together
  /// Set instead of thrown, because the reports so far are what a user needs to put it right.
  std::optional<Refusal> refusal;
  std::optional<std::size_t> refused_file;
};

Reading read_history(const std::vector<InputFile>& files, const ReadOptions& options = {});

}  // namespace busyness
