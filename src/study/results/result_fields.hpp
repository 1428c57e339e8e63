#pragma once

// The stored name of every field. These names are the format of results.h5 and of the checkpoints:
// add to them, and never change one.

#include "core/bounds.hpp"
#include "front/enumeration.hpp"
#include "study/results/record_fields.hpp"
#include "study/results/results.hpp"

namespace frontrep {

void record_fields(Setting& setting, auto& field) {
  field("label", setting.label);
  std::string method = setting.method_name();
  field("method", method);
  if (method != setting.method_name()) setting.set_method(method);
  field("gap", setting.gap);
  field("size", setting.size);
  field("weights", setting.weights);
  field("shares", setting.shares);
  field("edge", setting.edge);
  field("nadir", setting.nadir);
  field("engine", setting.engine);
  field("window", setting.window);
  field("kernel", setting.kernel);
  field("norm", setting.norm);
  field("tolerance", setting.tolerance);
  field("fitted_shares", setting.fitted_shares);
}

void record_fields(ModelFacts& model, auto& field) {
  field("objective_names", model.objective_names);
  field("senses", model.senses);
  field("variable_names", model.variable_names);
  field("constraints", model.constraints);
  field("notes", model.notes);
}

void record_fields(Front& front, auto& field) {
  field("status", front.status);
  field("points", front.solutions);
  field("engine", front.engine);
  field("class", front.problem_class);
  field("mip_solves", front.mip_solves);
  field("notes", front.notes);
  std::optional<std::vector<std::string>> bounds;
  if (!front.bounds.empty()) bounds = to_strings(front.bounds);
  field("bounds", bounds);
  if (!bounds || !front.bounds.empty()) return;
  for (const std::string& text : *bounds) front.bounds.push_back(parse_bound(text));
}

void record_fields(EnumerationState& state, auto& field) {
  field("points", state.solutions);
  field("open_zones", state.open_zones);
  field("mip_solves", state.mip_solves);
  field("revision", state.revision);
}

void record_fields(SurfaceResult& surface, auto& field) {
  field("ideal", surface.ideal);
  field("nadir", surface.nadir);
  field("central_point", surface.central_point);
  field("p", surface.p);
  field("points", surface.points);
  field("categories", surface.categories);
  field("note", surface.note);
}

void record_fields(DensityResult& density, auto& field) {
  field("densities", density.densities);
  field("categories", density.categories);
  field("four_categories", density.four_categories);
}

void record_fields(Representation& representation, auto& field) {
  // Release 0.1.0 stored neither of these: its ideals were exact, and its points all proven.
  std::optional<bool> ideal_exact;
  if (!representation.ideal.empty()) ideal_exact = representation.ideal_exact;
  record_fields(static_cast<Front&>(representation), field);
  field("ideal", representation.ideal);
  field("nadir", representation.nadir);
  field("nadir_exact", representation.nadir_exact);
  field("central_point", representation.central_point);
  field("p", representation.p);
  field("hypothetical_points", representation.hypothetical_points);
  field("gap_bound", representation.gap_bound);
  field("fewest_proven", representation.fewest_proven);
  field("ideal_exact", ideal_exact);
  field("tolerance_bound", representation.tolerance_bound);
  if (ideal_exact.value_or(!representation.ideal.empty()) != representation.ideal_exact) {
    representation.ideal_exact = !representation.ideal_exact;
  }
  if (!ideal_exact && representation.ideal_exact && !representation.solutions.empty())
    representation.tolerance_bound = 0;
}

void record_fields(Measures& measures, auto& field) {
  field("gap", measures.gap);
  field("weighted_gap", measures.weighted_gap);
  field("weighted_gap_true", measures.weighted_gap_true);
  field("uniformity", measures.uniformity);
  field("loads", measures.loads);
  field("worst_point", measures.worst_point);
  field("hypothetical_choice", measures.hypothetical_choice);
  field("worst_hypothetical", measures.worst_hypothetical);
}

void record_fields(InformedResult& informed, auto& field) {
  field("points", informed.points);
  field("weighted_gap_true", informed.weighted_gap_true);
}

void record_fields(SubsetRun& run, auto& field) {
  field("model", run.model);
  field("cap", run.cap);
  field("gap", run.gap);
  field("proven", run.proven);
  field("chosen", run.chosen);
  field("loads", run.loads);
}

void record_fields(StageReport& stage, auto& field) {
  field("stage", stage.kind);
  field("setting", stage.setting);
  field("state", stage.state);
  field("cause", stage.cause);
  field("run", stage.run);
  field("rank", stage.rank);
  field("start", stage.start);
  field("end", stage.end);
  field("subtasks", stage.subtasks);
  field("work", stage.work);
  field("span", stage.span);
  field("revision", stage.revision);
}

void record_fields(MasterCost& cost, auto& field) {
  field("handout_seconds", cost.handout);
  field("storing_seconds", cost.storing);
}

void record_fields(InstanceResult& instance, auto& field) {
  field("name", instance.name);
  field("origin", instance.origin);
  field("thesis_number", instance.thesis_number);
  field("replicate", instance.replicate);
  record_fields(instance.master_cost, field);
  field("source", instance.source);
  field("checksum", instance.checksum);
  field("class", instance.problem_class);
}

void record_fields(RunReport& run, auto& field) {
  field("run", run.run);
  field("start", run.start);
  field("ranks", run.ranks);
  field("host", run.host);
  field("job_id", run.job_id);
  field("version", run.version);
  field("commit", run.commit);
  field("libraries", run.libraries);
}

void record_fields(StudyOutline& outline, auto& field) {
  field("title", outline.title);
  field("status", outline.status);
  field("large_front", outline.large_front);
  field("writing_seconds", outline.writing_seconds);
  field("instance_names", outline.instances);
  field("setting_labels", outline.settings);
}

}  // namespace frontrep
