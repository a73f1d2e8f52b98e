#include "core/reading/columns/headings.hpp"

#include <algorithm>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/columns/heading_words.hpp"

namespace busyness {
namespace {

using enum Sense;

// The words that belong in each kind of heading. Any other is a stranger, which makes the heading less sure.
constexpr Senses unit_words = sense_set(seconds, minutes, hours, milliseconds);
constexpr Senses common_words = sense_set(forecast, estimate, actual, call, count, total, average, filler);
constexpr Senses count_words = common_words | sense_set(offered, handled, interval, day, start);
constexpr Senses people_words = common_words | unit_words | sense_set(agents, scheduled, staffed, time);
constexpr Senses duration_words =
    common_words | unit_words |
    sense_set(time, whole_handle, handling, talk, talking, hold, wrap, wait, answer_speed, queue_time, ring, answer);
constexpr Senses service_words = count_words | unit_words | sense_set(service_level, within, goal, share, lost);
constexpr Senses when_words = sense_set(date, day, month, year, start, interval, time, end, utc, call, offered, filler);
constexpr Senses label_words = sense_set(identifier, label, count, call, filler);

Heading ranked(const HeadingWords& meaning, Role role, int rank, Senses own_words) {
  return {.role = role, .rank = rank, .strangers = meaning.count_others(own_words)};
}

Heading of_no_use() { return {.is_other = true}; }

bool says_forecast(const HeadingWords& meaning) {
  return meaning.has(forecast) || (meaning.has(estimate) && !meaning.has(start, interval, date) &&
                                   meaning.has(call, offered, handled, whole_handle));
}

bool has_number(const HeadingWords& meaning) {
  return std::any_of(meaning.words().begin(), meaning.words().end(),
                     [](const HeadingWords::Word& word) { return is_digit(word.text.front()); });
}

/// "Call type" and "Tipo de llamada" are about a type, but "Call centre volume" is about a volume.
bool is_about_a_code(const HeadingWords& meaning) {
  const auto& words = meaning.words();
  const auto is_code = [](const HeadingWords::Word& word) { return (word.senses & sense_set(code)) != 0; };
  const bool is_plainly_a_count = words.size() > 2 && meaning.has_word("calls|volume|offered");
  return meaning.has(code) && !is_plainly_a_count &&
         (is_code(words.back()) || (is_code(words.front()) && is_one_of(words[1].text, "of|de|da|do|di|d")));
}

std::optional<double> unit_in(const HeadingWords& meaning) {
  if (meaning.has(milliseconds)) return 0.001;
  if (meaning.has(hours)) return 3600;
  if (meaning.has(minutes)) return 60;
  return meaning.has(seconds) ? std::optional(1.0) : std::nullopt;
}

/// From "SL 30s", "80/20" or "Answered within 2 min".
std::optional<double> target_in(const HeadingWords& meaning) {
  constexpr double shortest = 5;      // "SL 2" is the second of several
  constexpr double longest = 900;     // anything longer is a year or a queue's number
  constexpr double lowest_goal = 61;  // "SL 80%" gives the goal, but "SL20 %" the target
  std::optional<double> target;
  const auto& words = meaning.words();
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Senses next = i + 1 < words.size() ? words[i + 1].senses : 0;
    const double value = parse_number(words[i].text, '.').value_or(0) * ((next & sense_set(minutes)) != 0 ? 60 : 1);
    if (value >= shortest && value <= longest && ((next & sense_set(share)) == 0 || value < lowest_goal))
      target = value;
  }
  return target;
}

std::optional<Heading> service_level_heading(const HeadingWords& meaning, std::string_view text) {
  const bool is_timed = !meaning.has(length, talk, whole_handle, hold, wrap) &&
                        (meaning.has(within) || (meaning.has(seconds) && target_in(meaning)));
  if (!meaning.has(service_level) && !(is_timed && meaning.has(handled, call, share)) &&
      !meaning.has_word("acceptable"))
    return std::nullopt;
  const bool is_opposite = meaning.has(lost) || meaning.has_word("after|over|beyond|outside|out") ||
                           text.find('>') != std::string_view::npos;
  // "Service level (sec)" is the target itself.
  const bool is_target = !meaning.has(within) && (meaning.has(goal) || (meaning.has(seconds) && !has_number(meaning)));
  if (is_opposite || is_target || meaning.has(forecast, needed)) return of_no_use();
  const bool is_share = meaning.has(share) || !meaning.has(handled, call, count, within);
  Heading heading = ranked(meaning, Role::service_level, is_share ? 2 : 1, service_words);
  heading.is_share = is_share;
  heading.target_seconds = target_in(meaning);
  return heading;
}

Heading abandoned_heading(const HeadingWords& meaning) {
  // Times before hanging up, and counts of only some of those who did.
  if (meaning.has(time, wait, within, menu, agent, forecast, goal, hold, ring) || meaning.has_word("short") ||
      is_about_a_code(meaning) || (meaning.has(average) && !meaning.has(share)))
    return of_no_use();
  Heading heading =
      ranked(meaning, Role::abandoned, (meaning.has(abandoned) ? 3 : 1) + (meaning.has(share) ? 0 : 1), service_words);
  heading.is_share = meaning.has(share);
  return heading;
}

std::optional<Role> duration_role(const HeadingWords& meaning) {
  if (meaning.has(wait, answer_speed, queue_time)) return Role::wait;
  if (meaning.has(whole_handle) || meaning.others(0) == "handle") return Role::handle;
  if (is_one_of(meaning.others(0), "ring|ringing")) return Role::wait;
  if (meaning.has(wrap)) return Role::wrap;
  if (meaning.has(talk) && !meaning.has_word("start")) return Role::talk;
  const bool counts_time = meaning.has_word("minutes|mins|minuten|minutos|seconds|secs") && !has_number(meaning) &&
                           meaning.count_others(sense_set(call, total, average, seconds, minutes, offered)) == 0;
  if (meaning.has(hold) && meaning.has(average)) return Role::hold;
  if (!meaning.has(time) && !counts_time) return std::nullopt;
  if (meaning.has(hold)) return Role::hold;
  if (meaning.has(ring)) return Role::wait;
  if (meaning.has_word("start|end|date|stamp|timestamp")) return std::nullopt;
  if (meaning.has(talking)) return Role::talk;
  if (meaning.has(handling)) return Role::handle;
  const bool is_length = meaning.has(length, average) || counts_time;
  return is_length && !meaning.has(interval, menu, answer, staffed) ? std::optional(Role::handle) : std::nullopt;
}

Heading duration_heading(const HeadingWords& meaning, Role role) {
  Heading heading = ranked(meaning, role, says_forecast(meaning) ? 1 : 2, duration_words);
  if (role == Role::wait) {
    if (says_forecast(meaning) || meaning.has(goal)) return of_no_use();
    heading.rank = meaning.has(answer_speed) ? 4 : meaning.has(wait) ? 3 : meaning.has(queue_time) ? 2 : 1;
  } else if (meaning.has(whole_handle) || meaning.has_word("handle|handled|handling")) {
    heading.rank += 2;
  } else {
    heading.is_whole_call = role == Role::handle && !meaning.has(handling);
  }
  if (meaning.has(total) || meaning.has_word("abs|tot")) heading.is_total = true;
  if (meaning.has(average)) heading.is_total = false;
  heading.unit_seconds = unit_in(meaning);
  return heading;
}

std::optional<Heading> people_heading(const HeadingWords& meaning) {
  if (!meaning.has(agents, scheduled, staffed) || meaning.has(date) || meaning.has_word("start|end|timestamp"))
    return std::nullopt;
  const bool is_time = meaning.has(time, hours) || (meaning.has(minutes) && !has_number(meaning));
  const bool is_staffed = meaning.has(staffed) || meaning.has(actual);
  const int rank = meaning.has(needed) ? 1 : meaning.has(scheduled) ? 4 : is_staffed && !is_time ? 3 : 2;
  Heading heading = ranked(meaning, Role::agents, rank, people_words);
  // "Scheduled time" is a time of day, "Calls logged" a count, and "Staff idle time" only a part.
  if (!meaning.has(agents) && (meaning.has(call, offered) || (!is_time && meaning.has_word("online|login"))))
    return std::nullopt;
  if (is_time && (heading.strangers > 0 || meaning.has(average) || !(meaning.has(staffed) || unit_in(meaning))))
    return std::nullopt;
  heading.is_staffed = is_staffed;
  heading.is_scheduled = meaning.has(scheduled) && !meaning.has(staffed, actual);
  heading.is_staffed_time = is_time;
  if (is_time) heading.unit_seconds = unit_in(meaning);
  return heading;
}

std::optional<Heading> count_heading(const HeadingWords& meaning) {
  const auto counting = [&](Role role, int rank, bool is_vague) {
    Heading heading = ranked(meaning, role, rank, count_words);
    heading.is_vague = is_vague;
    heading.qualifier = meaning.others(count_words | sense_set(version));
    // A call's number is as likely a label as a count.
    if (meaning.has_word("call") && is_one_of(meaning.words().back().text, "number|no|num")) ++heading.strangers;
    return heading;
  };
  const bool says_offered = meaning.has(offered);
  if (says_forecast(meaning)) return counting(Role::forecast, meaning.has(handled) ? 1 : says_offered ? 3 : 2, false);
  if (meaning.has(handled) || meaning.others(0) == "answer") return counting(Role::handled, 1, false);
  if (meaning.has(actual)) return counting(Role::actual, says_offered || meaning.has(call) ? 6 : 4, false);
  if (says_offered) return counting(Role::actual, meaning.has(queued) ? 3 : 5, true);
  if (meaning.has(call)) return counting(Role::actual, 2, true);
  if (meaning.words().size() == 1 && meaning.has(count)) return counting(Role::actual, 1, true);
  return std::nullopt;
}

/// The columns that only a call log has.
std::optional<Heading> log_heading(const HeadingWords& meaning) {
  if (meaning.has(outcome)) return ranked(meaning, Role::outcome, 1, label_words | sense_set(outcome));
  if (meaning.has(direction))
    return ranked(meaning, Role::direction, meaning.has_word("context|dcontext") ? 1 : 2,
                  label_words | sense_set(direction));
  if (meaning.has(caller) && meaning.count_others(label_words | sense_set(caller)) == 0) return of_no_use();
  if (meaning.has(agent) && !meaning.has(agents, call) && meaning.count_others(label_words | sense_set(agent)) == 0)
    return Heading{Role::agent, meaning.has_word("server|user|extension|member") ? 1 : 2};
  const bool names_call = meaning.has(call_identifier) || (meaning.has(call) && meaning.has(identifier));
  const bool spans_legs = meaning.has_word("global|master|root|parent");
  if (names_call && meaning.count_others(sense_set(call_identifier, call, identifier, filler)) == (spans_legs ? 1 : 0))
    return Heading{Role::call_id, spans_legs || meaning.has_word("linked") ? 3 : meaning.has(call) ? 2 : 1};
  return std::nullopt;
}

/// "Setup time (sec)" is a length of time, but "Start (s)" may be a Unix time.
bool is_length_of_time(const HeadingWords& meaning) {
  return meaning.has(average, length, seconds, milliseconds) && !meaning.has(date, interval) &&
         !meaning.has_word("start|end|timestamp|stamp|epoch|unix|hour|hh");
}

bool is_about_a_person(const HeadingWords& meaning) {
  if (meaning.has(queue, group, call, caller, time, date, outcome) ||
      meaning.has_word("manager|supervisor|leader|lead|shift|schicht|turno|activity|project|customer|client|type|role|"
                       "location|day|holiday|event"))
    return false;
  return meaning.has(agent) ||
         meaning.has_word(
             "name|names|surname|firstname|lastname|vorname|nachname|nom|noms|prenom|nombre|nombres|apellido|apellidos|"
             "nome|cognome|naam|"
             "person|who|emp|staff|colleague|associate|worker|csr|mitarbeiter|mitarbeiterin|personalnummer|salarie|"
             "collaborateur|matricule|empleado|trabajador|colaborador|funcionario|dipendente");
}

std::optional<Heading> when_heading(const HeadingWords& meaning) {
  const auto when = [&](Role role, int rank) { return ranked(meaning, role, rank, when_words); };
  if (meaning.has(date)) return when(Role::date, 2);
  if (meaning.has(week) && !meaning.has(start)) return of_no_use();
  if (meaning.has(day)) return when(Role::date, 1);
  if (meaning.has(month)) return when(Role::month, 1);
  if (meaning.has(year)) return when(Role::year, 1);
  if (meaning.has(start) && is_length_of_time(meaning)) return Heading{};
  if (meaning.has(start, interval)) return when(Role::time, meaning.has(interval) || meaning.has_word("start") ? 2 : 1);
  if (meaning.has(minutes) && meaning.words().size() == 1) return Heading{Role::minute, 1};
  return std::nullopt;
}

Heading queue_heading(const HeadingWords& meaning) {
  const int rank = !meaning.has(queue) ? 1 : meaning.has(identifier) ? 2 : meaning.has_word("queue|queues") ? 4 : 3;
  return ranked(meaning, Role::queue, rank, label_words | sense_set(queue, group));
}

Heading role_heading(const HeadingWords& meaning, std::string_view text) {
  if (is_one_of(meaning.others(0), "tz|time zone|timezone|zeitzone")) return {.is_other = true, .is_zone = true};
  if (meaning.has(useless)) return of_no_use();
  if (const auto heading = service_level_heading(meaning, text)) return *heading;
  if (meaning.has(lost) && !meaning.has(outcome)) return abandoned_heading(meaning);
  if (meaning.has(share, within)) return of_no_use();
  if (const auto heading = log_heading(meaning)) return *heading;
  if (meaning.has(identifier) || is_about_a_code(meaning))
    return meaning.has(queue, group) && meaning.has(identifier, label) ? queue_heading(meaning) : of_no_use();
  if (const auto role = duration_role(meaning)) return duration_heading(meaning, *role);
  if (const auto heading = people_heading(meaning)) return *heading;
  // "Call time" is a time, but "Calls per interval" is a count.
  if (!meaning.has(time) && !meaning.has_word("date|start|timestamp|stamp|datetime")) {
    if (const auto heading = count_heading(meaning)) return *heading;
  }
  if (const auto heading = when_heading(meaning)) return *heading;
  return meaning.has(queue, group) ? queue_heading(meaning) : Heading{};
}

}  // namespace

Heading understand_heading(std::string_view text) {
  const HeadingWords meaning(text);
  Heading heading = role_heading(meaning, text);
  // "Connected to agent" is no end.
  heading.is_end = (meaning.has(end) && !(meaning.has(answer) && meaning.has_word("to"))) ||
                   meaning.has_word("hangup|disconnect|disconnected");
  heading.is_utc = meaning.has(utc);
  heading.is_answer = meaning.has(answer);
  heading.is_duration = is_length_of_time(meaning);
  heading.names_person = is_about_a_person(meaning);
  return heading;
}

bool names_a_forecast(std::string_view text) {
  const HeadingWords meaning(text);
  return meaning.has(forecast) && !meaning.has(actual);
}

bool is_total_label(std::string_view text, bool alone) {
  if (alone)
    return Words(text).is("total|totals|subtotal|grand total|sum|summe|gesamt|totaal|totaux|all|all queues|summary");
  const HeadingWords meaning(text);
  return meaning.has(total) || meaning.has_word(
                                   "average|avg|mean|summary|overall|all|durchschnitt|mittelwert|moyenne|promedio|"
                                   "media|gemiddeld|gemiddelde");
}

CallEnd understand_outcome(std::string_view text) {
  const HeadingWords meaning(text);
  const bool says_answered =
      meaning.has(handled) || meaning.has_word(
                                  "agent|served|complete|completed|answer|success|successful|ok|clearing|"
                                  "reponse|respuesta|resposta|antwort");
  if (meaning.has(lost) || (says_answered && meaning.has(negation))) return CallEnd::hung_up;
  return says_answered ? CallEnd::answered : CallEnd::other;
}

Direction understand_direction(std::string_view text) {
  const Words words(text);
  if (words.is("local") || words.has("internal|intern|interne|interna|interno|intercom")) return Direction::internal;
  if (words.is("o|out") ||
      words.has("outbound|outgoing|outrt*|dialer|dialler|dialed|dialled|placed|ausgehend*|abgehend*|"
                "sortant*|salient*|salida|saida|sainte|efetuad*|uitgaand*|uscita|uscente"))
    return Direction::outbound;
  const bool is_inbound =
      words.is("i|in|public") ||
      words.has(
          "inbound|incoming|received|eingehend*|ankommend*|entrant*|entrada|entrata|recebid*|recibid*|inkomend*|"
          "from trunk|from pstn|from did|ext queues|ext did|ext group|ivr");
  return is_inbound ? Direction::inbound : Direction::unknown;
}

}  // namespace busyness
