#pragma once

#include "frontrep/select/represent.hpp"
#include "select/cover.hpp"
#include "select/measures.hpp"
#include "support/catch.hpp"
#include "support/tiny_models.hpp"
#include "surface/nearest.hpp"
#include "surface/surface.hpp"

namespace frontrep::testing {

/// A known front on the scale that a result reports, with the weight of each point.
class WeighedFront {
 public:
  WeighedFront(const std::vector<Point>& front, const Representation& result,
               const RepresentOptions& options)
      : scale_{result.ideal, result.nadir}, points_(scaled_points(scale_, front)) {
    InlineExecutor executor;
    const Surface surface = FittedSurface(scale_.scaled(result.central_point), scale_.varying(),
                                          SurfaceOptions::of(options), {executor})
                                .listed({});
    weights_ = NearestIndex(surface.points)
                   .point_weights(points_, weights_of(surface.categories, options.weights));
  }

  [[nodiscard]] double gap_of(const Representation& result) const {
    return measure_coverage(points_, scaled_points(scale_, points_of(result.solutions)), weights_)
        .gap;
  }
  /// The most by which a point of the front beats a representative in all objectives that vary.
  [[nodiscard]] double distance_of(const Representation& result) const {
    double distance = 0;
    for (const Solution& solution : result.solutions) {
      const ScaledPoint own = scale_.scaled(solution.point);
      for (std::size_t k = 0; k < point_count(points_); ++k) {
        double least = scale_.varying().empty() ? 0 : kInfinity;
        for (const std::size_t i : scale_.varying())
          least = std::min(least, own[i] - column(points_, k)[i]);
        distance = std::max(distance, least);
      }
    }
    return distance;
  }

  [[nodiscard]] CoverProblem cover_problem() const { return {points_, points_, weights_}; }

 private:
  ModelScale scale_;
  PointSet points_;
  std::vector<double> weights_;
};

/// Each point is that of a feasible solution, and each one that is called proven is on the front.
inline void require_points_of(const std::vector<Point>& front, const Model& model,
                              const Representation& result) {
  for (const Solution& solution : result.solutions) {
    if (solution.proven) REQUIRE(std::ranges::binary_search(front, solution.point));
    REQUIRE(is_feasible(model, values_of(model, solution), 1e-9));
    REQUIRE(point_of(model, values_of(model, solution)) == solution.point);
  }
}

inline RepresentOptions varied_options(int seed) {
  Draws draws(seed);
  const std::vector<std::array<double, 3>> weights{{1, 0.75, 0.5}, {1, 0.75, 0.5}, {1, 1, 1},
                                                   {1, 0, 0},      {0, 1, 0},      {0.2, 0.5, 1}};
  return {.method = draws.one_in(5) ? Method::greedy : Method::certified,
          .gap = draws.one_in(2) ? 0.1 : 0.05,
          .weights = weights[draws.count(0, 5)],
          .edge = 0.2,
          .nadir = draws.one_in(4) ? NadirRule::payoff : NadirRule::automatic,
          .engine = static_cast<Engine>(draws.count(0, 2))};
}

}  // namespace frontrep::testing
