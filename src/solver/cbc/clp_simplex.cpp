// Solves LPs with Clp, after geometric-mean scaling by powers of two, which rounds nothing. Clp's
// duals and Farkas rays go through safe_bound() before they count. See "Proofs" in docs/numbers.md.

#include "solver/cbc/clp_simplex.hpp"

#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/cbc/clp_loader.hpp"
#include "solver/cbc/coin_guard.hpp"
#include "solver/safe_bound.hpp"

namespace frontrep {
namespace {

// An integer column with no larger range than this keeps its unit. A higher limit keeps Clp's
// tolerances in whole units for more columns, and leaves rows less evenly scaled.
constexpr double kSmallRange = 1024;
// More passes even out the coefficients further, and each reads the whole matrix.
constexpr int kScalingPasses = 3;
constexpr int kPerturbWhenStalling = 50;

double power_of_two_near(double size) { return size > 0 ? std::ldexp(1.0, std::ilogb(size)) : 1; }

// The smallest and the largest of some sizes.
struct Spread {
  double low = kInfinity;
  double high = 0;

  void add(double size) {
    if (size > 0) low = std::min(low, size);
    high = std::max(high, size);
  }
  [[nodiscard]] double middle() const { return high == 0 ? 1 : std::sqrt(low * high); }
};

// Units in which each column's terms are about as large as the others in its rows.
std::vector<double> column_units(const Mip& mip) {
  std::vector<double> units(mip.columns.size(), 1.0);
  for (int pass = 0; pass < kScalingPasses; ++pass) {
    std::vector<Spread> columns(units.size());
    for (const Row& row : mip.rows) {
      Spread spread;
      for (const auto& [j, coefficient] : row.terms) spread.add(std::abs(coefficient) * units[j]);
      const double middle = spread.middle();
      for (const auto& [j, coefficient] : row.terms) columns[j].add(std::abs(coefficient) / middle);
    }
    for (std::size_t j = 0; j < units.size(); ++j) {
      const double range = mip.columns[j].upper - mip.columns[j].lower;
      if (mip.columns[j].integer && range <= kSmallRange) continue;
      units[j] = power_of_two_near(std::min(1 / columns[j].middle(), range));
    }
  }
  return units;
}

}  // namespace

// Clp on a scaled copy. Its own scaling would be done again in each solve.
class ScaledClp {
 public:
  ScaledClp(Mip mip, const Deadline& deadline, Work& work) : column_units_(column_units(mip)) {
    for (std::size_t j = 0; j < mip.columns.size(); ++j) {
      const Column& column = mip.columns[j];
      mip.columns[j] = {column.lower / column_units_[j], column.upper / column_units_[j], false};
      mip.costs[j] *= column_units_[j];
    }
    cost_unit_ = power_of_two_near(largest_size(mip.costs));
    for (double& cost : mip.costs) cost /= cost_unit_;
    for (Row& row : mip.rows) {
      for (auto& [j, coefficient] : row.terms) coefficient *= column_units_[j];
      const double unit = row_units_.emplace_back(power_of_two_near(largest_size(row.terms)));
      for (Term& term : row.terms) term.coefficient /= unit;
      row.lower /= unit;
      row.upper /= unit;
    }
    load_into_clp(solver_, mip, deadline, work);
    clp().scaling(0);
    clp().setPrimalTolerance(1e-9);
    clp().setDualTolerance(1e-10);
    clp().setPerturbation(kPerturbWhenStalling);
  }

  void set_cost(std::size_t j, double cost) {
    clp().setObjectiveCoefficient(static_cast<int>(j), cost * column_units_[j] / cost_unit_);
    is_factorised_ = false;
  }

  Basis basis() { return basis_of(clp(), row_units_.size()); }

  void start_from(const Basis& basis) {
    load_basis(clp(), basis, row_units_.size());
    is_factorised_ = false;
  }

  void set_bounds(std::size_t j, double lower, double upper) {
    clp().setColumnBounds(static_cast<int>(j), coin_bound(lower / column_units_[j]),
                          coin_bound(upper / column_units_[j]));
  }

  // Without the pivots, which are counted as they happen.
  Work solve_work() { return simplex_start_work(clp()); }

  LpSolution solve(const Mip& mip, SimplexMethod method, std::int64_t most_pivots) {
    // A solve that goes on for longer is going in circles.
    const std::int64_t circling = 1000 + 50 * (std::ssize(mip.rows) + std::ssize(mip.columns));
    clp().setMaximumIterations(static_cast<int>(std::min(most_pivots, circling)));
    constexpr int kKeepWorkAndFactors = 7;
    if (!std::exchange(is_factorised_, true)) clp().setWhatsChanged(0);
    std::int64_t pivots = 0;
    if (method == SimplexMethod::presolved_dual) {
      ClpSolve options = solve_options();
      options.setSolveType(ClpSolve::useDual);
      clp().initialSolve(options);
      pivots = clp().numberIterations();
    }
    if (method == SimplexMethod::primal) {
      clp().primal();
    } else {
      clp().dual(0, kKeepWorkAndFactors);
    }
    if (clp().isProvenPrimalInfeasible()) {
      return {ray_proves_infeasible(mip) ? MipStatus::infeasible : MipStatus::failed};
    }
    if (!clp().isProvenOptimal()) return {};
    LpSolution solution{.status = MipStatus::optimal,
                        .estimate = clp().objectiveValue() * cost_unit_,
                        .values = column_values(),
                        .duals = row_multipliers(clp().dualRowSolution(), cost_unit_),
                        .pivots = pivots + clp().numberIterations()};
    for (std::size_t r = 0; r < mip.rows.size(); ++r) {
      double& dual = solution.duals[r];
      if (std::isinf(dual > 0 ? mip.rows[r].lower : mip.rows[r].upper)) dual = 0;
    }
    SafeBound safe = safe_bound(mip, solution.duals, 1);
    solution.bound = safe.bound;
    solution.reduced_costs = std::move(safe.reduced_costs);
    const auto is_finite = [](double value) { return std::isfinite(value); };
    return std::ranges::all_of(solution.values, is_finite) ? solution : LpSolution();
  }

  BasisHint hint() {
    BasisHint hint{{}, column_values()};
    for (std::size_t r = 0; r < row_units_.size(); ++r) {
      hint.values.push_back(clp().primalRowSolution()[r] * row_units_[r]);
    }
    for (std::size_t v = 0; v < hint.values.size() && clp().statusExists(); ++v) {
      hint.is_basic.push_back(clp().getStatus(static_cast<int>(v)) == ClpSimplex::basic);
    }
    if (!hint.is_basic.empty() && clp().isProvenPrimalInfeasible()) hint.culprits = culprits(hint);
    return hint;
  }

 private:
  ClpSimplex& clp() { return *solver_.getModelPtr(); }

  std::vector<double> column_values() {
    std::vector<double> values = column_units_;
    for (std::size_t j = 0; j < values.size(); ++j) values[j] *= clp().primalColumnSolution()[j];
    return values;
  }

  [[nodiscard]] std::vector<double> row_multipliers(const double* scaled, double factor) const {
    std::vector<double> multipliers(row_units_.size());
    for (std::size_t r = 0; r < multipliers.size(); ++r) {
      multipliers[r] = scaled[r] * factor / row_units_[r];
    }
    return multipliers;
  }

  // The ray sums the rows into one, in which no other basic variable is left.
  std::vector<std::size_t> culprits(const BasisHint& hint) {
    const std::unique_ptr<double[]> ray(clp().infeasibilityRay());  // NOLINT(*-c-arrays)
    if (!ray) return {};
    std::vector<double> sums(column_units_.size(), 0.0);
    clp().transposeTimes(1, ray.get(), sums.data());
    sums.insert(sums.end(), ray.get(), ray.get() + row_units_.size());
    for (std::size_t v = 0; v < sums.size(); ++v) sums[v] *= hint.is_basic[v] ? 1 : 0;
    const double largest = largest_size(sums);
    std::vector<std::size_t> found;
    for (std::size_t v = 0; v < sums.size(); ++v) {
      if (std::abs(sums[v]) > 1e-3 * largest) found.push_back(v);
    }
    return found;
  }

  // The sign of Clp's ray depends on the way by which it got there.
  bool ray_proves_infeasible(const Mip& mip) {
    const std::unique_ptr<double[]> ray(clp().infeasibilityRay());  // NOLINT(*-c-arrays)
    return ray && (safe_bound(mip, row_multipliers(ray.get(), -1), 0).bound > 0 ||
                   safe_bound(mip, row_multipliers(ray.get(), 1), 0).bound > 0);
  }

  std::vector<double> column_units_;
  std::vector<double> row_units_;
  double cost_unit_ = 1;
  bool is_factorised_ = true;  // Clp may go on with its work arrays and factors.
  OsiClpSolverInterface solver_;
};

ClpRelaxation::ClpRelaxation(const Mip& mip, const Deadline& deadline)
    : mip_(mip), deadline_(deadline) {}

ClpRelaxation::~ClpRelaxation() = default;

void ClpRelaxation::take_cost(std::size_t column) {
  if (clp_) clp_->set_cost(column, mip_.costs[column]);
}

void ClpRelaxation::take_bounds(std::size_t column) {
  if (clp_) clp_->set_bounds(column, mip_.columns[column].lower, mip_.columns[column].upper);
}

LpSolution ClpRelaxation::solve(SimplexMethod method, std::int64_t most_pivots) {
  LpSolution solution;
  bool is_under_way = false;
  call_coin(
      [&] {
        is_under_way = true;
        if (!clp_) clp_ = std::make_unique<ScaledClp>(mip_, deadline_, work_);
        if (const auto start = std::exchange(start_, {})) clp_->start_from(*start);
        work_ += clp_->solve_work();
        solution = clp_->solve(mip_, method, most_pivots);
        is_under_way = false;
      },
      deadline_);
  // Clp has given up halfway, and is in no state to be used or destroyed.
  if (is_under_way) static_cast<void>(clp_.release());  // NOLINT(bugprone-unused-return-value)
  return solution;
}

Basis ClpRelaxation::basis() { return clp_ ? clp_->basis() : Basis(); }

BasisHint ClpRelaxation::hint() { return clp_ ? clp_->hint() : BasisHint(); }

}  // namespace frontrep
