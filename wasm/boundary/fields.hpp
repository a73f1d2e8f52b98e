#pragma once

#include <functional>
#include <map>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/messages/refusal.hpp"
#include "wasm/boundary/dispatch.hpp"

namespace busyness {

using Json = nlohmann::json;

/// Reads one object of a request. It refuses a missing field, a wrong type and, in finish(), a field nobody asked for.
/// An optional field that is null counts as absent.
class Fields {
 public:
  Fields(const Json& object, std::string_view name, Exchange& exchange);

  bool has(const char* field);
  bool is_text(const char* field);
  bool is_number(const char* field);
  bool is_null(const char* field);
  /// An object, as against a number or a list.
  bool is_object(const char* field);
  bool is_list(const char* field);
  void ignore(std::initializer_list<const char*> fields);

  double number(const char* field);
  /// Required, but null stands for infinity.
  double number_or_infinity(const char* field);
  int whole(const char* field);
  std::string text(const char* field);
  /// The position of the field's text in `names`.
  int choice(const char* field, std::span<const std::string_view> names);
  /// An array or a typed array. A null entry becomes `null_as`.
  std::vector<double> column(const char* field, double null_as);
  std::vector<double> column(const char* field);
  /// A list of such lists.
  std::vector<std::vector<double>> columns(const char* field);
  std::vector<std::string> texts(const char* field);

  std::optional<double> optional_number(const char* field);
  std::optional<int> optional_whole(const char* field);
  std::optional<bool> optional_flag(const char* field);
  std::vector<double> optional_column(const char* field);

  template <class Enum>
  std::optional<Enum> optional_choice(const char* field, std::span<const std::string_view> names) {
    return has(field) ? std::optional(static_cast<Enum>(choice(field, names))) : std::nullopt;
  }

  /// Hands a nested object to `read`, then finishes it. An absent one reads as empty.
  template <class Read>
  auto within(const char* field, Read read) {
    Fields inner = object(field);
    auto value = read(inner);
    inner.finish();
    return value;
  }
  Fields object(const char* field);
  void for_each_object(const char* field, const std::function<void(Fields&)>& read);
  void finish() const;

  [[nodiscard]] Exchange& exchange() const { return exchange_; }

 private:
  const Json* find(const char* field);
  const Json& required(const char* field);
  std::vector<double> numbers_in(const Json& value, const char* field, double null_as);

  const Json& object_;
  std::string_view name_;
  Exchange& exchange_;
  std::vector<std::string_view> asked_;
};

using CallTable = std::map<std::string_view, Json (*)(Fields&)>;
/// The calls that this module answers, by name. Each file in wasm/modules defines it for one module.
const CallTable& module_calls();

Json refusal_json(const Refusal& refusal);

}  // namespace busyness
