#include "front/subproblems.hpp"

#include <catch2/catch.hpp>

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
    const Scale expected = scale_of(front, testing::senses_of(model));
    for (const Engine engine : {Engine::automatic, Engine::cbc}) {
      CAPTURE(seed, engine);
      InlineExecutor executor;
      Inquiry inquiry(prepared.problem, engine, {executor});
      const std::vector<Answer> table = payoff_table(inquiry);
      const Point ideal = ideal_of(inquiry, table, model);
      REQUIRE(prepared.postsolve.to_model(ideal, {}) == expected.ideal);

      std::vector<Solution> known;
      std::vector<std::size_t> objectives;
      for (const Answer& answer : table) {
        objectives.push_back(known.size());
        known.push_back(optimum_of(answer));
      }
      reach_nadir(inquiry, ideal, objectives, {}, known);
      std::erase_if(known, [](const Solution& solution) { return !solution.proven; });
      const Scale scale =
          scale_of(testing::points_of(known), std::vector(ideal.size(), Sense::minimize));
      REQUIRE(prepared.postsolve.to_model(scale.nadir, {}) == expected.nadir);
      if (front.size() == 1) continue;

      Point target = testing::Draws(seed).several(ideal.size(), 0, seed % 3 == 0 ? 0 : 4);
      for (std::size_t i = 0; i < target.size(); ++i) target[i] *= scale.is_constant(i) ? 0 : 0.25;
      const Point nearest = *std::ranges::min_element(front, [&](const Point& a, const Point& b) {
        return is_nearer(expected.scaled(a), expected.scaled(b), target);
      });
      const Answer answer = nearest_points(inquiry, scale, {target})[0];
      REQUIRE(prepared.postsolve.to_model(optimum_of(answer).point, {}) == nearest);
    }
  }
}

}  // namespace
}  // namespace frontrep
