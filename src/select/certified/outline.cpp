#include "select/certified/outline.hpp"

#include <algorithm>

namespace frontrep {
namespace {

// On a hard problem, cuts and solves are as precise as this share of the gap. A smaller share fits
// the points more tightly, for more LPs.
constexpr double kHardPrecision = 0.02;
constexpr double kLargeLpPrecision = 0.05;

ScaledPoint top_of_front(const Problem& problem, const ReferencePoints& reference) {
  const Scale& scale = reference.scale;
  ProblemPoint ceiling;
  for (std::size_t i = 0; i < scale.size(); ++i) ceiling.push_back(problem.ceiling(i));
  ScaledPoint top = scale.scaled(reference.nadir_exact ? scale.nadir : ceiling);
  for (double& value : top) value = std::min(value, kOpenTop);
  return top;
}

double precision_for(const MethodInput& input) {
  const double gap = input.options.size ? RepresentOptions().gap : input.options.gap;
  return gap * (input.session.box_tree() == nullptr ? kHardPrecision : kLargeLpPrecision);
}

}  // namespace

Outline::Outline(const MethodInput& input, std::vector<std::string>& notes)
    : scale(input.reference.scale),
      top(top_of_front(input.session.problem(), input.reference)),
      outer(input.session, scale, scale.scaled(input.reference.floor), precision_for(input)),
      regions(input.hypothetical, input.weights, top, outer, input.session.context().deadline) {
  if (!regions.is_flattened()) return;
  notes.emplace_back(
      "the categories have too many cells to search, or cells without end, so points were given "
      "larger "
      "weights; the bound holds, but the set may be larger than it needs to be");
}

}  // namespace frontrep
