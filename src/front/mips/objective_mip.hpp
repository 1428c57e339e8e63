#pragma once

#include "front/chebyshev_subproblem.hpp"
#include "front/mips/mip_tuning.hpp"
#include "front/problem_spec.hpp"

namespace frontrep {

/// A problem's MIP, stated in terms of its objectives. Every MIP of the searches in src/front
/// passes through it.
class ObjectiveMip {
 public:
  /// The arguments must outlive it.
  ObjectiveMip(const ProblemSpec& spec, const MipTuning& tuning);

  void bound(std::size_t objective, double lower, double upper);
  /// Bounds each objective from above; an infinite bound is none.
  void bound_above(const ProblemPoint& upper);
  /// Bounds each objective by the subproblem's limit at this excess.
  void bound_by(const ChebyshevSubproblem& subproblem, double excess);
  void add(const Halfspace& side);

  /// Minimises a weighted sum of the objectives, to the last unit. The weights must be whole, and
  /// so small that the sum is exact in a double. The start, if any, should meet the rows.
  Answer minimise(const Vector& weights, const Deadline& deadline, MipOptions options = {},
                  const ProblemSolution* start = nullptr);

  /// The same for any weights. A large sum, or one that is not whole, is the least to 12 digits.
  Answer minimise_sum(const Vector& weights, const Deadline& deadline,
                      const ProblemSolution& start);

  Answer minimise_objective(std::size_t objective, const Deadline& deadline,
                            const ProblemSolution* start = nullptr);

  /// Adds the subproblem's rows and minimises its excess. Nothing more can be asked afterwards.
  Answer minimise_excess(const ChebyshevSubproblem& subproblem, const Deadline& deadline) &&;

 private:
  [[nodiscard]] bool has_exact_sum(const Vector& weights) const;
  /// A weighted sum over columns that hold the objectives' values. Multiplying it out would round
  /// the coefficients, and a ray along which it is constant would then gain or lose without end.
  std::vector<Term> over_values(const Vector& weights);
  [[nodiscard]] std::vector<double> dense(const ProblemSolution& solution) const;
  [[nodiscard]] Answer solve(MipOptions options, const Deadline& deadline) const;

  const Problem& problem_;
  const MipSolver& solver_;
  const MipTuning& tuning_;
  Mip mip_;
  std::optional<std::size_t> first_value_;  ///< Of the columns for the objectives' values.
};

/// Moves on to a solution that is no worse in any objective with a weight, and nondominated in
/// those. It minimises their weighted sum, in which no weight may lie between 0 and 1. Returns as
/// advance().
bool lower_to_front(const ProblemSpec& spec, const MipTuning& tuning, const Vector& weights,
                    Answer& answer, const Deadline& deadline);

/// The last part of that, for a solution whose weighted sum is already the least. Where the
/// solver's tolerance on the sum could hide a unit of an objective, it lowers each in turn.
bool lower_hidden_units(const ProblemSpec& spec, const MipTuning& tuning, const Vector& weights,
                        Answer& answer, const Deadline& deadline);

}  // namespace frontrep
