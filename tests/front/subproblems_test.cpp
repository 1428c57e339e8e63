#include "front/subproblems.hpp"

#include "support/catch.hpp"

#include "front/nadir.hpp"
#include "model/prepare.hpp"
#include "support/tiny_models.hpp"

namespace frontrep {
namespace {

TEST_CASE("ideals, nadirs and nearest points equal brute force on both engines") {
  for (int seed = 0; seed < testing::seeds(200); ++seed) {
    const auto [model, front] = testing::tiny_model(seed, 4);
    if (front.empty()) continue;
    const PreparedModel prepared = prepare(model);
    const auto expected = ModelScale::of(front, testing::senses_of(model));
    for (const Engine engine : all_values<Engine>()) {
      CAPTURE(seed, engine);
      InlineExecutor executor;
      SolveSession session({prepared.problem, engine}, {executor});
      const std::vector<Answer> table = payoff_table(session);
      const ProblemPoint ideal = ideal_of(session, table, model);
      REQUIRE(prepared.postsolve.to_model(ideal, {}) == expected.ideal);

      std::vector<ProblemSolution> known;
      std::vector<std::size_t> objectives;
      for (const Answer& answer : table) {
        objectives.push_back(known.size());
        known.push_back(optimum_of(answer));
      }
      REQUIRE(NadirSearch(session, ideal, objectives, known).run({}));
      std::vector<ProblemPoint> proven;
      for (const ProblemSolution& solution : known) {
        if (solution.proven) proven.push_back(solution.point);
      }
      const auto scale = Scale::of(proven, std::vector(ideal.size(), Sense::minimize));
      REQUIRE(prepared.postsolve.to_model(scale.nadir, {}) == expected.nadir);
      if (front.size() == 1) continue;

      auto target = copy_as<ScaledPoint>(
          testing::Draws(seed).several(ideal.size(), 0, seed % 3 == 0 ? 0 : 4));
      for (std::size_t i = 0; i < target.size(); ++i) target[i] *= scale.is_constant(i) ? 0 : 0.25;
      const Point nearest = *std::ranges::min_element(front, [&](const Point& a, const Point& b) {
        return is_nearer(expected.scaled(a), expected.scaled(b), target);
      });
      const Answer answer = nearest_points(session, scale, {target})[0];
      REQUIRE(prepared.postsolve.to_model(optimum_of(answer).point, {}) == nearest);
    }
  }
}

TEST_CASE("a point that is a cent worse in ten million does not lie below another") {
  const Problem problem{std::vector<Column>(3),
                        {{{{0, 1}, {1, 1}, {2, 1}}, 1, 1}},
                        {{{0, 2e9}, {1, 2e9 + 1}}, {{0, 9}, {1, 1}, {2, 20}}},
                        {true, true}};
  const ProblemSolution start = problem.solution_at({1, 0, 0});
  for (const Engine engine : all_values<Engine>()) {
    CAPTURE(engine);
    InlineExecutor executor;
    SolveSession session({problem, engine}, {executor});
    const Answer answer = nondominated_below(session, {{0, 1}, {2e9 + 1, 20}}, {start})[0];
    CHECK(optimum_of(answer).point == start.point);
  }
}

}  // namespace
}  // namespace frontrep
