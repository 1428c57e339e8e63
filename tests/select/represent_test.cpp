#include "frontrep/select/represent.hpp"

#include <cmath>
#include "support/catch.hpp"

#include "frontrep/core/error.hpp"
#include "select/cover.hpp"
#include "select/representer.hpp"
#include "support/faulty_solver.hpp"
#include "support/tiny_models.hpp"
#include "support/weighed_front.hpp"

namespace frontrep {
namespace {

using testing::points_of;
using testing::require_points_of;
using testing::varied_options;
using testing::WeighedFront;

TEST_CASE("the true gap is within the bound, and the bound within the target") {
  int minimal_sets = 0;
  for (int seed = 0; seed < testing::seeds(200); ++seed) {
    CAPTURE(seed);
    const auto [model, front] = testing::tiny_model(seed, seed % 7 == 0 ? 5 : 4);
    if (front.size() > 100) continue;
    const RepresentOptions options = varied_options(seed);
    const Representation result = represent(model, options);
    CAPTURE(result.notes);
    REQUIRE(result.status == (front.empty() ? Status::infeasible : Status::complete));
    if (front.empty()) continue;
    require_points_of(front, model, result);
    REQUIRE(std::ranges::all_of(result.solutions, &Solution::proven));
    REQUIRE((result.ideal_exact && result.tolerance_bound == 0));
    if (options.nadir == NadirRule::automatic) REQUIRE(result.nadir_exact);
    if (result.nadir_exact)
      REQUIRE(result.nadir == ModelScale::of(front, testing::senses_of(model)).nadir);
    const WeighedFront truth(front, result, options);
    REQUIRE(truth.gap_of(result) <= result.gap_bound.value_or(-1) + kTieTolerance);
    REQUIRE(result.gap_bound <= options.gap);
    if (!result.fewest_proven) continue;
    REQUIRE(result.solutions.size() ==
            fewest_within_gap(truth.cover_problem(), options.gap).chosen.size());
    ++minimal_sets;
  }
  CHECK(minimal_sets > testing::seeds(50));
}

TEST_CASE("a given size is met, with a true bound") {
  for (int seed = 0; seed < testing::seeds(60); ++seed) {
    CAPTURE(seed);
    const auto [model, front] = testing::tiny_model(seed, 3);
    if (front.empty()) continue;
    RepresentOptions options = varied_options(seed);
    options.size = 1 + seed % 11;
    const Representation result = represent(model, options);
    CAPTURE(result.notes);
    REQUIRE(result.status == Status::complete);
    require_points_of(front, model, result);
    const double gap = WeighedFront(front, result, options).gap_of(result);
    REQUIRE(gap <= result.gap_bound.value_or(-1) + kTieTolerance);
    REQUIRE(result.solutions.size() <= options.size);
    if (gap > 0) REQUIRE(result.solutions.size() == options.size);
  }
}

TEST_CASE("on a real front the set is close to the best") {
  const Model model = testing::plain_knapsack(2, 3, 40);
  const std::vector<Point> front = points_of(enumerate(model).solutions);
  for (const double gap : {0.1, 0.04}) {
    const Representation result = represent(model, {.gap = gap});
    const WeighedFront truth(front, result, {});
    const auto fewest =
        static_cast<double>(fewest_within_gap(truth.cover_problem(), gap).chosen.size());
    CHECK(truth.gap_of(result) <= gap);
    CHECK(static_cast<double>(result.solutions.size()) <= std::ceil(1.2 * fewest));
  }
  const Representation five = represent(model, {.size = 5});
  CHECK(five.gap_bound <=
        1.15 * smallest_gap(WeighedFront(front, five, {}).cover_problem(), 5).gap);
}

TEST_CASE("FRRP returns the same points of the front on both engines") {
  for (int seed = 0; seed < testing::seeds(40); ++seed) {
    CAPTURE(seed);
    const auto [model, front] = testing::tiny_model(seed, 3);
    const NadirRule nadir = seed % 2 == 0 ? NadirRule::exact : NadirRule::payoff;
    const Representation ranked = represent(model, {.method = Method::frrp, .nadir = nadir});
    const Representation solved =
        represent(model, {.method = Method::frrp, .nadir = nadir, .engine = Engine::cbc});
    require_points_of(front, model, ranked);
    REQUIRE(points_of(ranked.solutions) == points_of(solved.solutions));
    REQUIRE(ranked.solutions.empty() == front.empty());
    REQUIRE_FALSE(ranked.gap_bound.has_value());
  }
}

TEST_CASE("an infinite front is certified") {
  // The front is the triangle a + b + c = 10, but for a hole that a switch cuts out of it.
  Model model;
  for (const char* name : {"a", "b", "c"}) {
    model.objectives.push_back({name, Sense::minimize, {{model.add_continuous(name), 1}}});
  }
  const std::size_t high = model.add_binary("high");
  model.constraints = {{"sum", {{0, 1}, {1, 1}, {2, 1}}, 10, kInfinity},
                       {"above", {{0, 1}, {high, -5}}, 0, kInfinity},
                       {"below", {{0, 1}, {high, -100}}, -kInfinity, 3}};
  std::vector<Point> sample;
  for (int a = 0; a <= 100; ++a) {
    for (int b = 0; a + b <= 100 && (a <= 30 || a >= 50); ++b) {
      sample.push_back({a / 10.0, b / 10.0, (100 - a - b) / 10.0});
    }
  }
  const Representation result = represent(model);
  REQUIRE(result.status == Status::complete);
  CHECK_FALSE(result.nadir_exact);
  CHECK(WeighedFront(sample, result, {}).gap_of(result) <= result.gap_bound);
  CHECK(result.gap_bound <= 0.1);
  for (const Solution& solution : result.solutions) {
    CHECK(solution.point[0] + solution.point[1] + solution.point[2] == Approx(10));
  }
  CHECK_THROWS_AS(represent(model, {.gap = 0}), InputError);
}

// A model whose feasible points are just these.
Model one_of(const std::vector<Point>& points) {
  Model model;
  model.objectives.resize(points[0].size());
  model.constraints = {{"one", {}, 1, 1}};
  for (const Point& point : points) {
    const std::size_t pick = model.add_binary("pick");
    model.constraints[0].terms.push_back({pick, 1});
    for (std::size_t i = 0; i < point.size(); ++i)
      model.objectives[i].terms.push_back({pick, point[i]});
  }
  return model;
}

TEST_CASE("one unit in a range of billions counts") {
  const Engine engine = GENERATE(Engine::automatic, Engine::cbc, Engine::branching);
  std::vector<Point> points{{-4e9 - 1, -1}, {-4e9, -5}, {0, -10}};
  do {
    const Representation result = represent(one_of(points), {.engine = engine});
    CHECK(result.ideal == Point{-4e9 - 1, -10});
    CHECK(result.nadir == Point{0, -1});
  } while (std::next_permutation(points.begin(), points.end()));
}

TEST_CASE("objectives that the payoff table shows as constant get their range") {
  const Model model =
      one_of({{0, 10, 0, 0}, {10, 0, 0, 0}, {2, 6, 1, 0}, {5, 2, 1, 5}, {6, 3, 2, 5}});
  const Engine engine = GENERATE(Engine::automatic, Engine::cbc, Engine::branching);
  CHECK(represent(model, {.nadir = NadirRule::payoff, .engine = engine}).nadir ==
        Point{10, 10, 1, 5});
}

TEST_CASE("with continuous variables, the nadir's estimate improves on the payoff table") {
  // The front is the hull of these. The last is best in no objective, and the worst in the third.
  Model model = one_of({{0, 10, 2}, {10, 0, 1}, {6, 6, 0}, {2, 2, 9}});
  for (Variable& variable : model.variables) variable.type = VariableType::continuous;
  CHECK(represent(model, {.gap = 0.5, .nadir = NadirRule::payoff}).nadir[2] == Approx(2));
  CHECK(represent(model, {.gap = 0.5}).nadir[2] == Approx(9));
}

TEST_CASE("a point millions of ranges beyond the estimated nadir is covered") {
  const std::vector<Point> front{{0, 10, 2}, {2, 2, 1e8}, {8, 8, 0}, {10, 0, 1}};
  const RepresentOptions options{.nadir = NadirRule::payoff, .engine = Engine::cbc};
  const Representation result = represent(one_of(front), options);
  CHECK(result.nadir == Point{10, 10, 2});
  CHECK(points_of(result.solutions) == front);
}

TEST_CASE("a straight front is covered at any size, however far from the origin") {
  Model model;
  const std::size_t x = model.add_continuous("x", 1e8, 1e8 + 5);
  model.objectives = {{"f", Sense::minimize, {{x, 1}}}, {"g", Sense::maximize, {{x, 1}}}};
  const auto size = GENERATE(as<std::size_t>(), 3, 12);
  const Representation result = represent(model, {.size = size, .weights = {1, 1, 1}});
  CHECK(result.solutions.size() == size);
  const double best = 0.5 / static_cast<double>(size);
  CHECK(result.gap_bound >= best);
  CHECK(result.gap_bound <= 1.3 * best);
}

TEST_CASE("a ray of integer solutions does not trap the search") {
  Model model;
  model.add_integer("x");
  model.add_integer("y");
  model.objectives = {{"f", Sense::minimize, {{0, 1}, {1, -1}}},
                      {"g", Sense::maximize, {{0, 1}, {1, -1}}}};
  model.constraints = {{"near", {{0, 1}, {1, -1}}, -1, 2}};
  CHECK(points_of(represent(model).solutions) ==
        std::vector<Point>{{-1, -1}, {0, 0}, {1, 1}, {2, 2}});
}

TEST_CASE("a run that is cut short returns feasible points and true bounds") {
  using testing::FaultySolver;
  const auto fault = GENERATE(FaultySolver::Fault::failure, FaultySolver::Fault::stop);
  const Model model = testing::plain_knapsack(3, 3, 14);
  const std::vector<Point> front = points_of(enumerate(model).solutions);
  const RepresentOptions options{.edge = 0.2, .nadir = NadirRule::exact, .engine = Engine::cbc};
  std::set<double> bounds;
  const int stride = std::max(1, 20 / testing::seeds(4));
  for (int call = 0; true; call += stride) {
    CAPTURE(call);
    FaultySolver faulty(call, fault);
    const Context context = faulty.context();
    const Representation result =
        Representer(model, options.engine, options.nadir, context, faulty.solver()).run(options);
    if (!faulty.has_struck()) break;
    // The search has a way round some failures.
    if (result.status != Status::incomplete) REQUIRE(result.gap_bound <= options.gap);
    require_points_of(front, model, result);
    if (result.central_point.empty()) continue;
    REQUIRE(WeighedFront(front, result, options).distance_of(result) <= result.tolerance_bound);
    REQUIRE(WeighedFront(front, result, options).gap_of(result) <= result.gap_bound);
    bounds.insert(result.gap_bound.value_or(0));
  }
  CHECK(bounds.size() > 1);
}

}  // namespace
}  // namespace frontrep
