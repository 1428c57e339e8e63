// What a surface tells from its orbits alone, against the list of all its points.

#include <cmath>
#include <numeric>

#include "support/catch.hpp"
#include "support/draws.hpp"
#include "surface/surface.hpp"
#include "surface/tied_order.hpp"

namespace frontrep {
namespace {

using testing::Draws;

constexpr CategoryWeights kWeights{1, 0.75, 0.5};

// On a coarse lattice, where ties are many, or on a fine one.
ScaledPoint point_between(Draws& draws, std::size_t objectives, double low, double high) {
  const std::int64_t steps = draws.one_in(2) ? 4 : 1000;
  ScaledPoint point;
  for (const double step : draws.several(objectives, 0, steps))
    point.push_back(low + (high - low) * step / static_cast<double>(steps));
  return point;
}

// The surfaces run from nearly square to hollow.
struct Case {
  explicit Case(int seed) : draws(seed), varying(draws.count(2, 6)) {
    std::iota(varying.begin(), varying.end(), std::size_t{0});
    const double middle = draws.between(1, 17) / 20;
    central = point_between(draws, varying.size(), middle, middle + (draws.one_in(4) ? 0 : 0.1));
    options.edge = varying.size() > 4 ? 0.25 : 0.1;
    if (draws.one_in(2)) options.shares = {draws.between(0, 30) / 100, draws.between(0, 30) / 100};
    surface.emplace(central, varying, options, Context{executor});
    listed = surface->listed({});
  }

  Draws draws;
  std::vector<std::size_t> varying;
  ScaledPoint central;
  SurfaceOptions options;
  InlineExecutor executor;
  std::optional<FittedSurface> surface;
  Surface listed;
};

TEST_CASE("The cuts between categories are those of the ranked list") {
  for (int seed = 0; seed < testing::seeds(60); ++seed) {
    CAPTURE(seed);
    const Case each(seed);
    if (each.surface->size() == 1) continue;
    const Eigen::MatrixXd steps =
        each.listed.points.colwise() -
        Eigen::Map<const Eigen::VectorXd>(&each.central[0], std::ssize(each.central));
    Vector tchebycheff;
    Vector euclidean;
    for (const auto step : steps.colwise()) {
      tchebycheff.push_back(step.lpNorm<Eigen::Infinity>());
      euclidean.push_back(step.norm());
    }
    const std::array<std::size_t, 3> sizes = each.surface->category_sizes();
    std::vector<int> expected(tchebycheff.size());
    for (std::size_t rank = 0;
         const std::size_t k : rank_with_ties(kTieTolerance, tchebycheff, euclidean)) {
      expected[k] = (rank >= sizes[0] ? 1 : 0) + (rank >= sizes[0] + sizes[1] ? 1 : 0);
      ++rank;
    }
    REQUIRE(each.listed.categories == expected);
  }
}

TEST_CASE(
    "A point weighs what its nearest in the list does, and lies within its category's sides") {
  int heavy_points = 0;
  int points_outside = 0;
  for (int seed = 0; seed < testing::seeds(40); ++seed) {
    CAPTURE(seed);
    Case each(seed);
    const std::array<std::size_t, 3> sizes = each.surface->category_sizes();
    const double own = each.draws.one_in(3) ? -1 : 1;
    const ReachQuestion question{-0.1, 1.5, own, -own * each.draws.between(0, 2) / 8};
    const std::size_t category = each.draws.count(0, 1);
    const std::vector<Halfspace> sides = sizes[category] > 0 && sizes[2] > 0
                                             ? each.surface->sides_around(category, question, {})
                                             : std::vector<Halfspace>();
    const NearestIndex index(each.listed.points);
    const std::vector<double> weights = weights_of(each.listed.categories, kWeights);
    for (int k = 0; k < 100; ++k) {
      const ScaledPoint point = point_between(each.draws, each.varying.size(),
                                              k % 4 == 0 ? -0.1 : 0, k % 4 == 0 ? 1.5 : 1);
      const double weight = weights[index.owner(point, weights)];
      REQUIRE(each.surface->weight_at(point, kWeights) == weight);
      const bool is_within = std::ranges::all_of(sides, [&](const Halfspace& side) {
        return std::inner_product(point.begin(), point.end(), side.normal.begin(), 0.0) <=
               side.offset + 1e-6;
      });
      if (weight >= kWeights[category]) REQUIRE(is_within);
      heavy_points += weight >= kWeights[category] && !sides.empty() ? 1 : 0;
      points_outside += is_within ? 0 : 1;
    }
  }
  CHECK(heavy_points > testing::seeds(200));
  CHECK(points_outside > testing::seeds(500));
}

TEST_CASE("Only the default edge gives way, and it goes to the finest that fits") {
  InlineExecutor executor;
  std::vector<std::size_t> varying(9);
  std::iota(varying.begin(), varying.end(), std::size_t{0});
  const ScaledPoint central(varying.size(), 0.35);
  const FittedSurface surface(central, varying, {}, {executor});
  CHECK(surface.edge() == 0.2);
  CHECK_THAT(surface.note(), ContainsSubstring("the edge is 0.2"));
  for (const SurfaceOptions& options : {SurfaceOptions{.edge = 0.125}, {.insists_on_edge = true}})
    CHECK_THROWS_WITH(FittedSurface(central, varying, options, {executor}),
                      ContainsSubstring("would fit"));
}

}  // namespace
}  // namespace frontrep
