// Solves a MIP by CBC's branch and cut (Forrest and Lougee-Heimer, "CBC user guide", INFORMS
// TutORials in Operations Research, 2005). It runs as bare branch and bound first, and starts again
// with cuts and heuristics if that takes many nodes. On a hard problem it has that problem's cuts
// and branching, and takes turns with a search of cores. See "Proofs" in docs/numbers.md.

#include "solver/cbc/branch_and_cut.hpp"

#include <CbcHeuristic.hpp>
#include <CbcHeuristicDiveCoefficient.hpp>
#include <CbcHeuristicFPump.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <cmath>
#include <optional>

#include "solver/cbc/cbc_tree.hpp"
#include "solver/cbc/clp_loader.hpp"
#include "solver/cbc/coin_guard.hpp"
#include "solver/cbc/core_search.hpp"
#include "solver/cbc/root_cuts.hpp"
#include "solver/domain.hpp"
#include "solver/incumbents.hpp"
#include "solver/linear_program.hpp"

namespace frontrep {
namespace {

// Further out than `integer`, a double is too coarse for the tolerance by which CBC tells a whole
// value. TrustLimits says what the limits trade.
constexpr TrustLimits kCbcTrust{
    .coefficient = 1e5, .cost = 1e7, .integer = 5e5, .whole_side = 1e9, .amount = 1e7};

// Cuts and heuristics slow down each node, so they start only after this many bare ones. A higher
// limit spares more MIPs that cost, and wastes more nodes on those that need cuts.
constexpr int kBareNodeLimit = 200'000;
// More incumbents give later solves better starts, and each costs a check.
constexpr int kSavedSolutions = 20;

// A search of cores first gets this much, or half the limit on work. It comes back whenever the
// work has grown by the factor, and then gets a share of it: the larger one if it was successful
// the last time. Larger shares find better solutions, and delay the proof.
constexpr Work kMostFirstWork = 40'000'000;
constexpr Work kWorkGrowth = 3;
constexpr double kShareAfterSuccess = 0.5;
constexpr double kShareAfterFailure = 0.15;

// The cost above which CBC may prune. Half a unit keeps whole costs clear of its tolerances.
double pruning_cost(const Incumbents& incumbents) {
  return coin_bound(incumbents.wanted_cost() + (incumbents.integral_costs() ? 0.5 : 0));
}

void use_bare_search(CbcModel& model) {
  model.setNumberStrong(0);
  model.setNumberBeforeTrust(0);
  model.setMaximumNodes(kBareNodeLimit);
}

void use_reliability_branching(CbcModel& model) {
  model.setNumberStrong(5);
  model.setNumberBeforeTrust(5);
}

void use_cuts_and_heuristics(CbcModel& model) {
  constexpr int kAtRootOnly = -99;
  CglGomory gomory;
  CglKnapsackCover covers;
  CglMixedIntegerRounding2 rounding_cuts;
  model.addCutGenerator(&gomory, kAtRootOnly, "Gomory");
  model.addCutGenerator(&covers, kAtRootOnly, "Covers");
  model.addCutGenerator(&rounding_cuts, kAtRootOnly, "Rounding");
  CbcRounding rounding(model);
  CbcHeuristicFPump pump(model);
  CbcHeuristicDiveCoefficient dive(model);
  model.addHeuristic(&rounding);
  model.addHeuristic(&pump);
  model.addHeuristic(&dive);
}

// CBC has pruned by the cost of its best solution, so the checked one must cost no more.
bool confirms_best(const CbcModel& model, Incumbents& incumbents) {
  const double claimed = model.getObjValue();
  const double most =
      claimed + (incumbents.integral_costs() ? 0.25 : 1e-5 + 1e-11 * std::abs(claimed));
  if (incumbents.offer(model.bestSolution(), Completion::cheap).value_or(kInfinity) <= most)
    return true;
  return incumbents.best_cost() <= most ||
         incumbents.offer(model.bestSolution(), Completion::if_needed).value_or(kInfinity) <= most;
}

bool has_far_integer(const Mip& mip, const double* values) {
  for (std::size_t j = 0; j < mip.columns.size(); ++j) {
    if (mip.columns[j].integer && std::abs(values[j]) > kCbcTrust.integer) return true;
  }
  return false;
}

// Checks the verdict that the relaxation is infeasible. If that takes too long, the verdict stands,
// like all of CBC's on numbers of this size.
bool is_refuted(Mip mip, std::span<const Row> cuts, const Deadline& deadline) {
  mip.rows.insert(mip.rows.end(), cuts.begin(), cuts.end());
  // Without bounds on the columns, the check would have to be made in fractions.
  Domain domain(mip);
  if (!domain.propagate()) return false;
  for (std::size_t j = 0; j < mip.columns.size(); ++j) mip.columns[j] = domain.lp_bounds(j);
  LinearProgram program(std::move(mip), deadline, LinearProgram::kLittleExactWork);
  const MipStatus status = program.solve().status;
  return status == MipStatus::optimal || status == MipStatus::unbounded;
}

class BranchAndCut {
 public:
  BranchAndCut(const Mip& mip, const MipOptions& options, Incumbents& incumbents,
               const Deadline& deadline)
      : mip_(mip), options_(options), incumbents_(incumbents), deadline_(deadline) {}

  MipResult run() {
    MipResult result;
    if (const auto failure = call_coin([&] { result = search(); }, deadline_)) {
      result = incumbents_.unproven(deadline_.passed() ? MipStatus::stopped : MipStatus::failed,
                                    *failure);
    }
    result.solves = std::max<std::int64_t>(solves_, options_.seeks_solutions ? 1 : 0);
    result.work = work_;
    result.basis = std::move(basis_);
    return result;
  }

 private:
  // COIN-OR's objects live on this call's stack, where a failed call abandons them.
  MipResult search() {
    OsiClpSolverInterface relaxation;
    load_into_clp(relaxation, mip_, deadline_, work_);
    if (std::optional<MipResult> result = solve_root(relaxation)) return std::move(*result);
    std::optional<CoreSearch> cores;
    if (options_.seeks_solutions && !incumbents_.takes_offers_from_slice()) {
      cores.emplace(mip_, options_.cuts, relaxation, incumbents_, deadline_, work_);
      // Most searches under a cutoff are proofs, in which there is nothing to find.
      if (options_.cutoff == kInfinity) {
        has_improved_ = cores->improve(first_turn());
        if (deadline_.passed()) return incumbents_.unproven(MipStatus::stopped);
        if (root_bound_ > pruning_cost(incumbents_)) return incumbents_.proven();
        if (work_ > options_.work_limit) return incumbents_.unsettled(root_bound_);
      }
    }
    for (MipEffort effort = options_.effort; true; effort = MipEffort::full) {
      ++solves_;
      if (auto result = search_tree(relaxation, effort, cores ? &*cores : nullptr))
        return std::move(*result);
      if (options_.node_limit < kInfinity) return incumbents_.unproven(MipStatus::stopped);
    }
  }

  // Where any solution will do, a bare tree has little to add to the cores.
  [[nodiscard]] Work first_turn() const {
    const bool wants_no_proof = options_.patience < kInfinity && options_.cutoff == kInfinity &&
                                options_.work_limit < kUnlimitedWork;
    if (!wants_no_proof) return std::min(options_.work_limit / 2, kMostFirstWork);
    return options_.effort == MipEffort::adaptive ? options_.work_limit : options_.work_limit / 2;
  }

  // Empty if the relaxation settles nothing.
  std::optional<MipResult> solve_root(OsiClpSolverInterface& relaxation) {
    add_cuts(relaxation, options_.cuts);
    ClpSimplex& simplex = *relaxation.getModelPtr();
    // Loading the LP takes about as long as this many solves without a pivot.
    constexpr Work kSolvesWorthOfLoading = 10;
    work_ += kSolvesWorthOfLoading * simplex_start_work(simplex);
    const auto is_empty = [&] {
      return relaxation.isProvenPrimalInfeasible() && !is_refuted(mip_, options_.cuts, deadline_);
    };
    // For a wide LP, Clp itself would choose the primal simplex, which is many times slower here.
    load_basis(simplex, options_.basis, mip_.rows.size());
    simplex.dual();
    relaxation.setWarmStart(nullptr);
    bool has_no_point = is_empty();
    if (!has_no_point && !simplex.isProvenOptimal()) {
      simplex.allSlackBasis(true);
      relaxation.initialSolve();
      has_no_point = is_empty();
    }
    if (deadline_.passed()) return incumbents_.unproven(MipStatus::stopped);
    if (has_no_point) return incumbents_.proven();
    if (!relaxation.isProvenOptimal()) {
      return incumbents_.unproven(MipStatus::failed, "Clp finds no optimum of the relaxation");
    }
    if (has_far_integer(mip_, relaxation.getColSolution())) {
      return incumbents_.unproven(MipStatus::failed, "an integer without bounds lies far out");
    }
    root_bound_ = relaxation.getObjValue();
    if (options_.seeks_solutions) basis_ = basis_of(simplex, mip_.rows.size());
    incumbents_.offer(relaxation.getColSolution(), Completion::cheap);
    if (root_bound_ > pruning_cost(incumbents_)) return incumbents_.proven();
    return std::nullopt;
  }

  // Lets the search of cores have its turn, and passes on to the tree what it finds.
  void interleave(CoreSearch& cores, CbcModel& model) {
    if (model.bestSolution() != nullptr) incumbents_.offer(model.bestSolution(), Completion::cheap);
    has_improved_ = cores.improve(static_cast<Work>(
        static_cast<double>(work_) * (has_improved_ ? kShareAfterSuccess : kShareAfterFailure)));
    model.setCutoff(std::min(model.getCutoff(), pruning_cost(incumbents_)));
  }

  // Empty if the search reached its limit on nodes.
  std::optional<MipResult> search_tree(const OsiClpSolverInterface& relaxation, MipEffort effort,
                                       CoreSearch* cores) {
    CbcModel model(relaxation);
    Work next_turn = kWorkGrowth * std::max(kMostFirstWork, work_);
    bool is_content = false;
    bool is_spent = false;
    const std::function<bool()> should_stop = [&] {
      if (cores != nullptr && work_ > next_turn && work_ < options_.work_limit) {
        interleave(*cores, model);
        next_turn = kWorkGrowth * work_;
      }
      is_content = is_content || (model.getNodeCount() >= options_.patience &&
                                  (!incumbents_.empty() || model.bestSolution() != nullptr));
      is_spent = work_ > options_.work_limit;
      return is_content || is_spent || deadline_.passed();
    };
    watch_nodes(model, work_, should_stop);
    prepare_tree(model, mip_, pruning_cost(incumbents_), incumbents_.step());
    model.setMaximumSavedSolutions(kSavedSolutions);
    (effort == MipEffort::adaptive ? use_bare_search : use_reliability_branching)(model);
    if (effort == MipEffort::full) use_cuts_and_heuristics(model);
    if (options_.node_limit < model.getMaximumNodes())
      model.setMaximumNodes(static_cast<int>(options_.node_limit));
    model.branchAndBound();

    const bool checked = model.bestSolution() == nullptr || confirms_best(model, incumbents_);
    for (int k = 1; k < model.numberSavedSolutions(); ++k) {
      incumbents_.offer(model.savedSolution(k), Completion::cheap);
    }
    // CBC takes an LP that was stopped for an infeasible one, so nothing is proven after a stop.
    if (deadline_.passed()) return incumbents_.unproven(MipStatus::stopped);
    if (!checked) {
      return incumbents_.unproven(MipStatus::failed, "CBC's solution fails the exact check");
    }
    if (root_bound_ > pruning_cost(incumbents_)) return incumbents_.proven();
    if (is_content && !incumbents_.empty()) return incumbents_.good_enough(root_bound_);
    if (is_spent || is_content) return incumbents_.unsettled(root_bound_);
    if (model.isNodeLimitReached()) return std::nullopt;
    if (model.isProvenOptimal() || model.isProvenInfeasible()) return incumbents_.proven();
    return incumbents_.unproven(MipStatus::failed, "CBC gave up on numerical grounds");
  }

  const Mip& mip_;
  const MipOptions& options_;
  Incumbents& incumbents_;
  const Deadline& deadline_;
  double root_bound_ = -kInfinity;
  Basis basis_;
  bool has_improved_ = false;  // In the last turn of the search of cores.
  std::int64_t solves_ = 0;
  Work work_ = 0;
};

MipResult search_with_cbc(const Mip& mip, const MipOptions& options, Incumbents& incumbents,
                          const Deadline& deadline) {
  return BranchAndCut(mip, options, incumbents, deadline).run();
}

}  // namespace

MipSolver cbc_solver() { return {"cbc", kCbcTrust, search_with_cbc, {}, find_root_cuts}; }

}  // namespace frontrep
