#include "front/search.hpp"

#include "front/ranking/ranking_search.hpp"
#include "front/zone_search.hpp"

namespace frontrep {

std::span<const Zones::Id> Search::add(Solution solution) {
  constexpr std::size_t kZonesWorthALookAtTheClock = 10'000;
  const Point point = solution.point;
  if (!archive.add(std::move(solution))) return {};
  if (zones.size() > kZonesWorthALookAtTheClock && deadline.passed()) return {};
  return zones.exclude(point, deadline);
}

void search_front(Inquiry& inquiry, Search& search) {
  if (inquiry.ranking() != nullptr) search_by_ranking(inquiry, search);
  if (search.zones.size() > 0 && !search.deadline.passed()) search_by_mips(inquiry, search);
}

}  // namespace frontrep
