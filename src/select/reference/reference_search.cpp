// Step 1 of FRRP (Özarık 2017), which all methods share: the ideal from the lexicographic payoff
// table, the nadir, and the central point. From three objectives on, the table only estimates the
// nadir (Isermann and Steuer, European Journal of Operational Research 33, 1988), so the exact one
// is sought within a budget. See "The nadir" in docs/method.md.

#include "select/reference/reference_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "front/mips/objective_mip.hpp"
#include "front/mips/tuner.hpp"
#include "front/subproblems.hpp"
#include "model/limits.hpp"
#include "select/noise_ties.hpp"
#include "select/reference/estimates.hpp"

namespace frontrep {
namespace {

constexpr Work kSecond = 1'000'000'000;
// In the bounded pass, the payoff table gets so many short solves' worth of work, and each of its
// MIPs a third of that. More makes the scale exact on harder problems, and is lost on those that
// are harder still. With two objectives it gives the nadir too, and the rest needs few solves.
constexpr Work kShortSolvesOfATable = 10;
constexpr Work kShortSolvesOfTwoObjectives = 60;
// Short solves can all end at one point, and on a scale that is far too small no set is ever
// enough. A larger share of the rough range guards better, and overstates more where the relaxation
// is weak.
constexpr double kLeastShareOfRoughRange = 0.1;
// Of the time that is left, optional work keeps this share for the representatives. A larger share
// helps them to finish, and leaves the scale an estimate more often.
constexpr double kTimeKept = 0.5;

// What a rule asks of the nadir.
struct NadirDemand {
  bool seeks_exact = false;
  bool insists = false;  // It spares no work, and fails rather than estimate.
};

NadirDemand demand_of(NadirRule rule) {
  switch (rule) {
    case NadirRule::automatic:
      return {.seeks_exact = true};
    case NadirRule::exact:
      return {.seeks_exact = true, .insists = true};
    case NadirRule::payoff:
      break;
  }
  return {};
}

// What is spent on the nadir up to the end of a pass. A larger budget makes more nadirs exact, and
// delays the runs that end with an estimate anyway. With more than three objectives, an exact nadir
// also lets the front be listed.
Budget nadir_budget(Thoroughness level, std::size_t objectives) {
  const bool has_many = objectives > 3;
  const Work seconds = level == Thoroughness::exact ? (has_many ? 100 : 400) : (has_many ? 20 : 6);
  // From five objectives on, each may take a share of a few seconds.
  const Work share = 4 * kSecond / static_cast<Work>(objectives);
  return {.work = objectives > 4 ? share : 10 * kSecond,
          .mip_solves = has_many ? 1500 : kInfinity,
          .points = 200'000,
          .mip_work = seconds * kSecond,
          .zone_work = objectives > 4 ? share : kUnlimitedWork,
          .exhaustion = 6 * kSecond};
}

bool is_optimal(const Answer& answer) { return answer.status == MipStatus::optimal; }

}  // namespace

ReferenceSearch::ReferenceSearch(SolveSession& session, const Model& model,
                                 const Postsolve& postsolve, NadirRule rule)
    : session_(session),
      model_(model),
      postsolve_(postsolve),
      rule_(rule),
      table_(session.problem().objective_count(), {.status = MipStatus::unsettled}) {
  points_.floor = ProblemPoint(table_.size(), -kInfinity);
}

bool ReferenceSearch::has_table() const { return std::ranges::all_of(table_, is_optimal); }

std::optional<std::string> ReferenceSearch::within_time_share(const std::function<void()>& work) {
  const Deadline whole = session_.context().deadline;
  session_.set_deadline(whole.within(whole.seconds_left() * (1 - kTimeKept)));
  std::optional<std::string> cause;
  try {
    work();
  } catch (const Unfinished& unfinished) {
    cause = session_.context().deadline.passed() ? "it had used half the time limit"
                                                 : unfinished.what();
  }
  session_.set_deadline(whole);
  if (cause) obey(whole);
  return cause;
}

void ReferenceSearch::take_row(std::size_t objective, Answer row) {
  if (!row.solutions.empty()) {
    points_.known.push_back(row.solutions[0]);
    if (points_.known.size() == 1) session_.context().report({"first points", {}, {}});
  }
  if (is_optimal(row) || row.status == MipStatus::unsettled) {
    // The bound of an unsettled search has the solver's tolerances in it.
    const bool is_reached =
        !row.solutions.empty() && row.bound >= row.solutions[0].point[objective];
    const double bound = is_reached ? row.bound : row.bound - 1e-6 * (1 + std::abs(row.bound));
    points_.floor[objective] =
        std::max(points_.floor[objective],
                 session_.problem().integral[objective] ? std::ceil(bound) : bound);
  }
  table_[objective] = std::move(row);
}

void ReferenceSearch::solve_row(std::size_t objective, Work work_limit) {
  if (is_optimal(table_[objective])) return;
  const auto start = std::ranges::min_element(
      points_.known, {}, [&](const auto& each) { return each.point[objective]; });
  take_row(objective, payoff_row(session_, objective,
                                 start == points_.known.end() ? nullptr : &*start, work_limit));
}

// Throws Unfinished if the problem is infeasible or unbounded.
void ReferenceSearch::complete_table() {
  for (std::size_t i = 0; i < table_.size(); ++i) solve_row(i, kUnlimitedWork);
  ideal_of(session_, table_, model_);
}

void ReferenceSearch::seek_table() {
  // On a large LP, one exact solve would take longer than all the rest.
  const bool is_large_lp = session_.box_tree() != nullptr;
  if (!is_large_lp) {
    std::vector<Answer> rows = payoff_table(session_, session_.short_solve());
    for (std::size_t i = 0; i < rows.size(); ++i) take_row(i, std::move(rows[i]));
    const auto is_unsettled = [](const Answer& row) { return row.status == MipStatus::unsettled; };
    if (std::ranges::none_of(table_, is_unsettled)) {
      ideal_of(session_, table_, model_);
      return;
    }
  }
  // Only exact solves can tell what is the matter with a relaxation that has no optimum.
  if (!take_rough_scale()) return complete_table();
  tune(session_);
  take_rough_scale();
  const Work allowed = session_.short_solve() *
                       (table_.size() == 2 ? kShortSolvesOfTwoObjectives : kShortSolvesOfATable);
  const Work end = session_.work() + allowed;
  within_time_share([&] {
    for (std::size_t i = 0; i < table_.size() && session_.work() < end && !is_large_lp; ++i) {
      solve_row(i, allowed / 3);
      if (!is_optimal(table_[i])) return;
    }
  });
  if (!has_table()) estimate_table();
}

bool ReferenceSearch::take_rough_scale() {
  const std::optional<Scale> rough = session_.rough_scale();
  if (!rough) return false;
  points_.scale = *rough;
  for (std::size_t i = 0; i < table_.size(); ++i) {
    points_.floor[i] =
        std::max(points_.floor[i],
                 session_.problem().integral[i] ? std::ceil(rough->ideal[i]) : rough->ideal[i]);
  }
  return true;
}

// On the rough scale, short solves find a better one.
void ReferenceSearch::estimate_table() {
  take_rough_scale();
  estimate_ideal(session_, points_);
  for (std::size_t i = 0; i < table_.size(); ++i) {
    const double best = std::ranges::min(points_.known, {}, [&](const auto& each) {
                          return each.point[i];
                        }).point[i];
    rough_ranges_.push_back(points_.scale.nadir[i] - points_.scale.ideal[i]);
    points_.scale.ideal[i] = best;
    points_.scale.nadir[i] = best + rough_ranges_[i];
  }
  extremes_ = estimate_corners(session_, points_);
}

// Takes the ideal from all solutions, and the nadir from those that lie on the front or near it.
void ReferenceSearch::rescale() {
  Scale scale{ProblemPoint(table_.size(), kInfinity), ProblemPoint(table_.size(), -kInfinity)};
  const auto widen = [&](const ProblemSolution& solution) {
    for (std::size_t i = 0; i < scale.size(); ++i)
      scale.nadir[i] = std::max(scale.nadir[i], solution.point[i]);
  };
  for (const ProblemSolution& solution : points_.known) {
    if (solution.proven) widen(solution);
    for (std::size_t i = 0; i < scale.size(); ++i)
      scale.ideal[i] = std::min(scale.ideal[i], solution.point[i]);
  }
  std::ranges::for_each(extremes_, widen);
  for (std::size_t i = 0; i < scale.size(); ++i) {
    const double noise = session_.problem().integral[i] ? 0 : solver_noise(scale.ideal[i]);
    if (is_optimal(table_[i])) scale.ideal[i] = table_[i].solutions[0].point[i];
    if (is_optimal(table_[i]) || scale.ideal[i] <= points_.floor[i] + noise)
      points_.floor[i] = scale.ideal[i];
    if (scale.nadir[i] <= scale.ideal[i] + noise) scale.nadir[i] = scale.ideal[i];
    if (has_table()) continue;
    const double least = scale.ideal[i] + kLeastShareOfRoughRange * rough_ranges_[i];
    scale.nadir[i] =
        std::max(scale.nadir[i], session_.problem().integral[i] ? std::ceil(least) : least);
  }
  points_.ideal_exact = points_.floor == scale.ideal;
  points_.scale = std::move(scale);
}

void ReferenceSearch::seek_nadir(Thoroughness level) {
  const std::size_t count = table_.size();
  const NadirDemand demand = demand_of(rule_);
  is_nadir_settled_ = true;
  points_.nadir_exact = count == 2 || points_.scale.ideal == points_.scale.nadir;
  if (points_.nadir_exact || !demand.seeks_exact) return;
  if (!session_.problem().all_integral()) {
    nadir_note_ =
        "the nadir is an estimate: an exact one needs objectives whose values are whole multiples "
        "of some unit";
    return;
  }
  if (!nadir_search_) {
    std::vector<std::size_t> objectives(count);
    std::iota(objectives.begin(), objectives.end(), std::size_t{0});
    nadir_search_.emplace(session_, points_.scale.ideal, objectives, points_.known);
  }
  const auto seek = [&](const Budget& budget) {
    if (const Work work = session_.exhaustion_work(); work <= budget.exhaustion) {
      Budget shorter = budget;
      shorter.mip_work = std::min(budget.mip_work, work);
      shorter.zone_work = std::min(budget.zone_work, work / static_cast<Work>(count));
      if (nadir_search_->run(shorter) || take_nadir_of_all_solutions()) return true;
    }
    return nadir_search_->run(budget);
  };
  if (demand.insists && level == Thoroughness::exact) {
    points_.nadir_exact = seek({});
    return;
  }
  const std::optional<std::string> cause =
      within_time_share([&] { points_.nadir_exact = seek(nadir_budget(level, count)); });
  const bool has_too_many_zones = nadir_search_->has_too_many_zones();
  if (cause) nadir_search_.reset();
  is_nadir_settled_ =
      points_.nadir_exact || (!demand.insists && (cause || level == Thoroughness::exact ||
                                                  !nadir_search_->needs_only_mip_work()));
  if (is_nadir_settled_) nadir_search_.reset();
  if (points_.nadir_exact) return;
  // A front that is too large for this is too large for exact solves throughout.
  if (session_.ranking() == nullptr && !session_.is_hard() && !has_too_many_zones) tune(session_);
  nadir_note_ = "the nadir is an estimate: the search for the exact one ended because " +
                cause.value_or("it took too much work");
}

bool ReferenceSearch::take_nadir_of_all_solutions() {
  const std::shared_ptr<const Exhaustion> found = session_.exhaust();
  obey(session_.context().deadline);
  for (std::size_t i = 0; i < table_.size() && found->is_complete; ++i) {
    points_.known.push_back(
        std::ranges::max(found->solutions, {}, [&](const auto& each) { return each.point[i]; }));
  }
  return found->is_complete;
}

// Looks along the edges of the front for worse values than the payoff table has.
void ReferenceSearch::improve_estimate(Thoroughness level) {
  const bool is_needed = table_.size() > 2 && demand_of(rule_).seeks_exact && !points_.nadir_exact;
  if (is_needed && !std::exchange(has_sampled_, true)) {
    for (ProblemSolution& solution : sample_edges(session_, points_))
      extremes_.push_back(std::move(solution));
  }
  if (level != Thoroughness::exact) return;
  // An estimate from nondominated points alone can only be too good.
  std::erase_if(extremes_, [&](const ProblemSolution& solution) {
    return !std::ranges::any_of(points_.scale.varying(), [&](std::size_t i) {
      return solution.point[i] >= points_.scale.nadir[i];
    });
  });
  for (const Answer& answer :
       nondominated_below(session_, points_.scale, std::exchange(extremes_, {}))) {
    points_.known.push_back(optimum_of(answer));
  }
}

// A payoff table can miss an objective's range altogether, and a scale must not hide an objective.
// Returns false if it had to guess a range that a more thorough pass could find.
bool ReferenceSearch::give_every_objective_a_range(Thoroughness level) {
  const Problem& problem = session_.problem();
  const bool is_last = level == Thoroughness::exact;
  const MipTuning tuning = session_.tuning(is_last ? kUnlimitedWork : session_.short_solve());
  ProblemPoint worst = points_.scale.ideal;
  bool is_sure = true;
  for (std::size_t i = 0; i < worst.size(); ++i) {
    if (!points_.scale.is_constant(i)) continue;
    if (problem.all_integral() && NadirSearch(session_, points_.scale.ideal, {i}, points_.known)
                                      .run(is_last ? Budget() : Budget{.mip_work = 4 * kSecond})) {
      rescale();
      continue;
    }
    Vector weights(worst.size(), 0.0);
    weights[i] = -1;
    const Answer answer = session_.receive(
        ObjectiveMip(session_.spec(), tuning).minimise(weights, session_.context().deadline));
    obey(session_.context().deadline);
    if (!answer.solutions.empty()) worst[i] = answer.solutions[0].point[i];
    const bool is_flat = worst[i] - points_.floor[i] < solver_noise(worst[i]);
    if (is_flat && is_optimal(answer)) {
      worst[i] = points_.scale.ideal[i];
    } else if (worst[i] - points_.scale.ideal[i] < solver_noise(worst[i])) {
      worst[i] += 1;
    }
    is_sure = is_sure && !problem.all_integral() && answer.status != MipStatus::unsettled;
  }
  for (std::size_t i = 0; i < worst.size(); ++i) {
    if (points_.scale.is_constant(i))
      points_.scale.nadir[i] = std::max(worst[i], points_.scale.ideal[i]);
  }
  return is_sure;
}

void ReferenceSearch::find_centre(Thoroughness level, bool is_scale_final) {
  session_.context().report({"central point", {}, {}});
  const std::vector<ScaledPoint> origin{ScaledPoint(table_.size(), 0.0)};
  const auto try_exactly = [&](Work limit) {
    const Answer answer = nearest_points(session_, points_.scale, origin, limit)[0];
    if (!is_optimal(answer) && !answer.solutions.empty())
      points_.known.push_back(answer.solutions[0]);
    if (answer.status != MipStatus::unsettled) points_.central = optimum_of(answer);
  };
  if (level == Thoroughness::exact) {
    try_exactly(kUnlimitedWork);
  } else if (is_scale_final && !session_.is_hard()) {
    try_exactly(grown(session_.short_solve()));
  }
  // The categories are those of the true front only if all three reference points are exact. So an
  // exact nadir makes the centre worth more work, with a solver that is tuned by now.
  if (!points_.central && points_.nadir_exact) {
    within_time_share([&] { try_exactly(std::max(4 * kSecond, session_.work())); });
  }
  if (points_.central) return;
  points_.central = near_points(session_, points_.scale, origin, points_.known)[0];
  points_.central->proven = false;
  points_.known.push_back(*points_.central);
}

void ReferenceSearch::advance(Thoroughness level) {
  points_.central.reset();
  if (!has_table()) {
    session_.context().report({"payoff table", {}, {}});
    level == Thoroughness::exact ? complete_table() : seek_table();
    if (has_table()) extremes_.clear();
    has_sampled_ = has_sampled_ && !has_table();
  }
  rescale();
  if (has_table() && !is_nadir_settled_) {
    seek_nadir(level);
    if (points_.nadir_exact) extremes_.clear();
    rescale();
  }
  improve_estimate(level);
  rescale();

  points_.notes.clear();
  if (points_.nadir_exact) {
    correct_nadir(session_, postsolve_,
                  demand_of(rule_).insists
                      ? Budget{}
                      : nadir_budget(Thoroughness::exact, std::max<std::size_t>(4, table_.size())),
                  points_);
  } else if (!has_table()) {
    points_.notes.emplace_back(std::string(points_.ideal_exact
                                               ? "the nadir is an estimate"
                                               : "the ideal and the nadir are estimates") +
                               " from short solves: exact ones took too much work");
  } else if (!nadir_note_.empty()) {
    points_.notes.push_back(nadir_note_);
  }
  const bool has_ranges = points_.nadir_exact || give_every_objective_a_range(level);
  const bool is_scale_final = is_nadir_settled_ && has_ranges;
  if (points_.scale.nadir == points_.scale.ideal) {
    points_.central = *std::ranges::find_if(points_.known, &ProblemSolution::proven);
  } else {
    find_centre(level, is_scale_final);
    if (points_.nadir_exact && !points_.central->proven) {
      points_.notes.emplace_back(
          "the central point is an estimate, so the categories may differ a little from those of "
          "the true front");
    }
  }
  points_.is_final = level == Thoroughness::exact ||
                     (is_scale_final && extremes_.empty() && points_.central->proven);
  points_.mip_solves = session_.mip_solves();
  points_.work = session_.work();
}

}  // namespace frontrep
