// Numerically safe branch and bound, depth first, with propagation, pseudo-costs and reduced-cost
// fixing, and without cuts. Nodes are pruned by safe dual bounds, and by exact LPs where those fall
// short, as in Cook, Koch, Steffy and Wolter, Mathematical Programming Computation 5, 2013.

#include "solver/safe_search.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "model/limits.hpp"
#include "solver/domain.hpp"
#include "solver/linear_program.hpp"
#include "solver/pseudo_costs.hpp"

namespace frontrep {
namespace {

// Nearer than this to a whole number, a value from Clp may well be one. A larger margin saves
// branches on rounding errors, and sends more nodes to the exact LP.
constexpr double kClearlyFractional = 1e-6;
// A column with no more values than this can be split even where the LP gives no reason to. A
// higher limit saves exact LPs, and makes more such blind branches.
constexpr double kFewValues = 16;
// In a row where a column's coefficient is below this share of the largest, Clp cannot tell its
// values apart. That matters if it has so many of them. A makespan in cents is such a column. A
// larger share, or a smaller range, saves branches on noise, and needs more exact LPs.
constexpr double kFineShare = 1e-6;
constexpr double kFineRange = 1000;
// A deeper search fails. A higher limit finishes longer dives, and gives up later on endless ones.
constexpr std::size_t kMaxDepth = 1'000'000;

std::vector<bool> fine_columns(const Mip& mip) {
  std::vector<bool> is_fine(mip.columns.size());
  for (const Row& row : mip.rows) {
    const double largest = largest_size(row.terms);
    for (const auto& [j, coefficient] : row.terms) {
      if (mip.columns[j].integer && std::abs(coefficient) < kFineShare * largest) is_fine[j] = true;
    }
  }
  return is_fine;
}

class SafeSearch {
 public:
  SafeSearch(const Mip& mip, Incumbents& incumbents, const Deadline& deadline)
      : incumbents_(incumbents),
        deadline_(deadline),
        domain_(mip),
        pseudo_costs_(mip.columns.size()),
        mip_(mip),
        is_fine_(fine_columns(mip)) {}

  MipResult run(const MipOptions& options) {
    for (double nodes = 0; true; ++nodes) {
      const Outcome outcome = visit();
      if (deadline_.passed() || nodes > options.node_limit)
        return incumbents_.unproven(MipStatus::stopped);
      if (outcome == Outcome::unbounded) return incumbents_.unproven(MipStatus::unbounded);
      if (outcome == Outcome::stuck || path_.size() > kMaxDepth) {
        return incumbents_.unproven(MipStatus::failed,
                                    "the model's numbers are too wide to support a proof");
      }
      if (outcome == Outcome::closed && !backtrack()) return incumbents_.proven();
      if (nodes >= options.patience && !incumbents_.empty() && path_[0].bound > -kInfinity) {
        return incumbents_.good_enough(path_[0].bound);
      }
      if (work() > options.work_limit) return incumbents_.unsettled(path_[0].bound);
    }
  }

  // Propagation takes about as long again as the LPs.
  [[nodiscard]] Work work() const { return lp_ ? 2 * lp_->work() : 0; }

 private:
  enum class Outcome { closed, split, unbounded, stuck };

  // The column is at most `cut` on one side, and above it on the other.
  struct Branch {
    std::size_t column = 0;
    double cut = 0;
    double value = 0;   // In the parent's LP.
    int direction = 0;  // Of the side in hand.
    bool has_other_side = true;
    std::size_t mark = 0;
    double bound = 0;  // The parent's.
    double estimate = 0;
  };

  [[nodiscard]] const std::vector<Column>& columns() const { return domain_.columns(); }
  [[nodiscard]] bool is_free(std::size_t j) const {
    return columns()[j].integer && columns()[j].lower < columns()[j].upper;
  }

  [[nodiscard]] bool is_fine(std::size_t j) const {
    return is_fine_[j] && columns()[j].upper - columns()[j].lower >= kFineRange;
  }

  [[nodiscard]] bool has_fine_column() const {
    for (std::size_t j = 0; j < columns().size(); ++j) {
      if (is_fine(j)) return true;
    }
    return false;
  }

  Outcome visit() {
    domain_.limit_cost(incumbents_.wanted_cost());
    if (!domain_.propagate()) return Outcome::closed;
    if (std::ranges::all_of(columns(), [](const Column& each) {
          return each.integer && each.lower == each.upper;
        })) {
      return offer_leaf();
    }
    LpSolution solution = solve_relaxation();
    learn_from(solution);
    if (const std::optional<Outcome> outcome = settle(solution)) return *outcome;
    // The LP in doubles has nothing more to say.
    if (!solution.is_exact) {
      const LpSolution exact = lp_->solve_exactly();
      if (const std::optional<Outcome> outcome = settle(exact)) return *outcome;
    }
    return split_blindly(solution, kInfinity) ? Outcome::split : Outcome::stuck;
  }

  Outcome offer_leaf() {
    std::vector<double> values;
    for (const Column& column : columns()) values.push_back(column.lower);
    if (incumbents_.offer(values.data(), Completion::exact)) return Outcome::closed;
    // A feasible solution is turned down if its cost is too large to be exact.
    const auto holds = [&](const Row& row) { return satisfies(values, row, columns()); };
    return std::ranges::all_of(mip_.rows, holds) ? Outcome::stuck : Outcome::closed;
  }

  LpSolution solve_relaxation() {
    if (!lp_) lp_.emplace(mip_, deadline_);
    for (std::size_t j = 0; j < columns().size(); ++j) {
      const Column bounds = domain_.lp_bounds(j);
      lp_->set_bounds(j, bounds.lower, bounds.upper);
    }
    return lp_->solve();
  }

  void learn_from(const LpSolution& solution) {
    if (path_.empty() || solution.status != MipStatus::optimal) return;
    const Branch& last = path_.back();
    const double moved = last.direction > 0 ? last.cut + 1 - last.value : last.value - last.cut;
    if (moved < kClearlyFractional || !std::isfinite(last.estimate)) return;
    pseudo_costs_.record(last.column, last.direction,
                         std::max(0.0, solution.estimate - last.estimate) / moved);
  }

  // Empty if the solution neither closes the node nor shows how to split it.
  std::optional<Outcome> settle(const LpSolution& solution) {
    if (solution.status == MipStatus::infeasible) return Outcome::closed;
    if (solution.status == MipStatus::unbounded) return Outcome::unbounded;
    if (solution.status != MipStatus::optimal) return std::nullopt;
    if (solution.bound > incumbents_.wanted_cost()) return Outcome::closed;
    // Columns without bounds have spoilt the bound.
    if (std::isinf(solution.bound) && solution.estimate > incumbents_.wanted_cost()) return {};
    if (split_fraction(solution, solution.is_exact ? 0 : kClearlyFractional)) return Outcome::split;

    const std::optional<double> cost = incumbents_.offer(solution.values.data(), Completion::exact);
    if (solution.bound > incumbents_.wanted_cost()) return Outcome::closed;
    if (solution.is_exact) {
      // The optimum of the node is whole, and has been taken.
      return cost && !incumbents_.integral_costs() ? std::optional(Outcome::closed) : std::nullopt;
    }
    // If the values are feasible at about their cost, only the bound falls short.
    if (cost && *cost <= solution.estimate + 1e-9 * std::abs(*cost)) return std::nullopt;
    if (has_fine_column()) return std::nullopt;
    return split_blindly(solution, kFewValues) ? std::optional(Outcome::split) : std::nullopt;
  }

  bool split_fraction(const LpSolution& solution, double least) {
    std::optional<std::size_t> chosen;
    std::pair<double, double> best;
    for (std::size_t j = 0; j < columns().size(); ++j) {
      const double value = solution.values[j];
      if (!is_free(j) || value <= columns()[j].lower || value >= columns()[j].upper) continue;
      if (is_fine(j) && !solution.is_exact) continue;
      const double fraction = value - std::floor(value);
      if (std::min(fraction, 1 - fraction) <= least * (1 + 1e-3 * std::abs(value))) continue;
      const std::pair rank{is_fine(j) ? -kInfinity : -branching_rank(mip_.columns[j]),
                           pseudo_costs_.score(j, fraction)};
      if (!chosen || rank > best) {
        best = rank;
        chosen = j;
      }
    }
    if (chosen) split(solution, *chosen, std::floor(solution.values[*chosen]));
    return chosen.has_value();
  }

  // For values that are whole within the LP's tolerance, yet miss a row by a unit in billions. The
  // column that is furthest from whole goes first, or else one that is not at 0.
  bool split_blindly(const LpSolution& solution, double most_values) {
    std::optional<std::size_t> chosen;
    std::tuple<bool, double, bool> best;
    const auto value_of = [&](std::size_t j) {
      return std::clamp(solution.values.empty() ? 0 : solution.values[j], columns()[j].lower,
                        columns()[j].upper);
    };
    for (std::size_t j = 0; j < columns().size(); ++j) {
      const double range = columns()[j].upper - columns()[j].lower;
      if (!is_free(j) || range >= most_values) continue;
      const double value = value_of(j);
      const std::tuple rank{range < kFewValues, std::abs(value - std::round(value)), value != 0};
      if (!chosen || rank > best) {
        best = rank;
        chosen = j;
      }
    }
    if (!chosen) return false;
    const Column& column = columns()[*chosen];
    const double cut = std::min(std::floor(value_of(*chosen)), column.upper - 1);
    if (std::abs(cut) >= kExactIntegers - 1) return false;
    split(solution, *chosen, cut);
    return true;
  }

  void split(const LpSolution& solution, std::size_t column, double cut) {
    fix_by_reduced_costs(solution);
    const double value = solution.values.empty() ? cut : solution.values[column];
    // Towards an end that has no bound, a dive could go on for long.
    int direction = value > cut + 0.5 ? 1 : -1;
    if (std::isinf(columns()[column].end(direction))) direction = cut < 0 ? 1 : -1;
    path_.push_back(
        {column, cut, value, direction, true, domain_.mark(), solution.bound, solution.estimate});
    enter(path_.back());
  }

  void fix_by_reduced_costs(const LpSolution& solution) {
    const double room = incumbents_.wanted_cost() - solution.bound;
    if (!std::isfinite(room)) return;
    for (std::size_t j = 0; j < columns().size(); ++j) {
      const double price = solution.reduced_costs[j];
      if (price == 0 || !is_free(j)) continue;
      const int direction = price > 0 ? 1 : -1;
      const double steps = std::floor(room / std::abs(price) * (1 + 1e-14));
      domain_.tighten(j, direction, columns()[j].end(-direction) + direction * steps);
    }
  }

  void enter(const Branch& branch) {
    domain_.tighten(branch.column, -branch.direction, branch.cut + (branch.direction > 0 ? 1 : 0));
  }

  bool backtrack() {
    for (; !path_.empty(); path_.pop_back()) {
      Branch& last = path_.back();
      if (!last.has_other_side || last.bound > incumbents_.wanted_cost()) continue;
      domain_.undo_to(last.mark);
      last.has_other_side = false;
      last.direction = -last.direction;
      enter(last);
      return true;
    }
    return false;
  }

  Incumbents& incumbents_;
  const Deadline& deadline_;
  Domain domain_;
  PseudoCosts pseudo_costs_;
  const Mip& mip_;
  std::vector<bool> is_fine_;
  std::optional<LinearProgram> lp_;
  std::vector<Branch> path_;
};

}  // namespace

MipResult search_safely(const Mip& mip, const MipOptions& options, Incumbents& incumbents,
                        const Deadline& deadline) {
  SafeSearch search(mip, incumbents, deadline);
  MipResult result = search.run(options);
  result.work = search.work();
  return result;
}

}  // namespace frontrep
