#include <algorithm>

#include "select/front_analysis.hpp"
#include "select/known_front/known_front.hpp"

namespace frontrep {

Evaluation evaluate_on_front(const PointTable& front, std::vector<Point> subset,
                             const EvaluateOptions& options, const Context& context) {
  validate_weights(options.weights);
  validate(SurfaceOptions::of(options));
  std::ranges::sort(subset);
  subset.erase(std::unique(subset.begin(), subset.end()), subset.end());
  const ScaledFront scaled = scale_front(front.points, front.senses);
  FrontAnalysis analysis(scaled, {SurfaceOptions::of(options), {}, options.weights}, context);
  const Coverage plain = analysis.coverage(subset, Weighing::plain);
  const Coverage estimated = analysis.coverage(subset, Weighing::estimated);
  return {.gap = plain.gap,
          .weighted_gap = estimated.gap,
          .weighted_gap_true = analysis.coverage(subset, Weighing::by_density).gap,
          .uniformity = uniformity(scaled_points(scaled.scale, subset)),
          .worst_point = front.points[estimated.worst],
          .worst_point_unweighted = front.points[plain.worst],
          .points = subset,
          .loads = plain.loads,
          .front_size = front.points.size(),
          .notes = analysis.notes()};
}

}  // namespace frontrep
