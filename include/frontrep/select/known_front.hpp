#pragma once

// The commands `density`, `evaluate` and `select`, which work on points and need no model.
// docs/selection.md defines their terms.
//
// Each drops the dominated and repeated points of its front first, and says so in its notes. Each
// throws InputError if the points or an option are invalid.

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "frontrep/core/control.hpp"
#include "frontrep/core/point_table.hpp"
#include "frontrep/select/represent.hpp"
#include "frontrep/surface/kernel.hpp"

namespace frontrep {

/// Where densities are measured.
enum class DensitySite {
  surface,  ///< At the hypothetical points.
  grid      ///< At the centre of every hypercube.
};

struct DensityOptions {
  DensitySite on = DensitySite::surface;
  std::optional<double>
      edge{};           ///< Of the hypercubes. Unless given, 0.1 on the surface, else 0.05.
  double window = 0.2;  ///< Twice the kernel's radius.
  Kernel kernel = Kernel::triangular;
  double norm = 2;     ///< 1 or more; kInfinity is the maximum norm.
  int categories = 3;  ///< Or 4.
  std::array<double, 2> shares = RepresentOptions().shares;
  bool fitted_shares = false;  ///< As in RepresentOptions.
};

/// The lists have one entry a reference point. Categories count from 1, the densest.
struct Densities {
  std::vector<Point> reference_points;  ///< By rising values.
  std::vector<double> densities;        ///< They add up to 1, unless all are 0.
  std::vector<int> categories;
  std::vector<int> estimated_categories;    ///< Empty on the grid.
  std::vector<std::size_t> category_sizes;  ///< One a category.
  std::optional<double> p;                  ///< Of the fitted surface.
  std::size_t front_size = 0;
  std::vector<std::string> notes;
};

/// Parzen densities and the categories that follow from them.
FRONTREP_API Densities density(const PointTable& front, const DensityOptions& options = {},
                               const RunControl& control = {});

struct EvaluateOptions {
  std::array<double, 3> weights = RepresentOptions().weights;
  double edge = RepresentOptions().edge;
  std::array<double, 2> shares = RepresentOptions().shares;
  bool insists_on_edge = false;  ///< This and the next are as in RepresentOptions.
  bool fitted_shares = false;
};

struct Evaluation {
  double gap = 0;
  double weighted_gap = 0;           ///< Under the estimated categories.
  double weighted_gap_true = 0;      ///< Under the true ones.
  std::optional<double> uniformity;  ///< It needs two points.
  Point worst_point;                 ///< The point of the front that sets `weighted_gap`.
  Point worst_point_unweighted;      ///< The one that sets `gap`.
  std::vector<Point> points;         ///< The subset's distinct points, sorted.
  std::vector<std::size_t> loads;    ///< For each of those, how many points it represents.
  std::size_t front_size = 0;
  std::vector<std::string> notes;
};

/// How well a subset stands for a front. Its points need not be on the front.
FRONTREP_API Evaluation evaluate(const PointTable& front, const std::vector<Point>& subset,
                                 const EvaluateOptions& options = {},
                                 const RunControl& control = {});

enum class SubsetModel { gap, gap_cap, rep_gap_dens, weighted_gap };

/// An option that the model would ignore is refused.
struct SelectOptions {
  /// Unless given: gap_cap with a cap, rep_gap_dens with a sweep or `no_balance`, and else gap.
  std::optional<SubsetModel> model{};
  std::optional<std::size_t> size{};  ///< This many points, with the smallest gap.
  std::optional<double> gap{};        ///< The fewest points within it: 0.1, or 1 to start a sweep.
  std::optional<double> cap{};  ///< The largest share of the front that one point may represent.
  std::optional<std::size_t> sweep{};  ///< This many runs, each `step` below the last one's gap.
  double step = 0.001;
  bool no_balance = false;  ///< rep_gap_dens does not minimise the largest load.
  std::array<double, 3> weights = RepresentOptions().weights;
  double edge = RepresentOptions().edge;
  std::array<double, 2> shares = RepresentOptions().shares;
  bool true_categories = false;   ///< weighted_gap weighs by these, and not by estimated ones.
  double time_limit = kInfinity;  ///< Seconds.
  bool insists_on_edge = false;   ///< This and the rest are as in RepresentOptions.
  bool fitted_shares = false;
  std::vector<Bound> bounds{};
  std::vector<KeptPoint> keep{};  ///< For the models gap and weighted_gap.
};

struct SelectedSubset {
  std::vector<std::size_t> chosen;  ///< Indices into the points that were given, by rising values.
  std::vector<std::size_t> loads;   ///< For each of those, how many points it represents.
  double gap = 0;
  bool proven = false;  ///< It is optimal. The bounds say what is proven if it is not.
  std::optional<std::size_t> size_lower_bound;      ///< Where the fewest points were sought.
  double gap_lower_bound = 0;                       ///< For subsets of this size.
  std::optional<std::size_t> max_load_lower_bound;  ///< Where the least was sought.
  std::int64_t mip_solves = 0;
};

struct SelectResult {
  Status status = Status::incomplete;  ///< `infeasible` if the cap or a bound cannot be met.
  /// One, or one for each run of a sweep. None if it is infeasible, or was stopped very early.
  std::vector<SelectedSubset> runs;
  std::optional<double> smallest_cap;  ///< If the cap is too small, one that is not.
  std::size_t front_size = 0;          ///< Within the bounds.
  std::vector<std::string> notes;
  std::vector<Bound> bounds{};
};

/// An optimal subset of a front.
FRONTREP_API SelectResult select(const PointTable& front, const SelectOptions& options,
                                 const RunControl& control = {});

}  // namespace frontrep
