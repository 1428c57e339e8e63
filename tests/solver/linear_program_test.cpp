#include "solver/linear_program.hpp"

#include <cmath>
#include <map>
#include "support/catch.hpp"

#include "solver/exact/exact_simplex.hpp"
#include "solver/safe_bound.hpp"
#include "support/draws.hpp"

namespace frontrep {
namespace {

TEST_CASE("a linear program follows its changes, and prices its rows") {
  LinearProgram program(
      {{{0, 9, true}, {0, 9, true}}, {{{{0, 2}, {1, 4}}, -kInfinity, 20}}, {-3, -7}});
  CHECK(program.solve().bound == Approx(-35));
  program.set_cost(1, -5);
  for (const LpSolution& solution : {program.solve(), program.solve_exactly()}) {
    CHECK(solution.bound == Approx(-29.5));
    CHECK(solution.bound <= -29.5);
    CHECK(solution.duals.at(0) == Approx(-1.25));
  }
  program.set_bounds(1, 6, 9);
  CHECK(program.solve().status == MipStatus::infeasible);
}

TEST_CASE("a tiny reduced cost counts on a column without a bound") {
  // The optimum is 3. With the multiplier a hair too large, dropping the column's term would prove
  // more than 3, and prune the node that holds it.
  Mip mip{{{0, kInfinity, true}}, {{{{0, 1}}, 3, kInfinity}}, {1}};
  const std::vector<double> multipliers{1 + 1e-13};
  CHECK(safe_bound(mip, multipliers, 1).bound <= 3);
  mip.columns[0].upper = 8;
  CHECK(safe_bound(mip, multipliers, 1).bound == Approx(3));
  CHECK(safe_bound(mip, multipliers, 1).bound <= 3);
}

// The least cost at a crossing of two sides, for two columns cut off far out.
std::optional<Rational> least_at_a_vertex(const Mip& mip, double far) {
  std::vector<std::array<Rational, 3>> sides;  // a x + b y <= c
  const auto add = [&](double a, double b, double lower, double upper) {
    if (std::isfinite(upper)) sides.push_back({a, b, upper});
    if (std::isfinite(lower)) sides.push_back({-a, -b, -lower});
  };
  add(1, 0, std::max(-far, mip.columns[0].lower), std::min(far, mip.columns[0].upper));
  add(0, 1, std::max(-far, mip.columns[1].lower), std::min(far, mip.columns[1].upper));
  for (const Row& row : mip.rows) {
    add(row.terms[0].coefficient, row.terms[1].coefficient, row.lower, row.upper);
  }
  std::optional<Rational> least;
  for (const auto& first : sides) {
    for (const auto& second : sides) {
      const Rational determinant = first[0] * second[1] - first[1] * second[0];
      if (determinant <= 0) continue;
      const Rational x = (first[2] * second[1] - first[1] * second[2]) / determinant;
      const Rational y = (first[0] * second[2] - first[2] * second[0]) / determinant;
      const auto holds = [&](const auto& side) { return side[0] * x + side[1] * y <= side[2]; };
      const Rational cost = mip.costs[0] * x + mip.costs[1] * y;
      if (std::ranges::all_of(sides, holds) && (!least || cost < *least)) least = cost;
    }
  }
  return least;
}

Mip wide_plane_program(testing::Draws& draws) {
  const auto number = [&] {
    return draws.between(-3, 3) * (draws.one_in(2) ? 1e9 : 1) + draws.between(-2, 2);
  };
  const auto end = [&](double sign) {
    return sign * (draws.one_in(2) ? kInfinity : std::abs(number()));
  };
  Mip mip{{{end(-1), end(1), false}, {end(-1), end(1), false}}, {}, {number(), number()}};
  for (std::size_t r = draws.count(1, 4); r > 0; --r) {
    const double side = number();
    mip.rows.push_back({{{0, number()}, {1, number()}}, draws.one_in(5) ? side : -kInfinity, side});
  }
  return mip;
}

TEST_CASE("every bound and verdict is true, however wide the numbers") {
  std::map<MipStatus, int> seen;
  for (int seed = 0; seed < testing::seeds(400); ++seed) {
    CAPTURE(seed);
    testing::Draws draws(seed);
    const Mip mip = wide_plane_program(draws);
    const std::optional<Rational> least = least_at_a_vertex(mip, 1e40);
    MipStatus truth = least ? MipStatus::optimal : MipStatus::infeasible;
    if (least != least_at_a_vertex(mip, 1e41)) truth = MipStatus::unbounded;
    ++seen[truth];

    LinearProgram program(mip);
    const LpSolution quick = program.solve();
    if (quick.status != MipStatus::optimal) REQUIRE(quick.status == truth);
    if (quick.bound > -kInfinity && least) REQUIRE(quick.bound <= *least);
    const Deadline never;
    ExactEffort effort(1e9, never);
    for (const LpSolution& exact : {program.solve_exactly(), solve_in_fractions(mip, {}, effort)}) {
      REQUIRE(exact.status == truth);
      if (truth == MipStatus::optimal) REQUIRE(exact.bound == double_towards(-1, *least));
    }
  }
  for (const auto& entry : seen) CHECK(entry.second > testing::seeds(20));
  CHECK(seen.size() == 3);
}

TEST_CASE("the simplex in fractions agrees with Clp on larger programs, or says that it gave up") {
  for (int seed = 0; seed < testing::seeds(30); ++seed) {
    CAPTURE(seed);
    testing::Draws draws(seed);
    Mip mip{std::vector<Column>(12, {0, 4, false}), {}, draws.several(12, -9, 9)};
    for (int r = 0; r < 9; ++r) {
      mip.rows.push_back({sparse_terms(draws.several(12, -2, 2)), draws.between(-3, 0), 0});
    }
    const Deadline never;
    ExactEffort ample(1e9, never);
    ExactEffort scant(50, never);
    CHECK(solve_in_fractions(mip, {}, ample).bound ==
          Approx(LinearProgram(mip).solve().estimate).margin(1e-9));
    CHECK(solve_in_fractions(mip, {}, scant).status == MipStatus::failed);
  }
}

}  // namespace
}  // namespace frontrep
