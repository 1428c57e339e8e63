#include "study/run/plan.hpp"

#include <set>
#include "support/catch.hpp"

namespace frontrep {
namespace {

Procedure frrp_procedure() {
  Procedure procedure;
  procedure.settings.emplace_back().method = Method::frrp;
  return procedure;
}

// The stages that must run again after a change.
std::string stages_renamed_by(const std::function<void(Procedure&, Setting&)>& change) {
  Procedure procedure = frrp_procedure();
  const InstancePlan before(procedure);
  std::set<std::string> names;
  for (const PlannedStage& stage : before.stages()) names.insert(stage.name);
  change(procedure, procedure.settings.front());
  const InstancePlan after(procedure);
  std::string stages;
  for (const PlannedStage& stage : after.stages()) {
    if (!names.contains(stage.name)) stages += std::string(name_of(stage.kind)) + " ";
  }
  return stages;
}

TEST_CASE("A changed setting renames exactly the tasks that depend on it") {
  const std::string selection = "representation measures informed ";
  const std::string density = "density measures informed ";
  CHECK(stages_renamed_by([](auto&, Setting& s) { s.gap = 0.05; }) == selection);
  CHECK(stages_renamed_by([](auto&, Setting& s) { s.size = 4; }) == selection);
  CHECK(stages_renamed_by([](auto&, Setting& s) { s.weights[2] = 0; }) == selection);
  CHECK(stages_renamed_by([](auto&, Setting& s) { s.nadir = NadirRule::exact; }) == selection);
  CHECK(stages_renamed_by([](auto&, Setting& s) { s.engine = Engine::cbc; }) == selection);
  CHECK(stages_renamed_by([](auto&, Setting& s) { s.method = Method::greedy; }) ==
        "representation measures ");
  CHECK(stages_renamed_by([](auto&, Setting& s) { s.kernel = Kernel::uniform; }) == density);
  CHECK(stages_renamed_by([](auto&, Setting& s) { s.window = 0.3; }) == density);
  CHECK(stages_renamed_by([](auto&, Setting& s) { s.norm = 1; }) == density);
  CHECK(stages_renamed_by([](auto&, Setting& s) { s.shares[0] = 0.2; }) == "surface " + selection);
  CHECK(stages_renamed_by([](auto&, Setting& s) { s.edge = 0.2; }) ==
        "surface density " + selection);
  CHECK(stages_renamed_by([](auto& i, Setting&) { i.front_engine = Engine::cbc; }) == "front ");
  CHECK(stages_renamed_by([](auto& i, Setting& s) {
          s.label = "other";
          i.time_limit = i.checkpoint_interval = 5;
          i.front = false;
        }).empty());
}

TEST_CASE("Settings share what they can") {
  Procedure procedure = frrp_procedure();
  procedure.settings.resize(3, procedure.settings.front());
  procedure.settings[1].gap = 0.2;
  procedure.settings[2].kernel = Kernel::gaussian;
  const InstancePlan plan(procedure);
  CHECK(plan.stages().size() == 7 + 2 + 2);
  CHECK(plan.index_of(StageKind::density, 1) == plan.index_of(StageKind::density, 0));
  CHECK(plan.index_of(StageKind::representation, 2) == plan.index_of(StageKind::representation, 0));
}

}  // namespace
}  // namespace frontrep
