#include "front/relaxation/box_tree.hpp"
#include "support/catch.hpp"
#include "support/mixed_programs.hpp"

namespace frontrep {
namespace {

// The least excess by brute force, over the solutions or over the relaxation.
double least_excess_of(const Problem& problem, const ChebyshevSubproblem& subproblem,
                       bool is_relaxed) {
  Mip mip{problem.columns, problem.rows, Vector(problem.columns.size(), 0.0)};
  for (Column& column : mip.columns) column.integer = column.integer && !is_relaxed;
  for (std::size_t i = 0; i < problem.objective_count(); ++i) {
    mip.rows.push_back({problem.costs[i], -kInfinity, subproblem.anchor[i]});
    mip.rows.back().terms.push_back({mip.columns.size(), -subproblem.direction[i]});
  }
  mip.columns.push_back({-kInfinity, kInfinity, false});
  mip.costs.push_back(1);
  return testing::least_cost(mip);
}

TEST_CASE("weighted sums alone settle subproblems, one after another on the same tree") {
  for (int seed = 0; seed < testing::seeds(80); ++seed) {
    CAPTURE(seed);
    testing::Draws draws(seed);
    const Mip mip = testing::mixed_program(draws);
    const std::size_t count = draws.count(2, 4);
    Problem problem{mip.columns, mip.rows, {}, std::vector(count, false)};
    while (problem.costs.size() < count)
      problem.costs.push_back(sparse_terms(draws.several(mip.columns.size(), -9, 9)));
    RelaxedFront relaxed(problem, {}, true);
    BoxTree tree;
    for (int question = 0; question < 3; ++question) {
      ChebyshevSubproblem subproblem{copy_as<ProblemPoint>(draws.several(count, -50, 50)),
                                     draws.several(count, 20, 200)};
      if (count > 2 && draws.one_in(3)) subproblem.anchor[0] = kInfinity;
      subproblem.tolerance = 1e-3;
      relaxed.tighten(subproblem, {}, 1e-4);
      const double relaxed_least = least_excess_of(problem, subproblem, true);
      REQUIRE(relaxed.best_bound(subproblem, {}).second >= relaxed_least - 1e-4);

      const double least = least_excess_of(problem, subproblem, false);
      REQUIRE(relaxed.best_bound(subproblem, {}).second <= least + 1e-12);
      if (draws.one_in(2)) subproblem.cutoff = least + (draws.one_in(2) ? 0.01 : -0.01);
      const Answer answer = tree.solve(problem, relaxed, subproblem, kUnlimitedWork);
      REQUIRE(answer.status ==
              (subproblem.cutoff < least ? MipStatus::infeasible : MipStatus::optimal));
      REQUIRE(answer.bound <= least + 1e-12);
      if (answer.solutions.empty()) continue;
      REQUIRE(subproblem.excess(answer.solutions[0].point) >= least - 1e-9);
      REQUIRE(subproblem.excess(answer.solutions[0].point) <= least + 1e-3);
    }
  }
}

}  // namespace
}  // namespace frontrep
