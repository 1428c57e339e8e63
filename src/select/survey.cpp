#include "select/survey.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "front/nadir.hpp"
#include "front/objective_mip.hpp"
#include "front/subproblems.hpp"
#include "select/noise_ties.hpp"

namespace frontrep {
namespace {

// What the automatic rule spends on each objective, where there are more than three.
constexpr Budget kNadirBudget{.work = 1e9, .mip_solves = 1500, .points = 200'000};
// Of the time that is left, the automatic rule keeps this share for the representatives.
constexpr double kTimeKept = 0.5;

void widen_nadir(const Problem& problem, Survey& survey) {
  Scale& scale = survey.scale;
  for (std::size_t i = 0; i < scale.size(); ++i) {
    for (const Solution& solution : survey.known) {
      if (solution.proven) scale.nadir[i] = std::max(scale.nadir[i], solution.point[i]);
    }
    if (!problem.integral[i] && scale.nadir[i] - scale.ideal[i] < solver_noise(scale.ideal[i])) {
      scale.nadir[i] = scale.ideal[i];
    }
  }
}

void seek_exact_nadir(Inquiry& inquiry, NadirRule rule, Survey& survey) {
  std::vector<std::size_t> objectives(survey.scale.size());
  std::iota(objectives.begin(), objectives.end(), std::size_t{0});
  const bool is_optional = rule == NadirRule::automatic;
  Deadline& deadline = inquiry.context().deadline;
  const Deadline whole = deadline;
  if (is_optional) deadline = Deadline(whole.seconds_left() * (1 - kTimeKept));
  std::optional<std::string> cause;
  try {
    reach_nadir(inquiry, survey.scale.ideal, objectives,
                is_optional && objectives.size() > 3 ? kNadirBudget : Budget{}, survey.known);
  } catch (const Unfinished& unfinished) {
    cause = unfinished.what();
  }
  const bool ran_out_of_time = std::exchange(deadline, whole).passed();
  widen_nadir(inquiry.problem(), survey);
  survey.nadir_exact = !cause;
  if (!cause) return;
  if (!is_optional || whole.passed()) throw Unfinished(Status::incomplete, *cause);
  survey.notes.push_back("the nadir is an estimate: the search for the exact one ended because " +
                         (ran_out_of_time ? "it had used half the time limit" : *cause));
}

// A payoff table can miss an objective's range altogether, and a scale must not hide an objective.
void give_every_objective_a_range(Inquiry& inquiry, Survey& survey) {
  Scale& scale = survey.scale;
  for (std::size_t i = 0; i < scale.size(); ++i) {
    if (!scale.is_constant(i)) continue;
    if (inquiry.problem().all_integral()) {
      reach_nadir(inquiry, scale.ideal, {i}, {}, survey.known);
      widen_nadir(inquiry.problem(), survey);
      continue;
    }
    Point weights(scale.size(), 0.0);
    weights[i] = -1;
    const Answer worst =
        ObjectiveMip(inquiry.problem()).minimise(weights, inquiry.context().deadline);
    inquiry.count(worst.mip_solves);
    scale.nadir[i] =
        worst.status == MipStatus::unbounded ? scale.ideal[i] + 1 : optimum_of(worst).point[i];
    widen_nadir(inquiry.problem(), survey);
  }
}

}  // namespace

void take_survey(Inquiry& inquiry, const Model& model, const Postsolve& postsolve, NadirRule rule,
                 Survey& survey) {
  inquiry.context().report({"payoff table", {}, {}});
  const std::vector<Answer> table = payoff_table(inquiry);
  for (const Answer& answer : table) {
    if (answer.status == MipStatus::optimal) survey.known.push_back(answer.solutions[0]);
  }
  Scale& scale = survey.scale;
  scale.ideal = ideal_of(inquiry, table, model);
  scale.nadir = scale.ideal;
  widen_nadir(inquiry.problem(), survey);

  if (scale.nadir == scale.ideal) {
    survey.nadir_exact = true;
    survey.central = survey.known[0];
    return;
  }
  survey.nadir_exact = scale.size() == 2;
  if (!survey.nadir_exact && rule != NadirRule::payoff) {
    if (inquiry.problem().all_integral()) {
      seek_exact_nadir(inquiry, rule, survey);
    } else {
      survey.notes.emplace_back(
          "the nadir is the payoff table's estimate: an exact one needs objectives whose values "
          "are whole multiples of some unit");
    }
  }
  if (survey.nadir_exact) {
    correct_nadir(inquiry, postsolve, rule == NadirRule::exact ? Budget{} : kNadirBudget, survey);
  }
  if (scale.nadir == scale.ideal) {
    survey.central = survey.known[0];
    return;
  }
  if (!survey.nadir_exact) give_every_objective_a_range(inquiry, survey);

  inquiry.context().report({"central point", {}, {}});
  survey.central = optimum_of(nearest_points(inquiry, scale, {Point(scale.size(), 0.0)})[0]);
}

}  // namespace frontrep
