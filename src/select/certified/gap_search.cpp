// Bounds the weighted coverage gap of a set over an unknown front, by best-first branch and bound
// in objective space. Without weights the gap is the additive epsilon indicator of Zitzler and
// others, IEEE Transactions on Evolutionary Computation 7, 2003. The search over local upper bounds
// and weight regions is the project's own; see "Why it holds" in docs/method.md.

#include "select/certified/gap_search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/zones.hpp"
#include "front/many_objectives.hpp"
#include "front/search.hpp"
#include "front/subproblems.hpp"

namespace frontrep {
namespace {

// The proof is given up once a lead has found this many solutions at the very threshold. More tries
// may get past the solver's tolerances, and each costs a solve.
constexpr int kMaxTiedSolvesOfALead = 6;
// A zone's points are listed only if it has this many open leads. A higher limit wastes fewer
// listings, and leaves more cells to be solved one by one.
constexpr double kLeadsWorthListing = 8;
// The work that such a listing gets for each subproblem that it may save. More lets more listings
// finish, and loses more on those that do not.
constexpr Work kWorkOfASubproblem = 1'000'000;

// A zone of leads takes about so many times as long as one that an engine searches.
constexpr Work kWorthOfALeadZone = 50;

// An assumed witness may lie beyond the nearest known solution by this share of the gap, and by as
// much more with each try, up to the most. Larger shares settle a lead sooner, and cost points.
constexpr double kAssumedShareATry = 0.25;
constexpr double kMostAssumedShare = 0.75;
// It lies at least this share of the gap beyond the threshold, so that covering it is progress.
constexpr double kLeastAssumedExcess = 0.03;

}  // namespace

GapSearch::GapSearch(SolveSession& session, Outline& outline, SolutionPool& pool, double least_gap)
    : session_(session),
      outline_(outline),
      bounds_(session, outline),
      pool_(pool),
      least_gap_(least_gap) {}

std::vector<LeadZone*> GapSearch::zones_of(const std::vector<ScaledPoint>& chosen) {
  Zones zones = Zones::whole_space(outline_.outer.floor());
  const Deadline& deadline = session_.context().deadline;
  for (const ScaledPoint& point : chosen) {
    zones.exclude(point, deadline);
    obey(deadline);
    if (zones.work() > zone_work_before_refusal(point.size(), deadline) / kWorthOfALeadZone)
      refuse_objectives(point.size(), "prove this gap");
  }
  std::vector<LeadZone*> found;
  for (const Zones::Id id : zones.ids()) {
    obey(deadline);
    const ScaledPoint upper(zones.upper(id).begin(), zones.upper(id).end());
    found.push_back(&zones_.try_emplace(upper, bounds_.zone_below(upper)).first->second);
  }
  return found;
}

// Follows leads by LP until some are ready for a subproblem, and takes their zones out of the
// queue.
std::vector<std::size_t> GapSearch::next_batch(Queue& queue, const std::vector<LeadZone*>& zones,
                                               std::size_t size, double known_gap,
                                               double threshold) {
  std::vector<std::size_t> batch;
  while (!queue.empty() && batch.size() < size) {
    obey(session_.context().deadline);
    const auto [bound, k] = queue.top();
    const Lead& lead = zones[k]->leads[0];
    if (bound <= (lead.settled || !batch.empty() ? threshold : known_gap)) break;
    if (lead.tied_solves == kMaxTiedSolvesOfALead) {
      throw Unfinished(Status::incomplete, "the solver's tolerances cannot support the proof");
    }
    queue.pop();
    if (lead.settled) {
      batch.push_back(k);
    } else {
      bounds_.advance(*zones[k]);
      queue.emplace(zones[k]->leads[0].bound, k);
    }
  }
  return batch;
}

void GapSearch::record(LeadZone& zone, const ChebyshevSubproblem& subproblem, const Answer& answer,
                       double threshold, std::vector<Witness>& witnesses) {
  std::ranges::pop_heap(zone.leads, std::less<>());
  Lead& lead = zone.leads.back();
  if (answer.solutions.empty()) {
    lead.bound = threshold;
  } else {
    const ProblemSolution& solution = answer.solutions[0];
    const ScaledPoint scaled = outline_.scale.scaled(solution.point);
    witnesses.push_back(
        {solution, scaled, std::max(lead.weight, outline_.regions.weight_in_proof(scaled))});
    if (!lead.is_capped()) lead.bound = std::min(lead.bound, -lead.weight * answer.bound);
    // A solution found at the very threshold changes nothing, and must not come back for ever.
    const double depth =
        lead.is_capped() ? depth_below(zone.upper, scaled) : -subproblem.excess(solution.point);
    if (lead.weight * depth < threshold + kTieTolerance) ++lead.tied_solves;
  }
  std::ranges::push_heap(zone.leads, std::less<>());
  if (answer.solutions.empty() && std::has_single_bit(++zone.misses) && zone.misses > 1) {
    try_listing(zone, threshold, witnesses);
  }
}

// Where the front is sparse, the relaxation leaves many cells open around few points. Listing those
// points then settles the zone for less than a subproblem a cell.
void GapSearch::try_listing(LeadZone& zone, double threshold, std::vector<Witness>& witnesses) {
  const auto open = static_cast<double>(
      std::ranges::count_if(zone.leads, [&](const Lead& lead) { return lead.bound > threshold; }));
  if (open < kLeadsWorthListing || session_.is_hard() || !session_.problem().all_integral() ||
      std::ranges::min(outline_.outer.floor()) < 0)
    return;
  ChebyshevSubproblem box = subproblem_towards(outline_.scale, zone.upper);
  ProblemPoint upper;
  for (std::size_t i = 0; i < zone.upper.size(); ++i) {
    box.anchor[i] = std::round(box.anchor[i]);
    upper.push_back(box.whole_limit(i, -threshold / outline_.regions.heaviest()) + 1);
  }
  Search search(Zones(outline_.scale.ideal), session_.context().deadline);
  search.zones.add(upper);
  const double subproblems = std::min(open, 4 * static_cast<double>(zone.misses));
  search.budget = {kWorkOfASubproblem * static_cast<Work>(subproblems), subproblems, kInfinity,
                   4 * grown(session_.short_solve())};
  search.budget.exhaustion = -1;
  search_front(session_, search);
  if (search.zones.size() > 0) return;

  double bound = threshold;
  for (ProblemSolution& solution : std::move(search.archive).solutions()) {
    solution.proven = true;
    const ScaledPoint scaled = outline_.scale.scaled(solution.point);
    const double weight = outline_.regions.weight_in_proof(scaled);
    const double gap = -weight * box.excess(solution.point);
    bound = std::max(bound, gap);
    if (gap > threshold) witnesses.push_back({solution, scaled, weight});
  }
  for (Lead& lead : zone.leads) lead.bound = std::min(lead.bound, bound);
}

// The witness lies at the lead's deepest point in the relaxation, or as much above it as a known
// solution needs to cover it with room to spare. If that is no longer beyond the threshold, the
// lead is probably empty by a margin, and the next solve gets more work to show it.
void GapSearch::assume_witnesses(const std::vector<OpenLead>& leads, double threshold,
                                 std::vector<Witness>& witnesses) {
  const double gap = std::min(threshold, least_gap_);
  std::vector<LeadBounds::Deepest> deepest;
  std::vector<double> allowed;
  std::vector<ScaledPoint> wanted;
  for (const auto& [zone, was_solved] : leads) {
    const Lead& lead = zone->leads[0];
    const double share = !was_solved
                             ? kMostAssumedShare
                             : std::min(kMostAssumedShare, kAssumedShareATry * (lead.tries + 1));
    allowed.push_back(share * gap / lead.weight);
    const ScaledPoint& point = deepest.emplace_back(bounds_.deepest_in(*zone, lead)).point;
    if (!point.empty() && pool_.nearest(point).excess > allowed.back()) wanted.push_back(point);
  }
  pool_.fetch(wanted, true);
  for (std::size_t k = 0; k < leads.size(); ++k) {
    Lead& lead = leads[k].zone->leads[0];
    const auto& [point, depth] = deepest[k];
    ++lead.tries;
    if (lead.weight * depth <= threshold) {
      // Cuts that were made for other leads have closed it.
      lead.bound = lead.weight * depth;
      std::ranges::make_heap(leads[k].zone->leads, std::less<>());
      continue;
    }
    const auto [solution, excess] = pool_.nearest(point);
    const double least = threshold * (1 + kLeastAssumedExcess) / lead.weight;
    const double coverable = depth - excess + allowed[k];
    if (coverable < least && !pool_.imagines()) continue;
    ScaledPoint assumed = shifted(point, depth - std::max(least, std::min(depth, coverable)));
    const ScaledPoint real = outline_.scale.scaled(solution->point);
    for (std::size_t i = 0; i < real.size() && lead.cell == nullptr; ++i)
      assumed[i] = std::min(assumed[i], real[i]);
    witnesses.push_back({{}, std::move(assumed), lead.weight, true});
  }
}

// Closes the first lead of each zone, or gets a witness from it, or tries to.
void GapSearch::follow(const std::vector<LeadZone*>& zones, double threshold, bool assumes_first,
                       std::vector<Witness>& witnesses) {
  std::vector<OpenLead> open;
  std::vector<LeadZone*> asked;
  std::vector<ChebyshevSubproblem> subproblems;
  Work limit = 0;
  for (LeadZone* zone : zones) {
    const Lead& lead = zone->leads[0];
    if (pool_.imagines() || (assumes_first && lead.tries == 0)) {
      open.push_back({zone});
      continue;
    }
    asked.push_back(zone);
    subproblems.push_back(bounds_.subproblem_for(*zone, threshold));
    Work own = std::max(pool_.patience(), 2 * session_.short_solve());
    for (int k = assumes_first ? 1 : 0; k < lead.tries; ++k) own = grown(own);
    limit = std::max(limit, own);
  }
  const std::vector<Answer> answers = solve_subproblems(session_, subproblems, limit);
  for (std::size_t k = 0; k < asked.size(); ++k) {
    require_sound(answers[k]);
    if (answers[k].is_proven() || !answers[k].solutions.empty()) {
      record(*asked[k], subproblems[k], answers[k], threshold, witnesses);
    } else {
      open.push_back({asked[k], true});
    }
  }
  assume_witnesses(open, threshold, witnesses);
}

Findings GapSearch::run(const std::vector<ScaledPoint>& chosen, double known_gap, double threshold,
                        bool assumes_first) {
  const std::vector<LeadZone*> zones = zones_of(chosen);
  Queue queue;
  for (std::size_t k = 0; k < zones.size(); ++k) queue.emplace(zones[k]->leads[0].bound, k);

  Findings findings;
  while (findings.witnesses.empty()) {
    const std::vector<std::size_t> batch =
        next_batch(queue, zones, std::max<std::size_t>(2, chosen.size()), known_gap, threshold);
    if (batch.empty()) break;
    std::vector<LeadZone*> followed;
    followed.reserve(batch.size());
    for (const std::size_t k : batch) followed.push_back(zones[k]);
    follow(followed, threshold, assumes_first, findings.witnesses);
    for (const std::size_t k : batch) queue.emplace(zones[k]->leads[0].bound, k);
  }
  findings.bound = std::max(known_gap, queue.empty() ? 0 : queue.top().first);
  return findings;
}

}  // namespace frontrep
