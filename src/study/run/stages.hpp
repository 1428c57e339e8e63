#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "front/enumeration.hpp"
#include "study/run/outcome.hpp"
#include "study/run/plan.hpp"

namespace frontrep {

/// Computes the stages of one instance, and keeps what they have in common.
class StageRunner {
 public:
  struct Inputs {
    const Procedure& procedure;
    const InstancePlan& plan;
    const std::vector<StageOutcome>& outcomes;  ///< One a planned stage.
    std::function<Model(std::vector<std::string>& notes)> load_model;
    std::function<Checkpointing()> checkpointing;
  };

  StageRunner(Inputs inputs, Context context);

  /// The stages that it needs must be done. Sets only the state and the cause in the report.
  StageOutcome run(const PlannedStage& stage, const Deadline& deadline);

 private:
  StageOutcome compute(const PlannedStage& stage);
  Front enumerate_front();
  SurfaceResult fit(const PlannedStage& stage);
  Representation select_optimum(const PlannedStage& stage);
  Measures measure(const PlannedStage& stage);
  StageOutcome represent_informed(const PlannedStage& stage);
  StageOutcome solve_subset_models();

  template <class Result>
  Result stored(StageKind kind, std::size_t setting = 0) const;
  const Model& model();
  const ScaledFront& front();
  /// It starts from those of the setting's stored results that the stage needs.
  FrontAnalysis analysis(const PlannedStage& stage);
  Representation represent_with(Setting setting, const std::vector<int>& categories = {});

  Inputs inputs_;
  Context context_;
  std::optional<Model> model_;
  std::vector<std::string> model_notes_;
  std::optional<ScaledFront> front_;
  /// Each method has its own, so that each one's time includes that of the nadir.
  std::map<std::tuple<Method, Engine, NadirRule>, std::unique_ptr<Representer>> representers_;
};

}  // namespace frontrep
