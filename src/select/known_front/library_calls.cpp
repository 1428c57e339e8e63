// The public density(), evaluate() and select(): they check what a caller gives, and reduce its
// points to their front.

#include <fmt/format.h>

#include "core/dominance.hpp"
#include "core/scale.hpp"
#include "parallel/library_call.hpp"
#include "select/known_front/known_front.hpp"
#include "select/representer.hpp"

namespace frontrep {
namespace {

struct ReducedFront {
  ReducedFront(const PointTable& given, const Deadline& deadline)
      : table{given.senses, {}, given.names} {
    validate(given);
    std::vector<Point> points = given.points;
    origins = front_indices(points, given.senses, DeadlineWatch(deadline));
    for (const std::size_t index : origins) table.points.push_back(std::move(points[index]));
    dropped = points.size() - origins.size();
  }

  template <class Result>
  [[nodiscard]] Result with_note(Result result) const {
    if (dropped > 0) {
      result.notes.insert(result.notes.begin(),
                          fmt::format("dominated or repeated points dropped: {}", dropped));
    }
    return result;
  }

  PointTable table;
  std::vector<std::size_t> origins;  // For each of its points, the index in what was given.
  std::size_t dropped = 0;
};

void check_select_options(const SelectOptions& options) {
  if (std::optional<std::string> conflict = conflict_among(options)) {
    for (std::size_t at = 0; (at = conflict->find("--", at)) != std::string::npos;)
      conflict->erase(at, 2);
    throw InputError(*conflict);
  }
  validate(RepresentOptions{.gap = options.gap.value_or(0),
                            .size = options.size,
                            .weights = options.weights,
                            .shares = options.shares,
                            .edge = options.edge,
                            .time_limit = options.time_limit});
  if (options.cap && !(*options.cap > 0 && *options.cap <= 1)) {
    throw InputError(fmt::format("the cap must be above 0 and at most 1, but is {}", *options.cap));
  }
  if (options.sweep == 0) throw InputError("a sweep must have at least 1 run, but has 0");
  if (!(options.step >= kTieTolerance && options.step <= 1)) {
    throw InputError(
        fmt::format("the step must be from {} to 1, but is {}", kTieTolerance, options.step));
  }
}

}  // namespace

Densities density(const PointTable& front, const DensityOptions& options,
                  const RunControl& control) {
  const LibraryCall call(control);
  const ReducedFront reduced(front, call.begin("density").deadline);
  return reduced.with_note(density_of_front(reduced.table, options, call.context()));
}

Evaluation evaluate(const PointTable& front, const std::vector<Point>& subset,
                    const EvaluateOptions& options, const RunControl& control) {
  const LibraryCall call(control);
  const ReducedFront reduced(front, call.begin("evaluating").deadline);
  try {
    validate(PointTable{front.senses, subset});
  } catch (const InputError& error) {
    throw InputError(fmt::format("in the subset, {}", error.what()));
  }
  return reduced.with_note(evaluate_on_front(reduced.table, subset, options, call.context()));
}

SelectResult select(const PointTable& front, const SelectOptions& options,
                    const RunControl& control) {
  check_select_options(options);
  SelectResult result;
  LibraryCall(control, options.time_limit).run([&](const Context& context) {
    try {
      context.report({"selecting", {}, {}});
      const ReducedFront reduced(front, context.deadline);
      result = reduced.with_note(select_from_front(reduced.table, options, context));
      for (SelectedSubset& run : result.runs) {
        for (std::size_t& index : run.chosen) index = reduced.origins[index];
      }
    } catch (const Unfinished& unfinished) {
      result.notes.emplace_back(unfinished.what());
    }
  });
  return result;
}

}  // namespace frontrep
