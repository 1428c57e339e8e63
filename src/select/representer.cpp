#include "select/representer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "front/preparation.hpp"
#include "frontrep/core/error.hpp"
#include "parallel/library_call.hpp"
#include "select/kept_points.hpp"
#include "select/rounds.hpp"
#include "surface/grid.hpp"
#include "surface/nearest.hpp"

namespace frontrep {
namespace {

// The least gap that is accepted where the front may be infinite. A higher limit refuses more
// requests, and keeps the set smaller and the proof further from the solver's tolerances.
constexpr double kLeastContinuousGap = 1e-3;
}  // namespace

void validate(const RepresentOptions& options) {
  if (!(options.gap >= 0 && options.gap <= 1)) {
    throw InputError(fmt::format("the gap must be from 0 to 1, but is {}", options.gap));
  }
  if (!(options.tolerance >= 0 && options.tolerance <= 1)) {
    throw InputError(
        fmt::format("the tolerance must be from 0 to 1, but is {}", options.tolerance));
  }
  if (options.size == 0) throw InputError("the size must be at least 1, but is 0");
  if (!(options.time_limit >= 0)) {
    throw InputError(
        fmt::format("the time limit must be at least 0, but is {}", options.time_limit));
  }
  validate_weights(options.weights);
  validate(SurfaceOptions::of(options));
}

Representer::Representer(const Model& model, Engine engine, NadirRule nadir, const Context& context,
                         MipSolver solver)
    : model_(model), engine_(engine), nadir_(nadir), context_(context), solver_(std::move(solver)) {
  validate(model);
}

Representer::~Representer() = default;

// The surface's size depends on its p. Where that can matter, the payoff table tells roughly, so
// that no search for the nadir comes before a refusal. Its p tends to be too small.
void Representer::check_edge(const RepresentOptions& options) const {
  const SurfaceOptions surface = SurfaceOptions::of(options);
  const std::size_t count = model_.objectives.size();
  check_surface_size(count, surface);
  const double most_points =
      static_cast<double>(count) * std::pow(options.edge, 1 - static_cast<double>(count));
  if (surface.may_coarsen() || most_points <= kMaxHeldPoints || nadir_ == NadirRule::payoff) return;
  ReferenceCache rough(model_, engine_, NadirRule::payoff, context_, solver_, bounds_);
  try {
    const ReferencePoints& reference = rough.after(Thoroughness::bounded, context_.deadline);
    const std::vector<std::size_t> varying = reference.scale.varying();
    const std::optional<double> p =
        fit_p(reference.scale.scaled(reference.central.value().point), varying);
    if (p) check_surface_size(varying.size(), surface, *p);
  } catch (const Unfinished&) {
    // The run itself comes to the same end, and reports it.
  }
}

Representation Representer::run(const RepresentOptions& options,
                                const std::vector<int>& categories) {
  validate(options);
  ObjectiveBounds bounds = bounds_on(model_, options.bounds);
  if (bounds.list() != bounds_.list()) cache_.reset();
  bounds_ = std::move(bounds);
  std::vector<std::string> notes;
  RepresentOptions checked = options;
  checked.keep =
      points_to_keep(options.keep, model_.objectives.size(), bounds_, options.size, notes);
  Representation result = run_within_bounds(checked, categories);
  std::ranges::move(notes, std::back_inserter(result.notes));
  note_bounds(model_, bounds_, engine_, context_, result);
  return result;
}

Representation Representer::run_within_bounds(const RepresentOptions& options,
                                              const std::vector<int>& categories) {
  try {
    if (needs_surface(options)) check_edge(options);
    if (!cache_)
      cache_ =
          std::make_unique<ReferenceCache>(model_, engine_, nadir_, context_, solver_, bounds_);
  } catch (const Unfinished& unfinished) {
    Representation result;
    result.notes.emplace_back(unfinished.what());
    return result;
  }
  const Problem& problem = cache_->prepared().problem;
  if (!problem.all_integral() && !problem.contradictory && proves_gap(options.method) &&
      !options.size && options.gap < kLeastContinuousGap) {
    throw InputError(
        fmt::format("the front may be infinite, so the gap must be at least {}, but is {}",
                    kLeastContinuousGap, options.gap));
  }
  return run_rounds(*cache_, options, categories, context_.deadline, notices_);
}

Representation represent(const Model& model, const RepresentOptions& options) {
  return represent(model, options, RunControl());
}

Representation represent(const Model& model, const RepresentOptions& options,
                         const RunControl& control) {
  validate(options);
  Representation result;
  LibraryCall(control, options.time_limit).run([&](const Context& context) {
    result = Representer(model, options.engine, options.nadir, context).run(options);
  });
  return result;
}

}  // namespace frontrep
