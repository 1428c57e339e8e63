#pragma once

#include "solver/mip.hpp"

class ClpSimplex;
class ClpSolve;
class OsiClpSolverInterface;

namespace frontrep {

/// Loads the MIP into a silenced solver. The solver and its copies stop at the deadline, and add
/// their pivots to `work`. Both must outlive them.
void load_into_clp(OsiClpSolverInterface& solver, const Mip& mip, const Deadline& deadline,
                   Work& work);
void add_cuts(OsiClpSolverInterface& solver, std::span<const Row> cuts);

/// For a solve from nothing.
ClpSolve solve_options();

/// The work of a solve besides its pivots.
Work simplex_start_work(const ClpSimplex& simplex);

/// The simplex's first `rows` are those of a MIP, and the others are cuts.
Basis basis_of(const ClpSimplex& simplex, std::size_t rows);
void load_basis(ClpSimplex& simplex, const Basis& basis, std::size_t rows);

/// A bound with COIN-OR's spelling of infinity.
double coin_bound(double bound);

}  // namespace frontrep
