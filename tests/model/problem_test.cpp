#include "model/problem.hpp"

#include "support/catch.hpp"

#include "frontrep/core/error.hpp"
#include "model/classes/recognition.hpp"
#include "model/prepare.hpp"
#include "model/solution_check.hpp"
#include "support/tiny_models.hpp"

namespace frontrep {
namespace {

Model two_integers(const std::vector<Term>& first_objective) {
  Model model;
  model.add_integer("a", 0, 9);
  model.add_integer("b", 0, 9);
  model.objectives = {{"f", Sense::maximize, first_objective, 0.1},
                      {"g", Sense::minimize, {{0, 1}, {1, 1}}}};
  return model;
}

std::string_view class_of(const Model& model) {
  return class_name(recognise(prepare(model).problem));
}

TEST_CASE("decimal objectives become coprime integers, and come back exactly") {
  const PreparedModel prepared = prepare(two_integers({{0, 0.1}, {1, 0.06}, {0, 0.2}}));
  CHECK(prepared.problem.costs[0] == std::vector<Term>{{0, -5}, {1, -1}});
  CHECK(prepared.postsolve.to_model({-7, 0}, {}) == Point{0.52, 0});
}

TEST_CASE("a fixed continuous variable is a constant") {
  Model model = two_integers({{0, 1}, {2, 3}});
  model.add_continuous("offset", 0.1, 0.1);
  const PreparedModel prepared = prepare(model);
  CHECK(prepared.problem.all_integral());
  CHECK(prepared.postsolve.to_model({-2, 0}, {}) == Point{2.4, 0});
}

TEST_CASE("a printed third is a third") {
  const Problem problem = prepare(two_integers({{0, 0.333333333333333}, {1, 0.5}})).problem;
  CHECK(problem.costs[0] == std::vector<Term>{{0, -2}, {1, -3}});
}

TEST_CASE("an objective with too many digits is not integral") {
  CHECK_FALSE(prepare(two_integers({{0, 1.23456789012345e-7}, {1, 1e6}})).problem.integral[0]);
}

TEST_CASE("the bounds of a decimal row are rounded without floating-point error") {
  Model model = two_integers({});
  model.constraints = {{"row", {{0, 0.1}, {1, 0.2}}, 0.11, 0.3}};
  CHECK(problem_as_written(model).rows.at(0) == Row{{{0, 1}, {1, 2}}, 2, 3});
  model.constraints = {{"odd", {{0, 2}, {1, 2}}, 3, 3}};
  CHECK(prepare(model).problem.contradictory);
}

TEST_CASE("invalid models are refused") {
  CHECK_THROWS_WITH(prepare(two_integers({{2, 1}})), ContainsSubstring("has 2 variables"));
  CHECK_THROWS_AS(prepare(two_integers({{0, kInfinity}})), InputError);
  Model single = two_integers({});
  single.objectives.pop_back();
  CHECK_THROWS_WITH(prepare(single), ContainsSubstring("only one objective"));
}

TEST_CASE("classes are recognised whatever the order of rows and columns") {
  testing::Draws draws(1);
  const Table square{{1, 2, 3}, {4, 5, 6}, {7, 8, 10}};
  const Graph graph{
      4,
      {{0, 1, {1, 2}}, {1, 2, {3, 1}}, {2, 1, {1, 1}}, {0, 2, {5, 1}}, {2, 3, {1, 1}}},
      {Sense::minimize, Sense::minimize}};
  for (auto [model, name] : {std::pair{knapsack_model(square, square, {3, 9, 12}), "knapsack"},
                             std::pair{assignment_model({square, square}), "assignment"},
                             std::pair{path_model(graph, 0, 3), "path"}}) {
    testing::shuffle_rows_and_columns(draws, model);
    Constraint& row = model.constraints[0];
    for (Term& term : row.terms) term.coefficient *= -2;
    row = {row.name, row.terms, -2 * row.upper, -2 * row.lower};
    CHECK(class_of(model) == name);
  }
  CHECK(class_of(tree_model(graph)) == "tree");
}

TEST_CASE("a side constraint takes a model out of its class") {
  const Table square(4, {1, 2, 3, 4});
  Model assignment = assignment_model({square, square});
  assignment.constraints.push_back({"apart", {{0, 1}, {5, 1}}, -kInfinity, 1});
  CHECK(class_of(assignment) == "general");

  Model tree = tree_model({3, {{0, 1, {1, 2}}, {1, 2, {3, 1}}, {0, 2, {2, 2}}}, {{}, {}}});
  tree.variables[0].lower = 1;
  CHECK(class_of(tree) == "general");
}

TEST_CASE("the sparse check agrees with a dense one") {
  for (int seed = 0; seed < 100; ++seed) {
    testing::Draws draws(seed);
    const Model model = testing::tiny_program(draws, 2).model;
    const Problem problem = problem_as_written(model);
    SolutionCheck check(problem);
    for (int trial = 0; trial < 20 && !problem.contradictory; ++trial) {
      const std::vector<double> values = draws.several(model.variables.size(), -1, 2);
      std::vector<VariableValue> nonzeros;
      for (const Term& term : sparse_terms(values))
        nonzeros.push_back({term.variable, term.coefficient});
      REQUIRE(check.is_feasible(nonzeros) == testing::is_feasible(model, values));
    }
  }
}

}  // namespace
}  // namespace frontrep
