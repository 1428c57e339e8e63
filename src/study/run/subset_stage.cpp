#include "study/run/subset_stage.hpp"

#include <array>

#include "core/task_kind.hpp"
#include "select/subset_models.hpp"

namespace frontrep {

template <class Archive>
void serialize(Archive& archive, SubsetRun& run, unsigned /*version*/) {
  pack_fields(archive, run.model, run.cap, run.gap, run.proven, run.chosen, run.loads);
}

namespace {

// Table 3.1.
constexpr std::size_t kCappedSubsetSize = 10;
constexpr std::array kSubsetCaps{0.12, 0.14, 0.16, 0.2};

// Proofs about loads can take hours on a larger front. There each solve gets about half a second.
constexpr std::size_t kMostPointsToProveLoads = 60;
constexpr Work kSubsetWork = 500'000'000;

struct SharedFront {
  explicit SharedFront(const std::vector<std::vector<double>>& rows) {
    std::vector<ScaledPoint> scaled;
    for (const std::vector<double>& row : rows) scaled.push_back(copy_as<ScaledPoint>(row));
    points = to_point_set(scaled);
  }
  PointSet points;
};

CoverLimits subset_limits(const PointSet& front, const Deadline& deadline) {
  return {point_count(front) <= kMostPointsToProveLoads ? kUnlimitedWork : kSubsetWork, deadline};
}

SubsetRun subset_run(const char* model, double cap, const std::optional<Subset>& subset) {
  return subset ? SubsetRun{model, cap, subset->gap, subset->proven, subset->chosen, subset->loads}
                : SubsetRun{model, cap, 0, true, {}, {}};
}

using SubsetTask = TaskKind<std::vector<std::vector<double>>, double, SubsetRun, SharedFront>;

const SubsetTask kCappedTask("capped subset", [](SharedFront& front, const double& cap,
                                                 const Deadline& deadline) {
  const CoverLimits limits = subset_limits(front.points, deadline);
  return subset_run("gap-cap", cap, select_capped(front.points, kCappedSubsetSize, cap, limits));
});

const SubsetTask kBalancedTask("balanced subset", [](SharedFront& front, const double& gap,
                                                     const Deadline& deadline) {
  const CoverLimits limits = subset_limits(front.points, deadline);
  return subset_run("rep-gap-dens-2", 1, select_balanced(front.points, gap, limits));
});

}  // namespace

std::vector<SubsetRun> solve_subset_tables(const PointSet& front, const Context& context) {
  const CoverLimits limits = subset_limits(front, context.deadline);
  std::vector<std::vector<double>> rows;
  for (std::size_t i = 0; i < point_count(front); ++i) {
    rows.emplace_back(column(front, i).begin(), column(front, i).end());
  }
  const std::shared_ptr<SharedInput> shared = share(rows);
  std::vector<Pending<SubsetRun>> capped;
  for (const double cap : kSubsetCaps) capped.push_back(kCappedTask.submit(context, shared, cap));

  // Both versions reach the same gaps, so the quick one tells what each run of the other asks for.
  const SweepOptions sweep{.balanced = false};
  const std::vector<Subset> unbalanced = sweep_gaps(front, sweep, limits);
  std::vector<Pending<SubsetRun>> balanced;
  double gap = sweep.first_gap;
  for (const Subset& subset : unbalanced) {
    balanced.push_back(kBalancedTask.submit(context, shared, gap));
    gap = sweep.gap_after(subset);
  }

  std::vector runs{subset_run("gap", 1, select_by_size(front, {}, kCappedSubsetSize, limits))};
  for (Pending<SubsetRun>& each : capped) runs.push_back(each.get());
  for (const Subset& subset : unbalanced) runs.push_back(subset_run("rep-gap-dens-1", 1, subset));
  for (Pending<SubsetRun>& each : balanced) runs.push_back(each.get());
  return runs;
}

}  // namespace frontrep
