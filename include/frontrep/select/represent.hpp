#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "frontrep/front/enumerate.hpp"

namespace frontrep {

enum class Method {
  certified,  ///< Proves its gap, with close to the fewest points.
  frrp,       ///< The six steps of Özarık's thesis. It aims at the gap and proves nothing.
  greedy      ///< Adds the worst covered point until the gap is proven (Masin and Bukchin).
};

enum class NadirRule {
  automatic,  ///< Exact, unless that is impossible or takes too much work.
  exact,
  payoff  ///< An estimate from the payoff table.
};

/// A point that the answer must contain, in the model's units and directions.
struct KeptPoint {
  Point point;
  std::string origin{};  ///< For messages: "seen.csv:3". Unless given, its number.
};

struct RepresentOptions {
  Method method = Method::certified;
  double gap = 0.1;                             ///< A fraction of the range from ideal to nadir.
  std::optional<std::size_t> size{};            ///< This many points, in place of a target gap.
  std::array<double, 3> weights{1, 0.75, 0.5};  ///< Of the categories, densest first; 0 to 1.
  std::array<double, 2> shares{0.11, 0.14};     ///< Of the surface, in categories 1 and 2.
  double edge = 0.1;                            ///< Of the hypercubes.
  NadirRule nadir = NadirRule::automatic;
  Engine engine = Engine::automatic;
  double time_limit = kInfinity;  ///< Seconds.
  /// How far from the front a representative may lie, as a fraction of the range. At 0, every one
  /// is proven nondominated.
  double tolerance = 0;
  /// An edge of 0.1 whose surface is too large gives way to a coarser one. With this it is refused,
  /// as any other edge is.
  bool insists_on_edge = false;
  bool fitted_shares = false;   ///< Shares for the number of objectives, in place of `shares`.
  std::vector<Bound> bounds{};  ///< The scale and the gap are those of the part within them.
  /// Points are added to these, and `size` counts them too. One that no solution reaches is
  /// refused. One outside the bounds is dropped, and a dominated one replaced, with a note.
  std::vector<KeptPoint> keep{};
};

/// The representatives are the base's solutions. Points are in the model's units and directions,
/// and are empty where the run ended before it found them.
struct Representation : Front {
  Point ideal;
  Point nadir;
  bool nadir_exact = false;
  Point central_point;
  std::optional<double> p;  ///< Of the fitted surface. Without one, the notes say what was done.
  std::size_t hypothetical_points = 0;  ///< 0 where equal weights have spared the surface.
  /// Proven: no nondominated point has a larger weighted gap, on the scale of `ideal` and `nadir`.
  std::optional<double> gap_bound;
  bool fewest_proven = false;  ///< No smaller set with the kept points reaches the target gap.
  /// Proven: no solution is better than a representative by more than this in all objectives at
  /// once, on that scale. It is 0 if they are all `proven`.
  std::optional<double> tolerance_bound;
  bool ideal_exact = false;  ///< Otherwise `ideal` holds the best values that were found.
  /// The feasible points that the run met, but for those that others among them dominate.
  std::vector<Point> met_points{};
};

/// A few points that stand for the whole front, and lie on it or within the tolerance. Throws
/// InputError if the model or an option is invalid.
FRONTREP_API Representation represent(const Model& model, const RepresentOptions& options = {});
FRONTREP_API Representation represent(const Model& model, const RepresentOptions& options,
                                      const RunControl& control);

}  // namespace frontrep
