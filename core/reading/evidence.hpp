#pragma once

namespace busyness {

/// How much speaks for one reading of a file.
enum class Evidence {
  none,
  possible,  ///< only if the user asks for it
  weak,      ///< the cells fit, and nothing says that this is meant
  fair,
  strong,  ///< the headings and the cells both say so
};

}  // namespace busyness
