#include "surface/surface.hpp"

#include <cmath>
#include "support/catch.hpp"

#include "frontrep/core/error.hpp"
#include "surface/density.hpp"

namespace frontrep {
namespace {

Surface fitted(const Point& central, const SurfaceOptions& options = {}, const Point& nadir = {}) {
  InlineExecutor executor;
  const ModelScale scale{Point(central.size(), 0),
                         nadir.empty() ? Point(central.size(), 1) : nadir};
  return FittedSurface(copy_as<ScaledPoint>(central), scale.varying(), options, {executor})
      .listed({});
}

TEST_CASE("The fitted surface passes through the central point") {
  CHECK(fit_p({0.2, 0.4}) == 2);
  CHECK(fit_p({2.0 / 3, 2.0 / 3, 2.0 / 3}) == 1);
  CHECK(fit_p({0.75, 0.75, 1}) == 0.5);
  CHECK(fit_p({1e-7, 1e-7}).value() == Approx(std::log(2) * 1e7));
}

TEST_CASE("Estimated categories take their shares, nearest to the central point first") {
  const Point central{0.3, 0.32, 0.35};
  const auto shares = GENERATE(std::array{0.11, 0.14}, std::array{0.5, 0.5}, std::array{0.0, 0.3});
  const Surface surface = fitted(central, {0.1, shares});
  const auto count = static_cast<double>(surface.categories.size());
  const auto sizes = category_sizes(surface.categories);
  CHECK(surface.note.empty());
  CHECK(static_cast<double>(sizes[0]) == std::round(shares[0] * count));
  CHECK(static_cast<double>(sizes[0] + sizes[1]) == std::round((shares[0] + shares[1]) * count));

  const Eigen::RowVectorXd distances =
      (surface.points.colwise() - Eigen::Vector3d(central.data())).cwiseAbs().colwise().maxCoeff();
  int inversions = 0;
  for (std::size_t i = 0; i < surface.categories.size(); ++i) {
    for (std::size_t j = 0; j < surface.categories.size(); ++j) {
      if (surface.categories[i] < surface.categories[j] &&
          distances.data()[i] > distances.data()[j] + 1e-9)
        ++inversions;
    }
  }
  CHECK(inversions == 0);
}

TEST_CASE("The last bits of the central point change nothing") {
  const double value = GENERATE(0.3, 1.0 / 3, 2.0 / 3);
  const Surface exact = fitted({value, value, value});
  const Surface nudged = fitted({std::nextafter(value, 0), value, value + 4e-16});
  CHECK(nudged.p == exact.p);
  CHECK(nudged.categories == exact.categories);
  CHECK(nudged.points == exact.points);
}

TEST_CASE("Degenerate fronts get hypothetical points and a note") {
  SECTION("one point") {
    const Surface surface = fitted({0, 0, 0}, {}, {0, 0, 0});
    CHECK_FALSE(surface.p);
    CHECK(surface.points == PointSet::Zero(3, 1));
    CHECK(surface.categories == std::vector{0});
    CHECK_THAT(surface.note, ContainsSubstring("only hypothetical point"));
  }
  SECTION("a constant objective") {
    const Surface surface = fitted({0.2, 0, 0.4}, {}, {1, 0, 1});
    CHECK(surface.p == 2);
    CHECK(surface.points({0, 2}, Eigen::all) == fitted({0.2, 0.4}).points);
    CHECK(surface.points.row(1).isZero());
    CHECK_THAT(surface.note, ContainsSubstring("2 of 3 objectives"));
  }
  SECTION("no p fits") {
    const Surface surface =
        fitted(GENERATE(Point{0, 0, 1}, Point{0, 0.4, 0.4}, Point{0.5, 1, 1}, Point{0, 1}));
    CHECK_FALSE(surface.p);
    CHECK(surface.points.cols() > 10);
    CHECK_THAT(surface.note, ContainsSubstring("p = 2 stands in"));
  }
  SECTION("outside the range") {
    const Surface surface = fitted({0.2, 0.4, 1.7});
    CHECK(surface.p == 2);
    CHECK_THAT(surface.note, ContainsSubstring("outside"));
  }
  SECTION("p below 1") {
    const Surface surface = fitted({0.75, 0.75});
    CHECK(surface.p == 0.5);
    CHECK_THAT(surface.note, ContainsSubstring("1 or less"));
  }
  SECTION("no cube is near the surface") {
    const Surface surface = fitted({0.999999, 0.999999, 0.999999});
    CHECK_FALSE(surface.p);
    CHECK_THAT(surface.note, ContainsSubstring("near no cube"));
  }
}

TEST_CASE("Shares and edges out of range are refused") {
  CHECK_THROWS_AS(fitted({0.3, 0.3}, {0.1, {0.6, 0.5}}), InputError);
  CHECK_THROWS_AS(fitted({0.3, 0.3}, {0.1, {-0.1, 0.5}}), InputError);
  CHECK_THROWS_AS(fitted({0.3, 0.3}, {0}), InputError);
}

}  // namespace
}  // namespace frontrep
