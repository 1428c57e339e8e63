// A large neighbourhood search. Each round fixes the integer columns outside a core, and gives the
// rest a short branch and bound. Two kinds of core take turns. One holds the columns on which the
// relaxed optimum and the best solution differ, as in RINS (Danna, Rothberg and Le Pape,
// Mathematical Programming 102, 2005), and then those of least reduced cost. The other gives up a
// few of the best solution's nonzeros, and rebuilds it.

#include "solver/cbc/core_search.hpp"

#include <CbcHeuristic.hpp>
#include <CbcHeuristicDiveCoefficient.hpp>
#include <CbcHeuristicFPump.hpp>
#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <cmath>

#include "solver/cbc/cbc_tree.hpp"
#include "solver/cbc/clp_loader.hpp"
#include "solver/submip.hpp"

namespace frontrep {
namespace {

// The first core has the fractional columns twice over and so many more, and the first rebuilding
// gives up so many values. Each kind grows when it is searched to the end, and shrinks when it is
// not. Larger cores hold better solutions, and fewer of them are reached.
constexpr double kFirstExtraColumns = 20;
constexpr double kFirstUndoneValues = 10;
constexpr double kCoreGrowth = 1.4;
constexpr double kCoreShrinkage = 0.8;
// More nodes for a core finish more of them, and leave work for fewer.
constexpr int kNodesOfACore = 50;
// A rebuilding leaves out a column whose reduced cost is above this share of what is to be gained.
constexpr double kShareOfGain = 0.3;
constexpr std::size_t kSmallMip = 150;
// For sorting the columns, and for propagating through the rows.
constexpr Work kWorkOnAColumn = 300;
constexpr Work kWorkOnAnEntry = 30;

bool differ(double first, double second) { return std::abs(first - second) > 1e-6; }

}  // namespace

CoreSearch::CoreSearch(const Mip& mip, std::span<const Row> cuts,
                       const OsiClpSolverInterface& relaxation, Incumbents& incumbents,
                       const Deadline& deadline, Work& work)
    : mip_(mip),
      cuts_(cuts),
      incumbents_(incumbents),
      deadline_(deadline),
      work_(work),
      relaxed_cost_(relaxation.getObjValue()),
      relaxed_(relaxation.getColSolution(), relaxation.getColSolution() + mip.columns.size()),
      reduced_costs_(relaxation.getReducedCost(), relaxation.getReducedCost() + mip.columns.size()),
      domain_(mip),
      free_columns_(kFirstExtraColumns),
      undone_values_(kFirstUndoneValues) {
  domain_.propagate();
  for (std::size_t j = 0; j < relaxed_.size(); ++j) {
    if (!mip.columns[j].integer) continue;
    integers_.push_back(j);
    if (differ(relaxed_[j], std::round(relaxed_[j]))) free_columns_ += 2;
  }
  // Such a core is most of a small MIP, which its own tree searches better.
  is_exhausted_ =
      integers_.size() <= kSmallMip && 2 * free_columns_ >= static_cast<double>(integers_.size());
}

// From 0 to 1.
double CoreSearch::draw() { return std::ldexp(static_cast<double>(draws_()), -32); }

void CoreSearch::fix(std::size_t column, double value) {
  domain_.tighten(column, 1, value);
  domain_.tighten(column, -1, value);
}

// Unless it is guided by the best solution, it fixes them as the relaxation has them.
void CoreSearch::fix_unpromising_columns(bool is_guided) {
  const auto value_of = [&](std::size_t j) {
    return is_guided ? incumbents_.best()[j] : std::round(relaxed_[j]);
  };
  std::vector<std::pair<double, std::size_t>> order;
  order.reserve(integers_.size());
  for (const std::size_t j : integers_) {
    order.emplace_back(
        differ(value_of(j), relaxed_[j]) ? -draw() : std::abs(reduced_costs_[j]) + 1e-12 * draw(),
        j);
  }
  std::ranges::sort(order);
  // Noise on the ranks makes each core another.
  for (std::size_t rank = 0; rank < order.size() && is_guided; ++rank) {
    order[rank].first = (static_cast<double>(rank) + free_columns_ / 2) * (0.1 + draw());
  }
  std::ranges::sort(order);
  free_columns_ = std::min(free_columns_, static_cast<double>(order.size()));
  for (const auto& [rank, j] : std::span(order).subspan(static_cast<std::size_t>(free_columns_)))
    fix(j, value_of(j));
}

void CoreSearch::fix_part_of_best() {
  const std::vector<double>& best = incumbents_.best();
  const double dearest = kShareOfGain * (incumbents_.useful_cost() - relaxed_cost_);
  std::vector<std::pair<double, std::size_t>> used;
  for (const std::size_t j : integers_) {
    if (!differ(best[j], relaxed_[j]) && std::abs(reduced_costs_[j]) > dearest) {
      fix(j, best[j]);
    } else if (best[j] != 0) {
      // The further the relaxation is from a value, the likelier that is given up.
      used.emplace_back(2 * draw() - std::min(1.0, std::abs(best[j] - relaxed_[j])), j);
    }
  }
  std::ranges::sort(used);
  undone_values_ = std::min(undone_values_, static_cast<double>(used.size()));
  for (const auto& [rank, j] : std::span(used).subspan(static_cast<std::size_t>(undone_values_)))
    fix(j, best[j]);
}

// Empty if the fixed columns admit no solution.
std::optional<std::vector<Column>> CoreSearch::implied_bounds() {
  work_ += kWorkOnAColumn * std::ssize(relaxed_);
  for (const Row& row : mip_.rows) work_ += kWorkOnAnEntry * std::ssize(row.terms);
  if (!domain_.propagate()) return std::nullopt;
  std::vector<Column> core = domain_.columns();
  for (Column& column : core) {
    // Propagation leaves room for rounding where a closed switch allows no flow at all.
    if (column.upper - column.lower < kContinuousNoise) {
      column.lower = column.upper = std::clamp(0.0, column.lower, column.upper);
    }
  }
  return core;
}

// Returns whether it searched the core to the end.
bool CoreSearch::search(std::vector<Column> core, Work allowed) {
  const SubMip part(mip_, cuts_, std::move(core));
  if (part.mip().columns.empty()) {
    incumbents_.offer(part.lift(nullptr).data(), Completion::cheap);
    return true;
  }
  OsiClpSolverInterface relaxation;
  load_into_clp(relaxation, part.mip(), deadline_, work_);
  CbcModel model(relaxation);
  const double useful = incumbents_.useful_cost();
  prepare_tree(model, part.mip(),
               useful - part.fixed_cost() + (incumbents_.integral_costs() ? 0.5 : 0),
               incumbents_.step() / 4);
  model.setNumberStrong(0);
  model.setNumberBeforeTrust(0);
  model.setMaximumNodes(kNodesOfACore);

  constexpr int kAtRootOnly = 1;
  CbcRounding rounding(model);
  CbcHeuristicDiveCoefficient dive(model);
  CbcHeuristicFPump pump(model);
  rounding.setWhereFrom(kAtRootOnly);
  dive.setWhereFrom(kAtRootOnly);
  model.addHeuristic(&rounding);
  if (rounds_ == 0 || incumbents_.empty()) model.addHeuristic(&dive);
  if (rounds_ > 0 && useful == kInfinity) model.addHeuristic(&pump);

  const Work end = work_ + allowed;
  const std::function<bool()> should_stop = [&] { return deadline_.passed() || work_ > end; };
  watch_nodes(model, work_, should_stop);
  model.branchAndBound();
  if (model.bestSolution() != nullptr) {
    incumbents_.offer(part.lift(model.bestSolution()).data(), Completion::if_needed);
  }
  return model.status() == 0;
}

bool CoreSearch::improve(Work allowed) {
  const double before = incumbents_.best_cost();
  const Work end = work_ + allowed;
  while (!is_exhausted_ && !deadline_.passed()) {
    // A start may lie far away, so the first round goes by the relaxation alone.
    const bool is_guided = rounds_ > 0 && !incumbents_.empty();
    const bool rebuilds = is_guided && rounds_ % 2 == 0;
    const std::size_t mark = domain_.mark();
    rebuilds ? fix_part_of_best() : fix_unpromising_columns(is_guided);
    std::optional<std::vector<Column>> core = implied_bounds();
    domain_.undo_to(mark);
    const bool is_finished = !core || search(std::move(*core), std::max(allowed / 2, end - work_));
    is_exhausted_ =
        is_finished && !rebuilds && free_columns_ >= static_cast<double>(integers_.size());
    double& size = rebuilds ? undone_values_ : free_columns_;
    size = std::max(
        2.0, size * (is_finished || incumbents_.useful_cost() == kInfinity ? kCoreGrowth
                                                                           : kCoreShrinkage));
    ++rounds_;
    if (work_ >= end || relaxed_cost_ > incumbents_.wanted_cost()) break;
  }
  return incumbents_.best_cost() < before;
}

}  // namespace frontrep
