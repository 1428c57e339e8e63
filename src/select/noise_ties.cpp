#include "select/noise_ties.hpp"

#include <algorithm>
#include <cmath>

#include "front/subproblems.hpp"

namespace frontrep {
namespace {

// In whole units. Empty if there is none to speak of.
Point whole_noise(const Inquiry& inquiry, const Postsolve& postsolve, const Survey& survey) {
  Point noise = postsolve.noise_among(survey.known);
  for (double& amount : noise) amount = std::floor(amount + 0.9);
  return inquiry.problem().all_integral() && largest_size(noise) > 0 ? noise : Point();
}

// One that is clearly better in this objective, and worse in the others by noise at most.
std::optional<Solution> better_in(Inquiry& inquiry, const Point& noise, const Solution& solution,
                                  std::size_t objective) {
  Probe probe{solution.point, Point(noise.size(), 0.0)};
  for (std::size_t i = 0; i < noise.size(); ++i) {
    probe.anchor[i] += i == objective ? -1 - 100 * noise[i] : noise[i];
  }
  probe.direction[objective] = 1 + std::abs(probe.anchor[objective]);
  probe.cutoff = 0;
  const Answer answer = run_probes(inquiry, {probe})[0];
  require_proven(answer);
  return answer.solutions.empty() ? std::nullopt : std::optional(answer.solutions[0]);
}

}  // namespace

void replace_false_ties(Inquiry& inquiry, const Postsolve& postsolve, const Survey& survey,
                        std::vector<Solution>& solutions) {
  const Point noise = whole_noise(inquiry, postsolve, survey);
  for (Solution& solution : solutions) {
    for (std::size_t i = 0; i < noise.size(); ++i) {
      if (const auto better = better_in(inquiry, noise, solution, i)) {
        solution = optimum_of(nondominated_below(inquiry, survey.scale, {*better})[0]);
      }
    }
  }
}

void correct_nadir(Inquiry& inquiry, const Postsolve& postsolve, const Budget& budget,
                   Survey& survey) {
  Scale& scale = survey.scale;
  const Point noise = whole_noise(inquiry, postsolve, survey);
  bool is_false = false;
  for (std::size_t i = 0; i < noise.size() && !is_false; ++i) {
    const auto worst = std::ranges::find_if(survey.known, [&](const Solution& each) {
      return each.proven && each.point[i] == scale.nadir[i];
    });
    is_false = better_in(inquiry, noise, *worst, i).has_value();
  }
  if (!is_false) return;

  Search search(Zones::whole_space(scale.ideal), inquiry.context().deadline);
  search.budget = budget;
  search_front(inquiry, search);
  survey.nadir_exact = search.zones.size() == 0;
  if (!survey.nadir_exact) {
    survey.notes.emplace_back(
        "the nadir is an estimate: a point that only rounding noise keeps on the front may set it");
    return;
  }
  survey.known = postsolve.without_near_copies(std::move(search.archive).solutions());
  std::vector<Point> points;
  for (Solution& solution : survey.known) {
    solution.proven = true;
    points.push_back(solution.point);
  }
  scale = scale_of(points, std::vector(scale.size(), Sense::minimize));
}

}  // namespace frontrep
