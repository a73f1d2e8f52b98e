#include "wasm/calls/calls.hpp"

namespace busyness {

// Just what the page needs for its first answer, so that the size of the whole engine does not delay it.
const CallTable& module_calls() {
  static const CallTable table{
      {"staff", calls::staff},
      {"steps", calls::steps},
      {"effort", calls::effort},
  };
  return table;
}

}  // namespace busyness
