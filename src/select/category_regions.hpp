#pragma once

#include "core/small_lp.hpp"
#include "select/method.hpp"

namespace frontrep {

/// The scaled top of an objective that has no nearer bound. Small LPs need finite bounds, but
/// points may lie beyond this one, and a proof covers them too.
inline constexpr double kOpenTop = 1e6;

/// No nondominated point is above it, unless it is kOpenTop.
ScaledPoint top_of_front(const MethodInput& input);

/// The weights that some point can have.
struct WeightRange {
  double lightest = kInfinity;
  double heaviest = 0;
};
WeightRange weight_range(const MethodInput& input);

/// A polyhedron in scaled objective space, and a weight.
struct CategoryRegion {
  double weight = 0;
  ScaledPoint cap;  ///< No point in it is higher.
  std::vector<Halfspace> sides{};
};

/// Each nondominated point lies in a region that has at least its weight. The first is the whole
/// space, and the others are heavier. Sides make them tighter where the front is nearly flat.
std::vector<CategoryRegion> category_regions(const MethodInput& input, bool has_sides);

}  // namespace frontrep
