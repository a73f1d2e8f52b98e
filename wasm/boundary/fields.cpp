#include "wasm/boundary/fields.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "core/messages/refusal.hpp"
#include "core/numerics/special.hpp"
#include "core/reading/cells/words.hpp"

namespace busyness {
namespace {

/// JSON has no NaN or infinity, so the package sends them as {"$number": "NaN"}.
std::optional<double> as_number(const Json& value) {
  if (value.is_number()) return value.get<double>();
  if (!value.is_object() || !value.contains("$number")) return std::nullopt;
  const Json& name = value["$number"];
  return name == "Infinity" ? infinity : name == "-Infinity" ? -infinity : unknown;
}

bool is_column(const Json& value) { return value.is_object() && value.contains("$column"); }

[[noreturn]] void refuse_type(std::string_view field, const std::string& wanted, const Json& value) {
  const std::optional<double> number = as_number(value);
  const std::string found = number                                 ? format_number(*number)
                            : value.is_string()                    ? in_quotes(value.get_ref<const std::string&>())
                            : value.is_array() || is_column(value) ? "a list"
                            : value.is_object()                    ? "an object"
                                                                   : value.dump();
  refuse_argument(field, "must be " + wanted + ", but is " + found);
}

}  // namespace

Fields::Fields(const Json& object, std::string_view name, Exchange& exchange)
    : object_(object), name_(name), exchange_(exchange) {
  if (!object.is_object() || is_column(object) || as_number(object)) refuse_type(name, "an object", object);
}

const Json* Fields::find(const char* field) {
  asked_.emplace_back(field);
  const auto found = object_.find(field);
  return found == object_.end() ? nullptr : &*found;
}

const Json& Fields::required(const char* field) {
  const Json* value = find(field);
  if (value != nullptr) return *value;
  // Listing what is there shows a misspelling.
  std::string present;
  for (const auto& [key, ignored] : object_.items()) present += (present.empty() ? ", which has " : ", ") + key;
  refuse_argument(field, "is missing from " + std::string(name_) + present);
}

bool Fields::has(const char* field) {
  const Json* value = find(field);
  return value != nullptr && !value->is_null();
}

bool Fields::is_text(const char* field) { return has(field) && required(field).is_string(); }
bool Fields::is_number(const char* field) { return has(field) && as_number(required(field)); }
bool Fields::is_null(const char* field) { return find(field) != nullptr && !has(field); }

bool Fields::is_object(const char* field) {
  return has(field) && required(field).is_object() && !is_number(field) && !is_column(required(field));
}

bool Fields::is_list(const char* field) {
  return has(field) && (required(field).is_array() || is_column(required(field)));
}

void Fields::ignore(std::initializer_list<const char*> fields) {
  asked_.insert(asked_.end(), fields.begin(), fields.end());
}

double Fields::number(const char* field) {
  const Json& value = required(field);
  if (const auto number = as_number(value)) return *number;
  refuse_type(field, "a number", value);
}

double Fields::number_or_infinity(const char* field) { return required(field).is_null() ? infinity : number(field); }

int Fields::whole(const char* field) {
  const double value = number(field);
  if (value != std::floor(value)) refuse_type(field, "a whole number", required(field));
  require_between(value, -2e9, 2e9, field);
  return static_cast<int>(value);
}

std::string Fields::text(const char* field) {
  const Json& value = required(field);
  if (!value.is_string()) refuse_type(field, "text", value);
  return value.get<std::string>();
}

int Fields::choice(const char* field, std::span<const std::string_view> names) {
  const auto found = std::find(names.begin(), names.end(), is_text(field) ? text(field) : "");
  if (found != names.end()) return static_cast<int>(found - names.begin());
  std::string list;
  for (const std::string_view name : names) list += (list.empty() ? "one of " : ", ") + in_quotes(name);
  refuse_type(field, list, required(field));
}

std::vector<double> Fields::numbers_in(const Json& value, const char* field, double null_as) {
  if (is_column(value)) {
    const Json& index = value["$column"];
    if (index.is_number_unsigned() && index < exchange_.columns.size())
      return std::move(exchange_.columns[index.get<std::size_t>()]);
  }
  if (!value.is_array()) refuse_type(field, "a list of numbers", value);
  std::vector<double> numbers;
  for (const Json& entry : value) {
    const auto number = entry.is_null() ? null_as : as_number(entry);
    if (!number) refuse_type(field, "a number at entry " + std::to_string(numbers.size()), entry);
    numbers.push_back(*number);
  }
  return numbers;
}

std::vector<double> Fields::column(const char* field, double null_as) {
  return numbers_in(required(field), field, null_as);
}
std::vector<double> Fields::column(const char* field) { return column(field, unknown); }

std::vector<std::vector<double>> Fields::columns(const char* field) {
  const Json& list = required(field);
  if (!list.is_array() || (!list.empty() && as_number(list.front())))
    refuse_argument(field, "must be a list of lists of numbers");
  std::vector<std::vector<double>> columns;
  for (const Json& entry : list) columns.push_back(numbers_in(entry, field, unknown));
  return columns;
}

std::vector<std::string> Fields::texts(const char* field) {
  const Json& value = required(field);
  if (!value.is_array() ||
      !std::all_of(value.begin(), value.end(), [](const Json& entry) { return entry.is_string(); })) {
    refuse_type(field, "a list of texts", value);
  }
  return value.get<std::vector<std::string>>();
}

std::optional<double> Fields::optional_number(const char* field) {
  return has(field) ? std::optional(number(field)) : std::nullopt;
}
std::optional<int> Fields::optional_whole(const char* field) {
  return has(field) ? std::optional(whole(field)) : std::nullopt;
}
std::vector<double> Fields::optional_column(const char* field) {
  return has(field) ? column(field) : std::vector<double>();
}

std::optional<bool> Fields::optional_flag(const char* field) {
  if (!has(field)) return std::nullopt;
  const Json& value = required(field);
  if (!value.is_boolean()) refuse_type(field, "true or false", value);
  return value.get<bool>();
}

Fields Fields::object(const char* field) {
  static const Json empty = Json::object();
  return {has(field) ? required(field) : empty, field, exchange_};
}

void Fields::for_each_object(const char* field, const std::function<void(Fields&)>& read) {
  if (!has(field)) return;
  const Json& list = required(field);
  if (!list.is_array()) refuse_type(field, "a list of objects", list);
  for (const Json& entry : list) {
    Fields inner(entry, field, exchange_);
    read(inner);
    inner.finish();
  }
}

void Fields::finish() const {
  for (const auto& [key, ignored] : object_.items()) {
    if (std::find(asked_.begin(), asked_.end(), key) == asked_.end())
      refuse_argument(key, "is not a field of " + std::string(name_));
  }
}

}  // namespace busyness
