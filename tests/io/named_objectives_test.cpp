#include "io/text/senses.hpp"
#include "reading.hpp"

namespace frontrep {
namespace {

constexpr const char* kOneObjective =
    "Maximize\n gain: 2 x + y + 3\nSubject To\n c_u_waste_: x + 4 y <= 0\n room: x + y <= 5\n"
    " cost: cost - 3 x = 0\n y: x <= 4\n on: b = 1 -> x <= 1\nBin\n b\nEnd\n";

ReadOptions naming(const std::vector<const char*>& objectives, const char* senses = "") {
  ReadOptions options{.senses = parse_senses(senses)};
  for (const char* objective : objectives) options.objectives.push_back(parse_objective(objective));
  return options;
}

TEST_CASE("a named objective is the file's own, a variable or a row") {
  const Model model = model_from(kOneObjective, naming({"c_u_waste_:min", "gain", "cost:MAX"}));
  CHECK(model.objectives ==
        std::vector<Objective>{{"c_u_waste_", Sense::minimize, {{0, 1}, {1, 4}}},
                               {"gain", Sense::maximize, {{0, 2}, {1, 1}}, 3},
                               {"cost", Sense::maximize, {{2, 1}}}});
  CHECK(model.constraints[0].name == "room");
  CHECK(model.constraints[1].name == "cost");
  CHECK(model_from(kOneObjective, naming({"x", "gain:min"}, "max,min")) ==
        model_from(kOneObjective, naming({"x:max", "gain:min"})));
}

TEST_CASE("the layouts of Pyomo and linopy give one model") {
  const Model pyomo = model_from(
      "\\* Source Pyomo model name=m *\\\n\nmax \nobj:\n+2 x(1)\n-1 y\n\ns.t.\n\nc_u_r_:\n+1 x(1)\n"
      "+3 y\n<= 5\n\nbounds\n   0 <= x(1) <= +inf\n   -inf <= y <= 4\ngeneral\n  x(1)\nend\n",
      naming({"obj", "c_u_r_:min"}));
  const Model linopy = model_from(
      "max\n\nobj:\n\n+2.0 x(1)\n-1.0 y\n\ns.t.\n\nc_u_r_:\n+1.0 x(1)\n+3.0 y\n<= "
      "+5.0\n\n\nbounds\n\n"
      "+0.0 <= x(1) <= +inf\n-inf <= y <= +4.0\n\n\ngeneral\n\nx(1)\nend\n",
      naming({"obj", "c_u_r_:min"}));
  CHECK(pyomo == linopy);
  CHECK(pyomo.objectives[1].terms == std::vector<Term>{{0, 1}, {1, 3}});
  CHECK(pyomo.variables[1] == Variable{"y", VariableType::continuous, -kInfinity, 4});
}

TEST_CASE("a row that has become an objective gives no bound to a logical constraint") {
  CHECK_THAT(refusal_of([] {
               model_from("Min\n f: x\nst\n g: x <= 4\n b = 1 -> x <= 1\nBin\n b\nEnd",
                          naming({"f", "g:max"}));
             }),
             ContainsSubstring("'x' needs an upper bound"));
}

TEST_CASE("an objective that is not named may be quadratic") {
  CHECK_NOTHROW(model_from("Min\n [ x * y ] / 2\nEnd", naming({"x:min", "y:min"})));
}

TEST_CASE("names of objectives that leave a doubt are refused") {
  const auto check = [](const ReadOptions& options, const std::string& cause) {
    CHECK_THAT(refusal_of([&] { model_from(kOneObjective, options); }),
               StartsWith("model:") && ContainsSubstring(cause));
  };
  check({},
        "only one objective, 'gain', and frontrep needs at least 2; name each with --objective");
  check(naming({"gain"}), "it names 1");
  check(naming({"gain", "gain:min"}), "twice");
  check(naming({"gain", "x"}), "'x' needs a direction");
  check(naming({"gain", "x:mn"}), "a direction is :min or :max");
  check(naming({"gain", "y:min"}), "more than one");
  check(naming({"gain", "on:min"}), "indicator");
  check(naming({"gain", "waste:min"}), "did you mean 'c_u_waste_'?");
  check(naming({"gain:max", "x"}, "min"), "different directions");
}

TEST_CASE("named costs of a graph shape its rows as --sense does") {
  const std::string graph = "p sp 3 3\na 1 2 1 2 3\na 2 1 4 5 6\na 2 3 7 8 9\n";
  CHECK(model_from(graph, naming({"z1", "z2:max", "z3"})) ==
        model_from(graph, naming({}, "min,max,min")));
  CHECK_THAT(refusal_of([&] {
               model_from(graph, naming({"z1", "x:max"}));
             }),
             ContainsSubstring("z1 to z3"));
}

}  // namespace
}  // namespace frontrep
