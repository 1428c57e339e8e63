#include <cmath>
#include "support/catch.hpp"

#include "core/unfinished.hpp"
#include "model/classes/recognition.hpp"
#include "model/prepare.hpp"
#include "support/tiny_models.hpp"

namespace frontrep {
namespace {

std::string_view presolved_class(const Model& model) {
  return class_name(recognise(prepare(model).problem));
}

// Moves each objective into an equation that defines a variable.
Model with_defined_objectives(Model model, VariableType type) {
  for (Objective& objective : model.objectives) {
    model.variables.push_back({"value", type});
    objective.terms.push_back({model.variables.size() - 1, -1});
    model.constraints.push_back({"definition", objective.terms, -1e8, -1e8});
    objective.terms = {{model.variables.size() - 1, 1}};
  }
  return model;
}

// Two objectives that pull the same terms apart, so that no column is fixed by its costs.
void pull_both_ways(Model& model, const std::vector<Term>& terms) {
  model.objectives.push_back({"down", Sense::minimize, terms});
  model.objectives.push_back({"up", Sense::maximize, terms});
}

TEST_CASE("a class is found behind definitions and redundant rows") {
  const auto type = GENERATE(VariableType::continuous, VariableType::integer);
  const Table costs{{1, 2, 3, 9}, {4, 5, 6, 2}, {7, 8, 10, 1}, {3, 3, 5, 6}};
  Model assignment = assignment_model({costs, {costs.rbegin(), costs.rend()}});
  CHECK(presolved_class(with_defined_objectives(assignment, type)) == "assignment");

  const std::vector<Term> all = sparse_terms(std::vector(16, 1.0));
  assignment.constraints.push_back({"all", all, 4, 4});
  assignment.constraints.push_back({"again", {{0, 2}, {1, 2}, {2, 2}, {3, 2}}, -kInfinity, 3});
  assignment.constraints.push_back({"part", {{0, 1}, {4, 1}}, -kInfinity, 1});
  assignment.constraints.push_back({"bound", {{5, 1}}, -kInfinity, 1});
  assignment.constraints.push_back({"loose", assignment.objectives[0].terms, -kInfinity, 31});
  CHECK(presolved_class(assignment) == "assignment");
  CHECK(presolved_class(with_defined_objectives(assignment, type)) == "assignment");
  assignment.constraints.back().upper = 20;
  CHECK(presolved_class(assignment) == "general");

  Model knapsack = with_defined_objectives(testing::plain_knapsack(1, 3, 20), type);
  for (int copy = 0; copy < 20; ++copy) {
    knapsack.constraints.push_back(knapsack.constraints[0]);
    knapsack.constraints.back().upper += copy;
  }
  CHECK(presolved_class(knapsack) == "knapsack");
}

TEST_CASE("bounds are implied by rows and by costs, and a big M is cut down to them") {
  Model model;
  const std::size_t made = model.add_integer("made");
  const std::size_t bought = model.add_integer("bought");
  const std::size_t open = model.add_binary("open");
  model.objectives = {{"f", Sense::minimize, {{made, 2}, {bought, 5}}},
                      {"g", Sense::minimize, {{open, 1}}}};
  model.constraints = {{"demand", {{made, 4}, {bought, 6}}, 25, kInfinity},
                       {"link", {{made, 1}, {open, -1e9}}, -kInfinity, 0}};
  const Problem problem = prepare(model).problem;
  CHECK(problem.columns == std::vector<Column>{{0, 7}, {0, 5}, {0, 1}});
  CHECK(problem.rows ==
        std::vector<Row>{{{{0, 2}, {1, 3}}, 13, kInfinity}, {{{0, 1}, {2, -7}}, -kInfinity, 0}});
}

TEST_CASE("what was substituted, fixed or shifted comes back, and goes forth again") {
  Model model;
  const std::size_t far = model.add_integer("far", 1e9, 1e9 + 5);
  const std::size_t fixed = model.add_continuous("fixed", 0.1, 0.1);
  const std::size_t cost = model.add_continuous("cost");
  pull_both_ways(model, {{cost, 1}});
  model.constraints = {{"definition", {{far, 0.03}, {fixed, 2}, {cost, -1}}, 0, 0}};
  const PreparedModel prepared = prepare(model);
  REQUIRE(prepared.problem.columns == std::vector<Column>{{0, 5}});
  const Solution solution =
      prepared.postsolve.to_model(std::vector{prepared.problem.solution_at({3})}).at(0);
  CHECK(solution.point == Point{30000000.29, 30000000.29});
  CHECK(solution.nonzeros ==
        std::vector<VariableValue>{{far, 1e9 + 3}, {fixed, 0.1}, {cost, 30000000.29}});
  CHECK(prepared.postsolve.to_problem(solution.nonzeros) == std::vector<double>{3});
}

TEST_CASE("a makespan over continuous start times is whole") {
  Model model;
  const std::size_t first = model.add_continuous("first");
  const std::size_t second = model.add_continuous("second", 1);
  const std::size_t span = model.add_continuous("span");
  const std::size_t order = model.add_binary("order");
  model.objectives = {{"span", Sense::minimize, {{span, 1}}},
                      {"delay", Sense::minimize, {{second, 2}}}};
  model.constraints = {{"before", {{first, 1}, {second, -1}, {order, 1e6}}, -kInfinity, 1e6 - 2.5},
                       {"after", {{second, 1}, {first, -1}, {order, -1e6}}, -kInfinity, -4},
                       {"end1", {{span, 1}, {first, -1}}, 2.5, kInfinity},
                       {"end2", {{span, 1}, {second, -1}}, 4, kInfinity}};
  CHECK(prepare(model).problem.all_integral());
  // A reward for a late start makes a continuum of trades.
  model.objectives[1].sense = Sense::maximize;
  CHECK_FALSE(prepare(model).problem.all_integral());
}

TEST_CASE("stock and backlog are whole between integer flows, and only there") {
  const auto type = GENERATE(VariableType::integer, VariableType::continuous);
  Model model;
  model.objectives.resize(2);
  for (std::size_t period = 0; period < 5; ++period) {
    const std::size_t made = model.variables.size();
    model.variables.push_back({"made", type, 0, 9});
    const std::size_t stock = model.add_continuous("stock");
    const std::size_t backlog = model.add_continuous("backlog");
    std::vector<Term> terms{{made, 1}, {stock, -1}, {backlog, 1}};
    if (period > 0) terms.insert(terms.end(), {{stock - 3, 1}, {backlog - 3, -1}});
    model.constraints.push_back({"balance", terms, 4, 4});
    model.objectives[0].terms.insert(model.objectives[0].terms.end(), {{made, 3}, {stock, 7}});
    model.objectives[1].terms.push_back({backlog, 1});
  }
  CHECK(prepare(model).problem.all_integral() == (type == VariableType::integer));
}

TEST_CASE("long coefficients keep their ratios where those are small") {
  Model model;
  for (int j = 0; j < 4; ++j) model.add_binary("x");
  const double total = 100 * std::sqrt(7.0);
  model.objectives = {
      {"shares", Sense::minimize, sparse_terms(Point{4 / total, 6 / total, 14 / total, 0})},
      {"roots", Sense::maximize,
       sparse_terms(Point{std::sqrt(2.0), std::sqrt(8.0), std::sqrt(18.0), std::sqrt(3.0)})}};
  const Problem problem = prepare(model).problem;
  REQUIRE(problem.all_integral());
  CHECK(problem.costs[0] == std::vector<Term>{{0, 2}, {1, 3}, {2, 7}});
  CHECK(problem.cost(1, 0) + problem.cost(1, 1) == problem.cost(1, 2));
  CHECK(problem.cost(1, 3) / problem.cost(1, 0) == Approx(std::sqrt(1.5)).epsilon(1e-11));
}

TEST_CASE("a deadline ends the presolve of a large model, and spares a small one") {
  CHECK_THROWS_AS(prepare(testing::plain_knapsack(1, 3, 60'000), Deadline(0)), Unfinished);
  CHECK(prepare(testing::plain_knapsack(1, 3, 60), Deadline(0)).problem.columns.size() == 60);
}

}  // namespace
}  // namespace frontrep
