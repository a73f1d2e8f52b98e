#include "wasm/boundary/dispatch.hpp"

#include <nlohmann/json.hpp>

#include "core/messages/refusal.hpp"
#include "wasm/boundary/fields.hpp"

namespace busyness {

Json refusal_json(const Refusal& refusal) {
  Json error{{"code", refusal.code}, {"message", refusal.what()}};
  if (!refusal.place.field.empty()) error["field"] = refusal.place.field;
  if (refusal.place.line > 0) error["line"] = refusal.place.line;
  if (!refusal.place.column.empty()) error["column"] = refusal.place.column;
  return error;
}

void dispatch(std::string_view name, std::string_view request, Exchange& exchange) {
  Json reply;
  try {
    const Json parsed = Json::parse(request, nullptr, false);
    if (parsed.is_discarded()) throw Refusal("bad-argument", "The arguments hold text that is not valid Unicode.");
    Fields fields(parsed, "arguments", exchange);
    reply["result"] = module_calls().at(name)(fields);
  } catch (const Refusal& refusal) {
    exchange.reply_columns.clear();
    reply = {{"error", refusal_json(refusal)}};
  }
  exchange.columns.clear();
  exchange.files.clear();
  // An infinite number becomes null, which is what the API promises.
  exchange.reply = reply.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace busyness
