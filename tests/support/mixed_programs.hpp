#pragma once

#include "solver/linear_program.hpp"
#include "support/draws.hpp"

namespace frontrep::testing {

/// A few small integers, which switch continuous amounts, and rows of every kind that one drawn
/// solution meets. It has no costs.
inline Mip mixed_program(Draws& draws) {
  Mip mip;
  std::vector<double> known;
  const std::size_t integers = draws.count(2, 5);
  for (std::size_t j = 0; j < integers; ++j) {
    const double lower = draws.one_in(5) ? -1 : 0;
    mip.columns.push_back({lower, draws.one_in(3) ? 2.0 : 1.0, true});
    known.push_back(draws.between(0, 1));
  }
  for (std::size_t k = draws.count(0, 5); k-- > 0;) {
    const std::size_t on = draws.count(0, static_cast<int>(integers) - 1);
    const double most = draws.between(2, 40);
    mip.rows.push_back({{{on, -most}, {mip.columns.size(), 1}}, -kInfinity, 0});
    mip.columns.push_back({draws.one_in(5) ? -50.0 : 0.0, draws.one_in(2) ? kInfinity : 60, false});
    known.push_back(known[on] * most / 2);
  }
  for (std::size_t r = draws.count(2, 5); r-- > 0;) {
    Row& row = mip.rows.emplace_back();
    const std::int64_t largest = draws.one_in(2) ? 1 : 9;
    double sum = 0;
    for (std::size_t j = 0; j < known.size(); ++j) {
      const double coefficient =
          draws.one_in(3) ? 0 : draws.between(draws.one_in(2) ? -largest : 1, largest);
      if (coefficient != 0) row.terms.push_back({j, coefficient});
      sum += coefficient * known[j];
    }
    if (!draws.one_in(3)) row.lower = sum - draws.between(0, largest);
    if (row.lower == -kInfinity || draws.one_in(2)) row.upper = sum + draws.between(0, largest);
  }
  mip.costs.assign(known.size(), 0.0);
  return mip;
}

/// The least cost, by an LP in fractions for each choice of the integers from this one on.
inline double least_cost(Mip mip, std::size_t first = 0) {
  for (std::size_t j = first; j < mip.columns.size(); ++j) {
    if (!mip.columns[j].integer) continue;
    const Column range = mip.columns[j];
    double least = kInfinity;
    for (int step = 0; range.lower + step <= range.upper; ++step) {
      mip.columns[j] = {range.lower + step, range.lower + step, true};
      least = std::min(least, least_cost(mip, j + 1));
    }
    return least;
  }
  const LpSolution solution = LinearProgram(std::move(mip)).solve_exactly();
  return solution.status == MipStatus::infeasible ? kInfinity : solution.bound;
}

}  // namespace frontrep::testing
