// A point covers all that its *reach* weakly dominates: itself, lowered by the threshold over the
// weight. So what a set misses in a region lies in the zones of those reaches, where any engine can
// list it. Whatever dominates a point there lies there too.

#include "select/sampled/missed_points.hpp"

#include <algorithm>
#include <cmath>

#include "front/search.hpp"
#include "select/measures.hpp"

namespace frontrep {
namespace {

// A higher cap is left out. It would cut off little, and mislead a ranker's choice of weights.
constexpr double kHighestCap = 1.25;
// Lengths are changed by this share on the safe side, for rounding error.
constexpr double kRounding = 1e-12;
// More would take over a gigabyte.
constexpr double kMostZones = 3'000'000;
// The branching engine and MIPs get so many times the allowance, since they find points more
// slowly.
constexpr Work kAllowancesOfMips = 4;

ProblemPoint upper_of(const CategoryRegion& region, const Scale& scale) {
  ProblemPoint upper(scale.size(), kInfinity);
  for (std::size_t i = 0; i < scale.size(); ++i) {
    if (region.cap[i] > kHighestCap) continue;
    const double range = scale.nadir[i] - scale.ideal[i];
    upper[i] = scale.ideal[i] + std::floor(region.cap[i] * range * (1 + kRounding)) + 1;
  }
  return upper;
}

// Rounded down to whole units.
Vector steps_of(double distance, const Scale& scale) {
  Vector steps;
  for (std::size_t i = 0; i < scale.size(); ++i)
    steps.push_back(std::floor(distance * (scale.nadir[i] - scale.ideal[i]) * (1 - kRounding)));
  return steps;
}

std::vector<ProblemSolution> list_region(const MethodInput& input, const CategoryRegion& region,
                                         const MissedQuestion& question, MissedPoints& missed) {
  SolveSession& session = input.session;
  const Scale& scale = input.reference.scale;
  Search search(Zones(input.reference.floor), session.context().deadline);
  search.budget.zones = kMostZones;
  search.budget.zone_work = question.most_zone_work;
  search.budget.exhaustion = question.exhaustion;
  if (question.grain > 0) search.grain = steps_of(question.grain, scale);
  search.zones.add(upper_of(region, scale));
  const Vector reach = steps_of(question.threshold / region.weight, scale);
  for (const ProblemPoint& point : question.chosen) {
    if (search.has_too_many_zones() || session.exhaustion_work() == 0) break;
    search.zones.exclude(lowered(point, reach), search.deadline);
    obey(search.deadline);
  }
  const bool has_overflowed = search.has_too_many_zones();
  if (has_overflowed) search.budget.exhaustion = Budget().exhaustion;
  search.budget.work = question.allowance;
  search.budget.mip_work = kAllowancesOfMips * question.allowance;
  search.budget.zone_work = has_overflowed ? 0 : search.zones.work() + question.allowance;
  const Work before = session.work();
  search_front(session, search);
  obey(search.deadline);
  if (search.failure && search.zones.size() > 0 && !search.is_over_budget())
    throw Unfinished(Status::incomplete, *search.failure);
  missed.has_overflowed = missed.has_overflowed || (has_overflowed && search.zones.size() > 0);
  missed.is_complete = missed.is_complete && search.zones.size() == 0;
  missed.work += session.work() - before + search.work + search.zones.work();
  missed.mip_work += search.mip_work;
  return std::move(search.archive).solutions();
}

}  // namespace

MissedPoints list_missed_points(const MethodInput& input,
                                const std::vector<CategoryRegion>& regions,
                                const MissedQuestion& question) {
  const Scale& scale = input.reference.scale;
  const PointSet chosen = scaled_points(scale, question.chosen);
  const DeadlineWatch watch(input.session.context().deadline);
  const Vector grain = steps_of(question.grain, scale);
  const bool is_fine = largest_size(grain) == 0;
  MissedPoints missed;
  for (const CategoryRegion& region : regions) {
    if (region.weight == 0) continue;
    for (ProblemSolution& solution : list_region(input, region, question, missed)) {
      watch.spend(question.chosen.size());
      ScaledPoint corner = scale.scaled(lowered(solution.point, grain));
      double gap = kInfinity;
      for (std::size_t k = 0; k < question.chosen.size(); ++k)
        gap = std::min(gap, gap_between(corner, column(chosen, k)));
      if (gap * region.weight <= question.threshold + kGapTolerance) continue;
      const double weight =
          is_fine ? std::min(region.weight, input.weight_at(corner)) : region.weight;
      if (gap * weight <= question.threshold + kGapTolerance) continue;
      missed.worst_gap = std::max(missed.worst_gap, gap * weight);
      missed.corners.push_back(std::move(corner));
      missed.weights.push_back(weight);
      missed.solutions.push_back(std::move(solution));
    }
  }
  return missed;
}

}  // namespace frontrep
