#pragma once

#include <deque>
#include <memory>
#include <string>

#include "core/context.hpp"
#include "core/unfinished.hpp"
#include "front/branching/branching.hpp"
#include "front/branching/exhaustion.hpp"
#include "front/chebyshev_subproblem.hpp"
#include "front/mips/mip_tuning.hpp"
#include "front/problem_spec.hpp"
#include "front/ranking/ranking.hpp"
#include "front/relaxation/box_tree.hpp"

namespace frontrep {

/// A rank's copy of a problem, with what its engines keep.
class Workspace {
 public:
  explicit Workspace(ProblemSpec spec, const DeadlineWatch& watch = {});

  [[nodiscard]] const ProblemSpec& spec() const { return spec_; }
  [[nodiscard]] const Problem& problem() const { return spec_.problem; }
  [[nodiscard]] std::string_view problem_class() const { return problem_class_; }
  /// Null if every subproblem goes to the MIP solver.
  [[nodiscard]] Ranking* ranking() const { return ranking_.get(); }
  /// Whether the branching engine may be used. Only then may it be asked for.
  [[nodiscard]] bool can_branch() const { return can_branch_; }
  const Branching& branching() { return branching_ ? *branching_ : branching_.emplace(problem()); }

 private:
  ProblemSpec spec_;
  std::string_view problem_class_;
  std::unique_ptr<Ranking> ranking_;
  bool can_branch_ = false;
  std::optional<Branching> branching_;
};

Unfinished infeasible_problem();

/// What all searches on one problem share: its workspace, the executor that runs their tasks, what
/// they have learnt of the problem, and the count of their MIPs and work.
class SolveSession {
 public:
  /// Throws Unfinished if the deadline passes while a large problem is in hand.
  SolveSession(ProblemSpec spec, Context context);

  [[nodiscard]] const ProblemSpec& spec() const { return workspace_->spec(); }
  [[nodiscard]] const Problem& problem() const { return workspace_->problem(); }
  [[nodiscard]] Ranking* ranking() const { return workspace_->ranking(); }
  /// Whether zones go to the ranker first.
  [[nodiscard]] bool ranks_zones() const;
  [[nodiscard]] const Branching& branching() const { return workspace_->branching(); }
  /// Whether the branching engine applies, and has not been found slower than MIPs.
  [[nodiscard]] bool may_branch() const { return tuning_.branches; }
  [[nodiscard]] const std::shared_ptr<SharedInput>& shared() const { return shared_; }
  [[nodiscard]] const Context& context() const { return context_; }
  void set_deadline(const Deadline& deadline);
  /// A session that knows what this one does, and goes on by itself. Its counts start at 0.
  [[nodiscard]] SolveSession fork(const Deadline& deadline) const;

  /// Roughly the work of visiting every solution, or 0 once that is done. It is unlimited where
  /// that is impossible, or where so few objectives make it pointless.
  Work exhaustion_work();
  /// Does that, within a multiple of the estimate, and keeps a complete result.
  std::shared_ptr<const Exhaustion> exhaust();

  [[nodiscard]] RelaxedFront& relaxed() { return relaxed_; }
  /// From the relaxation, and as much wider as solutions have fallen short of that. Its ideal is a
  /// proven floor, and no range is 0. Empty if the relaxation has no optimum in some objective.
  std::optional<Scale> rough_scale();
  /// Null unless the problem is_mostly_lp().
  [[nodiscard]] BoxTree* box_tree() { return box_tree_ ? &*box_tree_ : nullptr; }

  /// The work of a short solve, within which the MIPs of an easy problem are settled.
  [[nodiscard]] Work short_solve() const { return short_solve_; }
  [[nodiscard]] bool is_hard() const { return tuning_.is_hard; }
  /// Whether a solve has run out of work, though the problem still counts as easy.
  [[nodiscard]] bool needs_tuning() const { return has_run_out_ && !is_hard(); }
  [[nodiscard]] MipTuning tuning(Work work_limit = kUnlimitedWork) const;
  void adopt(MipTuning tuning) { tuning_ = std::move(tuning); }
  /// The latest subproblems, each with the basis of its relaxation.
  [[nodiscard]] std::deque<ChebyshevSubproblem>& recent() { return recent_; }

  /// Of the answers, and of the relaxed front.
  [[nodiscard]] Work work() const { return work_ + relaxed_.work(); }
  void spend(Work work) { work_ += work; }

  [[nodiscard]] std::int64_t mip_solves() const { return mip_solves_; }
  /// Every answer passes through here: its MIPs are counted, and one that was stopped is given the
  /// cause.
  Answer receive(Answer answer);
  void count(std::int64_t mip_solves) { mip_solves_ += mip_solves; }

  /// Fills in a result's engine, class and count of MIPs, to which those of another session are
  /// added.
  void describe(Front& result, std::int64_t other_solves = 0) const;

 private:
  Context context_;
  std::shared_ptr<SharedInput> shared_;
  std::shared_ptr<Workspace> workspace_;
  std::optional<BoxTree> box_tree_;
  RelaxedFront relaxed_;
  MipTuning tuning_;
  std::deque<ChebyshevSubproblem> recent_;
  ProblemPoint best_values_;  ///< Of the solutions that it has received.
  std::optional<Work> exhaustion_work_;
  std::shared_ptr<const Exhaustion> exhaustion_;
  bool has_run_out_ = false;
  bool has_branched_ = false;
  Work short_solve_ = 0;
  Work work_ = 0;
  std::int64_t mip_solves_ = 0;
};

/// Why an answer is not proven, as a clause for a result's notes.
std::string cause_of(const Answer& answer);

/// Throws Unfinished unless the answer is proven.
void require_proven(const Answer& answer);

/// The same, but an answer that ran out of work passes too.
void require_sound(const Answer& answer);

/// The best solution to a question that is known to have one. Throws Unfinished if it is not
/// proven.
const ProblemSolution& optimum_of(const Answer& answer);

/// The same for a question that had a start, whether or not the work ran out.
const ProblemSolution& best_solution_of(const Answer& answer);

/// The limit for the next try at a question that was left unsettled.
Work grown(Work limit);

}  // namespace frontrep
