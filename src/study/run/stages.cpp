#include "study/run/stages.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <new>

#include "front/preparation.hpp"
#include "select/subset_models.hpp"
#include "study/results/result_fields.hpp"
#include "study/run/subset_stage.hpp"

namespace frontrep {
namespace {

// FRRP's choice among the hypothetical points is made again for the figures, where that is cheap.
constexpr std::size_t kMostPointsToChooseAgain = 1000;

StageOutcome outcome_by_status(const Front& front, Record record) {
  if (front.status == Status::complete) return done_outcome({std::move(record)});
  return failed_outcome(fmt::format("{}{}{}", to_string(front.status),
                                    front.notes.empty() ? "" : ": ", fmt::join(front.notes, "; ")),
                        {std::move(record)});
}

void choose_hypothetical_points(const Surface& surface, const Setting& setting,
                                Measures& measures) {
  const PointSet& points = surface.points;
  const std::vector<double> weights = weights_of(surface.categories, setting.weights);
  const CoverProblem problem{points, points, weights};
  measures.hypothetical_choice = (setting.size ? smallest_gap(problem, *setting.size)
                                               : fewest_within_gap(problem, setting.gap))
                                     .chosen;
  measures.worst_hypothetical =
      measure_coverage(points, columns_of(points, measures.hypothetical_choice), weights).worst;
}

}  // namespace

StageRunner::StageRunner(Inputs inputs, Context context)
    : inputs_(std::move(inputs)), context_(std::move(context)) {}

template <class Result>
Result StageRunner::stored(StageKind kind, std::size_t setting) const {
  return from_record<Result>(inputs_.outcomes[inputs_.plan.index_of(kind, setting)].result.at(0));
}

StageOutcome StageRunner::run(const PlannedStage& stage, const Deadline& deadline) {
  context_.deadline = deadline;
  StageOutcome outcome;
  try {
    outcome = compute(stage);
  } catch (const std::bad_alloc&) {
    outcome = failed_outcome("out of memory");
  } catch (const std::exception& error) {
    outcome = failed_outcome(error.what());
  }
  if (!outcome.is_done()) representers_.clear();  // They may hold a nadir that was cut short.
  return outcome;
}

StageOutcome StageRunner::compute(const PlannedStage& stage) {
  const Setting& setting = inputs_.procedure.settings[stage.setting];
  switch (stage.kind) {
    case StageKind::model: {
      ModelFacts facts = describe_model(model());
      facts.notes = model_notes_;
      std::ranges::move(bounds_on(model(), inputs_.procedure.bounds).notes(),
                        std::back_inserter(facts.notes));
      return done_outcome({to_record(facts)});
    }
    case StageKind::front: {
      const Front found = enumerate_front();
      return outcome_by_status(found, to_record(found));
    }
    case StageKind::surface:
      return done_outcome({to_record(fit(stage))});
    case StageKind::density: {
      FrontAnalysis analysed = analysis(stage);
      return done_outcome({to_record(density_result(analysed))});
    }
    case StageKind::representation: {
      const Representation found =
          setting.is_optimum ? select_optimum(stage) : represent_with(setting);
      return outcome_by_status(found, to_record(found));
    }
    case StageKind::measures:
      return done_outcome({to_record(measure(stage))});
    case StageKind::informed:
      return represent_informed(stage);
    case StageKind::subsets:
      break;
  }
  return solve_subset_models();
}

const Model& StageRunner::model() {
  return model_ ? *model_ : model_.emplace(inputs_.load_model(model_notes_));
}

const ScaledFront& StageRunner::front() {
  if (front_) return *front_;
  return front_.emplace(scale_front(solution_points(stored<Front>(StageKind::front).solutions),
                                    stored<ModelFacts>(StageKind::model).senses));
}

FrontAnalysis StageRunner::analysis(const PlannedStage& stage) {
  FrontAnalysis analysed(front(), inputs_.procedure.settings[stage.setting].analysis(), context_);
  for (const std::size_t need : stage.needs) {
    const StageKind kind = inputs_.plan.stages()[need].kind;
    if (kind == StageKind::surface) {
      const auto surface = stored<SurfaceResult>(kind, stage.setting);
      analysed.use_surface(
          {surface.p, to_point_set(surface.points), surface.categories, surface.note});
    } else if (kind == StageKind::density) {
      analysed.use_densities(stored<DensityResult>(kind, stage.setting).densities);
    }
  }
  return analysed;
}

Representation StageRunner::represent_with(Setting setting, const std::vector<int>& categories) {
  setting.bounds = inputs_.procedure.bounds;
  auto& slot = representers_[{setting.method, setting.engine, setting.nadir}];
  if (!slot) slot = std::make_unique<Representer>(model(), setting.engine, setting.nadir, context_);
  return slot->run(setting, categories);
}

Front StageRunner::enumerate_front() {
  const Procedure& procedure = inputs_.procedure;
  Front found =
      enumerate_part(model(), {.engine = procedure.front_engine, .bounds = procedure.bounds},
                     context_, inputs_.checkpointing());
  if (!procedure.front_solutions) {
    for (Solution& solution : found.solutions) solution.nonzeros = {};
  }
  return found;
}

SurfaceResult StageRunner::fit(const PlannedStage& stage) {
  FrontAnalysis analysed = analysis(stage);
  return surface_result(
      analysed, stored<Front>(StageKind::front).solutions[central_index(front().points)].point);
}

Representation StageRunner::select_optimum(const PlannedStage& stage) {
  const Setting& chosen = inputs_.procedure.settings[stage.setting];
  const auto surface = stored<SurfaceResult>(StageKind::surface, stage.setting);
  const std::vector<double> weights = analysis(stage).point_weights(Weighing::estimated);
  const CoverLimits limits{kUnlimitedWork, context_.deadline};
  const Subset subset = chosen.size ? select_by_size(front().points, weights, *chosen.size, limits)
                                    : select_by_gap(front().points, weights, chosen.gap, limits);
  const auto known = stored<Front>(StageKind::front);
  Representation optimum;
  for (const std::size_t index : subset.chosen) optimum.solutions.push_back(known.solutions[index]);
  optimum.status = subset.proven ? Status::complete : Status::incomplete;
  if (!subset.proven) optimum.notes = {"the subset is not proven optimal"};
  optimum.bounds = known.bounds;
  optimum.engine = known.engine;
  optimum.problem_class = known.problem_class;
  optimum.mip_solves = subset.mip_solves;
  optimum.ideal = surface.ideal;
  optimum.nadir = surface.nadir;
  optimum.ideal_exact = optimum.nadir_exact = true;
  optimum.tolerance_bound = 0;
  optimum.central_point = surface.central_point;
  optimum.p = surface.p;
  optimum.hypothetical_points = surface.points.size();
  optimum.gap_bound = subset.gap;
  optimum.fewest_proven = !chosen.size && subset.size_bound == subset.chosen.size();
  return optimum;
}

Measures StageRunner::measure(const PlannedStage& stage) {
  const Setting& chosen = inputs_.procedure.settings[stage.setting];
  FrontAnalysis analysed = analysis(stage);
  Measures measures = measure_subset(
      analysed, stored<Representation>(StageKind::representation, stage.setting).solutions);
  if (chosen.method == Method::frrp &&
      point_count(analysed.surface().points) <= kMostPointsToChooseAgain) {
    choose_hypothetical_points(analysed.surface(), chosen, measures);
  }
  return measures;
}

StageOutcome StageRunner::represent_informed(const PlannedStage& stage) {
  const Setting& chosen = inputs_.procedure.settings[stage.setting];
  const auto surface = stored<SurfaceResult>(StageKind::surface, stage.setting);
  const auto blind = stored<Representation>(StageKind::representation, stage.setting);
  if (blind.nadir != surface.nadir || blind.hypothetical_points != surface.points.size()) {
    return done_outcome({to_record(InformedResult())});
  }
  const std::vector<int> categories =
      stored<DensityResult>(StageKind::density, stage.setting).categories;
  const Representation found = represent_with(chosen, categories);
  InformedResult informed{solution_points(found.solutions), {}};
  if (found.status == Status::complete) {
    informed.weighted_gap_true =
        analysis(stage).coverage(informed.points, Weighing::by_density).gap;
  }
  return outcome_by_status(found, to_record(informed));
}

StageOutcome StageRunner::solve_subset_models() {
  std::vector<Record> runs;
  for (const SubsetRun& run : solve_subset_tables(front().points, context_)) {
    runs.push_back(to_record(run));
  }
  if (context_.deadline.passed()) return failed_outcome(context_.deadline.cause(), std::move(runs));
  return done_outcome(std::move(runs));
}

}  // namespace frontrep
