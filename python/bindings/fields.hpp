#pragma once

// The names under which Python sees the library's enumerators and members.

#include <frontrep/io/points.hpp>
#include <frontrep/io/read_model.hpp>
#include <frontrep/io/write_model.hpp>
#include <frontrep/io/write_solutions.hpp>
#include <frontrep/model/generate.hpp>
#include <frontrep/model/logic.hpp>
#include <frontrep/report/report.hpp>
#include <frontrep/select/known_front.hpp>
#include <vector>

namespace frontrep {

/// In the order of the enumerators.
using EnumNames = std::vector<const char*>;

inline EnumNames names_of(Sense /*any*/) { return {"min", "max"}; }
inline EnumNames names_of(Status /*any*/) {
  return {"complete", "incomplete", "infeasible", "unbounded"};
}
inline EnumNames names_of(Engine /*any*/) { return {"auto", "cbc", "branching"}; }
inline EnumNames names_of(Method /*any*/) { return {"certified", "frrp", "greedy"}; }
inline EnumNames names_of(NadirRule /*any*/) { return {"auto", "exact", "payoff"}; }
inline EnumNames names_of(DensitySite /*any*/) { return {"surface", "grid"}; }
inline EnumNames names_of(Kernel /*any*/) {
  return {"uniform", "triangular", "epanechnikov", "biweight", "gaussian"};
}
inline EnumNames names_of(SubsetModel /*any*/) {
  return {"gap", "gap-cap", "rep-gap-dens", "weighted-gap"};
}
inline EnumNames names_of(WrittenFormat /*any*/) { return {"lp", "mps", "cplex-lp", "plain-mps"}; }
inline EnumNames names_of(SolutionFormat /*any*/) { return {"csv", "json"}; }

template <class Visit>
void fields(NamedObjective& value, Visit visit) {
  visit("name", value.name);
  visit("sense", value.sense);
}

template <class Visit>
void fields(ReadOptions& value, Visit visit) {
  visit("format", value.format);
  visit("sense", value.senses);
  visit("objective", value.objectives);
}

template <class Visit>
void fields(ColumnChoice& value, Visit visit) {
  visit("sense", value.senses);
  visit("objective", value.objectives);
}

template <class Visit>
void fields(Recipe& value, Visit visit) {
  visit("problem_class", value.problem_class);
  visit("size", value.size);
  visit("objectives", value.objectives);
  visit("constraints", value.constraints);
  visit("seed", value.seed);
}

template <class Visit>
void fields(PointTable& value, Visit visit) {
  visit("senses", value.senses);
  visit("points", value.points);
  visit("names", value.names);
  visit("ids", value.ids);
}

template <class Visit>
void fields(OtherColumn& value, Visit visit) {
  visit("name", value.name);
  visit("cells", value.cells);
}

template <class Visit>
void fields(EnumerateOptions& value, Visit visit) {
  visit("bound", value.bounds);
  visit("engine", value.engine);
  visit("time_limit", value.time_limit);
}

template <class Visit>
void fields(KeptPoint& value, Visit visit) {
  visit("point", value.point);
  visit("origin", value.origin);
}

template <class Options, class Visit>
void surface_fields(Options& value, Visit visit) {
  visit("weights", value.weights);
  visit("edge", value.edge);
  visit("insists_on_edge", value.insists_on_edge);
  visit("shares", value.shares);
  visit("fitted_shares", value.fitted_shares);
}

template <class Visit>
void fields(RepresentOptions& value, Visit visit) {
  surface_fields(value, visit);
  visit("bound", value.bounds);
  visit("keep", value.keep);
  visit("method", value.method);
  visit("gap", value.gap);
  visit("size", value.size);
  visit("tolerance", value.tolerance);
  visit("nadir", value.nadir);
  visit("engine", value.engine);
  visit("time_limit", value.time_limit);
}

template <class Visit>
void fields(EvaluateOptions& value, Visit visit) {
  surface_fields(value, visit);
}

template <class Visit>
void fields(SelectOptions& value, Visit visit) {
  surface_fields(value, visit);
  visit("bound", value.bounds);
  visit("keep", value.keep);
  visit("model", value.model);
  visit("size", value.size);
  visit("gap", value.gap);
  visit("cap", value.cap);
  visit("sweep", value.sweep);
  visit("step", value.step);
  visit("no_balance", value.no_balance);
  visit("true_categories", value.true_categories);
  visit("time_limit", value.time_limit);
}

template <class Visit>
void fields(DensityOptions& value, Visit visit) {
  visit("on", value.on);
  visit("edge", value.edge);
  visit("window", value.window);
  visit("kernel", value.kernel);
  visit("norm", value.norm);
  visit("categories", value.categories);
  visit("shares", value.shares);
  visit("fitted_shares", value.fitted_shares);
}

template <class Visit>
void fields(ReportOptions& value, Visit visit) {
  visit("title", value.title);
  visit("report_time", value.listing_seconds);
}

template <class Visit>
void fields(Front& value, Visit visit) {
  visit("status", value.status);
  visit("solutions", value.solutions);
  visit("bounds", value.bounds);
  visit("engine", value.engine);
  visit("problem_class", value.problem_class);
  visit("mip_solves", value.mip_solves);
  visit("notes", value.notes);
}

template <class Visit>
void fields(Representation& value, Visit visit) {
  fields(static_cast<Front&>(value), visit);
  visit("ideal", value.ideal);
  visit("nadir", value.nadir);
  visit("nadir_exact", value.nadir_exact);
  visit("central_point", value.central_point);
  visit("p", value.p);
  visit("hypothetical_points", value.hypothetical_points);
  visit("gap_bound", value.gap_bound);
  visit("fewest_proven", value.fewest_proven);
  visit("tolerance_bound", value.tolerance_bound);
  visit("ideal_exact", value.ideal_exact);
  visit("met_points", value.met_points);
}

template <class Visit>
void fields(SelectedSubset& value, Visit visit) {
  visit("chosen", value.chosen);
  visit("loads", value.loads);
  visit("gap", value.gap);
  visit("proven", value.proven);
  visit("size_lower_bound", value.size_lower_bound);
  visit("gap_lower_bound", value.gap_lower_bound);
  visit("max_load_lower_bound", value.max_load_lower_bound);
  visit("mip_solves", value.mip_solves);
}

template <class Visit>
void fields(SelectResult& value, Visit visit) {
  visit("status", value.status);
  visit("runs", value.runs);
  visit("smallest_cap", value.smallest_cap);
  visit("bounds", value.bounds);
  visit("notes", value.notes);
}

template <class Visit>
void fields(Evaluation& value, Visit visit) {
  visit("gap", value.gap);
  visit("weighted_gap", value.weighted_gap);
  visit("weighted_gap_true", value.weighted_gap_true);
  visit("uniformity", value.uniformity);
  visit("worst_point", value.worst_point);
  visit("worst_point_unweighted", value.worst_point_unweighted);
  visit("points", value.points);
  visit("loads", value.loads);
  visit("front_size", value.front_size);
  visit("notes", value.notes);
}

template <class Visit>
void fields(Densities& value, Visit visit) {
  visit("reference_points", value.reference_points);
  visit("densities", value.densities);
  visit("categories", value.categories);
  visit("estimated_categories", value.estimated_categories);
  visit("category_sizes", value.category_sizes);
  visit("p", value.p);
  visit("front_size", value.front_size);
  visit("notes", value.notes);
}

template <class Visit>
void fields(Progress& value, Visit visit) {
  visit("stage", value.stage);
  visit("detail", value.detail);
  visit("fraction", value.fraction);
}

}  // namespace frontrep
