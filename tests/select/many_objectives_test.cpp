// Each way to a proof with many objectives, on models whose fronts brute force knows.

#include "core/dominance.hpp"
#include "select/rounds.hpp"
#include "select/sampled/missed_points.hpp"
#include "support/catch.hpp"
#include "support/weighed_front.hpp"

namespace frontrep {
namespace {

using testing::Draws;

// The last kind has a nearly flat front: each item is good for one objective.
testing::TinyModel wide_model(int seed, std::size_t objectives) {
  Draws draws(seed);
  if (seed % 3 == 0) return testing::tiny_program(draws, objectives);
  Model model;
  model.objectives.resize(objectives, {"z", Sense::maximize, {}});
  model.constraints = {{"room", {}, -kInfinity, 30}};
  for (std::size_t j = 0; j < 11; ++j) {
    model.constraints[0].terms.push_back(
        {model.add_binary("x" + std::to_string(j)), draws.between(4, 9)});
    for (std::size_t i = 0; i < objectives; ++i) {
      const bool is_poor = seed % 3 == 2 && j % objectives != i;
      model.objectives[i].terms.push_back({j, draws.between(0, is_poor ? 10 : 99)});
    }
  }
  return testing::by_brute_force(std::move(model));
}

// All that a method needs, so that it can be called on a front that would otherwise be listed.
class Stage {
 public:
  Stage(const Model& model, const RepresentOptions& options)
      : options_(options),
        cache_(model, Engine::automatic, options.nadir, {executor_}, default_solver()),
        reference_(cache_.after(Thoroughness::exact, {})),
        session_(cache_.fork({})),
        surface_(reference_.scale.scaled(reference_.central.value().point),
                 reference_.scale.varying(), SurfaceOptions::of(options), {executor_}) {}

  MethodInput input() {
    return {session_, reference_, options_, &surface_, categories_, true, met_, [](std::size_t) {}};
  }

  [[nodiscard]] Representation result(const Selection& selection) const {
    const Postsolve& postsolve = cache_.prepared().postsolve;
    Representation found;
    found.solutions = postsolve.to_model(selection.solutions);
    found.ideal = postsolve.to_model(reference_.scale.ideal, {});
    found.nadir = postsolve.to_model(reference_.scale.nadir, {});
    found.central_point = postsolve.to_model(reference_.central.value().point, {});
    return found;
  }

 private:
  InlineExecutor executor_;
  RepresentOptions options_;
  ReferenceCache cache_;
  const ReferencePoints& reference_;
  SolveSession session_;
  FittedSurface surface_;
  std::vector<int> categories_;
  std::vector<ProblemSolution> met_;
};

RepresentOptions wide_options(int seed) {
  RepresentOptions options = testing::varied_options(seed);
  options.method = Method::certified;
  options.gap = 0.2;
  options.edge = 0.25;
  // An exact nadir comes with all solutions, which would spare the methods their zones.
  options.nadir = seed % 4 == 0 ? NadirRule::automatic : NadirRule::payoff;
  if (seed % 5 == 0) options.size = 1 + seed % 4;
  return options;
}

TEST_CASE("on a sample and by leads, the true gap is within the bound") {
  for (int seed = 0; seed < testing::seeds(30); ++seed) {
    CAPTURE(seed);
    const auto [model, front] = wide_model(seed, seed % 2 == 0 ? 5 : 6);
    if (front.size() < 2) continue;
    const RepresentOptions options = wide_options(seed);
    Stage stage(model, options);
    for (const bool samples : {true, false}) {
      CAPTURE(samples);
      Selection selection{.gap_bound = kInfinity};
      if (samples) REQUIRE(select_on_sampled_front(stage.input(), selection));
      if (!samples) select_certified(stage.input(), selection);
      const Representation result = stage.result(selection);
      testing::require_points_of(front, model, result);
      REQUIRE(testing::WeighedFront(front, result, options).gap_of(result) <=
              selection.gap_bound.value_or(-1) + kTieTolerance);
      REQUIRE((options.size ? result.solutions.size() <= options.size
                            : selection.gap_bound <= options.gap));
    }
  }
}

TEST_CASE("a listing of missed points bounds the gap at any grain, and is exact without one") {
  int misses = 0;
  for (int seed = 0; seed < testing::seeds(60); ++seed) {
    CAPTURE(seed);
    const auto [model, front] = wide_model(seed, 4 + static_cast<std::size_t>(seed) % 4);
    if (front.size() < 2) continue;
    const RepresentOptions options = wide_options(seed);
    Stage stage(model, options);
    const MethodInput input = stage.input();
    const Selection selection{{input.reference.central.value(), input.reference.known[0]}, {}};
    const Representation result = stage.result(selection);
    const double truth = testing::WeighedFront(front, result, options).gap_of(result);
    for (const double grain : {0.0, 0.08}) {
      CAPTURE(grain);
      const MissedQuestion question{{selection.solutions[0].point, selection.solutions[1].point},
                                    0.2,
                                    grain,
                                    1'000'000'000,
                                    -1};
      const MissedPoints missed =
          list_missed_points(input, category_regions(input, false), question);
      REQUIRE(missed.is_complete);
      const double bound = std::max(missed.worst_gap, question.threshold);
      REQUIRE(truth <= bound + kTieTolerance);
      if (grain == 0) REQUIRE(bound == Approx(std::max(truth, question.threshold)));
      misses += missed.solutions.empty() ? 0 : 1;
    }
  }
  CHECK(misses > testing::seeds(40));
}

TEST_CASE("up to twelve objectives, fronts and nadirs equal brute force") {
  for (int seed = 0; seed < testing::seeds(24); ++seed) {
    CAPTURE(seed);
    const auto [model, front] = wide_model(seed, 5 + static_cast<std::size_t>(seed) % 8);
    REQUIRE(testing::points_of(enumerate(model).solutions) == front);
    if (front.empty()) continue;
    const Representation result = represent(model, {.size = 3, .weights = {1, 1, 1}});
    REQUIRE(result.nadir == ModelScale::of(front, testing::senses_of(model)).nadir);
    REQUIRE(result.hypothetical_points == 0);
  }
}

}  // namespace
}  // namespace frontrep
