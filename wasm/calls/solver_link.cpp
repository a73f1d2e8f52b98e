#include "wasm/calls/solver_link.hpp"

#include <utility>

#include "wasm/calls/calls.hpp"
#include "wasm/calls/mapping.hpp"

namespace busyness::calls {
namespace {

using namespace busyness::shifts;

/// The matrix goes row by row.
Json program_json(const Program& program, const SolverLimits& limits, Exchange& exchange) {
  std::vector<double> cost, lower, upper, is_whole, row_lower, row_upper, row_starts{0}, columns, weights;
  for (const Program::Variable& column : program.columns) {
    cost.push_back(column.cost);
    lower.push_back(column.lower);
    upper.push_back(column.upper);
    is_whole.push_back(column.is_whole ? 1 : 0);
  }
  for (const Program::Constraint& row : program.rows) {
    row_lower.push_back(row.lower);
    row_upper.push_back(row.upper);
    for (const auto [column, weight] : row.terms) columns.push_back(column), weights.push_back(weight);
    row_starts.push_back(static_cast<double>(columns.size()));
  }
  std::vector<double> start(limits.start.begin(), limits.start.end());
  Json json{{"seconds", limits.seconds}, {"gap", limits.gap}, {"gapShare", limits.gap_share}, {"nodes", limits.nodes}};
  for (const auto& [name, numbers] : {std::pair{"cost", &cost},
                                      {"lower", &lower},
                                      {"upper", &upper},
                                      {"isWhole", &is_whole},
                                      {"rowLower", &row_lower},
                                      {"rowUpper", &row_upper},
                                      {"rowStarts", &row_starts},
                                      {"columns", &columns},
                                      {"weights", &weights},
                                      {"start", &start}})
    json[name] = typed_array(std::move(*numbers), exchange);
  return json;
}

/// Of the program that is being solved. The solver reaches it by a call of its own, within the one that asked.
const OnValues* on_values = nullptr;

SolverAnswer solve(const Program& program, const SolverLimits& limits, const OnValues& on_found, Exchange& exchange) {
  struct Listening {
    const OnValues* before;
    ~Listening() { on_values = before; }
  } const listening{std::exchange(on_values, &on_found)};
  send("program", program_json(program, limits, exchange), 0, exchange);
  return {std::move(exchange.columns.at(0)), exchange.columns.at(1).at(0)};
}

}  // namespace

void send(const char* subject, Json content, double done, Exchange& exchange) {
  exchange.reply = Json{{subject, std::move(content)}}.dump(-1, ' ', false, Json::error_handler_t::replace);
  exchange.on_progress(done);
}

Solver package_solver(Exchange& exchange) {
  return [&exchange](const Program& program, const SolverLimits& limits, const OnValues& on_found) {
    return solve(program, limits, on_found, exchange);
  };
}

Json solver_found(Fields& request) {
  if (on_values != nullptr && *on_values) (*on_values)(request.column("values"));
  return true;
}

}  // namespace busyness::calls
