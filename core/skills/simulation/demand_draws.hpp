#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "core/skills/centre.hpp"

namespace busyness {

template <class Value>
using ByQueue = std::array<Value, most_queues>;
template <class Value>
using ByTeam = std::array<Value, most_teams>;

/// The busyness of every queue, in one period after another. The periods are quasi-random, so any first few cover the
/// law evenly. Each is worked out once.
class DemandDraws {
 public:
  struct Demand {
    double busyness;
    double log_own, log_others;  ///< of this queue's busyness, and of that of the queues it competes with
  };

  DemandDraws(const SkillCentre& centre, Random random);

  [[nodiscard]] bool is_exact() const { return is_exact_; }
  /// How much the load of queue `other` bears on `queue`. The weights of one queue sum to 1.
  [[nodiscard]] double rivalry(std::size_t queue, std::size_t other) const { return rivalry_[queue][other]; }

  void extend_to(std::size_t draws);
  [[nodiscard]] const Demand& at(std::size_t draw, std::size_t queue) const { return drawn_[draw * queues_ + queue]; }

 private:
  struct Quantiles;
  static std::shared_ptr<const Quantiles> quantiles_of(const Busyness& law);

  std::size_t queues_;
  double correlation_;
  bool is_exact_ = true;
  std::vector<std::shared_ptr<const Quantiles>> laws_;  ///< the shared factor's, then each queue's
  std::vector<double> point_;
  ByQueue<ByQueue<double>> rivalry_{};
  std::vector<Demand> drawn_;
};

}  // namespace busyness
