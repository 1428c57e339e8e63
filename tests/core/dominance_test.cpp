#include "core/dominance.hpp"

#include <map>
#include <set>
#include "support/catch.hpp"

#include "core/archive.hpp"
#include "core/zones.hpp"
#include "support/draws.hpp"

namespace frontrep {
namespace {

std::vector<Point> random_points(testing::Draws& draws, std::size_t count, std::size_t dimension,
                                 int most) {
  std::vector<Point> points(count);
  for (Point& point : points) point = draws.several(dimension, 0, most);
  return points;
}

std::set<Point> minimal_by_scan(const std::vector<Point>& points) {
  std::set<Point> minimal(points.begin(), points.end());
  std::erase_if(minimal, [&](const Point& point) {
    return std::ranges::any_of(points, [&](const Point& other) {
      return other != point && weakly_dominates(other, point);
    });
  });
  return minimal;
}

TEST_CASE("the point tree answers as a scan does, through inserts and erasures") {
  for (int seed = 0; seed < 8; ++seed) {
    testing::Draws draws(seed);
    const std::size_t dimension = draws.count(1, 5);
    const int most = seed % 2 == 0 ? 2 : 50;
    PointTree tree(dimension);
    std::map<PointTree::Id, Point> held;
    for (int step = 0; step < 1500; ++step) {
      const auto id = static_cast<PointTree::Id>(draws.count(0, 400));
      if (held.erase(id) == 1) {
        tree.erase(id);
      } else {
        tree.insert(id, held[id] = draws.several(dimension, 0, most));
      }
      if (step % 10 != 0) continue;
      const Point limit = draws.several(dimension, 0, most);
      std::vector<PointTree::Id> expected;
      for (const auto& [other, point] : held) {
        if (weakly_dominates(point, limit)) expected.push_back(other);
      }
      std::vector<PointTree::Id> found;
      tree.find_at_most(limit, found);
      std::ranges::sort(found);
      REQUIRE(found == expected);
      REQUIRE(tree.any_at_most(limit) == !expected.empty());
    }
  }
}

TEST_CASE("the filter and the archive keep exactly the nondominated points") {
  for (int seed = 0; seed < 30; ++seed) {
    testing::Draws draws(seed);
    const std::size_t dimension = draws.count(2, 6);
    const auto points = random_points(draws, 150, dimension, seed % 2 == 0 ? 4 : 100);
    const std::set<Point> expected = minimal_by_scan(points);

    std::vector<Point> filtered;
    for (const std::size_t k : nondominated_indices(points)) filtered.push_back(points[k]);
    REQUIRE(filtered == std::vector(expected.begin(), expected.end()));

    Archive archive(dimension);
    for (const Point& point : points) archive.add({copy_as<ProblemPoint>(point), {}, false});
    std::set<Point> kept;
    for (const ProblemSolution& solution : archive.solutions())
      kept.insert(copy_as<Point>(solution.point));
    REQUIRE(kept == expected);
    REQUIRE(archive.size() == expected.size());
  }
}

TEST_CASE("a proof carries over to the archive's copy of the point") {
  Archive archive(2);
  archive.add({{1, 2}, {}, false});
  CHECK_FALSE(archive.add({{1, 2}, {}, true}));
  CHECK(archive.solutions().at(0).proven);
}

TEST_CASE("the zones hold just what is not dominated, and none lies inside another") {
  for (int seed = 0; seed < 30; ++seed) {
    testing::Draws draws(seed);
    const std::size_t dimension = draws.count(2, 5);
    const auto points = random_points(draws, 25, dimension, 6);
    Zones zones = Zones::whole_space(Point(dimension, 0.0));
    for (const Point& point : points) zones.exclude(point);

    const std::vector<Zones::Id> ids = zones.ids();
    for (const Point& sample : random_points(draws, 100, dimension, 7)) {
      const auto holds = [&](Zones::Id id) {
        return std::ranges::equal(sample, zones.upper(id), std::less<>());
      };
      const auto dominates = [&](const Point& point) { return weakly_dominates(point, sample); };
      REQUIRE(std::ranges::any_of(ids, holds) == std::ranges::none_of(points, dominates));
    }
    for (const Zones::Id id : ids) {
      const auto encloses = [&](Zones::Id other) {
        return weakly_dominates(zones.upper(id), zones.upper(other));
      };
      REQUIRE(std::ranges::count_if(ids, encloses) == 1);
    }
  }
}

TEST_CASE("zones that a deadline leaves unsplit still hold every point that is not dominated") {
  testing::Draws draws(1);
  Zones whole = Zones::whole_space(Point(7, 0.0));
  for (int k = 0; k < 30; ++k) whole.exclude(draws.several(7, 10, 99));
  Zones stopped = whole;
  const Point low = draws.several(7, 20, 25);
  whole.exclude(low);
  stopped.exclude(low, Deadline(0));
  const auto hold = [](const Zones& zones, const Point& point) {
    return std::ranges::any_of(zones.ids(), [&](Zones::Id id) {
      return std::ranges::equal(point, zones.upper(id), std::less<>());
    });
  };
  CHECK(hold(stopped, low));
  for (int k = 0; k < 200; ++k) {
    const Point point = draws.several(7, 0, 99);
    if (hold(whole, point)) REQUIRE(hold(stopped, point));
  }
}

std::vector<ProblemPoint> uppers_of(const Zones& zones) {
  std::vector<ProblemPoint> uppers;
  for (const Zones::Id id : zones.ids()) uppers.push_back(copy_as<ProblemPoint>(zones.upper(id)));
  std::ranges::sort(uppers);
  return uppers;
}

TEST_CASE("resumed zones go on as the first would have, and a given box keeps all that it holds") {
  for (int seed = 0; seed < testing::seeds(60); ++seed) {
    CAPTURE(seed);
    testing::Draws draws(seed);
    const std::size_t dimension = draws.count(2, 6);
    const Point floor(dimension, 0.0);
    const Point box = draws.several(dimension, 3, 6);
    Zones whole = Zones::whole_space(floor);
    Zones boxed(floor);
    boxed.add(box);
    std::vector<ProblemPoint> points;
    for (const Point& point : random_points(draws, 12, dimension, 6)) {
      points.push_back(copy_as<ProblemPoint>(point));
      whole.exclude(point);
    }
    Zones resumed(floor);
    resumed.resume(uppers_of(whole), points, {});
    for (const Point& point : random_points(draws, 12, dimension, 6)) {
      points.push_back(copy_as<ProblemPoint>(point));
      whole.exclude(point);
      resumed.exclude(point);
    }
    REQUIRE(uppers_of(resumed) == uppers_of(whole));

    for (const ProblemPoint& point : points) boxed.exclude(point);
    for (const Point& sample : random_points(draws, 100, dimension, 6)) {
      const auto holds = [&](const auto& upper) {
        return std::ranges::equal(sample, upper, std::less<>());
      };
      const auto dominates = [&](const auto& point) { return weakly_dominates(point, sample); };
      REQUIRE(std::ranges::any_of(uppers_of(boxed), holds) ==
              (holds(box) && std::ranges::none_of(points, dominates)));
    }
  }
}

}  // namespace
}  // namespace frontrep
