#pragma once

#include "core/reading/read.hpp"
#include "wasm/calls/mapping.hpp"

/// What the calls that read files share.
namespace busyness {

inline constexpr Names<3> layout_names{"shiftList", "peopleByDays", "grid"};
inline constexpr Names<4> kind_names{"history", "forecast", "roster", "callLog"};

FileOptions read_file_options(Fields& fields);
Json report_json(const FileReport& report);
void add_notices(Json& list, const Notices& notices, std::optional<std::size_t> file);

}  // namespace busyness
