// What is proven from solves that are cut short, against brute force.

#include "select/representer.hpp"
#include "support/catch.hpp"
#include "support/faulty_solver.hpp"
#include "support/weighed_front.hpp"

namespace frontrep {
namespace {

using testing::Draws;
using testing::TinyModel;

// A knapsack with side constraints has a dense front near its relaxation, as large models do.
TinyModel model_for(int seed) {
  if (seed % 3 != 0) return testing::tiny_model(seed, 4);
  Model model = testing::plain_knapsack(seed, 2 + static_cast<std::size_t>(seed % 2), 24);
  const std::vector<Point> front = testing::points_of(enumerate(model).solutions);
  return {model, front};
}

RepresentOptions options_for(int seed) {
  Draws draws(seed + 1000);
  RepresentOptions options = testing::varied_options(seed);
  options.engine = Engine::cbc;
  options.tolerance = std::array{0.0, 0.002, 0.01, 0.1}[draws.count(0, 3)];
  if (draws.one_in(2)) options.gap = 0.2;
  if (draws.one_in(6)) options.size = draws.count(1, 6);
  if (draws.one_in(8)) options.method = Method::frrp;
  return options;
}

void require_true_claims(const TinyModel& truth, const RepresentOptions& options,
                         const Representation& result) {
  testing::require_points_of(truth.front, truth.model, result);
  const ModelScale scale = ModelScale::of(truth.front, testing::senses_of(truth.model));
  if (result.ideal_exact) REQUIRE(result.ideal == scale.ideal);
  if (result.nadir_exact) REQUIRE(result.nadir == scale.nadir);
  if (!result.gap_bound && !(result.tolerance_bound > 0)) return;
  // Before there is a central point, the bound holds for the weights of any.
  Representation centred = result;
  if (centred.central_point.empty()) centred.central_point = result.solutions[0].point;
  const testing::WeighedFront front(truth.front, centred, options);
  REQUIRE(front.gap_of(result) <= result.gap_bound.value_or(kInfinity) + kTieTolerance);
  REQUIRE(front.distance_of(result) <= result.tolerance_bound.value_or(-1) + kTieTolerance);
}

TEST_CASE("both bounds hold, and meet their targets, where solves run out of work") {
  int estimated_ideals = 0;
  int unproven_points = 0;
  for (int seed = 0; seed < testing::seeds(75); ++seed) {
    CAPTURE(seed);
    const TinyModel truth = model_for(seed);
    if (truth.front.size() > 150) continue;
    const RepresentOptions options = options_for(seed);
    Draws draws(seed);
    InlineExecutor executor;
    const Context context{executor};
    const Representation result = Representer(truth.model, options.engine, options.nadir, context,
                                              testing::short_winded_solver(draws))
                                      .run(options);
    CAPTURE(result.notes);
    REQUIRE(result.status == (truth.front.empty() ? Status::infeasible : Status::complete));
    if (truth.front.empty()) continue;
    require_true_claims(truth, options, result);
    REQUIRE(result.tolerance_bound.value_or(1) <= options.tolerance);
    if (options.method != Method::frrp && !options.size)
      REQUIRE(result.gap_bound.value_or(1) <= options.gap);
    const bool is_proven = std::ranges::all_of(result.solutions, &Solution::proven);
    if (options.tolerance == 0) REQUIRE((is_proven && result.ideal_exact));
    estimated_ideals += result.ideal_exact ? 0 : 1;
    unproven_points += is_proven ? 0 : 1;
  }
  CHECK(estimated_ideals > 0);
  CHECK(unproven_points > 0);
}

TEST_CASE("such a run keeps true bounds wherever it is stopped") {
  int bounds_without_centre = 0;
  for (int seed = 0; seed < testing::seeds(150); ++seed) {
    CAPTURE(seed);
    const TinyModel truth = model_for(seed);
    if (truth.front.empty() || truth.front.size() > 150) continue;
    const RepresentOptions options = options_for(seed);
    Draws draws(seed);
    std::stop_source stop;
    MipSolver solver = testing::short_winded_solver(draws);
    solver.search = [&, inner = solver.search,
                     calls = draws.between(3, 60)](auto&... arguments) mutable {
      if (--calls < 0) stop.request_stop();
      return inner(arguments...);
    };
    InlineExecutor executor;
    const Context context{executor, Deadline(kInfinity, stop.get_token())};
    const Representation result =
        Representer(truth.model, options.engine, options.nadir, context, solver).run(options);
    require_true_claims(truth, options, result);
    bounds_without_centre += result.gap_bound && result.central_point.empty() ? 1 : 0;
  }
  CHECK(bounds_without_centre > 0);
}

TEST_CASE("without a tolerance, the proven gap is announced before the long search, and kept") {
  const TinyModel truth = model_for(3);
  const RepresentOptions options{.edge = 0.2, .engine = Engine::cbc};
  MipSolver solver = default_solver();
  // No exact question is settled until it may take all the work that it needs.
  solver.search = [](const Mip& mip, const MipOptions& given, Incumbents& incumbents,
                     const Deadline& deadline) {
    const bool runs_out = given.tolerance == 0 && given.work_limit < kUnlimitedWork;
    return runs_out ? incumbents.unsettled(-kInfinity)
                    : default_solver().search(mip, given, incumbents, deadline);
  };
  std::stop_source stop;
  InlineExecutor executor;
  const Context context{executor, Deadline(kInfinity, stop.get_token())};
  Representer representer(truth.model, options.engine, options.nadir, context, solver);
  std::vector<Representation> announced;
  representer.notify({[&](const Representation& early) {
    announced.push_back(early);
    stop.request_stop();
  }});
  const Representation result = representer.run(options);
  REQUIRE(announced.size() == 1);
  CHECK(result.status == Status::incomplete);
  CHECK(result.gap_bound.value_or(1) <= options.gap);
  CHECK(testing::points_of(result.solutions) == testing::points_of(announced[0].solutions));
  CHECK_THAT(result.notes.at(1), ContainsSubstring("--tolerance 0.01"));
  require_true_claims(truth, options, result);
}

}  // namespace
}  // namespace frontrep
