#pragma once

#include <optional>
#include <string>
#include <vector>

namespace busyness {

/// People who are scheduled include those whom shrinkage keeps from the phones.
enum class AgentsAre { unstated, scheduled, on_phones };

/// One queue's periods, sorted by start. NaN stands for unknown. The hour that a clock change repeats appears twice.
struct History {
  std::string name{};
  std::optional<double> period_minutes{};
  std::vector<double> start{};  ///< wall-clock milliseconds, read as if UTC; empty if the file has no dates
  std::vector<double> forecast{};
  std::vector<double> actual{};
  std::vector<double> handle_seconds{};
  std::vector<double> agents{};                   ///< scheduled or staffed; empty if the file has none
  std::optional<double> patience_seconds{};       ///< from a call log
  std::optional<double> logged_handle_seconds{};  ///< the mean over a log's answered calls
  // The service that was delivered. Each column is empty if the file has none.
  std::vector<double> abandoned{};         ///< a count of calls
  std::vector<double> service_level{};     ///< a share
  std::vector<double> answer_seconds{};    ///< the mean wait of answered calls
  std::optional<double> target_seconds{};  ///< of the service level, if the file or a call log's reading states it

  AgentsAre agents_are = AgentsAre::unstated;

  [[nodiscard]] std::size_t size() const { return actual.size(); }
};

/// Mean handle time over all the periods that have one, weighted by their calls.
std::optional<double> mean_handle_seconds(const History& history);

/// The sum of the known values.
double known_total(const std::vector<double>& values);
bool any_known(const std::vector<double>& values);

}  // namespace busyness
