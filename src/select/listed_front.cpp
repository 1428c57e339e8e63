// Represents a front by listing it and then covering it, optimally or by the greedy rule of Masin
// and Bukchin, Operations Research 56, 2008. See "Many objectives" in docs/method.md.
//
// With many objectives, an exact nadir has cost nearly as much as the whole front, so the front is
// listed. A fine gap takes many points and far more leads, so a small front is listed for that too.

#include <algorithm>
#include <numeric>
#include <utility>

#include "front/search.hpp"
#include "select/cover.hpp"
#include "select/kept_points.hpp"
#include "select/measures.hpp"
#include "select/method.hpp"

namespace frontrep {
namespace {

// The budget of a listing: work, points, and MIPs for each one spent on the reference points. A
// larger budget lists more fronts, and loses more where the listing has to be given up.
constexpr Work kListingWork = 20'000'000'000;
constexpr double kMostListedPoints = 200'000;
constexpr double kMipsPerReferenceMip = 20;
// Where a sample can stand in for the front, the listing gets this much in each engine, and this
// much for its zones. It gets a fifth if the nadir has already been too much work.
constexpr Work kWorkBeforeSampling = 5'000'000'000;
constexpr Work kZoneWorkBeforeSampling = 2'500'000'000;
// A gap up to this is fine, and gets a listing of so many MIPs. Larger values spare more runs the
// search of leads, and waste more MIPs on fronts that are too large.
constexpr double kFineGap = 0.025;
constexpr double kMipsForAFineGap = 2000;

// The work of the MIPs, with many objectives and otherwise.
constexpr Work kMipWorkForManyObjectives = 400'000'000'000;
constexpr Work kMipWorkForAFineGap = 20'000'000'000;
// A front that has room for no more points than this is listed as for a fine gap. A higher limit
// lists more fronts of which a few points would have done.
constexpr double kFewPoints = 100;

// No two points of a front agree in all objectives but the widest.
bool has_few_values(const Scale& scale) {
  Vector counts;
  for (const std::size_t i : scale.varying()) counts.push_back(scale.nadir[i] - scale.ideal[i] + 1);
  const double combinations =
      std::accumulate(counts.begin(), counts.end(), 1.0, std::multiplies<>());
  return counts.size() > 2 && combinations <= kFewPoints * std::ranges::max(counts);
}

// Empty if a listing would not pay.
std::optional<Budget> listing_budget(const MethodInput& input) {
  const ReferencePoints& reference = input.reference;
  // Where one exact point was too much work, so is the front.
  if (!input.session.problem().all_integral() || !reference.central.value().proven)
    return std::nullopt;
  const bool is_ranked = input.session.ranking() != nullptr;
  const bool can_sample = is_ranked || input.session.may_branch();
  const bool has_many = reference.scale.size() >= (can_sample ? 4 : 5);
  const bool has_fine_gap = !input.options.size && input.options.gap <= kFineGap;
  if (has_many && can_sample && !has_fine_gap) {
    const Work parts = reference.nadir_exact && reference.work < kWorkBeforeSampling / 2 ? 1 : 5;
    return Budget{.work = kWorkBeforeSampling / parts,
                  .mip_solves = kMipsForAFineGap,
                  .points = kMostListedPoints,
                  .mip_work = kWorkBeforeSampling / parts,
                  .zone_work = kZoneWorkBeforeSampling / parts};
  }
  if (has_many && reference.nadir_exact) {
    return Budget{kListingWork,
                  kMipsPerReferenceMip * static_cast<double>(reference.mip_solves + 100),
                  kMostListedPoints, kMipWorkForManyObjectives, kListingWork};
  }
  const bool is_fine = has_fine_gap || (reference.nadir_exact && has_few_values(reference.scale));
  if (!is_fine || (is_ranked && !has_many)) return std::nullopt;
  return Budget{kListingWork, kMipsForAFineGap, kMostListedPoints, kMipWorkForAFineGap,
                kListingWork};
}

}  // namespace

Cover cover_fewest(const CoverProblem& front, std::size_t /*central*/,
                   const RepresentOptions& options, const CoverLimits& limits) {
  return options.size ? smallest_gap(front, *options.size, limits)
                      : fewest_within_gap(front, options.gap, limits);
}

Cover cover_greedily(const CoverProblem& front, std::size_t central,
                     const RepresentOptions& options, const CoverLimits& limits) {
  Cover cover;
  std::vector<double> gaps(front.weights.size(), kInfinity);
  const auto choose = [&](std::size_t index) {
    cover.chosen.push_back(index);
    const ScaledPoint added = point_at(front.points, index);
    for (std::size_t k = 0; k < gaps.size(); ++k) {
      gaps[k] = std::min(gaps[k], front.weights[k] * gap_between(column(front.points, k), added));
    }
  };
  std::ranges::for_each(front.kept.empty() ? std::span(&std::as_const(central), 1) : front.kept,
                        choose);
  while (true) {
    obey(limits.deadline);
    const auto next = static_cast<std::size_t>(std::ranges::max_element(gaps) - gaps.begin());
    cover.gap = gaps[next];
    if (cover.gap <= (options.size ? 0 : options.gap) + kGapTolerance) return cover;
    if (cover.chosen.size() == options.size) return cover;
    choose(next);
  }
}

bool select_on_listed_front(const MethodInput& input, ListedChoice choose, Selection& selection) {
  SolveSession& session = input.session;
  const RepresentOptions& options = input.options;
  const std::optional<Budget> budget = listing_budget(input);
  if (!budget) return false;

  Search search(Zones::whole_space(input.reference.scale.ideal), session.context().deadline);
  search.budget = *budget;
  search.on_step = [&](const Search&) { session.context().report({"listing the front", {}, {}}); };
  search.budget.exhaustion = kWorkBeforeSampling;
  for (const ProblemSolution& solution : input.reference.known) {
    if (session.exhaustion_work() > 0 && !search.has_too_many_zones()) search.add(solution);
  }
  search_front(session, search);
  obey(session.context().deadline);
  if (search.zones.size() > 0) return false;

  std::vector<ProblemSolution> front = std::move(search.archive).solutions();
  std::ranges::sort(front, {}, &ProblemSolution::point);
  std::vector<ProblemPoint> points;
  points.reserve(front.size());
  for (const ProblemSolution& solution : front) points.push_back(solution.point);
  const PointSet scaled = scaled_points(input.reference.scale, points);
  const auto central = std::ranges::lower_bound(points, input.reference.central.value().point);
  const std::vector<double> weights =
      input.surface == nullptr
          ? std::vector(front.size(), options.weights[0])
          : input.surface->point_weights(scaled, options.weights, session.context().deadline);

  const std::vector<std::size_t> kept = indices_of_kept(input.kept, front);
  const CoverProblem problem{scaled, scaled, weights, {}, kept};
  // More work proves more sets the smallest, and delays a result whose gap is already known.
  constexpr Work kChoiceWork = 2'000'000'000;
  const CoverLimits limits{.work = kChoiceWork, .deadline = session.context().deadline};
  const Cover cover =
      choose(problem, static_cast<std::size_t>(central - points.begin()), options, limits);
  selection.solutions.clear();
  for (ProblemSolution& solution : front) solution.proven = true;
  for (const std::size_t index : cover.chosen) selection.solutions.push_back(front[index]);
  for (const ProblemSolution& solution : front) {
    if (selection.solutions.size() >= options.size.value_or(0)) break;
    add_if_new(selection.solutions, solution);
  }
  selection.gap_bound = options.size ? cover.gap : std::min(cover.gap, options.gap);
  selection.fewest_proven = !options.size && cover.size_bound == cover.chosen.size();
  obey(limits.deadline);
  return true;
}

}  // namespace frontrep
