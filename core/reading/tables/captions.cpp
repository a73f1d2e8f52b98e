#include "core/reading/tables/captions.hpp"

#include "core/reading/cells/words.hpp"
#include "core/reading/columns/headings.hpp"

namespace busyness {
namespace {

struct Caption {
  std::string_view label, value;
};

std::optional<Caption> split_caption(std::string_view first, std::string_view second) {
  const std::size_t colon = first.find(':');
  if (colon == std::string_view::npos || is_digit(first.front())) return std::nullopt;
  const std::string_view rest = trimmed(first.substr(colon + 1));
  return Caption{first.substr(0, colon), rest.empty() ? second : rest};
}

}  // namespace

std::optional<std::string> queue_in_caption(std::string_view first, std::string_view second) {
  const auto caption = split_caption(first, second);
  if (!caption || understand_heading(caption->label).role != Role::queue) return std::nullopt;
  return std::string(caption->value);
}

std::optional<WrittenDate> date_in_caption(std::string_view first, std::string_view second) {
  const auto caption = split_caption(first, second);
  // The whole label must match, since "Print date" says nothing about the calls.
  return caption && Words(caption->label).is("date|day|datum|tag|jour|fecha|dia|data|dag") ? parse_date(caption->value)
                                                                                           : std::nullopt;
}

}  // namespace busyness
