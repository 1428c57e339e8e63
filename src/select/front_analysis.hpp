#pragma once

// The analysis of a known front (Özarık 2017, chapters 4 and 5): fit a surface through its central
// point, estimate its density there, cut the surface into categories, weigh each point by its
// category, and measure how well a subset covers the weighted points.

#include <memory>

#include "select/measures.hpp"
#include "surface/density.hpp"
#include "surface/nearest.hpp"
#include "surface/surface.hpp"

namespace frontrep {

struct AnalysisSettings {
  SurfaceOptions surface{};
  ParzenOptions parzen{};
  CategoryWeights weights{1, 1, 1};
};

enum class Weighing {
  plain,      ///< Every point weighs 1.
  estimated,  ///< By the categories that need no front, only the distance from the central point.
  by_density  ///< By the true categories.
};

/// Each step is taken when it is first needed, and throws Unfinished if the deadline passes in it.
class FrontAnalysis {
 public:
  /// The front and the context must outlive it.
  FrontAnalysis(const ScaledFront& front, const AnalysisSettings& settings, const Context& context)
      : front_(front), settings_(settings), context_(context) {}

  /// These stand in for the steps, as when a study has stored their results. They come before any
  /// step is taken.
  void use_surface(Surface surface) { surface_ = std::move(surface); }
  void use_densities(std::vector<double> densities) { densities_ = std::move(densities); }

  [[nodiscard]] const ScaledFront& front() const { return front_; }
  const Surface& surface();
  /// One a point of the surface.
  const std::vector<double>& densities();
  /// One a point of the front, or none if plain. Where all categories weigh the same, no surface is
  /// needed, so this works even if it would be too large.
  std::vector<double> point_weights(Weighing weighing);
  Coverage coverage(const std::vector<Point>& subset, Weighing weighing);

  /// What the steps so far have to tell the user.
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  const FittedSurface& fitted();

  const ScaledFront& front_;
  AnalysisSettings settings_;
  const Context& context_;
  std::unique_ptr<const FittedSurface> fitted_;
  std::optional<Surface> surface_;
  std::optional<std::vector<double>> densities_;
  std::optional<NearestIndex> nearest_;  ///< Among the points of the surface.
};

}  // namespace frontrep
