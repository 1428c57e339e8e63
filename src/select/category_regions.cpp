// One region for each of the two inner categories. See "Why it holds" in docs/method.md.

#include "select/category_regions.hpp"

#include <algorithm>

namespace frontrep {
namespace {

// A region is widened by this much, for rounding error.
constexpr double kRegionMargin = 1e-6;
// From this p on, cells run nearly along the axes, so that a cap is all that it takes. Sides slow
// every solve.
constexpr double kLeastSquarePower = 2.8;

// Returns false if the region may have no end.
bool bound_region(const MethodInput& input, std::size_t category, bool has_sides,
                  CategoryRegion& region) {
  const Scale& scale = input.reference.scale;
  const std::vector<std::size_t> varying = scale.varying();
  ReachQuestion question{std::min(0.0, std::ranges::min(scale.scaled(input.reference.floor))),
                         std::max(1.0, std::ranges::max(region.cap))};
  const auto sides_of = [&](double own, double others) {
    question.own = own;
    question.others = others;
    std::vector<Halfspace> sides =
        input.surface->sides_around(category, question, input.session.context().deadline);
    for (Halfspace& side : sides) side.offset += kRegionMargin;
    return sides;
  };
  const std::vector<Halfspace> caps = sides_of(1, 0);
  for (std::size_t k = 0; k < caps.size(); ++k) {
    // A convex cell that stays far below an open top has no point beyond it either.
    if (caps[k].offset > kOpenTop / 2) return false;
    region.cap[varying[k]] = std::min(region.cap[varying[k]], caps[k].offset);
  }
  if (!has_sides || input.surface->p() >= kLeastSquarePower) return true;
  const double mean = 1 / static_cast<double>(varying.size() - 1);
  for (const double sign : {1.0, -1.0}) {
    for (const double share : {0.5, 1.0})
      std::ranges::move(sides_of(sign, -sign * share * mean), std::back_inserter(region.sides));
  }
  return true;
}

}  // namespace

ScaledPoint top_of_front(const MethodInput& input) {
  const Scale& scale = input.reference.scale;
  ProblemPoint ceiling;
  for (std::size_t i = 0; i < scale.size(); ++i)
    ceiling.push_back(input.session.problem().ceiling(i));
  ScaledPoint top = scale.scaled(input.reference.nadir_exact ? scale.nadir : ceiling);
  for (double& value : top) value = std::min(value, kOpenTop);
  return top;
}

WeightRange weight_range(const MethodInput& input) {
  WeightRange range;
  for (std::size_t k = 0; k < input.options.weights.size(); ++k) {
    if (input.surface != nullptr && input.surface->category_sizes()[k] == 0) continue;
    range.lightest = std::min(range.lightest, input.options.weights[k]);
    range.heaviest = std::max(range.heaviest, input.options.weights[k]);
  }
  return range;
}

std::vector<CategoryRegion> category_regions(const MethodInput& input, bool has_sides) {
  const ScaledPoint top = top_of_front(input);
  std::vector<CategoryRegion> regions{{weight_range(input).lightest, top}};
  // From the outside in. Each category surrounds the next.
  bool is_outermost = true;
  for (std::size_t k = input.options.weights.size(); k-- > 0 && input.surface != nullptr;) {
    if (input.surface->category_sizes()[k] == 0) continue;
    CategoryRegion region{input.options.weights[k], top};
    const bool is_whole = std::exchange(is_outermost, false);
    if (region.weight <= regions.back().weight) continue;
    if (is_whole || !bound_region(input, k, has_sides, region) ||
        (region.cap == top && region.sides.empty())) {
      regions = {{region.weight, top}};
    } else {
      regions.push_back(std::move(region));
    }
  }
  return regions;
}

}  // namespace frontrep
