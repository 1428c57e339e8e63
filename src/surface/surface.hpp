#pragma once

// Steps 2 to 4 of FRRP (Özarık 2017, sections 4.2 and 4.5): from a central point to hypothetical
// points and their estimated categories.

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/context.hpp"
#include "core/point_set.hpp"
#include "surface/category_cuts.hpp"
#include "surface/category_reach.hpp"
#include "surface/nearest.hpp"

namespace frontrep {

struct SurfaceOptions {
  double edge = 0.1;                         ///< Of the hypercubes.
  std::array<double, 2> shares{0.11, 0.14};  ///< Of the points, in the two densest categories.
  bool insists_on_edge = false;
  bool fitted_shares = false;  ///< In place of `shares`.

  /// From any of the public options.
  static SurfaceOptions of(const auto& options) {
    return {options.edge, options.shares, options.insists_on_edge, options.fitted_shares};
  }
  /// The default edge gives way to a coarser one, where its surface is too large to hold.
  [[nodiscard]] bool may_coarsen() const {
    return !insists_on_edge && edge == SurfaceOptions().edge;
  }
};

/// The shares that fit fronts with so many objectives. See "Fitted shares" in docs/selection.md.
std::array<double, 2> shares_fitted_to(std::size_t objectives);

struct Surface {
  std::optional<double> p;  ///< Empty if a stand-in took the place of the fit.
  /// The hypothetical points, in lexicographic order: at least one, with a row for every objective.
  /// The rows of constant objectives are 0.
  PointSet points;
  std::vector<int> categories;  ///< Estimated, one a point: 0 (the densest), 1 or 2.
  std::string note;             ///< What was done about a degenerate front. Usually empty.
};

/// Throws InputError, with the allowed range and the value, if an option is out of range.
void validate(const SurfaceOptions& options);

/// Throws InputError, with a size and an edge that would fit, if the edge cannot give way and the
/// surface with this p clearly has too many points. Takes no time.
void check_surface_size(std::size_t objectives, const SurfaceOptions& options, double p = 2);

/// The p for which the sum of (1 - z)^p over a scaled point is 1, if there is exactly one.
std::optional<double> fit_p(const ScaledPoint& central);

/// The p of the surface through a central point, which may lie anywhere, over the objectives that
/// vary. Rounding errors in the point do not change it.
std::optional<double> fit_p(const ScaledPoint& central, const std::vector<std::size_t>& varying);

/// That surface, with its estimated categories. It holds one point of each orbit.
class FittedSurface {
 public:
  /// Throws InputError if there are too many points, and Unfinished if the deadline passes while
  /// there are many.
  FittedSurface(const ScaledPoint& central, std::vector<std::size_t> varying,
                const SurfaceOptions& options, const Context& context);
  FittedSurface(const FittedSurface&) = delete;
  FittedSurface& operator=(const FittedSurface&) = delete;

  [[nodiscard]] const std::optional<double>& p() const { return p_; }
  [[nodiscard]] const std::string& note() const { return note_; }
  [[nodiscard]] double edge() const { return edge_; }
  [[nodiscard]] std::size_t size() const { return cuts_ ? points_->size() : 1; }
  [[nodiscard]] std::array<std::size_t, 3> category_sizes() const;

  [[nodiscard]] Surface listed(const Deadline& deadline) const;

  /// That of the nearest hypothetical point, and the largest on a tie.
  [[nodiscard]] double weight_at(std::span<const double> point,
                                 const CategoryWeights& weights) const;
  [[nodiscard]] std::vector<double> point_weights(const PointSet& points,
                                                  const CategoryWeights& weights,
                                                  const Deadline& deadline) const;

  /// A side for each objective that varies, on the question's sum. They hold every point that can
  /// be of category 0, or with `category` 1 of either. That category must have a point, and so must
  /// a later one.
  [[nodiscard]] std::vector<Halfspace> sides_around(std::size_t category,
                                                    const ReachQuestion& question,
                                                    const Deadline& deadline) const;

 private:
  bool place_points(double p, const SurfaceOptions& options, const Context& context);
  void add_clause(const std::string& clause);

  std::size_t objectives_;
  std::vector<std::size_t> varying_;
  Vector central_;  ///< This and the members below are over the objectives that vary.
  std::optional<HypotheticalPoints> points_;
  std::optional<CategoryCuts> cuts_;  ///< Empty if the central point is the only one.
  std::optional<OrbitIndex> index_;
  std::optional<double> p_;
  double edge_;
  std::string note_;
};

}  // namespace frontrep
