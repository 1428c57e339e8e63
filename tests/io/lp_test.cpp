#include "reading.hpp"

namespace frontrep {
namespace {

// The constraints start on line 5.
std::string lp_with(const std::string& rest) {
  return "Minimize multi-objectives\n f: x\n g: y\nSubject To\n" + rest + "\nEnd\n";
}

TEST_CASE("the dialects of LP give one model") {
  Model expected;
  expected.add_binary("x");
  expected.add_integer("y", -1, 4);
  expected.objectives = {{"f", Sense::maximize, {{0, 2}, {1, -3}}, 7},
                         {"g", Sense::minimize, {{1, 1}}}};
  expected.constraints = {{"c1", {{0, 1}, {1, 0.5}}, -kInfinity, 3}};
  const std::string content = GENERATE(
      "\\ note\nMaximize multi-objectives\n f: Priority=2 Weight=1 AbsTol=0 RelTol=1e-2\n"
      "  2 x - 3 y + 7\n g: Weight=-0.5\n  y\nSubject To\n c1: x + 0.5 y <= 3\n"
      "Bounds\n -1 <= y <= 4\nBinaries\n x\nGenerals\n y\nEnd\n",
      "MAX\nf:7+2x-3y\ng: weight = -1\n+y\nST\nx+.5y<3\nBOUND\ny>=-1\n4>=y\nBIN x\nGEN y\nEND",
      "maximise f: 2 * x +\n-3 y\n+ 7\nminimise g: y\nsubject to:\nx + 5e-1 y + 1 =< 4 \\ room\n"
      "bounds:\nx <= 1e30\n4 ≥ y ≥ −1\nbinary\nx\nintegers\ny\nsemi-continuous\nend",
      "Minimize multi-objectives\n f: Weight=-1\n 2 x - 3 y + 7 Constant\n g:\n y\ns.t.\n"
      "Lazy Constraints\n x <= 3 - 0.5 y\nBounds\n -1 <= y <= 4\n Constant = 1\n"
      "Generals\n x y\nBinaries\n x\nEnd");
  CAPTURE(content);
  CHECK(model_from(content) == expected);
}

TEST_CASE("an LP objective may be empty or constant") {
  const Model model = model_from("Min multi-objectives\n :\n b:\n 5\n c:\n x + 2\nst\nend");
  CHECK(model.objectives == std::vector<Objective>{{"z1", Sense::minimize, {}},
                                                   {"b", Sense::minimize, {}, 5},
                                                   {"c", Sense::minimize, {{0, 1}}, 2}});
}

TEST_CASE("each objective may have a Constant variable of its own") {
  const Model model = model_from(
      "Min\n f: 3 Constant0 + x\n g: -4 Constant1\nst\nBounds\n Constant0 = 1\n Constant1 = "
      "1\nEnd");
  CHECK(model.variables == std::vector<Variable>{{"x"}});
  CHECK(model.objectives == std::vector<Objective>{{"f", Sense::minimize, {{0, 1}}, 3},
                                                   {"g", Sense::minimize, {}, -4}});
}

TEST_CASE("LP rows take ranges, and constants move as decimals") {
  const Model model = model_from(lp_with(
      "r: -1 <= x\n + y <= 2\nmax-load: x + 0.1 <= 0.3\n 3 >= y\n c4: -x >= -inf\n e: = 0"));
  CHECK(model.constraints == std::vector<Constraint>{{"r", {{0, 1}, {1, 1}}, -1, 2},
                                                     {"max-load", {{0, 1}}, -kInfinity, 0.2},
                                                     {"c3", {{1, -1}}, -3, kInfinity},
                                                     {"c4", {{0, -1}}, -kInfinity, kInfinity},
                                                     {"e", {}, 0, 0}});
}

TEST_CASE("LP names may have accents and brackets, or look like keywords or exponents") {
  const Model model =
      model_from(lp_with(" gen + 2e + 3 e1 + é[a-b,1] + f(1,2) + end + bin >= 1\n"
                         "Bounds\n end free\nGenerals\n gen e\n bin"));
  std::string names;
  for (const Variable& variable : model.variables) names += variable.name + ' ';
  REQUIRE(names == "x y gen e e1 é[a-b,1] f(1,2) end bin ");
  CHECK(model.variables[7].lower == -kInfinity);
  CHECK(model.variables[2].type == VariableType::integer);
  CHECK(model.variables[8] == Variable{"bin", VariableType::integer, 0, kInfinity});
}

TEST_CASE("the last rows are objectives where the file says so") {
  const auto last_rows = [](const std::string& first_rhs) {
    return "maximize 0\nst\nx + y <= 1\n2 x > " + first_rhs + "\n3 y > 2\nintegers\nx y\nend";
  };
  const Model model = model_from(last_rows("1"));
  CHECK(model.objectives == std::vector<Objective>{{"z1", Sense::maximize, {{0, 2}}},
                                                   {"z2", Sense::maximize, {{1, 3}}}});
  CHECK(model.constraints.size() == 1);
  CHECK(model.variables[0].upper == 1);
  check_refused(last_rows("7"), 1, "--format last-rows");
  CHECK(model_from(last_rows("7"), {"last-rows"}) == model);
  check_refused(lp_with("x >= 2"), 5, "dummy objective", "last-rows");
}

TEST_CASE("what is not linear is refused by name") {
  check_refused(lp_with("x + [ y ^ 2 ] <= 1"), 5, "neither 'y' nor 'y' is");
  check_refused(lp_with("x * y <= 1"), 5, "quadratic");
  check_refused(lp_with("x^3 <= 1"), 5, "powers");
  check_refused("Min\n f: x + [ y * y ] / 2\n g: y\nEnd", 2, "quadratic");
  check_refused(lp_with("[ x * y ] / 3 <= 1"), 5, "divided by 2");
  check_refused(lp_with("[ [ x ] ] <= 1"), 5, "nested");
  check_refused(lp_with("i: x = 1 <-> y <= 1"), 5, "one way");
  check_refused(lp_with("SOS\n s: S1 :: x:1 y:2"), 5, "SOS");
  check_refused(lp_with("General Constraints\n a: x = POW ( y ^ 1.5 )"), 6, "such as 'POW'");
  check_refused(lp_with("PWLObj\n x: (1, 1) (2, 4)"), 5, "piecewise");
}

TEST_CASE("a logical constraint that cannot be made linear names its variable") {
  check_refused(lp_with("i: x = 1 -> y <= 1"), 5, "'x' switches an indicator constraint");
  check_refused(lp_with("i: x = 2 -> y <= 1"), 5, "= 0 or = 1");
  check_refused(lp_with("b = 1 -> x - y <= 1\nBin\n b"), 5, "'x' needs an upper bound");
  check_refused(lp_with("b = 0 -> y >= 1\nBounds\n y free\nBin\n b"), 5, "'y' needs a lower bound");
  check_refused(lp_with("b = 0 -> y <= 1\n y <= 1e18\nBounds\n y <= 1e18\nBin\n b"), 5,
                "'y' needs a smaller upper bound");
  check_refused(lp_with("b = 1 -> [ b * y ] <= 1\nBin\n b"), 5, "'y' needs an upper bound");
  check_refused(lp_with("Bounds\n x >= 2\nSemi\n x"), 8, "'x' needs an upper bound");
  check_refused(lp_with("General Constraints\n x = MAX(y, 1)"), 6, "'y' needs an upper bound");
  check_refused(lp_with("General Constraints\n x = ABS ( y , 1 )"), 6, "one operand");
  check_refused(lp_with("General Constraints\n x = OR ( y , 1 )"), 6, "must be variables");
  check_refused(lp_with("General Constraints\n x = MIN ( y , )"), 6, "found ')'");
}

TEST_CASE("bounds for logical constraints come from rows and from both sides of a choice") {
  CHECK_NOTHROW(model_from(lp_with("x + y <= 9\n b = 1 -> x <= 1\nBin\n b")));
  CHECK_NOTHROW(
      model_from(lp_with("b = 0\n b = 1 -> x <= 1\n c = 1\n c = 1 -> y <= 1\nBin\n b c")));
  CHECK_NOTHROW(model_from(lp_with("b + c >= 1\n b = 1 -> x = 5\n c = 1 -> x = 2\nBin\n b c")));
  check_refused(lp_with("b + c <= 1\n b = 1 -> x = 5\n c = 1 -> x = 2\nBin\n b c"), 6, "'x' needs");
  CHECK_NOTHROW(model_from(lp_with("b = 1 -> x <= 1\n b = 0 -> x + y = 7\n y <= 3\nBin\n b")));
}

TEST_CASE("general constraints may be typed without spaces, and names may hold commas") {
  const auto with = [](const std::string& line) {
    return model_from(lp_with("y + z_1,2 + w[1,2] <= 5\nGeneral Constraints\n " + line));
  };
  CHECK(with("x=max(y,w[1,2],-1, z_1,2 )") == with("a: x = MAX ( y , w[1,2]\n , -1 , z_1,2 )"));
}

std::string variable_names_in(const std::string& content) {
  std::string names;
  for (const Variable& variable : model_from(content).variables) names += variable.name + ' ';
  return names;
}

TEST_CASE("the file's habits tell a hyphen in a name from a minus") {
  const std::string banner = "\\ LP format - for model browsing. Use MPS\n";
  CHECK(variable_names_in(lp_with("x-y >= 1\n x + y-1 <= 5")) == "x y ");
  CHECK(variable_names_in(lp_with("u-v>=1\n x+y<=5")) == "x y u v ");
  CHECK(variable_names_in(lp_with("u-x >= 1\n x + y <= 5")) == "x y u ");
  CHECK(model_notes(lp_with("x-y >= 1")).empty());
  CHECK(variable_names_in(lp_with("x-y >= 1\nGenerals\n x-y")) == "x y x-y ");
  CHECK(variable_names_in(lp_with("x-1 >= 1\nBounds\n x-1 <= 4")) == "x y x-1 ");
  CHECK(variable_names_in(lp_with("u-1 + 2 u-2 >= 1e-3")) == "x y u-1 u-2 ");
  CHECK(variable_names_in(banner + lp_with("x-1 + A->B + c+d >= 1")) == "x y x-1 A->B c+d ");
  CHECK_THAT(model_notes(banner + lp_with("x-1 >= 1")),
             StartsWith("model:6: 'x-1' is read as one"));
  CHECK(variable_names_in(banner + lp_with("x+y<=3\n x-y >= 1")) == "x y ");
  CHECK_THAT(model_notes(banner + lp_with("x-y >= 1")), ContainsSubstring("as arithmetic"));
}

TEST_CASE("a label may hold spaces and operators, and laziness has a level") {
  const Model model = model_from(
      "Maximize multi-objectives\n Net gain: x\n Min cost: Priority=1\n y\nSubject To c: x <= 9\n"
      " Max load: x <= 3\n A->B[0:1]: y <= 2\nLazy Constraints 3\n x + y <= 4\nEnd");
  CHECK(model.objectives == std::vector<Objective>{{"Net gain", Sense::maximize, {{0, 1}}},
                                                   {"Min cost", Sense::maximize, {{1, 1}}}});
  CHECK(model.constraints == std::vector<Constraint>{{"c", {{0, 1}}, -kInfinity, 9},
                                                     {"Max load", {{0, 1}}, -kInfinity, 3},
                                                     {"A->B[0:1]", {{1, 1}}, -kInfinity, 2},
                                                     {"c4", {{0, 1}, {1, 1}}, -kInfinity, 4}});
}

TEST_CASE("formats that are not read are named") {
  check_refused("* #variable= 2 #constraint= 1\nmin: +1 x1 ;\n+1 x1 +1 x2 >= 1 ;\n", 1, "OPB");
  check_refused("* two goals\nmin: 1 x1 2 ~x2 ;\nmin: 1 x2 ;\n", 2, "OPB");
  check_refused("c a comment\nh 1 -2 0\no1 3 -1 0\n", 2, "MCNF");
  check_refused("p wcnf 2 1 9\n9 1 2 0\n", 1, "WCNF");
  check_refused("/* Objective function */\nmax: 3x + 2y;\n", 1, "lp_solve's");
  check_refused("max: 3 x1 + 2 x2;\nc1: x1 + x2 <= 4;\nint x1;\n", 1, "lp_solve's");
}

TEST_CASE("typing slips in an LP file are never read as something else") {
  check_refused(lp_with("2 (x + y) <= 1"), 5, "multiply them out");
  check_refused(lp_with("0,5 x <= 1"), 5, "comma");
  check_refused(lp_with("x <= 1,5"), 5, "comma");
  check_refused(lp_with("x <= 1 000"), 5, "end of the row");
  check_refused(lp_with("x/2 <= 1"), 5, "division");
  check_refused(lp_with("x y <= 1"), 5, "found 'y'");
  check_refused(lp_with("x + <= 1"), 5, "found '<='");
  check_refused(lp_with("x + y <=\nBounds"), 6, "found 'Bounds'");
  check_refused(lp_with("x <= 2 y\n + z\n y >= 1"), 6, "continue the row");
  check_refused(lp_with("3 >= y\n -x >= -5"), 6, "continue the row");
  check_refused(lp_with("1e400 x <= 1"), 5, "1e400");
  check_refused(lp_with("1e25 x <= 1"), 5, "too large");
  check_refused(lp_with("x <= nan"), 5, "'nan'");
  check_refused(lp_with("Bounds\n 2 x <= 1"), 6, "no coefficient");
  check_refused(lp_with("End\nx <= 1"), 6, "after End");
  check_refused("Min\n f: x\n g: y\n c: x + y >= 1\nEnd", 4, "Subject To");
  check_refused("Min\n f: x\n g: y\nst\n x + y >= 1\n", 5, "no End");
  CHECK_THROWS_WITH(model_from("Min\n x\nst\n x >= 9\nEnd"), ContainsSubstring("one objective"));
}

TEST_CASE("doubtful LP defaults are noted") {
  CHECK_THAT(model_notes(lp_with("Generals\n x yy")), StartsWith("model:6: 'yy' is in no"));
  CHECK_THAT(model_notes(lp_with("Bounds\n x <= -1")), ContainsSubstring("negative upper bound"));
  CHECK_THAT(model_notes(lp_with("Integers\n x")), ContainsSubstring("no upper bound"));
  CHECK(model_notes(lp_with("x + y >= 1\nGenerals\n x y")).empty());
}

TEST_CASE("the number of objectives is limited") {
  std::string content = "Minimize\n";
  for (int i = 0; i < 33; ++i) content += " f: x\n";
  check_refused(content + "End", 34, "limit of 32");
}

}  // namespace
}  // namespace frontrep
