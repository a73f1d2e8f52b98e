#pragma once

#include <iosfwd>
#include <vector>

/// A centre for the plain simulator. Rates are by the period, and an α of 0 stands for an exact forecast.
struct PlainCentre {
  struct Queue {
    double calls, service_rate, abandon_rate, target, alpha;
  };
  struct Team {
    int agents;
    double handle_factor;
    bool in_order;
    std::vector<int> skills;
  };
  double shared_alpha = 0;
  std::vector<Queue> queues;
  std::vector<Team> teams;
};

/// From numbers in the order of the fields, with a count before each list.
PlainCentre read_plain_centre(std::istream& in);

struct PlainResult {
  std::vector<double> answered, errors;
  double calls = 0;
};

/// One heap of events, and independent draws of the forecast error. Each draw settles for one period and is then
/// counted for `periods`.
PlainResult simulate_skills_with_heap(const PlainCentre& centre, int draws, double periods);
