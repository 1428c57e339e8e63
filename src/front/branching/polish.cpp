#include "front/branching/polish.hpp"

#include <algorithm>
#include <cmath>

namespace frontrep {
namespace {

// The tree soon comes to the end of a narrower range by itself.
constexpr double kWideRange = 16;

// 1 or -1, or 0 if the column has no cost, or the objectives disagree.
double improving_direction(const TreeModel& model, std::size_t column) {
  double direction = 0;
  for (const auto& [line, coefficient] : model.entries_of(column)) {
    if (line >= model.objectives) break;
    if (direction * coefficient > 0) return 0;
    direction = coefficient > 0 ? -1 : 1;
  }
  return direction;
}

double sum_of(const TreeModel::Line& line, const std::vector<double>& values) {
  double sum = 0;
  for (const TreeModel::Link& link : line.links) sum += link.coefficient * values[link.column];
  return sum;
}

}  // namespace

bool polish(const TreeModel& model, std::vector<double>& values) {
  std::vector<double> sums;
  bool has_moved = false;
  for (std::size_t j = 0; j < values.size(); ++j) {
    const Column& column = model.columns[j];
    if (!column.integer || column.upper - column.lower < kWideRange) continue;
    const double direction = improving_direction(model, j);
    if (direction == 0) continue;
    while (sums.size() < model.lines.size())
      sums.push_back(sum_of(model.lines[sums.size()], values));
    double steps = direction * (column.end(direction) - values[j]);
    for (const auto& [k, coefficient] : model.entries_of(j)) {
      const double rate = direction * coefficient;
      const double side = rate > 0 ? model.lines[k].upper : model.lines[k].lower;
      steps = std::min(steps, std::floor((side - sums[k]) / rate));
    }
    if (steps < 1) continue;
    values[j] += direction * steps;
    for (const auto& [k, coefficient] : model.entries_of(j))
      sums[k] += direction * steps * coefficient;
    has_moved = true;
  }
  return has_moved;
}

}  // namespace frontrep
