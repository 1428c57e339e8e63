#include "select/front_analysis.hpp"

#include <algorithm>

namespace frontrep {

const FittedSurface& FrontAnalysis::fitted() {
  if (!fitted_) {
    fitted_ = std::make_unique<FittedSurface>(front_.central, front_.scale.varying(),
                                              settings_.surface, context_);
  }
  return *fitted_;
}

const Surface& FrontAnalysis::surface() {
  return surface_ ? *surface_ : surface_.emplace(fitted().listed(context_.deadline));
}

const std::vector<double>& FrontAnalysis::densities() {
  if (densities_) return *densities_;
  return densities_.emplace(
      parzen_densities(front_.points, surface().points, settings_.parzen, context_));
}

std::vector<double> FrontAnalysis::point_weights(Weighing weighing) {
  if (weighing == Weighing::plain) return {};
  const auto [lightest, heaviest] = std::ranges::minmax(settings_.weights);
  if (lightest == heaviest) return std::vector(point_count(front_.points), heaviest);
  // A surface that was given has only its list.
  if (weighing == Weighing::estimated && (fitted_ || !surface_))
    return fitted().point_weights(front_.points, settings_.weights, context_.deadline);
  const std::vector<int> categories =
      weighing == Weighing::estimated ? surface().categories : true_categories(densities());
  if (!nearest_) nearest_.emplace(surface().points);
  return nearest_->point_weights(front_.points, weights_of(categories, settings_.weights),
                                 context_.deadline);
}

Coverage FrontAnalysis::coverage(const std::vector<Point>& subset, Weighing weighing) {
  return measure_coverage(front_.points, scaled_points(front_.scale, subset),
                          point_weights(weighing));
}

std::vector<std::string> FrontAnalysis::notes() const {
  std::string note = surface_ ? surface_->note : "";
  if (fitted_) note = fitted_->note();
  if (note.empty()) return {};
  return {note};
}

}  // namespace frontrep
