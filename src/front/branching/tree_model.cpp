#include "front/branching/tree_model.hpp"

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"

namespace frontrep {
namespace {

// A column is counted in units of its range, up to this. A larger limit scales a big M better, and
// lets the tableau's tolerance hide a unit sooner.
constexpr double kLargestColumnUnit = 1024;

double power_of_two_near(double size) { return size > 0 ? std::ldexp(1.0, std::ilogb(size)) : 1; }

// The same whole solutions, with no integer column's coefficient larger than it takes to make the
// row redundant. Only a row with one side, whose sums at the bounds are exact, is changed.
Row with_cut_big_m(Row row, const std::vector<Column>& columns) {
  if (std::isinf(row.lower) == std::isinf(row.upper)) return row;
  const double direction = std::isinf(row.lower) ? 1 : -1;
  double& side = direction > 0 ? row.upper : row.lower;
  double excess = -direction * side;
  double size = std::abs(side);
  const auto is_whole = [](double value) { return value == std::floor(value); };
  for (const auto& [j, coefficient] : row.terms) {
    const double end = columns[j].end(direction * coefficient);
    if (!is_whole(coefficient) || !is_whole(end)) return row;
    excess += direction * coefficient * end;
    size += std::abs(coefficient * end);
  }
  if (!is_whole(side) || size >= kExactIntegers / 2 || excess <= 0) return row;
  for (auto& [j, coefficient] : row.terms) {
    if (!columns[j].integer || std::abs(coefficient) <= excess) continue;
    const double end = columns[j].end(direction * coefficient);
    const double cut = std::copysign(excess, coefficient);
    side += cut * end - coefficient * end;
    coefficient = cut;
  }
  return row;
}

TreeModel::Line line_of(const Row& row, const std::vector<Column>& columns) {
  TreeModel::Line line{{}, row.lower, row.upper};
  for (const auto& [j, coefficient] : row.terms) {
    if (coefficient == 0) continue;
    const Column& column = columns[j];
    line.links.push_back({j, coefficient, std::abs(coefficient) * (column.upper - column.lower)});
    line.magnitude += std::abs(coefficient) * (std::abs(column.lower) + std::abs(column.upper));
  }
  std::ranges::stable_sort(line.links, std::greater<>(), &TreeModel::Link::reach);
  // No sum comes near a side beyond this, so it can be brought nearer, or left out.
  const double far = std::ceil(1.01 * line.magnitude) + 1;
  line.lower = line.lower < -far ? -kInfinity : std::min(line.lower, far);
  line.upper = line.upper > far ? kInfinity : std::max(line.upper, -far);
  line.magnitude += far;
  line.is_exact = is_integral(row.terms, columns) && 2 * line.magnitude < kExactIntegers;
  if (line.is_exact) {
    line.lower = std::ceil(line.lower);
    line.upper = std::floor(line.upper);
  }
  return line;
}

}  // namespace

std::optional<TreeModel> TreeModel::of(std::vector<Column> columns, std::span<const Row> rows,
                                       const std::vector<std::vector<Term>>& costs) {
  TreeModel model;
  model.objectives = costs.size();
  for (const Column& column : columns) {
    if (!(std::abs(column.lower) + std::abs(column.upper) < kExactIntegers / 2))
      return std::nullopt;
    model.units.push_back(
        power_of_two_near(std::min(column.upper - column.lower, kLargestColumnUnit)));
  }
  for (const std::vector<Term>& terms : costs) {
    if (!model.lines.emplace_back(line_of({terms}, columns)).is_exact) return std::nullopt;
  }
  for (const Row& row : rows) model.lines.push_back(line_of(with_cut_big_m(row, columns), columns));

  std::vector<std::vector<Entry>> by_column(columns.size());
  for (std::size_t k = 0; k < model.lines.size(); ++k) {
    double largest = 0;
    for (const Link& link : model.lines[k].links) {
      by_column[link.column].push_back({k, link.coefficient});
      largest = std::max(largest, std::abs(link.coefficient) * model.units[link.column]);
    }
    model.units.push_back(power_of_two_near(largest));
  }
  model.starts.push_back(0);
  for (const std::vector<Entry>& entries : by_column) {
    model.entries.insert(model.entries.end(), entries.begin(), entries.end());
    model.starts.push_back(model.entries.size());
  }
  for (const double unit : model.units) model.inverse_units.push_back(1 / unit);
  model.columns = std::move(columns);
  return model;
}

}  // namespace frontrep
