#pragma once

// The searches for single points: individual and lexicographic optima, and the nondominated point
// nearest to a target. The last is the lexicographic Tchebycheff method of Steuer and Choo,
// Mathematical Programming 26, 1983, with a target that may lie anywhere; see "Nearest points" in
// docs/method.md. Each call hands a batch to the executor. A ranker answers where there is one, and
// the MIP solver where there is none or it gives up.
//
// Each MIP may take `work_limit`. An answer that needs more is unsettled, and has the best solution
// and the bound so far. After the first such answer, the solver is tuned for a hard problem.

#include <vector>

#include "core/scale.hpp"
#include "front/solve_session.hpp"

namespace frontrep {

/// For each objective, a solution that minimises it.
std::vector<Answer> minimise_each(SolveSession& session);
Answer minimise_one(SolveSession& session, std::size_t objective);

/// For each objective, the lexicographic optimum that puts it first and the others after it in
/// turn. The answer's bound is on that objective.
std::vector<Answer> payoff_table(SolveSession& session, Work work_limit = kUnlimitedWork);
/// One row of that table. `start` may be null.
Answer payoff_row(SolveSession& session, std::size_t objective, const ProblemSolution* start,
                  Work work_limit);

/// Takes the answers of either function above. Throws Unfinished if the problem is infeasible, if
/// some objective is unbounded, which is then named, or if an answer is not proven.
ProblemPoint ideal_of(SolveSession& session, const std::vector<Answer>& optima, const Model& model);

/// For each scaled target, the first point in the order of is_nearer(), whichever engine finds it.
std::vector<Answer> nearest_points(SolveSession& session, const Scale& scale,
                                   const std::vector<ScaledPoint>& targets,
                                   Work work_limit = kUnlimitedWork);

/// For each solution, a nondominated one that weakly dominates it.
std::vector<Answer> nondominated_below(SolveSession& session, const Scale& scale,
                                       const std::vector<ProblemSolution>& solutions,
                                       Work work_limit = kUnlimitedWork);

std::vector<Answer> solve_subproblems(SolveSession& session,
                                      std::vector<ChebyshevSubproblem> subproblems,
                                      Work work_limit = kUnlimitedWork);

/// The subproblem whose excess is the scaled distance beyond a scaled target.
ChebyshevSubproblem subproblem_towards(const Scale& scale, const ScaledPoint& target);

}  // namespace frontrep
