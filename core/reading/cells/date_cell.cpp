#include "core/reading/cells/date_cell.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "core/reading/cells/words.hpp"

namespace busyness {
namespace {

constexpr std::array<std::string_view, 12> months{
    "jan|january|januar|janv|janvier|ene|enero|janeiro|januari|janner|gen|gennaio",
    "feb|february|februar|fev|fevr|fevrier|febrero|fevereiro|februari|febbraio",
    "mar|march|marz|mrz|maerz|mars|marzo|marco|mrt|maart",
    "apr|april|avr|avril|abr|abril|aprile",
    "may|mai|mayo|maio|mei|mag|maggio",
    "jun|june|juni|juin|junio|junho|giu|giugno",
    "jul|july|juli|juil|juillet|julio|julho|lug|luglio",
    "aug|august|aout|ago|agosto|augustus",
    "sep|sept|september|septembre|septiembre|set|setembro|settembre",
    "oct|october|okt|oktober|octobre|octubre|out|outubro|ott|ottobre",
    "nov|november|novembre|noviembre|novembro",
    "dec|december|dez|dezember|decembre|dic|diciembre|dezembro|dicembre"};

constexpr std::array<std::string_view, 7> weekdays{
    "mon|monday|mo|montag|lun|lundi|lunes|seg|segunda|ma|maandag|lunedi",
    "tue|tues|tuesday|tu|di|dienstag|mar|mardi|martes|ter|terca|dinsdag|martedi",
    "wed|wednesday|we|mi|mittwoch|mer|mercredi|mie|miercoles|qua|quarta|wo|woensdag|mercoledi",
    "thu|thur|thurs|thursday|do|donnerstag|jeu|jeudi|jue|jueves|qui|quinta|donderdag|gio|giovedi",
    "fri|friday|fr|freitag|ven|vendredi|vie|viernes|sex|sexta|vr|vrijdag|venerdi",
    "sat|saturday|sa|samstag|sam|samedi|sab|sabado|za|zaterdag|sabato",
    "sun|sunday|su|so|sonntag|dim|dimanche|dom|domingo|zo|zondag|domenica"};

constexpr std::string_view fillers = "|t|st|nd|rd|th|er|o|of|at|de|del|den|um|a|as|om|feira";

template <std::size_t size>
std::optional<int> position_in(const std::array<std::string_view, size>& names, const Words& word) {
  const auto found = std::find_if(names.begin(), names.end(), [&](std::string_view name) { return word.is(name); });
  return found == names.end() ? std::nullopt : std::optional(static_cast<int>(found - names.begin()));
}

struct Field {
  int value = 0, digits = 0;
};

struct Parts {
  std::array<Field, 3> fields{};
  int count = 0;
  int month = 0;  ///< if named
  int weekday = -1;
};

bool is_letter(char c) { return static_cast<unsigned char>(c) >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z'); }

bool add_word(Parts& parts, std::string_view text) {
  const Words word(text);
  if (word.is(fillers)) return true;
  if (const auto month = position_in(months, word)) {
    // "mar" is also Tuesday in French and Spanish.
    if (parts.month != 0) parts.weekday = 1;
    const bool is_first_or_was_tuesday = parts.month == 0 || parts.month == 3;
    parts.month = *month + 1;
    return is_first_or_was_tuesday;
  }
  parts.weekday = position_in(weekdays, word).value_or(-1);
  return parts.weekday >= 0;
}

std::optional<Parts> parts_of(std::string_view text) {
  Parts parts;
  while (!text.empty()) {
    std::size_t length = leading_space(text);
    if (length == 0 && is_digit(text.front())) {
      Field field;
      for (; length < text.size() && is_digit(text[length]) && length < 9; ++length) {
        field = {10 * field.value + (text[length] - '0'), field.digits + 1};
      }
      if (parts.count == 3 || field.digits > 8) return std::nullopt;
      parts.fields[parts.count++] = field;
    } else if (length == 0 && is_letter(text.front())) {
      while (length < text.size() && is_letter(text[length]) && leading_space(text.substr(length)) == 0) ++length;
      if (!add_word(parts, text.substr(0, length))) return std::nullopt;
    } else if (length == 0 && std::string_view("-/.,()'_").find(text.front()) == std::string_view::npos) {
      return std::nullopt;
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  if (parts.month == 3 && parts.count == 3) return Parts{parts.fields, 3, 0, 1};
  return parts;
}

/// A year of no digits is one that was not written.
std::optional<CivilDate> real_date(Field year, Field month, Field day) {
  if (month.digits > 2 || day.digits > 2 || year.digits % 2 != 0) return std::nullopt;
  const int century = year.digits != 2 ? 0 : year.value < 70 ? 2000 : 1900;
  const CivilDate date{century + year.value, month.value, day.value};
  constexpr int any_leap_year = 2000;
  return day_from({year.digits == 0 ? any_leap_year : date.year, date.month, date.day}) ? std::optional(date)
                                                                                        : std::nullopt;
}

using Readings = std::array<std::optional<CivilDate>, 3>;

/// Such as 20260302, 03022026 or 990201. A spreadsheet may have dropped a leading zero.
Readings compact_readings(Field field) {
  if (field.digits < 6) return {};
  const int year_digits = field.digits > 6 ? 4 : 2;
  const int year_scale = field.digits > 6 ? 10'000 : 100;
  const Field last_year{field.value % year_scale, year_digits};
  const Field first{field.value / year_scale / 100, 2};
  const Field second{field.value / year_scale % 100, 2};
  const auto year_first =
      real_date({field.value / 10'000, year_digits}, {field.value / 100 % 100, 2}, {field.value % 100, 2});
  if (year_first && year_digits == 4) return {year_first, year_first, year_first};
  return {real_date(last_year, second, first), real_date(last_year, first, second), year_first};
}

Readings readings_of(const Parts& parts) {
  const auto [first, second, third] = parts.fields;
  const Field month{parts.month, 2};
  if (parts.month == 0 && parts.count == 1) return compact_readings(first);
  if (first.digits == 4) {
    const auto date = parts.month == 0 ? real_date(first, second, third) : real_date(first, month, second);
    return {date, date, date};
  }
  if (parts.month != 0) {
    const auto date = parts.count < 3 ? real_date(second, month, first) : std::nullopt;
    return {date, date, date};
  }
  return {real_date(third, second, first), real_date(third, first, second), real_date(first, second, third)};
}

/// The Monday of a week such as 2026-W10. The first week is the one with 4 January in it.
std::optional<WrittenDate> iso_week(std::string_view text) {
  const auto year = parts_of(text.substr(0, 4)), week = parts_of(text.substr(6));
  if (!year || !week || year->fields[0].digits != 4 || week->count != 1) return std::nullopt;
  const int number = week->fields[0].value;
  const auto fourth = day_from({year->fields[0].value, 1, 4});
  if (!fourth || number < 1 || number > 53) return std::nullopt;
  return certain_date(civil_date(*fourth - weekday_of(*fourth) + 7 * (number - 1)));
}

}  // namespace

std::optional<WrittenDate> parse_date(std::string_view text) {
  if (text.size() > 6 && text.size() < 9 && text[5] == 'W') return iso_week(text);
  const std::optional<Parts> parts = parts_of(text);
  if (!parts || parts->count == 0) return std::nullopt;
  const WrittenDate date{readings_of(*parts), parts->weekday,
                         text.find('.') != std::string_view::npos && text.find('/') == std::string_view::npos};
  const bool is_real =
      std::any_of(date.readings.begin(), date.readings.end(), [](const auto& r) { return r.has_value(); });
  return is_real ? std::optional(date) : std::nullopt;
}

std::optional<WrittenMonth> parse_month(std::string_view text) {
  if (text.ends_with(".0")) text.remove_suffix(2);  // as data frames write whole numbers
  const std::optional<Parts> parts = parts_of(text);
  if (!parts || parts->weekday >= 0 || parts->count > (parts->month == 0 ? 2 : 1)) return std::nullopt;
  auto [month, year, unused] = parts->fields;
  if (parts->month != 0) {
    year = std::exchange(month, {parts->month, 2});
    if (is_digit(text.front()) && year.digits != 4) return std::nullopt;  // 25 Jan is a day
  } else if (month.digits == 6) {
    year = {month.value / 100, 4};
    month = {month.value % 100, 2};
  } else if (month.digits == 4) {
    std::swap(month, year);
  } else if (year.digits == 2) {
    return std::nullopt;
  }
  const auto first = real_date(year, month, {1, 1});
  return first ? std::optional(WrittenMonth{first->year, first->month}) : std::nullopt;
}

WrittenDate certain_date(CivilDate date) { return {{date, date, date}}; }

std::optional<int> parse_weekday(std::string_view text) {
  if (text.size() > 6 && (text.ends_with("feira") || text.ends_with("Feira") || text.ends_with("FEIRA")))
    text.remove_suffix(6);
  return position_in(weekdays, Words(text));
}

}  // namespace busyness
