#pragma once

#include <functional>

#include "solver/mip.hpp"

class CbcModel;

namespace frontrep {

/// Sets what all our trees have in common: CBC's tolerance for whole values, and the order in which
/// the MIP's columns are split. CBC prunes above the cutoff, and by `step` below its best solution.
void prepare_tree(CbcModel& model, const Mip& mip, double cutoff, double step);

/// Adds the work of each node to `work`, and then asks whether to stop. The function must outlive
/// the model.
void watch_nodes(CbcModel& model, Work& work, const std::function<bool()>& should_stop);

}  // namespace frontrep
