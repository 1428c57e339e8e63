#include "reading.hpp"

namespace frontrep {
namespace {

std::string mof_with(const std::string& constraints) {
  return R"({"version": {"major": 1, "minor": 7}, "variables": [{"name": "x"}, {"name": "y"}],
    "objective": {"sense": "max", "function": {"type": "VectorAffineFunction", "constants": [0, 4],
      "terms": [{"output_index": 2, "scalar_term": {"coefficient": 3, "variable": "y"}}]}},
    "constraints": [)" +
         constraints + "]}";
}

std::string mof_on_x(const std::string& set) {
  return R"({"function": {"type": "Variable", "name": "x"}, "set": )" + set + "}";
}

TEST_CASE("MathOptFormat gives objectives, bounds and rows") {
  const Model model = model_from(mof_with(
      mof_on_x(R"({"type": "Integer"})") + "," + mof_on_x(R"({"type": "LessThan", "upper": 5})") +
      R"(, {"name": "room", "function": {"type": "ScalarAffineFunction", "constant": 0.1,
            "terms": [{"coefficient": 2, "variable": "x"}]},
            "set": {"type": "Interval", "lower": 0.3, "upper": 9}},
           {"function": {"type": "VectorAffineFunction", "constants": [-2], "terms":
            [{"output_index": 1, "scalar_term": {"coefficient": 1, "variable": "y"}}]},
            "set": {"type": "Nonpositives", "dimension": 1}})"));
  CHECK(model.variables == std::vector<Variable>{{"x", VariableType::integer, -kInfinity, 5},
                                                 {"y", VariableType::continuous, -kInfinity}});
  CHECK(model.objectives ==
        std::vector<Objective>{{"z1", Sense::maximize, {}}, {"z2", Sense::maximize, {{1, 3}}, 4}});
  CHECK(model.constraints ==
        std::vector<Constraint>{{"room", {{0, 2}}, 0.2, 8.9}, {"c2", {{1, 1}}, -kInfinity, 2}});
}

TEST_CASE("faults in MathOptFormat are named, with their place") {
  const auto check = [](const std::string& constraint, const std::string& cause) {
    CHECK_THAT(refusal_of([&] { model_from(mof_with(constraint)); }),
               StartsWith("model: in constraints[0]: ") && ContainsSubstring(cause));
  };
  check(mof_on_x(R"({"type": "Semicontinuous", "lower": 1, "upper": 1e30})"), "'x' needs an upper");
  check(mof_on_x(R"({"type": "SOS1"})"), "SOS");
  check(mof_on_x(R"({"type": "Indicator"})"), "indicator");
  check(mof_on_x(R"({"type": "AllDifferent"})"), "AllDifferent");
  check(mof_on_x(R"({"type": "LessThan"})"), "'upper'");
  const auto nonlinear = [](const std::string& node) {
    return R"({"set": {"type": "Reals"}, "function": {"type": "ScalarNonlinearFunction",
               "root": {"type": "node", "index": 1}, "node_list": [)" +
           node + "]}}";
  };
  check(nonlinear(R"({"type": "*", "args": ["x", "y"]})"), "quadratic");
  check(nonlinear(R"({"type": "sin", "args": ["x"]})"), "'sin'");
  check(nonlinear(R"({"type": "/", "args": [1, "x"]})"), "'/'");
  check(nonlinear(R"({"type": "&&", "args": ["x", "y"]})"), "'x' is an operand of &&");
  check(nonlinear(R"({"type": "-", "args": [{"type": "node", "index": 1}]})"), "levels");
  check(nonlinear(R"({"type": "abs", "args": [{"type": "abs", "args": ["x"]}]})"), "'x' needs");
  check(R"({"function": {"type": "Variable", "name": "w"}, "set": {"type": "Zeros"}})", "'w'");
  check_refused(mof_with("oops"), 4, "not JSON");
  check_refused(mof_with(std::string(100000, '[')), 4, "nesting");
}

}  // namespace
}  // namespace frontrep
