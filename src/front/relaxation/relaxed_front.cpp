// A sandwich algorithm that refines only where it is asked. There it is a Dantzig-Wolfe
// decomposition: a small LP blends the known optima, and its prices are the weights of the next
// large one. See "Large LPs" in docs/engines.md.

#include "front/relaxation/relaxed_front.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/small_lp.hpp"
#include "core/unfinished.hpp"

namespace frontrep {
namespace {

// An excess need only be known to this share of itself. A larger share saves LPs far from the
// front, and gives weaker bounds there.
constexpr double kShareOfExcess = 0.05;
// A new box has few vertices, and their blend's weights are extreme. So at first the next weights
// lie only this share of the way there from the best bound's. A smaller share keeps each LP near
// the last, and may need more of them.
constexpr double kFirstShare = 0.15;
// More LPs for one question get nearer to its answer where the objectives are many.
constexpr int kMostLpsOfAQuestion = 40;
// The weight of the other objectives at a corner of the front. A larger one cuts off more of a long
// thin tail, which would otherwise stretch the scale.
constexpr double kCornerWeight = 0.01;
// A vertex may lie outside a box by the LP's tolerance.
constexpr double kBoxTolerance = 1e-9;

double sum_under(const Vector& weights, const ProblemPoint& point) {
  return std::inner_product(weights.begin(), weights.end(), point.begin(), 0.0);
}

Vector between(const Vector& from, const Vector& to, double share, const Vector& direction) {
  const auto length = [&](const Vector& weights) {
    return std::inner_product(weights.begin(), weights.end(), direction.begin(), 0.0);
  };
  Vector weights(from.size());
  for (std::size_t i = 0; i < weights.size(); ++i) {
    weights[i] = (1 - share) * from[i] / length(from) + share * to[i] / length(to);
  }
  return weights;
}

bool lies_in(const RelaxedVertex& vertex, const IntegerBox& box) {
  return std::ranges::all_of(box, [&](const auto& entry) {
    const auto& [j, column] = entry;
    const auto found = std::ranges::lower_bound(vertex.nonzeros, j, {}, &VariableValue::variable);
    const double value = found != vertex.nonzeros.end() && found->variable == j ? found->value : 0;
    return column.lower - kBoxTolerance <= value && value <= column.upper + kBoxTolerance;
  });
}

bool lies_in(const IntegerBox& inner, const IntegerBox& outer) {
  return std::ranges::all_of(outer, [&](const auto& entry) {
    const auto found = inner.find(entry.first);
    return found != inner.end() && entry.second.lower <= found->second.lower &&
           found->second.upper <= entry.second.upper;
  });
}

// The excess that every point within the bound has at least.
double excess_under(const SumBound& bound, const ChebyshevSubproblem& subproblem) {
  if (bound.least == kInfinity) return kInfinity;
  long double beyond = bound.least;
  double length = 0;
  for (std::size_t i = 0; i < bound.weights.size(); ++i) {
    if (bound.weights[i] == 0) continue;
    if (!subproblem.weighs(i)) return -kInfinity;
    beyond -= static_cast<long double>(bound.weights[i]) * subproblem.anchor[i];
    length += bound.weights[i] * subproblem.direction[i];
  }
  return static_cast<double>(beyond / length);
}

}  // namespace

void RelaxedFront::restart(const Deadline& deadline) {
  deadline_ = deadline;
  lp_.reset();
}

void RelaxedFront::use_cuts(std::vector<Row> cuts) {
  cuts_ = std::move(cuts);
  lp_.reset();
  vertices_.clear();
  scale_.reset();
}

const RelaxedVertex* RelaxedFront::solve(const Vector& weights, const IntegerBox& box,
                                         double slack) {
  obey(deadline_);
  if (!lp_) lp_ = std::make_shared<WeightedLp>(*problem_, cuts_, deadline_);
  const auto rank = [&](const auto& vertex) {
    return std::pair(!lies_in(*vertex, box), sum_under(weights, vertex->point));
  };
  const auto start = std::ranges::min_element(vertices_, {}, rank);
  // Where the integer columns are fixed at new values, Clp's presolve beats any start.
  const bool is_cold = start == vertices_.end() || (is_plan(box) && !lies_in(**start, box));
  const Work before = lp_->work();
  WeightedOptimum optimum =
      lp_->minimise(weights, box, is_cold ? nullptr : &(*start)->basis, slack);
  work_ += lp_->work() - before;
  if (optimum.bound > -kInfinity) bounds_.push_back({box, weights, optimum.bound});
  obey(deadline_);
  if (!optimum.vertex) return nullptr;
  if (!keeps_values_) optimum.vertex->nonzeros = std::vector<VariableValue>();
  return vertices_.emplace_back(std::make_shared<RelaxedVertex>(std::move(*optimum.vertex))).get();
}

std::optional<ProblemPoint> RelaxedFront::minimise(const Vector& weights, double slack) {
  const RelaxedVertex* vertex = solve(weights, {}, slack);
  return vertex == nullptr ? std::nullopt : std::optional(vertex->point);
}

std::optional<Scale> RelaxedFront::scale() {
  if (scale_) return scale_;
  const std::size_t count = problem_->objective_count();
  Scale scale{ProblemPoint(count), ProblemPoint(count, -kInfinity)};
  const auto raise = [](ProblemPoint& nadir, const ProblemPoint& point) {
    for (std::size_t i = 0; i < point.size(); ++i) nadir[i] = std::max(nadir[i], point[i]);
  };
  for (std::size_t i = 0; i < count; ++i) {
    Vector weights(count, 0.0);
    weights[i] = 1;
    const std::size_t known = bounds_.size();
    const std::optional<ProblemPoint> point = minimise(weights, largest_size(problem_->costs[i]));
    if (!point || bounds_.size() == known) return std::nullopt;
    scale.ideal[i] = bounds_.back().least;
    raise(scale.nadir, *point);
  }
  const auto least_range = [&](std::size_t i) {
    return problem_->integral[i] ? 1 : 1e-3 * (1 + largest_size(problem_->costs[i]));
  };
  // Those optima may be far worse in the other objectives than they need be.
  ProblemPoint nadir(count);
  Vector weights(count);
  for (std::size_t i = 0; i < count; ++i) {
    nadir[i] = scale.ideal[i] + least_range(i);
    weights[i] = kCornerWeight / std::max(scale.nadir[i] - scale.ideal[i], least_range(i));
  }
  for (std::size_t i = 0; i < count; ++i) {
    Vector corner = weights;
    corner[i] /= kCornerWeight;
    if (const auto point = minimise(corner, kCornerWeight)) raise(nadir, *point);
  }
  return scale_ = Scale{scale.ideal, nadir};
}

std::pair<const SumBound*, double> RelaxedFront::best_bound(const ChebyshevSubproblem& subproblem,
                                                            const IntegerBox& box) const {
  std::pair<const SumBound*, double> best{nullptr, -kInfinity};
  for (const SumBound& bound : bounds_) {
    const double excess = excess_under(bound, subproblem);
    if (excess > best.second && lies_in(box, bound.box)) best = {&bound, excess};
  }
  return best;
}

// The small LP's variables are the scaled weights, and then the least sum under them.
RelaxedFront::Blend RelaxedFront::blend_of(const ChebyshevSubproblem& subproblem,
                                           const IntegerBox& box) const {
  constexpr double kFarthestExcess = 1e7;
  const std::size_t count = subproblem.anchor.size();
  Vector costs(count + 1, 0.0);
  Vector lower(count + 1, 0.0);
  Vector upper(count + 1, 0.0);
  for (std::size_t i = 0; i < count; ++i) upper[i] = subproblem.weighs(i) ? 1 : 0;
  Halfspace row{upper, 1};
  costs[count] = -1;
  lower[count] = -kFarthestExcess;
  upper[count] = kFarthestExcess;
  SmallLp program(costs, lower, upper);
  program.add(row);
  for (double& value : row.normal) value = -value;
  program.add({row.normal, -1});

  std::vector<std::pair<const RelaxedVertex*, std::size_t>> rows;
  row = {Vector(count + 1, 1.0), 0};
  for (const auto& vertex : vertices_) {
    if (!lies_in(*vertex, box)) continue;
    for (std::size_t i = 0; i < count; ++i) {
      row.normal[i] = subproblem.weighs(i)
                          ? (subproblem.anchor[i] - vertex->point[i]) / subproblem.direction[i]
                          : 0;
    }
    rows.emplace_back(vertex.get(), program.add(row));
  }

  Blend blend;
  const bool is_solved = !rows.empty() && program.solve();
  for (std::size_t i = 0; i < count; ++i) {
    const double share = is_solved ? program.point()[i] : 1;
    blend.weights.push_back(subproblem.weighs(i) && share > 1e-9 ? share / subproblem.direction[i]
                                                                 : 0);
  }
  double total = 0;
  for (const auto& [vertex, index] : rows) {
    const double share = is_solved ? program.multiplier(index) : 0;
    if (share > 1e-9) total += blend.shares.emplace_back(vertex, share).second;
  }
  if (total == 0) return blend;
  ProblemPoint point(count, 0.0);
  for (auto& [vertex, share] : blend.shares) {
    share /= total;
    for (std::size_t i = 0; i < count; ++i) point[i] += share * vertex->point[i];
  }
  blend.excess = subproblem.excess(point);
  return blend;
}

void RelaxedFront::tighten(const ChebyshevSubproblem& subproblem, const IntegerBox& box,
                           double tolerance, double enough) {
  double step = kFirstShare;
  for (int solves = 0; solves < kMostLpsOfAQuestion; ++solves) {
    const auto [bound, least] = best_bound(subproblem, box);
    if (least >= enough) return;
    const Blend blend = blend_of(subproblem, box);
    const double room =
        std::max(tolerance, subproblem.tolerance > 0 ? 0 : kShareOfExcess * std::abs(least));
    if (bound != nullptr && blend.excess - least <= room) return;
    const double share = bound == nullptr                         ? 1
                         : blend.shares.empty()                   ? 0
                         : box.empty() || blend.shares.size() > 2 ? 1
                                                                  : step;
    const Vector weights =
        share == 1 ? blend.weights
                   : between(bound->weights, blend.weights, share, subproblem.direction);
    if (largest_size(weights) == 0) return;
    const RelaxedVertex* vertex = solve(weights, box, tolerance / 2);
    if (vertex == nullptr) return;
    const double under_blend =
        excess_under({{}, blend.weights, sum_under(blend.weights, vertex->point)}, subproblem);
    // A vertex that adds nothing would come again.
    if (share == 1 && under_blend > blend.excess - tolerance / 4) return;
    if (share > 0) step = std::min(1.0, 1.5 * step);
  }
}

std::vector<double> RelaxedFront::best_blend(const ChebyshevSubproblem& subproblem,
                                             const IntegerBox& box) const {
  std::vector<double> values;
  for (const auto& [vertex, share] : blend_of(subproblem, box).shares) {
    values.resize(problem_->columns.size(), 0.0);
    for (const auto& [j, value] : vertex->nonzeros) values[j] += share * value;
  }
  return values;
}

}  // namespace frontrep
