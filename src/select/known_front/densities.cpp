#include <algorithm>
#include <numeric>

#include "select/front_analysis.hpp"
#include "select/known_front/known_front.hpp"
#include "surface/grid.hpp"

namespace frontrep {

Densities density_of_front(const PointTable& front, const DensityOptions& options,
                           const Context& context) {
  constexpr double kDefaultGridEdge = 0.05;
  const bool on_grid = options.on == DensitySite::grid;
  const double edge = options.edge.value_or(on_grid ? kDefaultGridEdge : SurfaceOptions().edge);
  const SurfaceOptions surface{edge, options.shares, options.edge.has_value(),
                               options.fitted_shares};
  validate(surface);
  const ScaledFront scaled = scale_front(front.points, front.senses);
  FrontAnalysis analysis(scaled, {surface, {options.window, options.kernel, options.norm}},
                         context);
  if (on_grid) {
    analysis.use_surface(
        {{}, grid_centres(scaled.scale.size(), scaled.scale.varying(), edge), {}, {}});
  }
  const Surface& references = analysis.surface();
  const std::vector<double>& densities = analysis.densities();
  const std::vector<int> categories = true_categories(densities, options.categories);

  std::vector<Point> points(densities.size());
  for (std::size_t k = 0; k < points.size(); ++k) {
    points[k] = scaled.scale.unscaled(point_at(references.points, k));
  }
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, {}, [&](std::size_t k) -> const Point& { return points[k]; });

  Densities result;
  for (const std::size_t k : order) {
    result.reference_points.push_back(std::move(points[k]));
    result.densities.push_back(densities[k]);
    result.categories.push_back(categories[k] + 1);
    if (!on_grid) result.estimated_categories.push_back(references.categories[k] + 1);
  }
  result.category_sizes = category_sizes(categories, options.categories);
  result.p = references.p;
  result.front_size = front.points.size();
  result.notes = analysis.notes();
  if (std::ranges::max(densities) == 0) {
    result.notes.emplace_back(
        "no window holds a point, so every density is 0; try a wider --window");
  }
  return result;
}

}  // namespace frontrep
