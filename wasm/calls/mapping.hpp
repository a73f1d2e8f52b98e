#pragma once

#include <array>
#include <nlohmann/json.hpp>

#include "core/forecast_error/doubt.hpp"
#include "core/forecaster/opening_hours.hpp"
#include "core/history/history.hpp"
#include "core/messages/refusal.hpp"
#include "core/staffing/period/staff.hpp"
#include "wasm/boundary/fields.hpp"

/// The shapes that several calls share.
namespace busyness {

template <std::size_t size>
using Names = std::array<std::string_view, size>;

/// The names are in the order of their enum.
template <class Enum, std::size_t size>
std::string_view name_of(Enum value, const Names<size>& names) {
  return names[static_cast<std::size_t>(value)];
}

inline constexpr Names<4> measure_names{"immediate", "virtualWait", "answered", "abandon"};
inline constexpr Names<3> alpha_by_names{"constant", "volume", "timeOfDay"};
inline constexpr Names<3> order_names{"dmy", "mdy", "ymd"};

template <class Range, class Map>
Json list_of(const Range& range, Map map) {
  Json list = Json::array();
  for (const auto& item : range) list.push_back(std::invoke(map, item));
  return list;
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

/// Sends the numbers as a Float64Array.
Json typed_array(std::vector<double> numbers, Exchange& exchange);
Json shares_json(const Losses& losses);
Json binding_json(Binding binding);
Json bins_json(const ShareLaw& law, int count);
Json history_json(History history, Exchange& exchange);
Json doubts_json(const std::vector<Doubt>& doubts);

/// The package sends a time zone's offsets as `zone`.
std::vector<ClockChange> read_clock_changes(Fields& request);
Measure read_measure(Fields& fields);
/// Leaves the fields open, since a plan's goal has more.
Goal read_goal(Fields& fields);
Goal read_goal_but_shrinkage(Fields& fields);
std::uint64_t read_seed(Fields& fields);
int read_bin_count(Fields& fields, Measure measure);
/// Any of a History's columns may be missing, and is then unknown.
History read_history_fields(Fields& fields);
/// The same for a report of service. Its columns keep their lengths, so that the core can refuse one that is too short.
History read_delivered(Fields& fields);
/// Days are given as any time within them.
std::vector<int> read_days(Fields& fields, const char* field);
std::optional<int> read_optional_day(Fields& fields, const char* field);
std::optional<OpeningHours> read_hours(Fields& fields);
int to_day(double time, const char* field);

}  // namespace busyness
