#include "reading.hpp"

namespace frontrep {
namespace {

// What is added starts on line 8.
std::string mps_with(const std::string& rest) {
  return "NAME\nROWS\n N f\n N g\n L c\nCOLUMNS\n x f 1 c 1\n" + rest + "\nENDATA\n";
}

TEST_CASE("MPS objectives have directions, weights and constants") {
  const std::string sense =
      GENERATE("OBJSENSE MAX\n", "OBJSENSE\n    MAXIMIZE\n", "objsense\nmax\n");
  const Model model = model_from("* note\nNAME a b\n" + sense +
                                 "ROWS\n N f 2 1 0 0\n N g 1 -2 0 0\nCOLUMNS\n x f 3 g 4 $ note\n"
                                 "RHS\nRHS f -7\nENDATA");
  CHECK(model.objectives == std::vector<Objective>{{"f", Sense::maximize, {{0, 3}}, 7},
                                                   {"g", Sense::minimize, {{0, 4}}}});
}

TEST_CASE("PuLP's comment gives the direction, unless OBJSENSE does") {
  CHECK(model_from("*SENSE:Maximize\n" + mps_with("")).objectives[1].sense == Sense::maximize);
  CHECK(model_from("*SENSE:Maximize\nOBJSENSE MIN\n" + mps_with("")) == model_from(mps_with("")));
}

TEST_CASE("MPS comments, exponents and headings of other tools change nothing") {
  const Model plain = model_from("ROWS\n N f\n N $g\n L c\nCOLUMNS\n x $g 30 c 1\nENDATA");
  const std::string content = GENERATE(
      "$ top\nROWS $three\n N f $first\n N $g\n L c\nCOLUMNS\n x $g 3d1 $one\n x c 0.1D+01\nENDATA",
      "NAME\nOBJNAME\n    $g\nROWS\n N f\n N $g\nLAZYCONS 2\n L c\nCOLUMNS\n x $g 30 c 1\nENDATA",
      "OBJNAME f\nROWS\n N f\n N $g\n L c\nCOLUMNS\n x $g 30 c 1\nENDATA");
  CAPTURE(content);
  CHECK(model_from(content) == plain);
  check_refused("OBJNAME c\n" + mps_with(""), 1, "not an N row");
}

TEST_CASE("the quadratic sections of MPS halve what their formats halve") {
  const auto product_cost = [](const std::string& section) {
    return model_from(mps_with(" b g 1\nBOUNDS\n BV B b\n UP B x 4\n" + section))
        .objectives[0]
        .terms;
  };
  CHECK(product_cost("QUADOBJ\n x b 3\n b b 4") == std::vector<Term>{{0, 1}, {2, 3}, {3, 2}});
  CHECK(product_cost("QMATRIX\n x b 3\n b x 3") == std::vector<Term>{{0, 1}, {2, 1.5}, {2, 1.5}});
}

TEST_CASE("RANGES widen each type of row") {
  const Model model = model_from(
      "ROWS\n N f\n N g\n L a\n G b\n E c\n E d\n E e\nCOLUMNS\nRHS\n a 0.3 b 0.1\n c 5 d 5\n"
      "RANGES\n R a -0.1 b 0.2\n R c 2 d -2\nENDATA");
  CHECK(model.constraints == std::vector<Constraint>{{"a", {}, 0.2, 0.3},
                                                     {"b", {}, 0.1, 0.3},
                                                     {"c", {}, 5, 7},
                                                     {"d", {}, 3, 5},
                                                     {"e", {}, 0, 0}});
}

TEST_CASE("every type of MPS bound is read") {
  const auto check = [](const std::string& bounds, bool integer, double lower, double upper) {
    CAPTURE(bounds);
    CHECK(model_from(mps_with("BOUNDS\n " + bounds)).variables[0] ==
          Variable{"x", integer ? VariableType::integer : VariableType::continuous, lower, upper});
  };
  check("UP B x 4", false, 0, 4);
  check("UP x 1e30", false, 0, kInfinity);
  check("UP B x -4", false, -kInfinity, -4);
  check("LO B x 0\n UP B x -4", false, 0, -4);
  check("LO B x -4", false, -4, kInfinity);
  check("FX B x 2.5", false, 2.5, 2.5);
  check("FR B x", false, -kInfinity, kInfinity);
  check("UP B x 3\n MI B x", false, -kInfinity, 3);
  check("PL x", false, 0, kInfinity);
  check("BV B x", true, 0, 1);
  check("BV x 1", true, 0, 1);
  check("LI B x 2", true, 2, kInfinity);
  check("UI B x 9", true, 0, 9);
}

TEST_CASE("a MARKER integer is binary until it has a bound") {
  const std::string content = mps_with(
      " M 'MARKER' 'INTORG'\n y g 1\n z g 1\n M 'MARKER' 'INTEND'\n w g 1\nBOUNDS\n LO B z 0");
  CHECK(model_from(content).variables ==
        std::vector<Variable>{
            {"x"}, {"y", VariableType::integer, 0, 1}, {"z", VariableType::integer}, {"w"}});
  CHECK_THAT(model_notes(content), StartsWith("model:9: 'y'"));
}

TEST_CASE("fixed MPS names may hold spaces") {
  const std::string content =
      "NAME          FIXED\nROWS\n N  NET COST\n N  DÉLAI\n G  ROW 1\nCOLUMNS\n"
      "    CAFÉ 1    NET COST           2.5   ROW 1                1\n"
      "RHS\n              ROW 1                3\nBOUNDS\n UI BND       CAFÉ 1               8\n";
  const Model model = model_from(content + "ENDATA");
  CHECK(model.variables == std::vector<Variable>{{"CAFÉ 1", VariableType::integer, 0, 8}});
  CHECK(model.objectives[0] == Objective{"NET COST", Sense::minimize, {{0, 2.5}}});
  CHECK(model.constraints == std::vector<Constraint>{{"ROW 1", {{0, 1}}, 3, kInfinity}});
  check_refused(content + " UP BND       TEA 1                8\nENDATA", 12, "'TEA 1'");
}

TEST_CASE("faults and nonlinear parts of an MPS file are named") {
  check_refused(mps_with("QUADOBJ\n x x 1"), 9, "quadratic");
  check_refused(mps_with("QCMATRIX c\n x x 1"), 9, "quadratic");
  check_refused(mps_with("QSECTION f\n x x 1"), 8, "QSECTION");
  check_refused(mps_with("GENCONS\n EXP g\n    x"), 9, "such as 'EXP'");
  check_refused(mps_with("GENCONS\n MAX g\n    x"), 9, "needs a result and an operand");
  check_refused(mps_with("INDICATORS\n IF f x 1"), 9, "objective");
  check_refused(mps_with("SOS\n S1 s"), 9, "SOS");
  check_refused(mps_with(" s 'MARKER' 'SOSORG'"), 8, "SOS");
  check_refused(mps_with("INDICATORS\n IF c x 1"), 9, "indicator");
  check_refused(mps_with("BOUNDS\n SC B x 0"), 9, "semi-continuous");
  check_refused(mps_with("BOUNDS\n XX B x 4"), 9, "'XX'");
  check_refused("NAME\nINDICATORS\n" + std::string(50, ' ') + "IF c x 1\nENDATA", 3,
                "'c' is not in ROWS");
  check_refused(mps_with("EXTRAS"), 8, "not a section");
  check_refused(mps_with(" y h 1"), 8, "'h' is not in ROWS");
  check_refused(mps_with(" y f 1,5"), 8, "'1,5'");
  check_refused(mps_with(" x c 2"), 8, "second entry");
  check_refused(mps_with("RHS\n A c 1\n B f 2"), 10, "two sets");
  check_refused("ROWS\n N f\n N f\nENDATA", 3, "already");
  check_refused("ROWS\n N f\n N g\n", 3, "no ENDATA");
}

}  // namespace
}  // namespace frontrep
