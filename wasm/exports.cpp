#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <cstdint>
#include <string>

#include "wasm/calls/dispatch.hpp"

namespace {

using emscripten::typed_memory_view;
using emscripten::val;

template <class Element, class Container>
void copy_in(const val& array, Container& target) {
  target.resize(array["length"].as<std::size_t>());
  val(typed_memory_view(target.size(), reinterpret_cast<Element*>(target.data()))).call<void>("set", array);
}

/// `request` is JSON that refers to the typed arrays in `columns` and `files` by position. So is the reply.
val call(const std::string& name, const std::string& request, const val& columns, const val& files,
         const val& on_progress) {
  busyness::Exchange exchange;
  try {
    exchange.columns.resize(columns["length"].as<std::size_t>());
    exchange.files.resize(files["length"].as<std::size_t>());
    for (std::size_t i = 0; i < exchange.columns.size(); ++i) copy_in<double>(columns[i], exchange.columns[i]);
    for (std::size_t i = 0; i < exchange.files.size(); ++i) copy_in<std::uint8_t>(files[i], exchange.files[i]);
    if (!on_progress.isUndefined())
      exchange.on_progress = [on_progress = val(on_progress)](double done) mutable { on_progress(done); };
    busyness::dispatch(name, request, exchange);
  } catch (const std::bad_alloc&) {
    exchange = {.reply =
                    R"({"error":{"code":"too-large","message":"There is not enough memory for this much data."}})"};
  }
  val arrays = val::array();
  for (const auto& column : exchange.reply_columns) {
    arrays.call<void>("push", val(typed_memory_view(column.size(), column.data())).call<val>("slice"));
  }
  val reply = val::object();
  reply.set("json", exchange.reply);
  reply.set("columns", arrays);
  return reply;
}

}  // namespace

EMSCRIPTEN_BINDINGS(busyness) { emscripten::function("call", &call); }
