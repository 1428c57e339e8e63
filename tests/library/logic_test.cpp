#include <frontrep/core/error.hpp>
#include <frontrep/front/enumerate.hpp>
#include <frontrep/model/logic.hpp>

#include "support/catch.hpp"

namespace frontrep {
namespace {

// Variable 0 is binary, and 1 a whole number from 0 to the bound.
Model switch_and_count(double bound) {
  Model model;
  model.add_binary("b");
  model.add_integer("n", 0, bound);
  model.objectives = {{"b", Sense::maximize, {{0, 1}}}, {"n", Sense::maximize, {{1, 1}}}};
  return model;
}

std::vector<Point> points_of(const Model& model) {
  std::vector<Point> points;
  for (const Solution& solution : enumerate(model).solutions) points.push_back(solution.point);
  return points;
}

TEST_CASE("an indicator's limit keeps all its digits beside a large M") {
  const double limit = GENERATE(2.9999999, 2.5, 2.99999999999);
  const Indicator indicator{0, true, {"few", {{1, 1}}, -kInfinity, limit}};
  CHECK(points_of(linearise(switch_and_count(1e9), {{indicator}})) ==
        std::vector<Point>{{0, 1e9}, {1, 2}});
}

TEST_CASE("logical constraints that contradict the rows make a model infeasible") {
  const Extremum beyond{0, Sense::maximize, {{{{1, 1}}, 2}, {{}, 0}}};
  CHECK(enumerate(linearise(switch_and_count(kInfinity), {.extrema = {beyond}})).status ==
        Status::infeasible);
}

TEST_CASE("invalid logical constraints are refused with their source") {
  const auto check = [](const LogicalConstraints& logic, const char* message) {
    CHECK_THROWS_WITH(linearise(switch_and_count(5), logic), StartsWith(message));
  };
  check({.products = {{2, 0, 1, "here"}}}, "here: a logical constraint uses variable 2");
  check({.extrema = {{1, Sense::minimize, {}}}}, "'n' has no operand");
  check({{{0, true, {"r", {{1, kInfinity}}, 0, 1}, "there"}}}, "there: constraint 'r' gives 'n'");
}

}  // namespace
}  // namespace frontrep
