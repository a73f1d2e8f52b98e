#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <cstdint>
#include <string>
#include <utility>

#include "wasm/boundary/dispatch.hpp"

namespace {

using emscripten::typed_memory_view;
using emscripten::val;

template <class Element, class Container>
void copy_in(const val& array, Container& target) {
  target.resize(array["length"].as<std::size_t>());
  val(typed_memory_view(target.size(), reinterpret_cast<Element*>(target.data()))).call<void>("set", array);
}

void take_columns(const val& columns, busyness::Exchange& exchange) {
  exchange.columns.resize(columns["length"].as<std::size_t>());
  for (std::size_t i = 0; i < exchange.columns.size(); ++i) copy_in<double>(columns[i], exchange.columns[i]);
}

val give_reply(busyness::Exchange& exchange) {
  val arrays = val::array();
  for (const auto& column : std::exchange(exchange.reply_columns, {})) {
    arrays.call<void>("push", val(typed_memory_view(column.size(), column.data())).call<val>("slice"));
  }
  val reply = val::object();
  reply.set("json", std::exchange(exchange.reply, {}));
  reply.set("columns", arrays);
  return reply;
}

/// The listener never throws, since a JavaScript error would skip the code that gives the stack back.
struct Abandoned {};

/// A reply that is written before the call ends is a message. The listener answers with columns, or with null to stop.
void tell(val& listener, double done, busyness::Exchange& exchange) {
  const val answer = exchange.reply.empty() ? listener(done) : listener(done, give_reply(exchange));
  if (answer.isNull()) throw Abandoned{};
  if (!answer.isUndefined()) take_columns(answer, exchange);
}

/// `request` is JSON that refers to the typed arrays in `columns` and `files` by position. So is the reply.
/// The texts come as `val`, since embind would free its copies of them twice if a listener called the engine.
val call(const val& name, const val& request, const val& columns, const val& files, val listener) {
  busyness::Exchange exchange;
  try {
    take_columns(columns, exchange);
    exchange.files.resize(files["length"].as<std::size_t>());
    for (std::size_t i = 0; i < exchange.files.size(); ++i) copy_in<std::uint8_t>(files[i], exchange.files[i]);
    if (!listener.isUndefined()) exchange.on_progress = [&](double done) { tell(listener, done, exchange); };
    busyness::dispatch(name.as<std::string>(), request.as<std::string>(), exchange);
  } catch (const std::bad_alloc&) {
    exchange = {.reply =
                    R"({"error":{"code":"too-large","message":"There is not enough memory for this much data."}})"};
  } catch (const Abandoned&) {
    exchange = {.reply = R"({"result":false})"};
  }
  return give_reply(exchange);
}

}  // namespace

EMSCRIPTEN_BINDINGS(busyness) { emscripten::function("call", &call); }
