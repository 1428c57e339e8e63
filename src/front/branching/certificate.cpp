// The safe dual bound of Neumaier and Shcherbina, Mathematical Programming 99, 2004, for all
// objectives at once. With multipliers y of the rows and weights w of the objectives, every
// solution x within the bounds l and u has
//
//   w·Cx  >=  w·Cl + y·(Al - b) + sum over the columns of d_j (x_j - l_j),   d = wC + yA,
//
// where b holds the sides that the signs of y choose. The sum is least where each x_j is at the end
// that d_j favours. No intermediate result exceeds M, the sum of the lines' magnitudes times their
// |y| or w. So N operations err by at most N M 2^-53, to first order; twice that is allowed.

#include "front/branching/certificate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace frontrep {
namespace {

// Multipliers outside these sizes count as 0, which keeps all products far from overflow, and what
// underflow loses far below the room for rounding.
constexpr double kLeastMultiplier = 1e-100;
constexpr double kMostMultiplier = 1e100;

}  // namespace

Certificate::Certificate(const TreeModel& model, Work& work)
    : model_(model),
      work_(work),
      multipliers_(model.lines.size() + 1),
      prices_(model.columns.size()),
      used_(model.lines.size() + 1) {}

void Certificate::derive(const NodeBounds& bounds) {
  double level = 0;
  double magnitude = 0;
  std::size_t count = 0;
  for (std::size_t k = 0; k < model_.lines.size(); ++k) {
    used_[count] = k;
    count += multipliers_[k] != 0 ? 1U : 0U;
  }
  for (const std::size_t k : std::span(used_).first(count)) {
    double& multiplier = multipliers_[k];
    const TreeModel::Line& line = model_.lines[k];
    const double side = multiplier < 0 ? line.lower : k < model_.objectives ? 0 : line.upper;
    const double size = std::abs(multiplier);
    if (std::isinf(side) || !(size > kLeastMultiplier && size < kMostMultiplier)) {
      multiplier = 0;
      continue;
    }
    level += multiplier * (bounds.sums(k).base - side);
    magnitude += size * line.magnitude;
  }
  priced_ = 0;
  std::size_t visited = 0;
  for (const std::size_t j : bounds.free_columns()) {
    double cost = 0;
    for (const auto& [line, coefficient] : model_.entries_of(j))
      cost += multipliers_[line] * coefficient;
    visited += model_.entries_of(j).size();
    level += std::min(cost, 0.0) * (bounds.upper(j) - bounds.lower(j));
    prices_[priced_++] = {j, cost};
  }
  // For the bases and their changes, the reduced costs, the level, and the caller's sum at a
  // corner.
  const std::size_t operations =
      3 * (model_.columns.size() + bounds.changes()) + 8 * multipliers_.size() + 16;
  level_ =
      level - static_cast<double>(operations) * std::numeric_limits<double>::epsilon() * magnitude;
  work_ += static_cast<Work>(20 + multipliers_.size() + 4 * priced_ + visited / 2);
}

bool Certificate::tighten(NodeBounds& bounds, double room) {
  const std::size_t before = bounds.changes();
  for (const auto& [j, cost] : std::span(prices_).first(priced_)) {
    const double range = bounds.upper(j) - bounds.lower(j);
    if (std::abs(cost) * range <= room || !model_.columns[j].integer) continue;
    // Rounding cannot take a quotient below a whole number that it has reached.
    const double steps = std::floor(room / std::abs(cost));
    if (steps >= range) continue;
    cost > 0 ? bounds.cut_upper(j, bounds.lower(j) + steps)
             : bounds.raise_lower(j, bounds.upper(j) - steps);
  }
  return bounds.changes() > before;
}

}  // namespace frontrep
