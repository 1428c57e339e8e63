// The parts of the branching engine, on problems that no presolve has tidied, against brute force.

#include <set>

#include "front/branching/branching_descent.hpp"
#include "front/branching/certificate.hpp"
#include "front/branching/cliques.hpp"
#include "front/branching/tree_task.hpp"
#include "front/search.hpp"
#include "front/task_packing.hpp"
#include "support/catch.hpp"
#include "support/mixed_programs.hpp"

namespace frontrep {
namespace {

using testing::Draws;

void add_costs(Problem& problem, Draws& draws, std::int64_t largest) {
  for (std::size_t i = draws.count(2, 4); i > 0; --i) {
    std::vector<double> costs = draws.several(problem.columns.size(), -largest, largest);
    for (std::size_t j = 0; j < costs.size(); ++j) costs[j] *= problem.columns[j].integer ? 1 : 0;
    problem.costs.push_back(sparse_terms(costs));
    problem.integral.push_back(true);
  }
}

// Conflicts, prerequisites and partitions over binaries: every LP is degenerate.
Problem logical_problem(Draws& draws) {
  Problem problem;
  problem.columns.resize(draws.count(6, 11));
  for (std::size_t r = draws.count(3, 18); r > 0; --r) {
    std::vector<double> signs(problem.columns.size(), 0.0);
    for (std::size_t k = draws.count(2, 3); k > 0; --k)
      signs[draws.count(0, static_cast<int>(signs.size()) - 1)] = draws.one_in(4) ? -1 : 1;
    const auto most = static_cast<double>(1 - std::ranges::count(signs, -1.0));
    problem.rows.push_back({sparse_terms(signs), draws.one_in(10) ? most : -kInfinity, most});
  }
  add_costs(problem, draws, draws.one_in(2) ? 2 : 30);
  return problem;
}

// Rows that mix sizes from 2^-10 to 10^13, and that one solution meets with no room, or just
// misses.
Problem badly_scaled_problem(Draws& draws) {
  const std::vector<double> sizes{1.0 / 1024, 1, 1, 1000, 1e7, 1e12};
  Problem problem;
  std::vector<double> known;
  for (std::size_t j = draws.count(3, 6); j > 0; --j) {
    const double lower = draws.between(-2, 1);
    problem.columns.push_back({lower, lower + draws.between(1, 3), true});
    known.push_back(lower + draws.between(0, 1));
  }
  for (std::size_t r = draws.count(1, 4); r > 0; --r) {
    Row& row = problem.rows.emplace_back();
    row.upper = draws.between(-1, 1);
    for (std::size_t j = 0; j < known.size(); ++j) {
      const double coefficient =
          draws.between(-9, 9) * sizes[draws.count(0, 5)] + draws.between(0, 1);
      if (coefficient != 0) row.terms.push_back({j, coefficient});
      row.upper += coefficient * known[j];
    }
    if (draws.one_in(4)) row.lower = row.upper - sizes[draws.count(1, 5)];
  }
  add_costs(problem, draws, draws.one_in(2) ? 9 : 1'000'000'000'000);
  return problem;
}

Problem mixed_problem(Draws& draws) {
  Mip mip = testing::mixed_program(draws);
  Problem problem{mip.columns, mip.rows, {}, {}};
  add_costs(problem, draws, 20);
  return problem;
}

// Jobs that are taken must not overlap, and their start times have no upper bound.
Problem scheduling_problem(Draws& draws) {
  constexpr std::size_t kJobs = 3;
  Problem problem;
  problem.columns.resize(2 * kJobs);
  for (std::size_t job = 0; job < kJobs; ++job) {
    problem.columns.push_back({draws.between(0, 5), kInfinity, false});
    const std::size_t own = 2 * kJobs + job;
    const std::size_t next = 2 * kJobs + (job + 1) % kJobs;
    problem.rows.push_back(
        {{{job, draws.between(1, 30)}, {own, 1}, {next, -1}}, -kInfinity, draws.between(-3, 9)});
    problem.rows.push_back({{{kJobs + job, -draws.between(1, 40)}, {own, 1}}, 0, kInfinity});
  }
  add_costs(problem, draws, 20);
  return problem;
}

Problem problem_for(int seed, Draws& draws) {
  constexpr std::array kFamilies{logical_problem, badly_scaled_problem, mixed_problem,
                                 scheduling_problem};
  return kFamilies[static_cast<std::size_t>(seed) % kFamilies.size()](draws);
}

bool is_solvable(const Problem& problem, const std::vector<double>& values) {
  if (std::ranges::all_of(problem.columns, &Column::integer)) {
    return std::ranges::all_of(
        problem.rows, [&](const Row& row) { return satisfies(values, row, problem.columns); });
  }
  Mip rest{problem.columns, problem.rows, Vector(values.size(), 0.0)};
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (rest.columns[j].integer) rest.columns[j] = {values[j], values[j], false};
  }
  return testing::least_cost(rest) < kInfinity;
}

// The points of all solutions.
std::set<ProblemPoint> points_by_brute_force(const Problem& problem) {
  std::set<ProblemPoint> points;
  std::vector<double> values(problem.columns.size(), 0.0);
  const std::function<void(std::size_t)> fill = [&](std::size_t j) {
    if (j == values.size()) {
      if (is_solvable(problem, values)) points.insert(problem.solution_at(values).point);
      return;
    }
    const Column& column = problem.columns[j];
    if (!column.integer) return fill(j + 1);
    for (values[j] = column.lower; values[j] <= column.upper; ++values[j]) fill(j + 1);
  };
  fill(0);
  return points;
}

std::set<ProblemPoint> front_of(const std::set<ProblemPoint>& points) {
  std::set<ProblemPoint> front;
  for (const ProblemPoint& point : points) {
    const auto dominates = [&](const ProblemPoint& kept) {
      return std::ranges::equal(kept, point, std::less_equal<>());
    };
    if (std::ranges::none_of(front, dominates)) front.insert(point);
  }
  return front;
}

std::set<ProblemPoint> points_in(const std::vector<ProblemSolution>& solutions) {
  std::set<ProblemPoint> points;
  for (const ProblemSolution& solution : solutions) points.insert(solution.point);
  return points;
}

TreeRequest whole_space_of(const Problem& problem) {
  const std::size_t count = problem.objective_count();
  return {{ProblemPoint(count, kInfinity)},
          ProblemPoint(count, -kInfinity),
          Vector(count, 1.0),
          count,
          4096};
}

TEST_CASE("one tree finds the front of degenerate, badly scaled and mixed problems") {
  int finished = 0;
  for (int seed = 0; seed < testing::seeds(240); ++seed) {
    CAPTURE(seed);
    Draws draws(seed);
    const Problem problem = problem_for(seed, draws);
    const TreeReport report = search_group(Branching(problem), whole_space_of(problem), {});
    // Only a continuous column without bounds is beyond it.
    if (seed % 4 == 2 && report.status == MipStatus::failed && report.work == 0) continue;
    REQUIRE(report.status == MipStatus::optimal);
    REQUIRE(points_in(report.solutions) == front_of(points_by_brute_force(problem)));
    ++finished;
  }
  CHECK(finished > testing::seeds(220));
}

TEST_CASE("a visit to every solution finds the front, and proves nothing if it is cut short") {
  for (int seed = 0; seed < testing::seeds(120); ++seed) {
    CAPTURE(seed);
    Draws draws(seed);
    const Problem problem = problem_for(seed, draws);
    const Branching branching(problem);
    const bool is_whole = std::ranges::all_of(problem.columns, &Column::integer);
    REQUIRE((work_of_exhaustion(branching) < kUnlimitedWork) == is_whole);
    if (!is_whole) continue;
    const Exhaustion all = exhaust(branching, kUnlimitedWork, {});
    REQUIRE(all.is_complete);
    REQUIRE(points_in(all.solutions) == front_of(points_by_brute_force(problem)));
    if (all.work < 1000) continue;
    const Exhaustion part = exhaust(branching, all.work / 2, {});
    REQUIRE_FALSE(part.is_complete);
    REQUIRE(std::ranges::none_of(part.solutions, &ProblemSolution::proven));
  }
}

TEST_CASE("one tree does not creep along a wide range") {
  // The second column is an objective, and at least a billion times the first.
  Problem problem{{{0, 3, true}, {0, 1e10, true}},
                  {{{{0, 1e9}, {1, -1}}, -kInfinity, 0}, {{{0, 1}, {1, 1e-10}}, 0.5, kInfinity}},
                  {{{0, -1}}, {{1, 1}}},
                  {true, true}};
  TreeRequest request = whole_space_of(problem);
  TreeReport report = search_group(Branching(problem), request, {});
  CHECK(report.status == MipStatus::optimal);
  CHECK(points_in(report.solutions) == std::set<ProblemPoint>{{-1, 1e9}, {-2, 2e9}, {-3, 3e9}});
  CHECK(report.finds < 100);

  // No whole values meet this row, though the LP has some all along the columns' ranges.
  problem.columns.assign(2, {0, 1e9, true});
  problem.rows = {{{{0, 2}, {1, -2}}, 1, 1}};
  request.work_limit = 1'000'000'000;
  report = search_group(Branching(problem), request, {});
  CHECK(report.status == MipStatus::failed);
  CHECK(report.solutions.empty());
}

TEST_CASE("every width of vector register gives the same bits") {
  for (int seed = 0; seed < testing::seeds(12); ++seed) {
    CAPTURE(seed);
    Draws draws(seed);
    Problem problem;
    problem.columns.assign(draws.count(10, 20), {0, 2, true});
    for (int r = 0; r < 5; ++r) {
      problem.rows.push_back(
          {sparse_terms(draws.several(problem.columns.size(), -20, 99)), -kInfinity, 150});
    }
    add_costs(problem, draws, 99);
    TreeRequest request = whole_space_of(problem);
    request.work_limit = 3'000'000;
    const Branching branching(problem);
    const Bytes widest = pack(search_group(branching, request, {}));
    for (const LaneLoops* loops : supported_loops())
      REQUIRE(pack(search_group(branching, request, {}, *loops)) == widest);
  }
}

TEST_CASE("a certificate holds whatever its multipliers are") {
  const std::vector<double> factors{0, 1e-9, 1.0 / 3, 1e9, 1e300, std::nan("")};
  for (int seed = 0; seed < testing::seeds(200); ++seed) {
    CAPTURE(seed);
    Draws draws(seed);
    const Problem problem = badly_scaled_problem(draws);
    const std::shared_ptr<const TreeModel> model = Branching(problem).model({});
    Work work = 0;
    const NodeBounds bounds(*model, work);
    Certificate certificate(*model, work);
    for (double& value : certificate.multipliers())
      value = draws.between(-3, 9) * factors[draws.count(0, 5)];
    certificate.derive(bounds);
    for (const ProblemPoint& point : points_by_brute_force(problem)) {
      REQUIRE(std::inner_product(point.begin(), point.end(), certificate.weights(), 0.0) >=
              certificate.level());
    }
  }
}

TEST_CASE("merged cliques are fewer rows with the same solutions") {
  std::size_t saved = 0;
  for (int seed = 0; seed < testing::seeds(100); ++seed) {
    CAPTURE(seed);
    Draws draws(seed);
    Problem problem = logical_problem(draws);
    // With this objective, each solution has a point of its own.
    problem.costs[0].clear();
    for (std::size_t j = 0; j < problem.columns.size(); ++j)
      problem.costs[0].push_back({j, std::ldexp(1.0, static_cast<int>(j))});
    Problem merged = problem;
    merged.rows = with_merged_cliques(problem.rows, problem.columns);
    REQUIRE(points_by_brute_force(merged) == points_by_brute_force(problem));
    saved += problem.rows.size() - merged.rows.size();
  }
  CHECK(static_cast<int>(saved) > testing::seeds(100));
}

ChebyshevSubproblem subproblem_near(const ProblemPoint& point, Draws& draws) {
  ChebyshevSubproblem subproblem{point, draws.several(point.size(), 1, 40)};
  for (double& value : subproblem.anchor) value += draws.between(-30, 30) / 4;
  if (draws.one_in(3)) subproblem.anchor[0] = kInfinity;
  if (draws.one_in(3)) subproblem.direction[0] = 0;
  if (draws.one_in(3)) subproblem.cutoff = draws.between(-2, 4) / 8;
  if (draws.one_in(3)) {
    const Vector normal = draws.several(point.size(), -2, 2);
    subproblem.sides = {
        {normal, std::inner_product(point.begin(), point.end(), normal.begin(), 0.0)}};
  }
  return subproblem;
}

TEST_CASE("a descent finds the least excess, and a true bound if its work runs out") {
  std::set<MipStatus> statuses;
  for (int seed = 0; seed < testing::seeds(400); ++seed) {
    CAPTURE(seed);
    Draws draws(seed);
    const Problem problem = problem_for(seed % 2, draws);
    const std::set<ProblemPoint> points = points_by_brute_force(problem);
    if (points.empty()) continue;
    const ChebyshevSubproblem subproblem = subproblem_near(*points.rbegin(), draws);
    double least = kInfinity;
    for (const ProblemPoint& point : points) {
      const bool counts = subproblem.is_within_sides(point) &&
                          (subproblem.direction[0] > 0 || point[0] <= subproblem.anchor[0]);
      if (counts && subproblem.excess(point) <= subproblem.cutoff)
        least = std::min(least, subproblem.excess(point));
    }
    const MipTuning tuning{.work_limit = draws.one_in(2) ? kUnlimitedWork : 2000};
    const Answer answer =
        descend_by_branching(Branching(problem), subproblem, Ties::any, tuning, {});
    statuses.insert(answer.status);
    REQUIRE(answer.bound <= least);
    if (answer.status == MipStatus::unsettled) continue;
    REQUIRE(answer.status == (least == kInfinity ? MipStatus::infeasible : MipStatus::optimal));
    if (least < kInfinity) REQUIRE(subproblem.excess(answer.solutions[0].point) == least);
  }
  CHECK(statuses == std::set{MipStatus::optimal, MipStatus::infeasible, MipStatus::unsettled});
}

TEST_CASE("zones that branching cannot prove pass to the MIP solver") {
  // Twice one free column less twice another is odd or even, and no rule bounds them.
  const Column free{-kInfinity, kInfinity, true};
  const Problem problem{{{0, 5, true}, free, free},
                        {{{{0, 1}, {1, 2}, {2, -2}}, 1, 1}},
                        {{{0, 1}}, {{0, -1}}},
                        {true, true}};
  InlineExecutor executor;
  SolveSession session({problem, Engine::branching}, {executor});
  Search search(Zones::whole_space(ProblemPoint{0, -5}), {});
  search_front(session, search);
  CHECK(search.zones.size() == 0);
  CHECK(points_in(search.archive.solutions()) == std::set<ProblemPoint>{{1, -1}, {3, -3}, {5, -5}});
  CHECK(session.mip_solves() > 0);
}

}  // namespace
}  // namespace frontrep
