#include <algorithm>
#include <cmath>
#include <frontrep/core/error.hpp>
#include <frontrep/io/points.hpp>
#include <frontrep/select/known_front.hpp>
#include <frontrep/surface/surface.hpp>
#include <fstream>
#include <numeric>

#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace frontrep {
namespace {

// Scaled, the front is (0, 1), (0.2, 0.5), (0.5, 0.25) and (1, 0). The other two points drop out.
PointTable small_table() {
  return {{Sense::minimize, Sense::maximize}, {{10, 4}, {5, 3}, {6, 2}, {0, 0}, {2, 2}, {5, 3}}};
}

TEST_CASE("select answers with indices into the points as they were given") {
  const SelectResult two = select(small_table(), {.size = 2});
  CHECK(two.status == Status::complete);
  CHECK(two.front_size == 4);
  CHECK(two.runs.at(0).gap == Approx(0.25));
  CHECK(select(small_table(), {.size = 9}).runs.at(0).chosen ==
        std::vector<std::size_t>{3, 4, 1, 0});
  CHECK(two.notes == std::vector<std::string>{"dominated or repeated points dropped: 2"});

  CHECK(select(small_table(), {.gap = 0.21}).runs.at(0).size_lower_bound == 3);
  const SelectResult capped = select(small_table(), {.size = 2, .cap = 0.3});
  CHECK(capped.status == Status::infeasible);
  CHECK(capped.smallest_cap == 0.5);
  CHECK(select(small_table(), {}).runs.at(0).chosen.size() == 4);
}

TEST_CASE("select stays within bounds, and holds the kept points") {
  PointTable table = small_table();
  table.names = {"cost", "jobs"};
  const SelectResult part = select(table, {.bounds = {parse_bound("cost<=5")}});
  CHECK(part.runs.at(0).chosen == std::vector<std::size_t>{3, 4, 1});
  CHECK(select(table, {.bounds = {{"jobs", Relation::at_least, 5}}}).status == Status::infeasible);
  CHECK_THROWS_WITH(select(table, {.bounds = {parse_bound("cost>=5")}}),
                    ContainsSubstring("good side"));

  const SelectResult kept = select(table, {.size = 2, .keep = {{{10, 4}}}});
  CHECK(kept.runs.at(0).chosen == std::vector<std::size_t>{4, 0});
  CHECK_THROWS_WITH(select(table, {.keep = {{{0, 4}}}}), ContainsSubstring("kept point 1"));
}

TEST_CASE("evaluate measures a subset that need not be on the front") {
  const Evaluation found =
      evaluate(small_table(), {{6, 2}, {0, 0}, {6, 2}}, {.weights = {0.5, 0.5, 0.5}});
  CHECK(found.points == std::vector<Point>{{0, 0}, {6, 2}});
  CHECK(found.gap == Approx(0.5));
  CHECK(found.weighted_gap == Approx(0.25));
  CHECK(found.worst_point == Point{10, 4});
  CHECK(found.uniformity.value_or(0) == Approx(0.6));
}

TEST_CASE("density counts the points in each window") {
  const Densities found = density(small_table(), {.on = DensitySite::grid,
                                                  .edge = 0.5,
                                                  .window = 0.6,
                                                  .kernel = Kernel::uniform,
                                                  .norm = kInfinity});
  CHECK(found.reference_points == std::vector<Point>{{2.5, 1}, {2.5, 3}, {7.5, 1}, {7.5, 3}});
  CHECK_THAT(found.densities, Catch::Matchers::Approx(std::vector{2.0 / 6, 2.0 / 6, 0.0, 2.0 / 6}));
}

TEST_CASE("the listed surface has the counted points, and each lies on it") {
  const SurfaceGrid grid{2.5, 4, 0.2};
  std::uint64_t on_surface = 0;
  const std::uint64_t listed = list_surface(grid, [&](std::span<const double> point) {
    double sum = 0;
    for (const double value : point) sum += std::pow(1 - value, grid.p);
    on_surface += std::abs(sum - 1) < 1e-9 ? 1 : 0;
  });
  CHECK(listed > 100);
  CHECK(on_surface == listed);
  CHECK(count_surface(grid) == listed);
}

TEST_CASE("written points are read back to the last digit") {
  const PointTable table{{Sense::maximize, Sense::minimize},
                         {{0.1 + 0.2, -1e-300}, {1234.5, 9e15}},
                         {"net, \"real\"", "CO₂"},
                         {"plan a", "b"}};
  const ScratchFolder scratch;
  {
    std::ofstream file(scratch / "points.csv");
    write_points(file, table);
  }
  const PointTable back = read_points(scratch / "points.csv");
  CHECK(back.points == table.points);
  CHECK(back.senses == table.senses);
  CHECK(back.names == table.names);
  CHECK(back.ids == table.ids);
}

TEST_CASE("bad points and options are refused by name") {
  const PointTable good = small_table();
  CHECK_THROWS_WITH(density({good.senses, {}}), "there are no points");
  CHECK_THROWS_WITH(density({good.senses, {{1, 2}, {1}}}),
                    ContainsSubstring("index 1 has 1 values"));
  CHECK_THROWS_WITH(density({good.senses, {{1, std::nan("")}}}), ContainsSubstring("not a number"));
  CHECK_THROWS_WITH(select({good.senses, {{-1e308, -1e308}, {1e308, 1e308}}}, {.size = 1}),
                    ContainsSubstring("1e+150"));
  CHECK_THROWS_WITH(density(good, {.categories = 5}), ContainsSubstring("3 or 4"));
  CHECK_THROWS_WITH(density(good, {.on = DensitySite::grid, .edge = 0}), ContainsSubstring("edge"));
  CHECK_THROWS_WITH(evaluate(good, {}), "in the subset, there are no points");
  CHECK_THROWS_WITH(evaluate(good, good.points, {.weights = {2, 2, 2}}),
                    ContainsSubstring("weight"));
  CHECK_THROWS_WITH(select(good, {.size = 0}), ContainsSubstring("size"));
  CHECK_THROWS_WITH(select(good, {.size = 2, .cap = -1}), ContainsSubstring("cap must be"));
  CHECK_THROWS_WITH(select(good, {.sweep = 0}), ContainsSubstring("sweep"));
}

}  // namespace
}  // namespace frontrep
