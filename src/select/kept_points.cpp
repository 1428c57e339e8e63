#include "select/kept_points.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "core/dominance.hpp"
#include "front/subproblems.hpp"
#include "frontrep/core/error.hpp"
#include "select/method.hpp"
#include "select/nearness.hpp"

namespace frontrep {
namespace {

// Its excess is 0 at the point, and less at better ones.
ChebyshevSubproblem subproblem_below(const SolveSession& session, const Postsolve& postsolve,
                                     const Scale& scale, const Point& point,
                                     double share_to_spare) {
  const Problem& problem = session.problem();
  ChebyshevSubproblem subproblem{
      .anchor = {}, .direction = {}, .cutoff = 0, .any_will_do = session.is_hard()};
  for (std::size_t i = 0; i < point.size(); ++i) {
    const double limit = postsolve.limit_for(i, point[i], problem);
    const double range = scale.is_constant(i) ? 1 : scale.nadir[i] - scale.ideal[i];
    const double slack = problem.integral[i] ? 0 : share_to_spare * range;
    // Far beyond the front, a value only strains the solver's numbers.
    subproblem.anchor.push_back(std::min(limit + slack, std::ceil(scale.nadir[i] + 1e3 * range)));
    subproblem.direction.push_back(range);
  }
  return subproblem;
}

bool is_same_but_for_noise(const Problem& problem, const Scale& scale, const ProblemPoint& first,
                           const ProblemPoint& second) {
  for (std::size_t i = 0; i < first.size(); ++i) {
    const double slack = problem.integral[i] ? 0 : kKeptSlack * (scale.nadir[i] - scale.ideal[i]);
    if (std::abs(first[i] - second[i]) > slack) return false;
  }
  return true;
}

}  // namespace

std::vector<KeptPoint> points_to_keep(const std::vector<KeptPoint>& given, std::size_t objectives,
                                      const ObjectiveBounds& bounds,
                                      std::optional<std::size_t> size,
                                      std::vector<std::string>& notes) {
  std::vector<KeptPoint> kept;
  std::set<Point> seen;
  for (std::size_t k = 0; k < given.size(); ++k) {
    KeptPoint each = given[k];
    if (each.origin.empty()) each.origin = fmt::format("kept point {}", k + 1);
    if (each.point.size() != objectives ||
        !std::ranges::all_of(each.point, [](double value) { return std::isfinite(value); })) {
      throw InputError(
          fmt::format("{}: a point to keep needs a finite value in each of the {} objectives",
                      each.origin, objectives));
    }
    if (seen.insert(each.point).second && bounds.admits(each.point))
      kept.push_back(std::move(each));
  }
  if (kept.size() < seen.size()) {
    notes.push_back(
        fmt::format("points to keep that lie outside the bounds, and are dropped: {} of {}",
                    seen.size() - kept.size(), seen.size()));
  }
  if (kept.size() > size.value_or(kept.size())) {
    throw InputError(fmt::format("the size counts the {} kept points too, so it cannot be {}",
                                 kept.size(), size.value_or(0)));
  }
  return kept;
}

std::vector<ProblemSolution> reach_kept_points(SolveSession& session, const Postsolve& postsolve,
                                               const Scale& scale,
                                               const std::vector<KeptPoint>& kept) {
  std::vector<ProblemSolution> solutions(kept.size());
  // Where the front is steep, a little room in one objective lets the others drift far. So a point
  // gets room only if it cannot be reached without.
  Vector room(kept.size(), session.problem().all_integral() ? kKeptSlack / 2 : 0);
  std::vector<std::size_t> open(kept.size());
  std::iota(open.begin(), open.end(), std::size_t{0});
  for (Work limit = grown(session.short_solve()); !open.empty(); limit = grown(limit)) {
    session.context().report({"finding the kept points", fmt::format("{} to go", open.size()), {}});
    std::vector<ChebyshevSubproblem> subproblems;
    for (const std::size_t k : open) {
      subproblems.push_back(subproblem_below(session, postsolve, scale, kept[k].point, room[k]));
    }
    const std::vector<Answer> answers = solve_subproblems(session, std::move(subproblems), limit);
    std::vector<std::size_t> left;
    for (std::size_t n = 0; n < open.size(); ++n) {
      const KeptPoint& point = kept[open[n]];
      if (answers[n].status == MipStatus::infeasible &&
          std::exchange(room[open[n]], kKeptSlack / 2) > 0) {
        throw InputError(fmt::format("{}: the point ({}) is infeasible: no solution is as good",
                                     point.origin, fmt::join(point.point, ", ")));
      }
      require_sound(answers[n]);
      if (answers[n].solutions.empty()) {
        left.push_back(open[n]);
      } else {
        solutions[open[n]] = answers[n].solutions[0];
        solutions[open[n]].proven = false;
      }
    }
    open = std::move(left);
  }
  if (!session.is_hard() && session.box_tree() == nullptr) {
    const std::vector<Answer> answers =
        nondominated_below(session, scale, solutions, grown(session.short_solve()));
    for (std::size_t k = 0; k < solutions.size(); ++k) {
      const ProblemSolution& lowered = best_solution_of(answers[k]);
      if (!is_same_but_for_noise(session.problem(), scale, lowered.point, solutions[k].point)) {
        solutions[k] = lowered;
      }
      solutions[k].proven = lowered.proven;
    }
  }
  drop_dominated(solutions);
  return solutions;
}

void match_kept_points(const std::vector<KeptPoint>& kept, std::vector<Point>& chosen,
                       const Vector& slack, std::vector<std::string>& notes) {
  for (const KeptPoint& each : kept) {
    const auto is_same = [&](const Point& point) {
      for (std::size_t i = 0; i < point.size(); ++i) {
        if (std::abs(point[i] - each.point[i]) > slack[i]) return false;
      }
      return true;
    };
    if (const auto same = std::ranges::find_if(chosen, is_same); same != chosen.end()) {
      *same = each.point;
      continue;
    }
    notes.push_back(fmt::format("{}: the point ({}) is dominated, so a better one takes its place",
                                each.origin, fmt::join(each.point, ", ")));
  }
}

std::vector<std::size_t> indices_of_kept(const std::vector<ProblemSolution>& kept,
                                         const std::vector<ProblemSolution>& among) {
  std::set<std::size_t> indices;
  for (const ProblemSolution& solution : kept) {
    const auto found = std::ranges::find_if(among, [&](const ProblemSolution& other) {
      return weakly_dominates(other.point, solution.point);
    });
    if (found == among.end()) throw Unfinished(Status::incomplete, "a kept point was lost");
    indices.insert(static_cast<std::size_t>(found - among.begin()));
  }
  return {indices.begin(), indices.end()};
}

}  // namespace frontrep
