#include "io/points/points.hpp"

#include <random>
#include <set>

#include "io/text/senses.hpp"
#include "reading.hpp"

namespace frontrep {
namespace {

PointFile points_from(const std::string& content, const char* senses = "") {
  return parse_points(decode_text("points", content), {parse_senses(senses)});
}

void check_points_refused(const std::string& content, const char* senses, int line,
                          const std::string& cause) {
  CAPTURE(content);
  CHECK_THAT(refusal_of([&] { points_from(content, senses); }),
             StartsWith("points:" + std::to_string(line) + ": ") && ContainsSubstring(cause));
}

TEST_CASE("every way to save a table gives the same points") {
  const std::string content = GENERATE(
      "net gain (max),risk (min)\n1250.5,-2\n3,0.125\n",
      "net gain (max);risk (min)\r\n1250,5;-2\r\n3;0,125",
      "sep=;\nnet gain (max);risk (min)\n1.250,5;-2\n3;0,125\n",
      "net gain (max);risk (min)\n1 250,50;-2,000\n3;1,25E-01\n",
      "\"net gain (max)\",\"risk (min)\"\n\"1,250.5\",\"-2\"\n\"3\",\"0.125\"\n",
      "net gain [MAX]\trisk [Minimise]\n1250,5\t-2\n+3\t,125\n",
      "net gain (max)   risk (min)\n  1250.5   -2\n  3   0.125\n",
      "# net gain (max) risk (min)\n1.2505e+03 -2.0e+00\n3.0e+00 1.25e-01\n",
      "max: net gain | min: risk\n1250.5 | -2\n3 | 0.125\n",
      "Front of run 7, 2 points\n\nnet gain (max), risk (min)\n\n1250.5, -2\n,\n3, 0.125\n# end\n",
      "Front;;;\n;;;\n;net gain (max);risk (min);\n;1250,5;-2;\n;3;0,125;\n",
      "id,net gain (max),risk (min)\n7,1250.5,-2\n9,3,0.125\n",
      "plan,net gain (max),risk (min),proven\nA 1,1250.5,-2,yes\nB 2,3,0.125,\n",
      "net gain (max),risk (min),load\n1250.5,-2,4\n3,0.125,5\n",
      "\"net gain (max)\" \"risk (min)\"\n\"a\" 1250.5 -2\n\"b\" 3 0.125\n");
  CAPTURE(content);
  const PointFile file = points_from(content);
  CHECK(file.names == std::vector<std::string>{"net gain", "risk"});
  CHECK(file.senses == std::vector{Sense::maximize, Sense::minimize});
  CHECK(file.points == std::vector<Point>{{1250.5, -2}, {3, 0.125}});
}

TEST_CASE("without directions in the file, --sense gives them") {
  const PointFile file = points_from("5 6 7\n8 9 1\n", "max");
  CHECK(file.names == std::vector<std::string>{"z1", "z2", "z3"});
  CHECK(file.senses == std::vector(3, Sense::maximize));
  CHECK(file.points.size() == 2);
  CHECK(points_from("a (min),b (min)\n1,2\n", "min,max").senses[1] == Sense::maximize);
  CHECK(points_from("a (min),b (min),x1\n1,2,3\n", "min,min").points[0] == Point{1, 2});
  check_points_refused("a,b\n1,2\n", "", 1, "--sense");
  check_points_refused("a (min),b (min),c\n1,2,3\n", "", 1, "'c' has no direction");
  CHECK_THROWS_WITH(points_from("5,6,7\n8,9,1\n", "min,max"),
                    ContainsSubstring("2 directions for 3"));
  CHECK_THROWS_WITH(parse_senses("min,"), ContainsSubstring("min or max"));
}

TEST_CASE("an id column is told from an objective") {
  const std::string counted = "1,5,6\n2,4,7\n3,3,8\n";
  CHECK(points_from(counted, "min,min").ids == std::vector<std::string>{"1", "2", "3"});
  CHECK(points_from(counted, "min,min,min").ids.empty());
  check_points_refused(counted, "min", 1, "id or an objective");
  CHECK(points_from(",a,b\n" + counted, "min").names == std::vector<std::string>{"a", "b"});
  CHECK(points_from("a,b\n" + counted, "min").points[2] == Point{3, 8});
  check_points_refused("run,a,b\n" + counted, "min", 1, "id or an objective");
  CHECK(points_from("No.,a,b\n" + counted, "min").names.size() == 2);
  CHECK(points_from("p1,5,6\np2,4,7\n", "min").ids == std::vector<std::string>{"p1", "p2"});
}

PointFile columns_from(const std::string& content, const char* first, const char* second) {
  return parse_points(decode_text("points", content),
                      {.objectives = {parse_objective(first), parse_objective(second)}});
}

TEST_CASE("named columns are the objectives, in the order given") {
  const PointFile file = columns_from("run,A (max),b,B\n1,2,3,oops\n", "b:min", "a");
  CHECK(file.points == std::vector<Point>{{3, 2}});
  CHECK(file.senses == std::vector{Sense::minimize, Sense::maximize});
  CHECK(columns_from("p 7 8 9\n", "z3:min", "z1:min").points == std::vector<Point>{{9, 7}});
  CHECK(columns_from("2020,2030\n5,6\n", "2030:min", "2020:min").points ==
        std::vector<Point>{{6, 5}});
  CHECK(columns_from("a (min),b (min),a\n1,2,1\n", "a", "b").others.columns.size() == 1);
  CHECK_THAT(refusal_of([] { columns_from("a,b\n1,2\n", "a:min", "c:min"); }),
             StartsWith("points:1: no column is named 'c'; there are 'a', 'b'"));
  CHECK_THAT(refusal_of([] { columns_from("a,b\n1,2\n", "a:min", "b"); }),
             ContainsSubstring("'b' has no direction"));
}

TEST_CASE("a column that names the run is no objective, unless it is given a direction") {
  const std::string table = "a,run,b\n1,7,3\n2,7,1\n";
  CHECK(points_from(table, "min").names == std::vector<std::string>{"a", "b"});
  CHECK_THAT(points_from(table, "min").notes.at(0), ContainsSubstring("'run' is not an objective"));
  CHECK(points_from(table, "min,min,min").names.size() == 3);
}

TEST_CASE("the other columns keep their digits and their text") {
  const Text text = decode_text(
      "points", "a (min);b (min);x;x;note\n1;2;007;-0,5;\"two\nlines\"\n3;0;1e3;;'=1\n");
  const PointFile file = parse_points(text);
  const std::vector<TableRow> rows = file.others.rows_at(text, file.lines_of({1, 0}));
  CHECK(csv_line(rows[0]) + csv_line(rows[1]) == "1e3,,'=1\n007,-0.5,\"two\nlines\"\n");
  CHECK(file.others.columns.at(1).name == "x.4");

  const Text german = decode_text("points", "a (min);b (min);sum;zip\n1,5;2;1.200;007\n3;0;7;12\n");
  const std::vector<OtherColumn> columns = parse_points(german).others.columns_at(german, {2, 3});
  using Cells = decltype(OtherColumn::cells);
  CHECK((columns.at(0).cells == Cells{1200.0, 7.0} && columns.at(1).cells == Cells{"007", "12"}));
}

TEST_CASE("a row of 0 and 1 is pandas' header only where the file shows it") {
  CHECK(points_from(",0,1\n0,3,4\n1,5,2\n", "min").points == std::vector<Point>{{3, 4}, {5, 2}});
  CHECK(points_from("0,1,2\n3.0,4.5,1.0\n", "min").points.size() == 1);
  CHECK(points_from(",0,1\n,3,4\n", "min").points.size() == 2);
  const PointFile doubtful = points_from("0,1\n0.5,0.25\n", "min");
  CHECK(doubtful.points.size() == 2);
  CHECK_THAT(doubtful.notes.at(0), ContainsSubstring("pandas"));
  CHECK(columns_from("0,1\n0.5,0.25\n", "0:min", "1:min").points.size() == 1);
}

TEST_CASE("rules, footers and remarks are passed over, but no point is") {
  const std::string content =
      GENERATE("Using improved algorithm\n1\t9\t\n2\t5\t\n\n---\n   0.450 CPU seconds\n  2 found\n",
               "1 9\n---\n2 5\n---\n0.5 seconds for 2 points\n", "a|b\n---|---\n1|9\n2|5\n",
               "#run 1 seed 2\n1 9\n#run 2 seed 3\n2 5\n", "#a1,1,9\n#b,2,5\n",
               "1 9\n2 5\n---\n1 run of 2\n2 runs of 3\n3 runs of 4\n");
  CAPTURE(content);
  CHECK(points_from(content, "min").points == std::vector<Point>{{1, 9}, {2, 5}});
  check_points_refused("1 9\n3 4\n---\n2 5x\n", "min", 4, "'5x'");
}

TEST_CASE("a mark that may group thousands needs other values to decide it") {
  CHECK(points_from("1.234,5\n", "min").points[0] == Point{1.234, 5});
  CHECK(points_from("1,234;5\n", "min").points[0] == Point{1.234, 5});
  CHECK(points_from("1.234;5\n2;0,5\n", "min").points[0] == Point{1234, 5});
  CHECK(points_from("1,234\t5\n2\t0.5\n", "min").points[0] == Point{1234, 5});
  check_points_refused("7;8\n1.234;5\n", "min", 2, "ambiguous");
  check_points_refused("7,8\n\"1,234\",5\n", "min", 2, "ambiguous");
  check_points_refused("1,5;2\n2.5;1\n", "min", 2, "decimal comma");
}

TEST_CASE("no faulty row is passed over") {
  const std::string header = "a (min),b (min),c (min)\n";
  check_points_refused(header + "1x,2,oops\n4,5,6\n", "", 2, "'1x'");
  check_points_refused("1x,2,oops\n4,5,6\n7,8,9\n", "min", 1, "'1x'");
  check_points_refused(header + "n/a,n/a,n/a\n4,5,6\n", "", 2, "'n/a'");
  check_points_refused(header + "1\n4,5,6\n", "", 2, "no value");
  check_points_refused(header + "1,2,3\n4,,6\n", "", 3, "no value");
  check_points_refused(header + "1,2,3\n#N/A,5,6\n", "", 3, "'#N/A'");
  check_points_refused(header + "1,2,3\n1,2,3\n4,5,6,7\n", "", 4, "4 columns");
  check_points_refused(header + "1,2,3\n4,nan,6\n", "", 3, "'nan'");
  check_points_refused(header + "1,2,3\n4,inf,6\n", "", 3, "finite");
  check_points_refused("a,b,c\n1,2,3%\n", "min", 2, "'3%'");
  check_points_refused("a,b\n1,5,2,5\n", "min", 1, "needs quotes");
  check_points_refused("id,a,b\nx,1,2\nTotal,1,2\n", "min", 3, "summary");
  check_points_refused(header, "", 1, "no points");
}

TEST_CASE("keep_front agrees with comparing all pairs") {
  std::mt19937 random(3);
  for (int round = 0; round < 50; ++round) {
    PointFile file;
    file.senses = {Sense::maximize, Sense::minimize, Sense::maximize};
    for (int k = 0; k < 40; ++k) {
      Point& point = file.points.emplace_back(3);
      for (double& value : point) value = static_cast<double>(random() % 4);
      file.ids.push_back(std::to_string(k));
    }
    const std::vector<Point> all = file.points;
    std::multiset<Point> undominated;
    for (const Point& a : all) {
      const auto beats = [&](const Point& b) {
        return b != a && b[0] >= a[0] && b[1] <= a[1] && b[2] >= a[2];
      };
      if (std::ranges::none_of(all, beats)) undominated.insert(a);
    }
    const std::set<Point> front(undominated.begin(), undominated.end());

    keep_front(file, "points");
    REQUIRE(file.points == std::vector(front.begin(), front.end()));
    CHECK(file.dominated == all.size() - undominated.size());
    CHECK(file.repeated == undominated.size() - front.size());
    CHECK(all[std::stoul(file.ids.back())] == file.points.back());
  }
}

}  // namespace
}  // namespace frontrep
