// A depth-first walk over the integer columns, with propagation. The size of its tree is estimated
// from random dives (Knuth, Mathematics of Computation 29, 1975).

#include "front/branching/exhaustion.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "front/branching/node_bounds.hpp"
#include "solver/completion.hpp"

namespace frontrep {
namespace {

// More dives estimate an uneven tree better. They end early once the estimate is beyond all use.
constexpr int kDives = 200;
constexpr double kHopelessWork = 1e16;
// Of one step down the tree, and of a look into the archive, which is times the objectives cubed.
constexpr Work kWorkOfANode = 60;
constexpr Work kWorkOfALook = 5;

std::shared_ptr<const TreeModel> model_of(const Branching& branching) {
  const Problem& problem = branching.problem();
  if (!std::ranges::all_of(problem.columns, &Column::integer)) return nullptr;
  return branching.model(ProblemPoint(problem.objective_count(), kInfinity));
}

class SolutionWalk {
 public:
  SolutionWalk(const TreeModel& model, const Problem& problem)
      : model_(model),
        problem_(problem),
        mip_{problem.columns, problem.rows, Vector(problem.columns.size(), 0.0)},
        bounds_(model, work_),
        order_(model.columns.size()),
        marks_(model.columns.size() + 1),
        front_(model.objectives),
        point_(model.objectives) {
    // The columns that weigh most in the rows come first, so that propagation fixes the others.
    Vector weights(order_.size(), 0.0);
    for (const TreeModel::Line& line : std::span(model.lines).subspan(model.objectives)) {
      for (const TreeModel::Link& link : line.links)
        weights[link.column] += link.reach / line.magnitude;
    }
    std::iota(order_.begin(), order_.end(), std::size_t{0});
    std::ranges::stable_sort(order_, std::greater<>(), [&](std::size_t j) { return weights[j]; });
    for (const std::size_t j : order_) {
      for (const double step : {1.0, -1.0}) {
        if (is_gain(j, step)) gains_.emplace_back(j, step);
      }
    }
    std::ranges::reverse(gains_);
  }

  double estimate() {
    if (!bounds_.propagate()) return 0;
    bounds_.save(marks_[0]);
    std::minstd_rand draws;  // NOLINT(cert-msc*): every run must be the same.
    double total = 0;
    for (int dive = 0; dive < kDives && total < kHopelessWork * kDives; ++dive) {
      bounds_.restore(marks_[0]);
      double nodes = 1;
      bool is_feasible = true;
      for (std::size_t depth = next_free(0);
           depth < order_.size() && is_feasible && nodes < kHopelessWork * kDives;
           depth = next_free(depth + 1)) {
        const std::size_t j = order_[depth];
        const double count = bounds_.upper(j) - bounds_.lower(j) + 1;
        const Work before = work_;
        is_feasible =
            fix(j, bounds_.lower(j) + std::fmod(static_cast<double>(draws() >> 8U), count));
        nodes *= count;
        total += nodes * static_cast<double>(work_ - before);
      }
      if (is_feasible && !can_gain()) total += nodes * static_cast<double>(work_of_a_look());
    }
    return total / kDives;
  }

  Exhaustion run(Work work_limit, const Deadline& deadline) {
    WorkMeter meter(work_limit, deadline);
    const bool is_complete = !bounds_.propagate() || visit(0, meter);
    std::vector<ProblemSolution> solutions = std::move(front_).solutions();
    for (ProblemSolution& solution : solutions) solution.proven = is_complete;
    return {std::move(solutions), is_complete, meter.used()};
  }

 private:
  [[nodiscard]] Work work_of_a_look() const {
    return kWorkOfALook *
           static_cast<Work>(model_.objectives * model_.objectives * model_.objectives);
  }

  // Whether this step improves an objective and harms none, and exact sums tell if it is allowed.
  [[nodiscard]] bool is_gain(std::size_t column, double step) const {
    const std::span<const TreeModel::Entry> entries = model_.entries_of(column);
    return !entries.empty() && entries[0].line < model_.objectives &&
           std::ranges::all_of(entries, [&](const TreeModel::Entry& entry) {
             return entry.line < model_.objectives ? step * entry.coefficient < 0
                                                   : model_.lines[entry.line].is_exact;
           });
  }

  // At a leaf: whether one step leads to a solution that dominates it.
  [[nodiscard]] bool can_gain() const {
    return std::ranges::any_of(gains_, [&](const auto& gain) {
      const std::size_t j = gain.first;
      const double step = gain.second;
      return bounds_.lower(j) != model_.columns[j].end(step) &&
             std::ranges::all_of(model_.entries_of(j), [&](const TreeModel::Entry& entry) {
               const double sum = bounds_.sums(entry.line).least + step * entry.coefficient;
               return sum >= model_.lines[entry.line].lower &&
                      sum <= model_.lines[entry.line].upper;
             });
    });
  }

  [[nodiscard]] std::size_t next_free(std::size_t depth) const {
    while (depth < order_.size() && bounds_.lower(order_[depth]) == bounds_.upper(order_[depth]))
      ++depth;
    return depth;
  }

  bool fix(std::size_t column, double value) {
    work_ += kWorkOfANode;
    if (value > bounds_.lower(column)) bounds_.raise_lower(column, value);
    if (value < bounds_.upper(column)) bounds_.cut_upper(column, value);
    return bounds_.propagate();
  }

  void take_leaf(const Deadline& deadline) {
    if (can_gain()) return;
    work_ += work_of_a_look();
    for (std::size_t i = 0; i < point_.size(); ++i) point_[i] = bounds_.sums(i).least;
    if (front_.covers(point_)) return;
    work_ += 3 * work_of_a_look() + 2 * std::ssize(model_.entries);
    std::vector<double> values;
    for (std::size_t j = 0; j < order_.size(); ++j) values.push_back(bounds_.lower(j));
    if (complete(mip_, values.data(), Completion::cheap, deadline))
      front_.add(problem_.solution_at(values));
  }

  // Returns false if it was cut short.
  bool visit(std::size_t depth, WorkMeter& meter) {
    depth = next_free(depth);
    if (depth == order_.size()) {
      take_leaf(meter.deadline());
      return true;
    }
    const std::size_t j = order_[depth];
    const double lowest = bounds_.lower(j);
    const auto count = static_cast<std::int64_t>(bounds_.upper(j) - lowest) + 1;
    bounds_.save(marks_[depth]);
    for (std::int64_t k = count; k-- > 0;) {
      meter.spend(std::exchange(work_, 0));
      if (meter.exhausted()) return false;
      if (fix(j, lowest + static_cast<double>(k)) && !visit(depth + 1, meter)) return false;
      bounds_.restore(marks_[depth]);
    }
    return true;
  }

  const TreeModel& model_;
  const Problem& problem_;
  Mip mip_;
  Work work_ = 0;
  NodeBounds bounds_;
  std::vector<std::size_t> order_;
  std::vector<std::pair<std::size_t, double>> gains_;  // Columns, with a step.
  std::vector<NodeBounds::Mark> marks_;                // By depth.
  Archive front_;
  ProblemPoint point_;
};

}  // namespace

Work work_of_exhaustion(const Branching& branching) {
  const std::shared_ptr<const TreeModel> model = model_of(branching);
  const double work = model ? SolutionWalk(*model, branching.problem()).estimate() : kInfinity;
  return work < kHopelessWork ? static_cast<Work>(work) : kUnlimitedWork;
}

Exhaustion exhaust(const Branching& branching, Work work_limit, const Deadline& deadline) {
  return SolutionWalk(*model_of(branching), branching.problem()).run(work_limit, deadline);
}

}  // namespace frontrep
