#pragma once

#include <boost/random/mersenne_twister.hpp>

#include "solver/domain.hpp"
#include "solver/incumbents.hpp"

class OsiClpSolverInterface;

namespace frontrep {

/// Looks for good solutions of a MIP that is too large to search as a whole. It proves nothing.
class CoreSearch {
 public:
  /// The relaxation is at its optimum. The other arguments must outlive the search, which adds to
  /// `work`.
  CoreSearch(const Mip& mip, std::span<const Row> cuts, const OsiClpSolverInterface& relaxation,
             Incumbents& incumbents, const Deadline& deadline, Work& work);

  /// Searches at least one core, and more until about this much is spent or no better solution is
  /// wanted. Returns whether it found a better one.
  bool improve(Work allowed);

 private:
  double draw();
  void fix(std::size_t column, double value);
  void fix_unpromising_columns(bool is_guided);
  void fix_part_of_best();
  [[nodiscard]] std::optional<std::vector<Column>> implied_bounds();
  bool search(std::vector<Column> core, Work allowed);

  const Mip& mip_;
  std::span<const Row> cuts_;
  Incumbents& incumbents_;
  const Deadline& deadline_;
  Work& work_;
  double relaxed_cost_;
  std::vector<double> relaxed_;
  std::vector<double> reduced_costs_;
  std::vector<std::size_t> integers_;
  Domain domain_;
  double free_columns_;   ///< How many the next core of promising columns has.
  double undone_values_;  ///< How many nonzeros of the best solution the next rebuilding gives up.
  std::size_t rounds_ = 0;
  bool is_exhausted_ = false;     ///< A core was the whole MIP, and was searched to the end.
  boost::random::mt19937 draws_;  // NOLINT(cert-msc*): the same draws in every run.
};

}  // namespace frontrep
