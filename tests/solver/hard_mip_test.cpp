// What the solver does for hard problems, against brute force.

#include <set>

#include "solver/completion.hpp"
#include "support/catch.hpp"
#include "support/mixed_programs.hpp"

namespace frontrep {
namespace {

// Separates under drawn costs, and returns the number of cuts.
std::size_t require_valid_cuts(Mip mip, testing::Draws& draws) {
  const std::size_t size = mip.columns.size();
  Work work = 0;
  const std::vector<Row> cuts = default_solver().find_cuts(
      mip, {draws.several(size, -9, 9), draws.several(size, -9, 9)}, {}, work);
  for (const Row& cut : cuts) {
    for (const double sign : {1.0, -1.0}) {
      const double least = sign > 0 ? cut.lower : -cut.upper;
      if (least == -kInfinity) continue;
      mip.costs.assign(size, 0.0);
      for (const auto& [j, coefficient] : cut.terms) mip.costs[j] = sign * coefficient;
      REQUIRE(testing::least_cost(mip) >= least);
    }
  }
  return cuts.size();
}

TEST_CASE("the cuts for a whole model remove no solution") {
  std::size_t found = 0;
  for (int seed = 0; seed < testing::seeds(150); ++seed) {
    CAPTURE(seed);
    testing::Draws draws(seed);
    found += require_valid_cuts(testing::mixed_program(draws), draws);
  }
  CHECK(found > 0);
}

TEST_CASE("nor do they on models that mislead Cgl's probing and its cliques") {
  const Column binary{0, 1, true};
  const auto at_most = [](const std::vector<double>& coefficients, double most) {
    return Row{sparse_terms(coefficients), -kInfinity, most};
  };
  const Mip probed{{{0, 2, true}, binary, {0, 2, true}}, {at_most({3, 4, 8}, 11)}, {0, 0, 0}};
  const Mip negative{{{-1, 0, true}, binary, binary, binary},
                     {at_most({1, 1, 1, 1}, 1), at_most({0, 4, 5, 0}, 8), at_most({0, 0, 4, 5}, 8),
                      at_most({0, 5, 0, 4}, 8)},
                     {0, 0, 0, 0}};
  std::size_t found = 0;
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    testing::Draws draws(seed);
    found += require_valid_cuts(seed % 2 == 0 ? probed : negative, draws);
  }
  CHECK(found > 0);
}

// The least cost of a cover of `need`, by dynamic programming.
double cheapest_cover(const std::vector<double>& sizes, const std::vector<double>& costs,
                      std::size_t need) {
  std::vector<double> least(need + 1, kInfinity);
  least[0] = 0;
  for (std::size_t j = 0; j < sizes.size(); ++j) {
    for (std::size_t left = need; left > 0; --left) {
      least[left] = std::min(
          least[left], costs[j] + least[left - std::min(left, static_cast<std::size_t>(sizes[j]))]);
    }
  }
  return least[need];
}

TEST_CASE("a search that runs out of work has solutions, and a true bound") {
  std::set<MipStatus> statuses;
  for (int seed = 0; seed < testing::seeds(30); ++seed) {
    CAPTURE(seed);
    testing::Draws draws(seed);
    constexpr std::size_t kItems = 200;
    const std::vector<double> sizes = draws.several(kItems, 100, 300);
    Mip mip{std::vector<Column>(kItems), {{sparse_terms(sizes), 9001, kInfinity}}, sizes};
    // Costs that follow the sizes make a hard knapsack. The large ones are beyond CBC's trust.
    for (double& cost : mip.costs) cost = (cost + 20) * (seed % 3 == 0 ? 1e6 : 1);
    const MipResult result =
        solve_mip(mip,
                  {.effort = seed % 2 == 0 ? MipEffort::adaptive : MipEffort::strong,
                   .work_limit = static_cast<Work>(draws.between(1, 30)) * 1'000'000,
                   .seeks_solutions = true},
                  {});
    const double best = cheapest_cover(sizes, mip.costs, 9001);
    statuses.insert(result.status);
    REQUIRE(result.bound <= best);
    REQUIRE(result.cost >= best);
    REQUIRE(result.cost <= (result.status == MipStatus::optimal ? 1 : 1.03) * best);
  }
  CHECK(statuses.contains(MipStatus::unsettled));
}

TEST_CASE("values that miss a chain of equations by an LP's tolerance are corrected") {
  const Mip mip{{{0, 5, true}, {0, 9, false}, {0, 9, false}, {0, 9, false}},
                {{{{0, -0.7}, {1, 1}, {2, -1}}, 0, 0}, {{{2, 0.92}, {3, 1}}, 1, 1}},
                {0, 0, 0, 0}};
  const std::vector<double> values{2 + 1e-10, 1.4 + 3e-9, -1e-9, 1 + 2e-9};
  REQUIRE_FALSE(complete(mip, values.data(), Completion::cheap, {}).has_value());
  const std::vector<double> corrected = correct(mip, values, {}).value_or(values);
  for (const Row& row : mip.rows) CHECK(satisfies(corrected, row, mip.columns));
  CHECK(corrected[1] == Approx(1.4).margin(1e-5));
  CHECK_FALSE(correct(mip, {2, 1.5, 0, 1}, {}).has_value());
}

}  // namespace
}  // namespace frontrep
