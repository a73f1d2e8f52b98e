#include "core/reading/logs/call_legs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/words.hpp"

namespace busyness {
namespace {

/// Legs that start further apart than this are different calls, since phone systems use their identifiers again.
constexpr double longest_call_ms = 2 * 3'600'000;

/// Even ringing every phone in turn does not average more. Beyond it, the column identifies something else.
constexpr std::size_t most_legs_a_call = 60;

/// FNV-1a. It is never 0, which marks an empty place in the table.
std::uint64_t hash_of(std::string_view id) {
  std::uint64_t hash = 14'695'981'039'346'656'037U;
  for (const char c : id) hash = (hash ^ static_cast<unsigned char>(c)) * 1'099'511'628'211U;
  return hash | 1;
}

/// A spreadsheet turns a long identifier into 1.77365E+09, which many calls then share.
bool is_usable(std::string_view id) { return !is_unknown(id) && id != "0" && id.find("E+") == std::string_view::npos; }

double known(double seconds) { return std::isnan(seconds) ? 0 : seconds; }
double wait_end(const Call& leg) { return leg.start / 1000 + known(leg.wait); }
double talk_start(const Call& leg) { return leg.start / 1000 + known(leg.answered_after); }
double talk_end(const Call& leg) { return talk_start(leg) + known(leg.handle); }

/// The answered legs, in order. A phone system records one conversation on each channel that it passes through. Those
/// records end together, and the shortest is the agent's.
std::vector<Call> conversations(std::vector<Call> legs) {
  constexpr double together = 2;  // seconds
  std::erase_if(legs, [](const Call& leg) { return leg.end != CallEnd::answered; });
  if (legs.size() < 2) return legs;
  std::sort(legs.begin(), legs.end(), [](const Call& a, const Call& b) {
    return std::pair(talk_end(a), a.line) < std::pair(talk_end(b), b.line);
  });
  std::vector<Call> kept;
  for (const Call& leg : legs) {
    if (kept.empty() || talk_end(leg) - talk_end(kept.back()) > together) {
      kept.push_back(leg);
    } else if (leg.handle > 0 && !(leg.handle >= kept.back().handle && kept.back().handle > 0)) {
      kept.back() = leg;
    }
  }
  return kept;
}

/// `legs` are in order of start.
void join(const std::vector<Call>& legs, const std::vector<std::string>& queue_names, std::vector<Call>& calls) {
  const auto find_leg = [&](auto test) { return std::find_if(legs.begin(), legs.end(), test); };
  const std::vector<Call> talks = conversations(legs);
  // A menu or an announcement comes before the wait.
  const auto first_wait = find_leg([](const Call& leg) { return leg.end != CallEnd::other; });
  Call call = !talks.empty() ? talks.front() : first_wait != legs.end() ? *first_wait : legs.front();
  if (first_wait != legs.end() && !std::isnan(call.wait)) {
    double until = wait_end(call);
    for (const Call& leg : legs) {
      const bool rang_before = talks.empty() || (leg.start <= call.start && wait_end(leg) < talk_end(call));
      if (leg.end == CallEnd::hung_up && rang_before) until = std::max(until, wait_end(leg));
    }
    call.wait = std::max(until - first_wait->start / 1000, 0.0);
  }
  const auto named = find_leg([&](const Call& leg) { return !queue_names[leg.queue].empty(); });
  if (queue_names[call.queue].empty() && named != legs.end()) call.queue = named->queue;
  // An inbound call has internal legs too, to the agents' phones.
  const auto incoming = find_leg([](const Call& leg) { return leg.direction <= Direction::inbound; });
  call.direction = (incoming != legs.end() ? *incoming : legs.front()).direction;

  for (std::size_t i = 0; i < std::max<std::size_t>(talks.size(), 1); ++i) {
    Call& part = calls.emplace_back(call);
    part.start = legs.front().start;
    part.line = legs.front().line;
    part.is_transfer = i > 0;
    if (talks.empty()) continue;
    part.handle = talks[i].handle;
    part.agent = talks[i].agent;
    part.answered_after = talk_start(talks[i]) - part.start / 1000;
  }
}

}  // namespace

CallLegs::CallLegs(std::size_t rows, int identifiers)
    : hashes_(identifiers * (rows + rows / 2 + 1)), firsts_(hashes_.size()) {
  legs_.reserve(rows);
}

int CallLegs::first_leg(std::string_view id, const Call& leg, int otherwise) {
  const std::uint64_t hash = hash_of(id);
  std::size_t place = static_cast<std::uint32_t>(hash ^ (hash >> 32)) % hashes_.size();
  while (hashes_[place] != 0 && hashes_[place] != hash) place = place + 1 < hashes_.size() ? place + 1 : 0;
  const bool is_known = hashes_[place] != 0 && firsts_[place] < std::ssize(legs_);
  if (is_known && std::abs(legs_[firsts_[place]].start - leg.start) <= longest_call_ms) return firsts_[place];
  reused_ += is_known ? 1 : 0;
  hashes_[place] = hash;
  return firsts_[place] = otherwise;
}

void CallLegs::add(const Call& leg, std::string_view id, std::string_view other_id) {
  const int index = static_cast<int>(legs_.size());
  int first = index;
  if (!hashes_.empty() && is_usable(id)) {
    first = first_leg(id, leg, index);
    if (is_usable(other_id)) first = std::min(first, first_leg(other_id, leg, first));
  }
  if (first != index) links_.emplace_back(first, index);
  legs_.push_back(leg);
}

std::vector<Call> CallLegs::calls(const std::vector<std::string>& queue_names, Notices& notices) && {
  if (links_.empty()) return std::move(legs_);
  if (reused_ > links_.size() || legs_.size() > most_legs_a_call * (legs_.size() - links_.size())) {
    notices.add("reused-identifier",
                "The same identifiers are used for different calls, so each row was counted as a call of its own.");
    return std::move(legs_);
  }
  // A leg that is tied to two calls' first legs may itself be named as a first leg.
  std::vector<int> first_of(legs_.size(), -1);
  for (auto& [first, later] : links_) {
    if (first_of[first] >= 0) first = first_of[first];
    first_of[later] = first;
  }
  std::sort(links_.begin(), links_.end());
  std::vector<Call> calls;
  calls.reserve(legs_.size() - links_.size());
  std::vector<Call> legs;
  auto link = links_.begin();
  for (int index = 0; index < std::ssize(legs_); ++index) {
    if (first_of[index] >= 0) continue;
    legs.assign(1, legs_[index]);
    for (; link != links_.end() && link->first == index; ++link) {
      legs.push_back(legs_[link->second]);
      notices.add("joined-legs", "Rows that share a call's identifier were counted as one call.", legs.back().line);
    }
    if (legs.size() == 1) {
      calls.push_back(legs.front());
      continue;
    }
    std::sort(legs.begin(), legs.end(),
              [](const Call& a, const Call& b) { return std::pair(a.start, a.line) < std::pair(b.start, b.line); });
    join(legs, queue_names, calls);
  }
  return calls;
}

}  // namespace busyness
