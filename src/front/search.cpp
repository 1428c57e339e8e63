#include "front/search.hpp"

#include "front/mips/zone_search.hpp"
#include "front/ranking/ranking_search.hpp"
#include "front/branching/branching_search.hpp"

namespace frontrep {

std::span<const Zones::Id> Search::add(ProblemSolution solution) {
  const ProblemPoint point = solution.point;
  if (!archive.add(std::move(solution))) return {};
  return zones.exclude(point, deadline);
}

void search_front(SolveSession& session, Search& search) {
  if (session.ranking() != nullptr) search_by_ranking(session, search);
  if (search.zones.size() > 0 && session.may_branch()) search_by_branching(session, search);
  if (search.zones.size() > 0 && !search.deadline.passed()) search_by_mips(session, search);
}

}  // namespace frontrep
