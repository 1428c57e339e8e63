#pragma once

#include <deque>

#include "core/bounds.hpp"
#include "model/prepare.hpp"
#include "select/method.hpp"
#include "select/reference/reference_search.hpp"
#include "select/representer.hpp"

namespace frontrep {

/// A model's problem, and its reference points after each pass. They owe nothing to the runs that
/// use them, so one run's result does not depend on which came before it.
class ReferenceCache {
 public:
  /// The model must outlive it. Throws Unfinished if the deadline passes.
  ReferenceCache(const Model& model, Engine engine, NadirRule rule, const Context& context,
                 const MipSolver& solver, const ObjectiveBounds& bounds = {});

  [[nodiscard]] const PreparedModel& prepared() const { return prepared_; }
  [[nodiscard]] NadirRule rule() const { return rule_; }

  /// Makes the passes up to this one. One that was cut short is not repeated, since it would end
  /// for the same cause: Unfinished is thrown again.
  const ReferencePoints& after(Thoroughness level, const Deadline& deadline);
  /// What the pass that was cut short had found.
  [[nodiscard]] ReferencePoints partial() const;
  /// A session that knows what the first pass has learnt.
  [[nodiscard]] SolveSession fork(const Deadline& deadline) const;

 private:
  PreparedModel prepared_;
  NadirRule rule_;
  SolveSession session_;
  ReferenceSearch search_;
  std::optional<SolveSession> after_first_pass_;
  std::deque<ReferencePoints> passes_;
  std::optional<Unfinished> failure_;
};

/// One run of represent(), from coarse to fine. See "From coarse to fine" in docs/method.md. The
/// options' points to keep must be those of points_to_keep().
Representation run_rounds(ReferenceCache& cache, const RepresentOptions& options,
                          const std::vector<int>& categories, const Deadline& deadline,
                          const Notices& notices);

bool proves_gap(Method method);
/// A proof with equal weights does not.
bool needs_surface(const RepresentOptions& options);

}  // namespace frontrep
