// Columns are potentials if no objective wants more of them, and a row can only hold one up by a
// gap: over 0, or over one other. Whatever the other columns are, the potentials then have a least
// solution, that of the longest paths. A path passes each potential once.

#include "front/branching/potentials.hpp"

#include <algorithm>
#include <cmath>

namespace frontrep {
namespace {

// The largest gap that this side of the row asks for. It is infinite unless the side is of that
// form.
double gap_of(const Row& row, double direction, const std::vector<Column>& columns) {
  const double side = direction > 0 ? row.upper : -row.lower;
  if (side == kInfinity) return 0;
  Vector lifted;
  Vector pressed;
  double gap = -side;
  double size = std::abs(side);
  for (const auto& [j, coefficient] : row.terms) {
    if (coefficient == 0) continue;
    if (columns[j].upper == kInfinity) {
      (direction * coefficient < 0 ? lifted : pressed).push_back(std::abs(coefficient));
    } else {
      gap += direction * coefficient * columns[j].end(direction * coefficient);
      size += std::abs(coefficient) * std::max(-columns[j].lower, columns[j].upper);
    }
  }
  if (lifted.empty()) return 0;
  if (lifted.size() > 1 || (!pressed.empty() && pressed != lifted)) return kInfinity;
  return std::ceil((gap + 1e-9 * size) / lifted[0]) + 1;
}

}  // namespace

std::vector<Column> with_bounded_potentials(const Problem& problem) {
  std::vector<Column> columns = problem.columns;
  double count = 0;
  double start = 0;
  for (const Column& column : columns) {
    if (column.lower == -kInfinity) return columns;
    if (column.upper < kInfinity) continue;
    ++count;
    start = std::max(start, std::ceil(column.lower));
  }
  for (const std::vector<Term>& costs : problem.costs) {
    for (const auto& [j, cost] : costs) {
      if (cost < 0 && columns[j].upper == kInfinity) return columns;
    }
  }
  double gap = 0;
  for (const Row& row : problem.rows)
    gap = std::max({gap, gap_of(row, 1, columns), gap_of(row, -1, columns)});
  for (Column& column : columns) {
    if (column.upper == kInfinity) column.upper = start + count * gap;
  }
  return columns;
}

}  // namespace frontrep
