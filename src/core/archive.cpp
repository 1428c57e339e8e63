// An unbounded Pareto archive: it keeps the nondominated ones among solutions that arrive one at a
// time. Both dominance tests are range queries on the k-d trees of point_tree.hpp. See "Complete
// fronts" in docs/engines.md.

#include "core/archive.hpp"

#include <algorithm>
#include <cassert>
#include <functional>

namespace frontrep {

Archive::Archive(std::size_t objectives) : kept_(objectives), unproven_(objectives) {}

const ProblemSolution* Archive::least_within(std::span<const double> corner,
                                             std::size_t objective) const {
  std::vector<PointTree::Id> within;
  kept_.find_at_most(corner, within);
  const auto value = [&](PointTree::Id id) { return slots_[id].point[objective]; };
  return within.empty() ? nullptr : &slots_[*std::ranges::min_element(within, {}, value)];
}

bool Archive::add(ProblemSolution solution) {
  const bool known = covers(solution.point);
  if (known && (!solution.proven || unproven_.size() == 0)) return false;
  Vector negated(solution.point.size());
  std::ranges::transform(solution.point, negated.begin(), std::negate<>());
  found_.clear();
  unproven_.find_at_most(negated, found_);
  for (const PointTree::Id id : found_) {
    unproven_.erase(id);
    if (known) {
      slots_[id].proven = true;
    } else {
      kept_.erase(id);
      slots_[id] = {};
      free_slots_.push_back(id);
    }
  }
  if (known) return false;

  if (free_slots_.empty()) {
    free_slots_.push_back(static_cast<PointTree::Id>(slots_.size()));
    slots_.emplace_back();
  }
  const PointTree::Id id = free_slots_.back();
  free_slots_.pop_back();
  assert(slots_[id].point.empty());
  kept_.insert(id, solution.point);
  if (!solution.proven) unproven_.insert(id, negated);
  slots_[id] = std::move(solution);
  return true;
}

std::vector<ProblemSolution> Archive::solutions() const& { return Archive(*this).solutions(); }

std::vector<ProblemSolution> Archive::solutions() && {
  std::erase_if(slots_, [](const ProblemSolution& solution) { return solution.point.empty(); });
  return std::move(slots_);
}

}  // namespace frontrep
