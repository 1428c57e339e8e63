// Cutting planes for a whole model. They rest on its rows and bounds alone, and on no cost or
// cutoff, so they hold in every subproblem. See "Hard models" in docs/engines.md.

#include "solver/cbc/root_cuts.hpp"

#include <CglClique.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <cmath>

#include "model/limits.hpp"
#include "solver/cbc/clp_loader.hpp"
#include "solver/cbc/coin_guard.hpp"

namespace frontrep {
namespace {

// Under one cost, rounds go on until the last few have together raised the bound by less than this,
// and are undone if all have. A smaller gain gives a tighter relaxation, with more rows to carry.
constexpr double kLeastGainOfCuts = 1e-3;
constexpr std::size_t kRoundsOfGrace = 3;
constexpr std::size_t kMostCutRounds = 30;
// More of either gives a tighter relaxation, later.
constexpr Work kCutWork = 1'500'000'000;
constexpr std::size_t kCutsOfARound = 200;
// Larger values find stronger cuts, which make each LP slower.
constexpr int kRowsAggregated = 5;
constexpr std::size_t kMostTermsOfACut = 50;
// A cut whose coefficients lie further apart is refused, and each is eased by a share of its terms.
// Both guard against the rounding errors of the generators, and weaken the cuts.
constexpr double kWidestCut = 1e4;
constexpr double kCutEasing = 1e-7;

class CutLoop {
 public:
  CutLoop(const Mip& mip, const Deadline& deadline, Work& work)
      : mip_(mip), deadline_(deadline), work_(work) {
    load_into_clp(solver_, mip, deadline, work);
  }

  void tighten_under(const std::vector<double>& costs, Work allowed) {
    const Work end = work_ + allowed;
    solver_.setObjective(costs.data());
    solver_.getModelPtr()->allSlackBasis(true);
    solver_.getModelPtr()->dual();
    solver_.setWarmStart(nullptr);
    std::vector<double> bounds;
    while (solve()) {
      bounds.push_back(solver_.getObjValue());
      drop_new_cuts(false);
      const bool has_stalled =
          bounds.size() > kRoundsOfGrace &&
          bounds.back() < bounds[bounds.size() - 1 - kRoundsOfGrace] + kLeastGainOfCuts;
      if (has_stalled || bounds.size() > kMostCutRounds || work_ > end || !solve() || !separate())
        break;
    }
    if (bounds.empty() || bounds.back() < bounds[0] + kLeastGainOfCuts) drop_new_cuts(true);
    kept_ = cuts_.size();
  }

  [[nodiscard]] const std::vector<Row>& cuts() const { return cuts_; }

 private:
  bool solve() {
    solver_.resolve();
    work_ += simplex_start_work(*solver_.getModelPtr());
    return solver_.isProvenOptimal() && !deadline_.passed();
  }

  // Of the cuts under the costs in hand: all, or those that the optimum does not lie on.
  void drop_new_cuts(bool all) {
    std::vector<int> dropped;
    std::vector<Row> left;
    for (std::size_t k = 0; k < cuts_.size(); ++k) {
      const auto row = static_cast<int>(mip_.rows.size() + k);
      if (k >= kept_ && (all || solver_.getModelPtr()->getRowStatus(row) == ClpSimplex::basic)) {
        dropped.push_back(row);
      } else {
        left.push_back(std::move(cuts_[k]));
      }
    }
    cuts_ = std::move(left);
    if (!dropped.empty()) solver_.deleteRows(static_cast<int>(dropped.size()), dropped.data());
  }

  // Cgl's probing and flow covers are left out, since both can cut off solutions.
  OsiCuts generate() {
    CglClique cliques;
    cliques.setStarCliqueReport(false);
    cliques.setRowCliqueReport(false);
    cliques.setMinViolation(0.01);
    CglKnapsackCover covers;
    // Its successor throws on many models when it aggregates rows.
    CglMixedIntegerRounding rounding_cuts(kRowsAggregated, true, 1);
    CglGomory gomory;
    OsiCuts found;
    // The clique generator takes every variable for nonnegative.
    if (std::ranges::min(mip_.columns, {}, &Column::lower).lower >= 0)
      cliques.generateCuts(solver_, found);
    covers.generateCuts(solver_, found);
    rounding_cuts.generateCuts(solver_, found);
    gomory.generateCuts(solver_, found);
    // The generators take about as long as this many solves.
    constexpr Work kSolvesWorthOfSeparation = 40;
    work_ += kSolvesWorthOfSeparation * simplex_start_work(*solver_.getModelPtr());
    return found;
  }

  // Adds the cuts that lie furthest from the relaxed optimum. Returns whether there were any.
  bool separate() {
    const std::vector<double> values(solver_.getColSolution(),
                                     solver_.getColSolution() + mip_.columns.size());
    const OsiCuts found = generate();
    std::vector<std::pair<double, Row>> ranked;
    for (int k = 0; k < found.sizeRowCuts(); ++k) {
      const OsiRowCut& cut = found.rowCut(k);
      const double distance = cut.violated(values.data()) / cut.row().twoNorm();
      if (!(distance > 1e-4)) continue;
      if (std::optional<Row> row = eased(cut, values))
        ranked.emplace_back(distance, std::move(*row));
    }
    std::ranges::stable_sort(ranked, std::greater<>(), &std::pair<double, Row>::first);
    ranked.resize(std::min(ranked.size(), kCutsOfARound));
    const std::size_t before = cuts_.size();
    for (auto& [distance, row] : ranked) cuts_.push_back(std::move(row));
    add_cuts(solver_, std::span(cuts_).subspan(before));
    return !ranked.empty();
  }

  // Empty if the cut is too dense or too wide.
  [[nodiscard]] std::optional<Row> eased(const OsiRowCut& cut,
                                         const std::vector<double>& values) const {
    Row row{{},
            cut.lb() > -kLargestNumber ? cut.lb() : -kInfinity,
            cut.ub() < kLargestNumber ? cut.ub() : kInfinity};
    const double largest = cut.row().infNorm();
    double size = largest;
    for (int k = 0; k < cut.row().getNumElements(); ++k) {
      const Term term{static_cast<std::size_t>(cut.row().getIndices()[k]),
                      cut.row().getElements()[k]};
      if (term.coefficient == 0) continue;
      if (std::abs(term.coefficient) * kWidestCut < largest) return std::nullopt;
      size += std::abs(term.coefficient * values[term.variable]);
      row.terms.push_back(term);
    }
    if (row.terms.size() > kMostTermsOfACut) return std::nullopt;
    row.lower -= kCutEasing * size;
    row.upper += kCutEasing * size;
    if (largest <= kWidestCut && is_integral(row.terms, mip_.columns)) {
      return Row{std::move(row.terms), std::ceil(row.lower), std::floor(row.upper)};
    }
    for (Term& term : row.terms) term.coefficient /= largest;
    return Row{std::move(row.terms), row.lower / largest, row.upper / largest};
  }

  const Mip& mip_;
  const Deadline& deadline_;
  Work& work_;
  OsiClpSolverInterface solver_;
  std::vector<Row> cuts_;  // The solver's rows after the MIP's.
  std::size_t kept_ = 0;   // So many were found under earlier costs.
};

}  // namespace

std::vector<Row> find_root_cuts(const Mip& mip, const std::vector<std::vector<double>>& costs,
                                const Deadline& deadline, Work& work) {
  std::vector<Row> cuts;
  // One of the generators crashes on a matrix without entries.
  if (std::ranges::all_of(mip.rows, &std::vector<Term>::empty, &Row::terms)) return cuts;
  call_coin(
      [&] {
        const Work end = work + kCutWork;
        CutLoop loop(mip, deadline, work);
        for (const std::vector<double>& each : costs) {
          if (work > end) break;
          loop.tighten_under(each, kCutWork / std::ssize(costs));
          cuts = loop.cuts();
        }
      },
      deadline);
  return cuts;
}

}  // namespace frontrep
