#include "solver/linear_program.hpp"

#include <algorithm>
#include <utility>

#include "solver/cbc/clp_simplex.hpp"
#include "solver/exact/exact_simplex.hpp"

namespace frontrep {

LinearProgram::LinearProgram(Mip mip, const Deadline& deadline, Work exact_work)
    : mip_(std::move(mip)),
      deadline_(deadline),
      exact_work_(exact_work),
      simplex_(std::make_unique<ClpRelaxation>(mip_, deadline_)) {}

LinearProgram::~LinearProgram() = default;

void LinearProgram::set_cost(std::size_t column, double cost) {
  if (std::exchange(mip_.costs[column], cost) != cost) simplex_->take_cost(column);
}

Basis LinearProgram::basis() const { return simplex_->basis(); }

void LinearProgram::set_basis(const Basis& basis) { simplex_->start_from(basis); }

void LinearProgram::restart() {
  work_ += simplex_->work();
  simplex_ = std::make_unique<ClpRelaxation>(mip_, deadline_);
  next_method_ = SimplexMethod::presolved_dual;
}

Work LinearProgram::work_in_doubles() const { return simplex_->work(); }

void LinearProgram::set_bounds(std::size_t column, double lower, double upper) {
  Column& own = mip_.columns[column];
  if (own.lower == lower && own.upper == upper) return;
  own = {lower, upper, own.integer};
  simplex_->take_bounds(column);
}

LpSolution LinearProgram::solve() {
  LpSolution solution = solve_in_doubles(std::exchange(next_method_, SimplexMethod::dual));
  // A right verdict takes little work to confirm. After a wrong one the exact simplex has far to
  // go, so Clp's primal simplex gets a try before it is given all its work.
  if (solution.status == MipStatus::failed)
    solution = solve_exactly(std::min(exact_work_, kLittleExactWork));
  if (solution.status == MipStatus::failed) solution = solve_in_doubles(SimplexMethod::primal);
  return solution.status == MipStatus::failed ? solve_exactly() : solution;
}

LpSolution LinearProgram::solve_within(std::int64_t pivots) {
  return solve_in_doubles(SimplexMethod::dual, pivots);
}

LpSolution LinearProgram::solve_in_doubles(SimplexMethod method, std::int64_t pivots) {
  if (deadline_.passed()) return {MipStatus::stopped};
  return simplex_->solve(method, pivots);
}

LpSolution LinearProgram::solve_exactly(Work work) {
  if (deadline_.passed()) return {MipStatus::stopped};
  ExactEffort effort(work, deadline_);
  LpSolution solution = solve_in_fractions(mip_, simplex_->hint(), effort);
  work_ += effort.used();
  if (solution.status == MipStatus::failed && deadline_.passed()) return {MipStatus::stopped};
  return solution;
}

}  // namespace frontrep
