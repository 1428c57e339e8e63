#include "report/guarantee.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/bounds.hpp"
#include "core/scale.hpp"

namespace frontrep {
namespace {

/// The most that a point of this weight can lose.
std::string shortfall_in_words(double bound, double weight) {
  if (weight <= 0) return "any amount";
  return fmt::format("at most {}%", round_up(100 * bound / weight, 1));
}

/// Empty if all points are proven nondominated.
std::string describe_nearness(const Representation& representation) {
  const auto open = std::ranges::count(representation.solutions, false, &Solution::proven);
  if (open == 0) return "";
  const std::string subject = representation.solutions.size() == 1
                                  ? "It is"
                                  : fmt::format("{} of them {}", open, open == 1 ? "is" : "are");
  if (!representation.tolerance_bound) return fmt::format(" {} not proven nondominated.", subject);
  return fmt::format(
      " {} not proven nondominated, but no solution beats {} by more than {}% of the range in all "
      "objectives at once.",
      subject, open == 1 ? "it" : "one", round_up(100 * *representation.tolerance_bound, 2));
}

}  // namespace

double round_up(double bound, int decimals) {
  const double steps = std::pow(10, decimals);
  return std::max(0.0, std::ceil(steps * bound - kTieTolerance)) / steps;
}

std::string describe_guarantee(const Representation& representation,
                               const std::array<double, 3>& weights) {
  const std::size_t count = representation.solutions.size();
  if (count == 0) return "No point was found, so no gap is proven.";
  const std::string points = count == 1 ? "this point" : fmt::format("these {} points", count);
  if (!representation.gap_bound) {
    return fmt::format("No gap is proven for {}: {}.", points,
                       representation.status == Status::complete
                           ? "the method aims at its target, and can miss it"
                           : "the run ended early") +
           describe_nearness(representation);
  }

  const std::string part =
      representation.bounds.empty() ? "" : "where " + describe_bounds(representation.bounds) + ", ";
  const double bound = *representation.gap_bound;
  const auto [least, most] = std::minmax({weights[0], weights[1], weights[2]});
  if (bound == 0 && least > 0 && representation.nadir_exact &&
      describe_nearness(representation).empty()) {
    return fmt::format("Proven: {}there is no nondominated point besides {}.", part, points);
  }
  std::string sentence = fmt::format(
      "Proven: {}whichever nondominated point you prefer, {}{} falls short of it by {} of any "
      "objective's {}range",
      part, count == 1 ? "" : "one of ", points, shortfall_in_words(bound, weights[0]),
      representation.nadir_exact ? "" : "estimated ");
  if (least != most) {
    sentence +=
        fmt::format(" near the front's centre, {} further out, and {} at its edges",
                    shortfall_in_words(bound, weights[1]), shortfall_in_words(bound, weights[2]));
  }
  return sentence + '.' + describe_nearness(representation);
}

}  // namespace frontrep
