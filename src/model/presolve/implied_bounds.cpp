// Bounds on columns. Those that the rows imply come from bound propagation on activities
// (Savelsbergh, ORSA Journal on Computing 6, 1994). Those beyond which no objective gains come from
// dual fixing and dual bound strengthening (Achterberg and others, INFORMS Journal on Computing 32,
// 2020), applied only where all objectives agree on the direction.

#include <cmath>

#include "model/presolve/reductions.hpp"

namespace frontrep {
namespace {

// The value at which a term's column brings the row to its side, if the other terms are at the
// extreme of `activity`. The column's own part in that activity is at the bound `own`.
ExactBound value_at_side(const Rational& side, const Activity& activity, const ExactTerm& term,
                         const ExactBound& own) {
  if (activity.open_terms > (own ? 0 : 1)) return std::nullopt;
  return (side - activity.sum) / term.coefficient + own.value_or(0);
}

double noise_per_unit(const ExactRow& row, const ExactTerm& term) {
  return row.noise / std::abs(term.coefficient.get_d());
}

bool propagate_side(ExactModel& model, const ExactRow& row, int side) {
  const Activity least = model.activity(row, -side);
  const Rational room = side * (*row.end(side) - least.sum);
  if (least.open_terms == 0 && room < -row.noise) model.contradictory = true;
  if (least.open_terms > 1) return false;
  const double safe_room = least.open_terms == 0 ? room.get_d() * (1 - 1e-9) : 0;
  bool changed = false;
  for (const ExactTerm& term : row.terms) {
    const ExactColumn& column = model.columns[term.column];
    // Most terms fit into the room with their whole range, and doubles are enough to tell.
    const double span = (column.lower == 0 ? 1 : 2) * column.reach();
    if (std::abs(term.coefficient.get_d()) * span < safe_room) continue;
    const int direction = side * sgn(term.coefficient);
    if (auto bound = value_at_side(*row.end(side), least, term, column.end(-direction))) {
      changed |=
          model.tighten(term.column, direction, std::move(*bound), noise_per_unit(row, term));
    }
  }
  return changed;
}

class CostBounds {
 public:
  explicit CostBounds(ExactModel& model)
      : model_(model), rows_of_(model.rows_by_column()), extremes_(model.rows.size()) {}

  // Bounds the end of the column that lies away from `cheap`, a direction that costs nothing.
  bool bound(std::size_t j, int cheap) {
    ExactColumn& column = model_.columns[j];
    // From this value on, every row that resists the cheap direction is met, whatever the others
    // do.
    ExactBound enough = column.end(cheap);
    double noise = 0;
    for (const std::size_t r : rows_of_[j]) {
      const ExactRow& row = model_.rows[r];
      const ExactTerm term{j, *row.find(j)};
      const int side = cheap * sgn(term.coefficient);
      if (!row.end(side)) continue;
      ExactBound needed = value_at_side(*row.end(side), extreme(r, side), term, column.end(cheap));
      if (!needed) return false;
      noise = std::max(noise, noise_per_unit(row, term));
      if (!enough || cheap * cmp(*needed, *enough) < 0) enough = std::move(needed);
    }
    if (!enough) return false;
    if (column.integer) enough = multiple_towards(-cheap, *enough);
    if (enough != column.end(cheap)) {
      return model_.tighten(j, -cheap, std::move(*enough), noise);
    }
    column.end(-cheap) = std::move(enough);
    return true;
  }

 private:
  const Activity& extreme(std::size_t r, int side) {
    std::optional<Activity>& known = extremes_[r][side > 0 ? 1 : 0];
    if (!known) known = model_.activity(model_.rows[r], side);
    return *known;
  }

  ExactModel& model_;
  std::vector<std::vector<std::size_t>> rows_of_;
  // They go stale as other columns' bounds close in, which only makes them more cautious.
  std::vector<std::array<std::optional<Activity>, 2>> extremes_;
};

}  // namespace

bool propagate_row(ExactModel& model, const ExactRow& row) {
  bool changed = false;
  for (const int side : kDirections) {
    if (row.end(side) && !model.contradictory) changed |= propagate_side(model, row, side);
  }
  return changed;
}

bool propagate_bounds(ExactModel& model) {
  bool changed = false;
  for (const ExactRow& row : model.rows) changed |= propagate_row(model, row);
  return changed;
}

bool bound_by_costs(ExactModel& model) {
  CostBounds bounds(model);
  bool changed = false;
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    model.spend(model.objectives.size());
    if (model.columns[j].removed || model.columns[j].is_point()) continue;
    // One end a pass, since the rows' extremes hold the column's bounds as they were.
    changed |= (model.costs_nothing(j, -1) && bounds.bound(j, -1)) ||
               (model.costs_nothing(j, 1) && bounds.bound(j, 1));
  }
  return changed;
}

}  // namespace frontrep
