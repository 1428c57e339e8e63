#pragma once

// How the inputs and outputs of this area's tasks are packed.

#include "core/scale.hpp"
#include "core/task_kind.hpp"
#include "front/chebyshev_subproblem.hpp"
#include "front/solve_session.hpp"

BOOST_IS_BITWISE_SERIALIZABLE(frontrep::Term)
BOOST_IS_BITWISE_SERIALIZABLE(frontrep::Basis::Place)

namespace frontrep {

template <class Archive>
void serialize(Archive& archive, Term& term, unsigned /*version*/) {
  pack_fields(archive, term.variable, term.coefficient);
}

template <class Archive>
void serialize(Archive& archive, Column& column, unsigned /*version*/) {
  pack_fields(archive, column.lower, column.upper, column.integer);
}

template <class Archive>
void serialize(Archive& archive, Row& row, unsigned /*version*/) {
  pack_fields(archive, row.terms, row.lower, row.upper);
}

template <class Archive>
void serialize(Archive& archive, ProblemSpec& spec, unsigned /*version*/) {
  Problem& problem = spec.problem;
  pack_fields(archive, problem.columns, problem.rows, problem.costs, problem.integral,
              problem.contradictory, problem.limits, spec.engine, spec.solver.name);
  if constexpr (Archive::is_loading::value) {
    const auto known = std::ranges::find(mip_solvers(), spec.solver.name, &MipSolver::name);
    if (known == mip_solvers().end())
      throw std::logic_error("no solver is named " + spec.solver.name);
    spec.solver = *known;
  }
}

template <class Archive>
void serialize(Archive& archive, Basis& basis, unsigned /*version*/) {
  pack_fields(archive, basis.columns, basis.rows, basis.cuts);
}

template <class Archive>
void serialize(Archive& archive, MipTuning& tuning, unsigned /*version*/) {
  pack_fields(archive, tuning.is_hard, tuning.effort, tuning.cuts, tuning.branches,
              tuning.work_limit);
}

template <class Archive>
void serialize(Archive& archive, Scale& scale, unsigned /*version*/) {
  pack_fields(archive, scale.ideal, scale.nadir);
}

template <class Archive>
void serialize(Archive& archive, ChebyshevSubproblem& subproblem, unsigned /*version*/) {
  bool has_start = subproblem.start.has_value();
  pack_fields(archive, subproblem.anchor, subproblem.direction, subproblem.sides, subproblem.cutoff,
              subproblem.tolerance, subproblem.weights, subproblem.any_will_do,
              subproblem.augmentation, subproblem.basis, has_start);
  if (has_start)
    pack_fields(archive, subproblem.start ? *subproblem.start : subproblem.start.emplace());
}

template <class Archive>
void serialize(Archive& archive, Answer& answer, unsigned /*version*/) {
  pack_fields(archive, answer.status, answer.solutions, answer.bound, answer.mip_solves,
              answer.failure, answer.work, answer.basis, answer.has_branched,
              answer.has_outrun_branching);
}

/// A kind of task on a session's problem.
template <class Input, class Output = Answer>
using ProblemTask = TaskKind<ProblemSpec, Input, Output, Workspace>;

}  // namespace frontrep
