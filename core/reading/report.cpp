#include "core/reading/report.hpp"

#include <algorithm>

namespace busyness {
namespace {

void cover(Notice& notice, int line) {
  constexpr std::size_t most_lines = 20;
  ++notice.count;
  if (line > 0 && notice.lines.size() < most_lines) notice.lines.push_back(line);
}

}  // namespace

Notice& Notices::count(std::string_view code, std::string_view message, int line) {
  auto notice = std::find_if(notices_.begin(), notices_.end(), [&](const Notice& each) { return each.code == code; });
  if (notice == notices_.end()) notice = notices_.insert(notice, {std::string(code), std::string(message)});
  cover(*notice, line);
  return *notice;
}

void Notices::add(std::string_view code, std::string_view message, int line) { count(code, message, line); }

void Notices::leave_out(std::string_view code, std::string_view message, int line) {
  count(code, message, line).left_out = true;
}

void Notices::doubt(std::string_view code, std::string_view message, int line) {
  const auto is_same = [&](const Notice& each) { return each.code == code && (line > 0 || each.message == message); };
  const auto same = std::find_if(notices_.begin(), notices_.end(), is_same);
  Notice& notice =
      same != notices_.end() ? *same : notices_.emplace_back(Notice{std::string(code), std::string(message)});
  notice.is_doubt = true;
  cover(notice, line);
}

bool Notices::has(std::string_view code) const {
  return std::any_of(notices_.begin(), notices_.end(), [&](const Notice& each) { return each.code == code; });
}

std::string FileReport::column_name(int column) const {
  if (column < static_cast<int>(headings.size()) && !headings[column].empty()) return headings[column];
  std::string letters;
  for (int rest = column; rest >= 0; rest = rest / 26 - 1)
    letters.insert(letters.begin(), static_cast<char>('A' + rest % 26));
  return letters;
}

}  // namespace busyness
