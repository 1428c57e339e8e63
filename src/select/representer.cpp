#include "select/representer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontrep/core/error.hpp"
#include "parallel/library_call.hpp"
#include "select/rounds.hpp"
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
  validate(SurfaceOptions{options.edge, options.shares});
}

Representer::Representer(const Model& model, Engine engine, NadirRule nadir, const Context& context,
                         MipSolver solver)
    : model_(model), engine_(engine), nadir_(nadir), context_(context), solver_(std::move(solver)) {
  validate(model);
}

Representer::~Representer() = default;

Representation Representer::run(const RepresentOptions& options,
                                const std::vector<int>& categories) {
  validate(options);
  check_surface_size(model_.objectives.size(), options.edge);
  try {
    if (!cache_)
      cache_ = std::make_unique<ReferenceCache>(model_, engine_, nadir_, context_, solver_);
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
  return run_rounds(*cache_, options, categories, context_.deadline, notice_);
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
