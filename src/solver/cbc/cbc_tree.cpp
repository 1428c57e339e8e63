#include "solver/cbc/cbc_tree.hpp"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>

#include "solver/cbc/clp_loader.hpp"

namespace frontrep {
namespace {

// Times the largest coefficient that CBC is given, this is far below one unit of a row. A larger
// tolerance saves branches on rounding errors, and lets a big M open its row.
constexpr double kIntegerTolerance = 1e-9;

// Besides the simplex's own: for each row and column, and for copying the LP and setting up.
constexpr Work kWorkOfANodeALine = 100;
constexpr Work kWorkOfAStrongNodeALine = 600;
constexpr Work kWorkOfATreeAnEntry = 500;

const ClpSimplex& simplex_of(const CbcModel& model) {
  return *dynamic_cast<OsiClpSolverInterface&>(*model.solver()).getModelPtr();
}

class NodeWatch final : public CbcEventHandler {
 public:
  NodeWatch(Work& work, const std::function<bool()>& should_stop)
      : work_(&work), should_stop_(&should_stop) {}

  CbcAction event(CbcEvent which) override {
    // The small searches of CBC's heuristics get a copy of this handler.
    if ((which != node && which != treeStatus) || model_->parentModel() != nullptr) return noAction;
    const ClpSimplex& simplex = simplex_of(*model_);
    if (which == node)
      *work_ += (model_->numberStrong() > 0 ? kWorkOfAStrongNodeALine : kWorkOfANodeALine) *
                (simplex.numberRows() + simplex.numberColumns());
    return (*should_stop_)() ? stop : noAction;
  }

  [[nodiscard]] CbcEventHandler* clone() const override { return new NodeWatch(*this); }

 private:
  Work* work_;
  const std::function<bool()>* should_stop_;
};

}  // namespace

void prepare_tree(CbcModel& model, const Mip& mip, double cutoff, double step) {
  model.setLogLevel(0);
  model.setIntegerTolerance(kIntegerTolerance);
  model.setCutoff(coin_bound(cutoff));
  model.setCutoffIncrement(step);
  model.setAllowableGap(0);
  std::vector<int> priorities;
  for (const Column& column : mip.columns) {
    if (column.integer) priorities.push_back(branching_rank(column));
  }
  if (std::ranges::adjacent_find(priorities, std::not_equal_to<>()) == priorities.end()) return;
  model.passInPriorities(priorities.data(), false);
}

void watch_nodes(CbcModel& model, Work& work, const std::function<bool()>& should_stop) {
  work += kWorkOfATreeAnEntry * simplex_of(model).getNumElements();
  const NodeWatch watch(work, should_stop);
  model.passInEventHandler(&watch);
}

}  // namespace frontrep
