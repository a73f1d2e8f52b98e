#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace busyness {

/// What crosses the boundary in one call, besides the request's JSON.
struct Exchange {
  std::vector<std::vector<double>> columns{};
  std::vector<std::string> files{};
  std::function<void(double)> on_progress{};
  std::string reply{};  ///< JSON with a `result` or an `error`
  std::vector<std::vector<double>> reply_columns{};
};

void dispatch(std::string_view name, std::string_view request, Exchange& exchange);

}  // namespace busyness
