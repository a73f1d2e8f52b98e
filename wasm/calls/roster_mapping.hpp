#pragma once

#include "core/history/roster.hpp"
#include "wasm/calls/mapping.hpp"

namespace busyness {

inline Json stretches_json(const std::vector<Stretch>& stretches, Exchange& exchange) {
  const auto column = [&](double Stretch::*field) {
    std::vector<double> values;
    values.reserve(stretches.size());
    for (const Stretch& stretch : stretches) values.push_back(stretch.*field);
    return typed_array(std::move(values), exchange);
  };
  return {{"start", column(&Stretch::start)}, {"end", column(&Stretch::end)}, {"people", column(&Stretch::people)}};
}

}  // namespace busyness
