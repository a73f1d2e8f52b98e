#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/reading/logs/call.hpp"

namespace busyness {

/// Collects a log's rows, and makes one call of those that share an identifier.
class CallLegs {
 public:
  /// There will be at most `rows` legs, each with up to `identifiers` of them.
  CallLegs(std::size_t rows, int identifiers);

  /// `other_id` names a leg that this one was joined to. Either may be blank.
  void add(const Call& leg, std::string_view id, std::string_view other_id);

  /// `queue_names` are by the legs' queue numbers.
  std::vector<Call> calls(const std::vector<std::string>& queue_names, Notices& notices) &&;

 private:
  /// The first leg of the call that has this identifier, which is `otherwise` if the identifier is new.
  int first_leg(std::string_view id, const Call& leg, int otherwise);

  std::vector<Call> legs_;
  // An open-addressed table from an identifier's hash to its first leg.
  std::vector<std::uint64_t> hashes_;
  std::vector<int> firsts_;
  std::vector<std::pair<int, int>> links_;  ///< a call's first leg, and a later one
  std::size_t reused_ = 0;                  ///< identifiers that came again too late to be the same call's
};

}  // namespace busyness
