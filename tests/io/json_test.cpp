#include "io/text/json.hpp"

#include <sstream>
#include "support/catch.hpp"

#include "io/points/solutions.hpp"

namespace frontrep {

TEST_CASE("JSON keeps the order of members and the exact numbers") {
  const Json value = Json::object({{"z", Point{1e8, 0.1, -0.0}},
                                   {"a", std::optional<double>()},
                                   {"infinite", kInfinity},
                                   {"count", std::int64_t{9007199254740993}},
                                   {"flag", true},
                                   {"empty", std::vector<Point>{{}, {}}}});
  CHECK(value.text() == R"({"z":[100000000,0.1,0],"a":null,"infinite":null,)"
                        R"("count":9007199254740993,"flag":true,"empty":[[],[]]})");
}

TEST_CASE("Any bytes make a valid JSON string") {
  CHECK(Json("a\"\\\n\x01é\xff").text() == "\"a\\\"\\\\\\n\\u0001é\uFFFD\"");
}

TEST_CASE("Solutions are written by name, and names stay text") {
  Model model;
  model.add_integer("=x");
  model.add_integer("y,1");
  model.objectives = {{"gain", Sense::maximize, {}}, {"risk", Sense::minimize, {}}};
  const std::vector<Solution> solutions{{{0, 0}, {}, true}, {{4.5, -2}, {{1, -3}}, false}};

  std::ostringstream csv;
  write_solutions(csv, model, solutions, SolutionFormat::csv);
  CHECK(csv.str() == "gain (max),risk (min),'=x,\"y,1\"\n0,0,0,0\n4.5,-2,0,-3\n");

  std::ostringstream json;
  write_solutions(json, model, solutions, SolutionFormat::json);
  CHECK(json.str() ==
        R"({"objectives":[{"name":"gain","sense":"max"},{"name":"risk","sense":"min"}],"solutions":[
{"point":[0,0],"proven":true,"variables":{}},
{"point":[4.5,-2],"proven":false,"variables":{"y,1":-3}}
]}
)");
}

}  // namespace frontrep
