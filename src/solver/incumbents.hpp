#pragma once

#include <optional>

#include "solver/completion.hpp"
#include "solver/mip.hpp"

namespace frontrep {

class BoundedSlice;

/// The checked solutions of one MIP, from whichever search found them.
class Incumbents {
 public:
  /// The MIP and the deadline must outlive it.
  Incumbents(const Mip& mip, const MipOptions& options, const Deadline& deadline);

  /// From now on, what is offered is a solution of this slice, which must outlive that.
  void take_offers_from(const BoundedSlice* slice) { slice_ = slice; }

  [[nodiscard]] bool takes_offers_from_slice() const { return slice_ != nullptr; }

  /// Makes a solution of a solver's values, and keeps it if it is within the cutoff. Returns its
  /// cost, or nothing if the values lead to no solution.
  std::optional<double> offer(const double* values, Completion completion);

  [[nodiscard]] bool empty() const { return found_.empty(); }
  [[nodiscard]] double best_cost() const { return empty() ? kInfinity : found_[0].first; }

  /// There must be a solution.
  [[nodiscard]] const std::vector<double>& best() const { return found_[0].second; }
  /// Whether every solution's cost is a whole number.
  [[nodiscard]] bool integral_costs() const { return integral_costs_; }

  /// A solver may prune what is not this much better than its incumbent.
  [[nodiscard]] double step() const;

  /// Only solutions that cost no more than this are still wanted.
  [[nodiscard]] double wanted_cost() const;

  /// Solutions that cost no more than this are worth having, if only to make the proof easier.
  [[nodiscard]] double useful_cost() const;

  /// The result of a search that has ruled out every solution that is still wanted.
  [[nodiscard]] MipResult proven() const;
  /// The result of one that has a solution, and is out of patience. No solution is below the bound.
  [[nodiscard]] MipResult good_enough(double bound) const;
  /// The result of one that is out of work. No solution that is still wanted is below the bound.
  [[nodiscard]] MipResult unsettled(double bound) const;
  [[nodiscard]] MipResult unproven(MipStatus status, std::string failure = {}) const;

 private:
  [[nodiscard]] double proven_bound() const { return wanted_cost() + (integral_costs_ ? 1 : 0); }
  std::optional<double> keep(std::optional<std::vector<double>> solution);

  const Mip& mip_;
  const Deadline& deadline_;
  const BoundedSlice* slice_ = nullptr;
  double cutoff_;
  double tolerance_;
  bool integral_costs_;
  std::vector<std::pair<double, std::vector<double>>> found_;  ///< Best first.
};

}  // namespace frontrep
