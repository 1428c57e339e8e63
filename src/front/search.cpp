#include "front/search.hpp"

#include <algorithm>

#include "front/branching/branching_search.hpp"
#include "front/mips/zone_search.hpp"
#include "front/ranking/ranking_search.hpp"

namespace frontrep {

std::span<const Zones::Id> Search::add(ProblemSolution solution) {
  const ProblemPoint point = lowered(solution.point, grain);
  if (!archive.add(std::move(solution))) return {};
  return zones.exclude(point, deadline);
}

namespace {

// More would take over a gigabyte.
constexpr double kMostZonesBeforeExhaustion = 2'000'000;

void search_zones(SolveSession& session, Search& search) {
  if (session.ranks_zones()) search_by_ranking(session, search);
  if (search.zones.size() > 0 && session.may_branch()) search_by_branching(session, search);
  if (search.zones.size() > 0 && !search.deadline.passed()) search_by_mips(session, search);
}

void search_zones_within(SolveSession& session, Search& search, Work work) {
  const Budget whole = search.budget;
  search.budget.work = std::min(whole.work, search.work + work);
  search.budget.mip_work = std::min(whole.mip_work, search.mip_work + work);
  search.budget.zone_work = std::min(whole.zone_work, search.zones.work() + work);
  search.budget.zones = std::min(whole.zones, kMostZonesBeforeExhaustion);
  search_zones(session, search);
  search.budget = whole;
  search.has_run_out = false;
}

}  // namespace

void search_front(SolveSession& session, Search& search) {
  if (const Work work = session.exhaustion_work(); work <= search.budget.exhaustion) {
    if (work > 0) search_zones_within(session, search, work);
    if (search.zones.size() == 0 || search.deadline.passed()) return;
    const std::shared_ptr<const Exhaustion> found = session.exhaust();
    if (found->is_complete) {
      for (const ProblemSolution& solution : found->solutions) search.archive.add(solution);
      search.zones = Zones(search.zones.floor());
      return;
    }
    search.strays = found->solutions;
  }
  search_zones(session, search);
}

}  // namespace frontrep
