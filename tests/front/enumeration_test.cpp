#include "front/enumeration.hpp"

#include "support/catch.hpp"

#include "front/problem_spec.hpp"
#include "frontrep/core/error.hpp"
#include "support/faulty_solver.hpp"
#include "support/tiny_models.hpp"

namespace frontrep {
namespace {

using testing::FaultySolver;
using testing::points_of;

void require_true_solutions(const Model& model, const Front& front) {
  for (const Solution& solution : front.solutions) {
    const std::vector<double> values = testing::values_of(model, solution);
    REQUIRE(testing::is_feasible(model, values, 1e-6));
    REQUIRE(testing::point_of(model, values) == solution.point);
  }
}

void require_brute_force_fronts(Engine engine, int seeds, int most_objectives) {
  for (int seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    const auto [model, expected] = testing::tiny_model(seed, most_objectives);
    const Front front = enumerate(model, {.engine = engine});
    CAPTURE(front.notes);
    REQUIRE(front.status == (expected.empty() ? Status::infeasible : Status::complete));
    REQUIRE(points_of(front.solutions) == expected);
    require_true_solutions(model, front);
  }
}

TEST_CASE("the rankers' fronts equal brute force") {
  require_brute_force_fronts(Engine::automatic, testing::seeds(400), 5);
}

TEST_CASE("the branching engine's fronts equal brute force") {
  require_brute_force_fronts(Engine::branching, testing::seeds(400), 5);
}

TEST_CASE("CBC's fronts equal brute force") {
  require_brute_force_fronts(Engine::cbc, testing::seeds(200), 4);
}

TEST_CASE("the engines agree beyond the reach of brute force") {
  for (const auto& [objectives, size] : {std::pair{2U, 40U}, std::pair{3U, 18U}}) {
    const Model model = testing::plain_knapsack(7, objectives, size);
    const Front ranked = enumerate(model);
    const Front solved = enumerate(model, {.engine = Engine::cbc});
    CHECK(points_of(ranked.solutions) == points_of(solved.solutions));
    const Front branched = enumerate(model, {.engine = Engine::branching});
    CHECK(points_of(ranked.solutions) == points_of(branched.solutions));
    CHECK(branched.engine == "branching");
    CHECK(ranked.engine == "ranking");
    CHECK(solved.engine == "cbc");
    CHECK(static_cast<double>(solved.mip_solves) <=
          2.2 * static_cast<double>(solved.solutions.size()));
  }
}

TEST_CASE("a vast number of ties costs no point") {
  // Any 60 of 120 items fill the knapsack, and only their two kinds count.
  Table profits(2, std::vector<double>(120, 1.0));
  for (std::size_t j = 0; j < 120; ++j) profits[j % 2][j] = 2;
  const Front front = enumerate(knapsack_model(profits, {std::vector<double>(120, 1.0)}, {60}));
  std::vector<Point> expected;
  for (int kind = 0; kind <= 60; ++kind) expected.push_back({60.0 + kind, 120.0 - kind});
  CHECK(front.status == Status::complete);
  CHECK(points_of(front.solutions) == expected);
}

TEST_CASE("a slack variable does not loosen a row of large integers") {
  Model model;
  model.objectives = {{"f", Sense::maximize, {{model.add_binary("a"), 1}}},
                      {"g", Sense::maximize, {{model.add_binary("b"), 1}}}};
  model.constraints = {
      {"room", {{0, 10000001}, {1, 1e7}, {model.add_continuous("s"), 1}}, -kInfinity, 2e7}};
  CHECK(points_of(enumerate(model).solutions) == std::vector<Point>{{0, 1}, {1, 0}});
}

TEST_CASE("a fault at any call leaves the front incomplete, and every proof true") {
  const auto fault = GENERATE(FaultySolver::Fault::failure, FaultySolver::Fault::stop);
  const Model model = testing::plain_knapsack(3, 3, 9);
  const std::vector<Point> whole = points_of(enumerate(model).solutions);
  std::size_t proofs = 0;
  for (int call = 0; true; ++call) {
    CAPTURE(call);
    FaultySolver faulty(call, fault);
    const Front front = enumerate(model, Engine::cbc, faulty.context(), {}, faulty.solver());
    if (!faulty.has_struck()) break;
    // Another zone's answer can happen to settle the one that failed.
    if (front.status == Status::complete) {
      REQUIRE(points_of(front.solutions) == whole);
      continue;
    }
    REQUIRE(front.status == Status::incomplete);
    REQUIRE_THAT(front.notes.at(0), ContainsSubstring("planted") || ContainsSubstring("caller"));
    for (const Solution& solution : front.solutions) {
      if (solution.proven) REQUIRE(std::ranges::binary_search(whole, solution.point));
      proofs += solution.proven ? 1 : 0;
    }
  }
  CHECK(proofs > 0);
}

TEST_CASE("an enumeration goes on from any checkpoint, on any engine") {
  const Model model = testing::plain_knapsack(5, 3, 13);
  const Engine first = GENERATE(Engine::automatic, Engine::cbc, Engine::branching);
  InlineExecutor executor;
  std::vector<EnumerationState> states;
  const auto save = [&](const EnumerationState& state) { states.push_back(state); };
  const Front whole = enumerate(model, first, {executor}, {.interval = 0, .save = save});
  REQUIRE(states.size() > 4);
  for (std::size_t k = 0; k < states.size(); k += states.size() / 4) {
    for (const Engine second : all_values<Engine>()) {
      const Front resumed = enumerate(model, second, {executor}, {.resume_from = states[k]});
      CHECK(points_of(resumed.solutions) == points_of(whole.solutions));
    }
  }
}

TEST_CASE("a presolved enumeration goes on from its checkpoints") {
  Model model = testing::plain_knapsack(5, 2, 12);
  const std::size_t span = model.add_continuous("span");
  for (const Objective& objective : model.objectives) {
    model.constraints.push_back({"load", objective.terms, -kInfinity, -1e6});
    model.constraints.back().terms.push_back({span, -0.3});
  }
  model.objectives[1] = {"span", Sense::minimize, {{span, 1}}};
  InlineExecutor executor;
  std::vector<EnumerationState> states;
  const auto save = [&](const EnumerationState& state) { states.push_back(state); };
  const Front whole = enumerate(model, Engine::cbc, {executor}, {.interval = 0, .save = save});
  REQUIRE(states.size() > 10);
  const Front resumed =
      enumerate(model, Engine::cbc, {executor}, {.resume_from = states[states.size() / 2]});
  CHECK(points_of(resumed.solutions) == points_of(whole.solutions));
}

TEST_CASE("an older revision's checkpoint lends its solutions, but no proof") {
  const Model model = testing::plain_knapsack(5, 3, 10);
  const Front whole = enumerate(model);
  // It lacks points, claims that no zone is open, and holds a solution that packs every item.
  EnumerationState faulty{{whole.solutions[0], {{}, {}, true}}, {}, 7};
  for (std::size_t j = 0; j < 10; ++j) faulty.solutions[1].nonzeros.push_back({j, 1});
  InlineExecutor executor;
  const Front resumed = enumerate(model, Engine::automatic, {executor}, {.resume_from = faulty});
  CHECK(points_of(resumed.solutions) == points_of(whole.solutions));
  CHECK(resumed.mip_solves == 7);
}

TEST_CASE("what has no exact front is not reported as complete") {
  Model model;
  model.add_integer("a", 0, 3);
  model.add_integer("b");
  model.objectives = {{"f", Sense::minimize, {{0, 1}}}, {"g", Sense::maximize, {{0, 1}, {1, 1}}}};
  const Front unbounded = enumerate(model);
  CHECK(unbounded.status == Status::unbounded);
  CHECK_THAT(unbounded.notes.at(0), ContainsSubstring("'g'") && !ContainsSubstring("'f'"));

  model.variables[1].upper = 2;
  model.objectives[0].terms.push_back({1, 1});
  CHECK(enumerate(model, {.time_limit = 0}).status == Status::incomplete);
  model.objectives[1].terms = {{0, 1e6}, {1, 1.23456789012345e-7}};
  const Front rounded = enumerate(model);
  CHECK(rounded.status == Status::incomplete);
  CHECK_THAT(rounded.notes.at(0), ContainsSubstring("digits"));

  model.variables[1].type = VariableType::continuous;
  CHECK_THROWS_WITH(enumerate(model), ContainsSubstring("represent"));
}

}  // namespace
}  // namespace frontrep
