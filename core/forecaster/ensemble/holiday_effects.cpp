#include "core/forecaster/ensemble/holiday_effects.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecaster/ensemble/calendar_terms.hpp"
#include "core/forecaster/ensemble/open_times.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

/// A centre's habits change, so each earlier sighting counts for this much of the next, and only so many are kept.
constexpr double sighting_kept = 0.85;
constexpr std::size_t most_sightings = 12;
/// A day that is absent from the history may only be a gap in the record.
constexpr double absent_weight = 0.5;
/// Before any evidence: the chance that an occasion matters, and by how much in logarithms. By relation.
constexpr std::array prior_chance{0.4, 0.08, 0.08}, prior_size{0.6, 0.3, 0.2};
/// One day in twenty is odd for reasons of its own, so one sighting can raise the odds no further than this.
constexpr double most_odds = 20;
/// An effect differs by about a tenth from one time to the next, and one that was never seen by three times that.
constexpr double repeat_variance = square(0.1), unseen_effect_variance = square(0.3);
/// An event that was never seen follows the others once this many agree, and this share with one more against.
/// Busy days come by chance more often than quiet ones, so they need a clearer majority.
constexpr double fewest_witnesses = 2, quieter_share = 0.5, busier_share = 0.65;
/// A centre with under this share of its calls was not staffed. One that is merely quieter often keeps only some days.
constexpr double shut_ratio = 0.2;
/// A day of rest that is this quiet tells of a working day too. A lesser change there does not.
constexpr double telling_ratio = 0.6;
/// A period strays this far from its day's usual shape with no holiday.
constexpr double usual_shape_variance = square(0.1);
/// No calls where this many were due is taken for a closure, since a holiday makes one likely.
constexpr double calls_that_suggest_closure = 4;

double normal_density(double miss, double variance) {
  return std::exp(-square(miss) / variance / 2) / std::sqrt(variance);
}

template <class Item>
double weighted_median(std::vector<Item> items) {
  std::sort(items.begin(), items.end(), [](const Item& a, const Item& b) { return a.factor < b.factor; });
  double left = 0;
  for (const Item& item : items) left += item.weight / 2;
  for (const Item& item : items) {
    if ((left -= item.weight) < 0) return item.factor;
  }
  return 1;
}

/// Either the event does nothing, or its effect lies around `centre`. The likelier of the two is taken, so that a
/// centre that ignores a holiday gets an ordinary day and not last year's noise.
template <class Evidence>
double settled(const Evidence& own, double chance, double centre, double size) {
  const double odds_against = (1 - chance) / chance;
  const double most = std::pow(most_odds, own.weight);
  if (own.factor == 0) return most > odds_against ? 0 : 1;
  const double seen = std::log(own.factor);
  const double spread = square(size) + own.variance;
  const double if_real = std::max(normal_density(seen - centre, spread), normal_density(seen, spread));
  if (!(if_real > odds_against * (normal_density(seen, own.variance) + if_real / most))) return 1;
  return std::exp(std::lerp(centre, seen, square(size) / spread));
}

}  // namespace

std::optional<double> given_factor(std::span<const GivenEffect> given, std::span<const Holiday> holidays) {
  std::optional<double> factor;
  for (const Holiday& holiday : holidays) {
    for (const GivenEffect& effect : given) {
      if (effect.day == holiday.day) return effect.factor;
      if (!effect.day && effect.name == holiday.name) factor = effect.factor;
    }
  }
  return factor;
}

bool HolidayEffects::is_working_day(int day) const { return is_working_weekday(week_, weekday_of(day)); }

std::optional<Occasion> HolidayEffects::occasion(int day) const {
  const auto at = [this](int holiday, Relation relation) {
    const std::span<const Holiday> listed = calendar_.on(holiday);
    return listed.empty() ? std::nullopt : std::optional(Occasion{listed.data(), relation});
  };
  if (const auto found = at(day, Relation::on)) return found;
  if (const auto found = at(day + 1, Relation::before)) return found;
  if (const auto found = at(day - 1, Relation::after)) return found;
  // The backlog of a Friday's holiday comes on Monday.
  for (int rest = day - 1; rest > day - 3 && is_working_day(day) && !is_working_day(rest); --rest) {
    if (const auto found = at(rest - 1, Relation::after)) return found;
  }
  return std::nullopt;
}

void HolidayEffects::learn(Occasion occasion, Sighting sighting) {
  auto& events = events_[static_cast<std::size_t>(occasion.relation)];
  auto& sightings =
      events.try_emplace(occasion.holiday->name, Event{occasion.holiday->is_minor}).first->second.sightings;
  if (sightings.size() == most_sightings) sightings.erase(sightings.begin());
  sightings.push_back(std::move(sighting));
}

void HolidayEffects::rebase(int day, double log_level) {
  if (std::isnan(log_level)) return;
  for (auto& events : events_) {
    for (auto& [name, event] : events) {
      for (Sighting& seen : event.sightings) {
        if (seen.day == day && !std::isnan(seen.log_level)) seen.ratio *= std::exp(seen.log_level - log_level);
      }
    }
  }
}

const HolidayEffects::Event* HolidayEffects::event(Occasion occasion) const {
  const auto& events = events_[static_cast<std::size_t>(occasion.relation)];
  const auto found = events.find(occasion.holiday->name);
  return found == events.end() ? nullptr : &found->second;
}

std::vector<const HolidayEffects::Event*> HolidayEffects::peers(Occasion occasion) const {
  std::vector<const Event*> found;
  for (const auto& [name, other] : events_[static_cast<std::size_t>(occasion.relation)]) {
    // Centres that work on every other holiday still stop for Christmas and New Year, so those speak only for each
    // other.
    const bool is_apart = is_turn_of_year(other.sightings.back().day) && !is_turn_of_year(occasion.holiday->day);
    if (name != occasion.holiday->name && other.is_minor == occasion.holiday->is_minor && !is_apart)
      found.push_back(&other);
  }
  return found;
}

HolidayEffects::Evidence HolidayEffects::evidence(const Event& event, int day) const {
  struct Seen {
    double factor, weight, variance;
  };
  std::vector<Seen> all;
  for (const Sighting& seen : event.sightings) {
    double factor = seen.ratio;
    double weight = seen.is_absent ? absent_weight : 1;
    if (is_working_day(day) && !is_working_day(seen.day)) {
      if (factor > telling_ratio) continue;
      weight /= 2;
    } else if (!is_working_day(day) && is_working_day(seen.day) && factor > 0 && factor < 1) {
      // A holiday brings a working day down to some level. A day of rest is near it already, and falls by less.
      factor =
          std::min(factor * week_[weekday_of(seen.day)] / std::max(week_[weekday_of(day)], 1e-9), std::sqrt(factor));
    }
    if (factor == 0 && known_total(seen.expected) < calls_that_suggest_closure) continue;
    for (Seen& earlier : all) earlier.weight *= sighting_kept;
    all.push_back({factor, weight, seen.variance});
  }
  if (all.empty()) return {};
  const double middle = weighted_median(all);
  Evidence sum{0, 0, 0};
  for (const auto [factor, weight, variance] : all) {
    if ((factor == 0) != (middle == 0)) continue;
    // One sighting that was odd for another reason must not drag the rest.
    const double leeway = all.size() > 2 ? 2 * std::sqrt(variance + repeat_variance) : infinity;
    if (factor > 0) sum.factor += weight * std::clamp(std::log(factor / middle), -leeway, leeway);
    sum.variance += square(weight) * variance;
    sum.weight += weight;
  }
  return {middle * std::exp(sum.factor / sum.weight), sum.variance / square(sum.weight), sum.weight};
}

/// A centre that winds down on a holiday's eve keeps its holidays, though none may have been seen yet.
std::vector<HolidayEffects::Witness> HolidayEffects::quiet_eves(Occasion occasion, int day) const {
  std::vector<Witness> found;
  for (const auto& [name, eve] : events_[static_cast<std::size_t>(Relation::before)]) {
    const Evidence said = evidence(eve, day);
    if (eve.is_minor != occasion.holiday->is_minor || is_turn_of_year(eve.sightings.back().day)) continue;
    const double factor = said.weight > 0 ? settled(said, prior_chance[1], 0, prior_size[1]) : 1;
    if (factor > 0 && factor < telling_ratio) found.push_back({factor, fewest_witnesses});
  }
  return found;
}

HolidayEffect HolidayEffects::unseen_effect(std::vector<Witness> others, Relation relation) {
  double all = 0, quieter = 0, busier = 0;
  for (const auto [factor, weight] : others) {
    all += weight;
    quieter += factor < 1 ? weight : 0;
    busier += factor > 1 ? weight : 0;
  }
  // A centre that all but shut on the only holiday so far is likelier than not to keep the next.
  const bool has_shut = relation == Relation::on && others.size() == 1 && all >= 1 && others[0].factor < shut_ratio;
  const auto agree = [=](double side, double share) { return side >= std::max(fewest_witnesses, share * (all + 1)); };
  if (has_shut || agree(quieter, quieter_share) || agree(busier, busier_share))
    return {weighted_median(std::move(others)), unseen_effect_variance};
  if (relation != Relation::on) return {};
  // The more holidays a centre has worked through, the surer it is to work through this one.
  return {1, unseen_effect_variance * (quieter + busier + prior_chance[0]) / (all + 1)};
}

HolidayEffect HolidayEffects::effect(Occasion occasion, int day) const {
  const auto relation = static_cast<std::size_t>(occasion.relation);
  std::vector<Witness> others;
  double all = 1, observed = prior_chance[relation];
  std::vector<double> sizes;
  for (const Event* peer : peers(occasion)) {
    const Evidence said = evidence(*peer, day);
    if (said.weight == 0) continue;
    const Witness witness{settled(said, prior_chance[relation], 0, prior_size[relation]), std::min(said.weight, 1.0)};
    others.push_back(witness);
    all += witness.weight;
    observed += witness.factor != 1 ? witness.weight : 0;
    if (witness.factor != 1 && witness.factor > 0) sizes.push_back(std::log(witness.factor));
  }
  const Event* own = event(occasion);
  const Evidence said = own != nullptr ? evidence(*own, day) : Evidence{};
  if (said.weight == 0) {
    if (occasion.relation == Relation::on && (others.empty() || (others.size() == 1 && others[0].factor < 1))) {
      for (Witness eve : quiet_eves(occasion, day)) others.push_back(eve);
    }
    return unseen_effect(std::move(others), occasion.relation);
  }
  // That the others are ignored says little against a holiday's own record: most centres keep only some.
  const double chance = std::max(observed / all, prior_chance[relation] / 2);
  const double factor = settled(said, chance, sizes.empty() ? 0 : median(sizes), prior_size[relation]);
  return {factor, factor == 1 ? 0 : repeat_variance + said.variance, Basis::learnt,
          static_cast<int>(own->sightings.size())};
}

DayRow HolidayEffects::reshaping(Occasion occasion, std::size_t slots) const {
  const Event* own = event(occasion);
  DayRow calls(slots), expected(slots), factors(slots, 1);
  for (const Event* source : own != nullptr ? std::vector{own} : peers(occasion)) {
    for (const Sighting& seen : source->sightings) {
      const double ratio = known_total(seen.calls) / known_total(seen.expected);
      for (std::size_t slot = 0; slot < slots; ++slot) {
        if (std::isnan(seen.calls[slot])) continue;
        calls[slot] += seen.calls[slot];
        expected[slot] += ratio * seen.expected[slot];
      }
    }
  }
  // Each slot is drawn toward the usual shape, as far as chance and the usual noise explain the differences.
  double excess = 0, squares = 0;
  for (std::size_t slot = 0; slot < slots; ++slot) {
    excess += square(calls[slot] - expected[slot]) - calls[slot];
    squares += square(expected[slot]);
  }
  const double variance = squares > 0 ? excess / squares - usual_shape_variance : 0;
  for (std::size_t slot = 0; slot < slots && variance > 0; ++slot) {
    if (expected[slot] == 0) continue;
    const bool shuts = own != nullptr && calls[slot] == 0 && expected[slot] >= calls_that_prove_closure;
    const double trust = variance / (variance + 1 / expected[slot] + usual_shape_variance);
    factors[slot] = shuts ? 0 : std::lerp(1.0, calls[slot] / expected[slot], trust);
  }
  return factors;
}

}  // namespace busyness
