#include "front/subproblems.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "front/branching/branching_descent.hpp"
#include "front/mips/objective_mip.hpp"
#include "front/mips/tuner.hpp"
#include "front/ranking/descent.hpp"
#include "front/task_packing.hpp"

namespace frontrep {
namespace {

struct LexicographicRequest {
  std::size_t first = 0;
  std::size_t stages = 0;
  std::vector<ProblemSolution> start{};  // None or one.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, first, stages, start);
  }
};

struct NearestRequest {
  Scale scale;
  ScaledPoint target;
  std::vector<ProblemSolution> start;  // None or one. With one, only points below it count.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, scale, target, start);
  }
};

template <class Request>
struct Tuned {
  Request request;
  MipTuning tuning;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, request, tuning);
  }
};

// Asks the ranker, then the branching engine, and then `by_mips`. Each starts from the best
// solution of the last.
Answer solve_by_engines(Workspace& space, ChebyshevSubproblem subproblem, Ties ties,
                        const MipTuning& tuning, const Deadline& deadline,
                        const std::function<Answer(const ChebyshevSubproblem&)>& by_mips) {
  Answer answer;
  const auto is_answered = [&](Answer next) {
    next.add_effort_of(answer);
    answer = std::move(next);
    if (!answer.solutions.empty()) subproblem.start = answer.solutions[0];
    return answer.status != MipStatus::failed;
  };
  if (space.ranking() != nullptr &&
      is_answered(descend(*space.ranking(), subproblem, ties, deadline))) {
    return answer;
  }
  const bool is_on_trial = !tuning.is_hard && space.spec().engine == Engine::automatic;
  // On a hard problem, a tree that does not end has often found nothing, and heuristics do better.
  const bool needs_solution =
      tuning.is_hard && subproblem.any_will_do && subproblem.cutoff == kInfinity;
  if (tuning.branches && !needs_solution && subproblem.augmentation.empty() &&
      is_answered(descend_by_branching(space.branching(), subproblem, ties, tuning, deadline)) &&
      (answer.status != MipStatus::unsettled || !is_on_trial)) {
    return answer;
  }
  const bool has_run_out = answer.status == MipStatus::unsettled;
  is_answered(by_mips(subproblem));
  answer.has_outrun_branching = has_run_out && answer.is_proven();
  return answer;
}

Answer solve_chebyshev(Workspace& space, const Tuned<ChebyshevSubproblem>& task,
                       const Deadline& deadline) {
  return solve_by_engines(
      space, task.request, Ties::any, task.tuning, deadline, [&](const auto& subproblem) {
        return ObjectiveMip(space.spec(), task.tuning).minimise_excess(subproblem, deadline);
      });
}

// The bound of an answer that is not optimal is one on the objective.
Answer minimise_below(Workspace& space, std::size_t objective, const ProblemPoint& upper,
                      std::span<const ProblemSolution> starts, const MipTuning& tuning,
                      const Deadline& deadline) {
  ChebyshevSubproblem subproblem{upper, Vector(upper.size(), 0.0)};
  if (!starts.empty()) subproblem.start = starts[0];
  const Ranking* ranking = space.ranking();
  subproblem.anchor[objective] = ranking != nullptr ? ranking->floor()[objective] : 0;
  subproblem.direction[objective] = ranking != nullptr ? ranking->ranges()[objective] : 1;
  subproblem.tolerance = 0.5 / subproblem.direction[objective];
  bool is_excess = true;
  Answer answer =
      solve_by_engines(space, subproblem, Ties::any, tuning, deadline, [&](const auto& started) {
        is_excess = false;
        ObjectiveMip mip(space.spec(), tuning);
        mip.bound_above(upper);
        return mip.minimise_objective(objective, deadline,
                                      started.start ? &*started.start : nullptr);
      });
  if (is_excess) answer.bound = subproblem.limit(objective, answer.bound);
  return answer;
}

Answer solve_lexicographic(Workspace& space, const Tuned<LexicographicRequest>& task,
                           const Deadline& deadline) {
  const auto& [request, tuning] = task;
  const std::size_t count = space.problem().objective_count();
  ProblemPoint upper(count, kInfinity);
  Answer answer{.solutions = request.start};
  for (std::size_t stage = 0; stage < request.stages; ++stage) {
    const std::size_t objective = (request.first + stage) % count;
    Answer next = minimise_below(space, objective, upper, answer.solutions, tuning, deadline);
    if (stage > 0) next.bound = answer.bound;
    if (!advance(answer, std::move(next))) return answer;
    if (stage == 0) answer.bound = answer.solutions[0].point[objective];
    const ProblemPoint corner = space.problem().corner_of(answer.solutions[0]);
    for (std::size_t i = 0; i < count; ++i) {
      if (i == objective || upper[i] < kInfinity) upper[i] = corner[i];
    }
  }
  answer.solutions[0].proven = request.stages == count;
  return answer;
}

// The weights of the scaled sum, the smallest of which is 1.
Vector sum_weights(const Scale& scale) {
  Vector ranges = subproblem_towards(scale, ScaledPoint(scale.size(), 0.0)).direction;
  const double widest = std::ranges::max(ranges);
  for (double& range : ranges) range = range > 0 ? widest / range : 1;
  return ranges;
}

void put_nearest_first(std::vector<ProblemSolution>& solutions, const NearestRequest& request) {
  for (ProblemSolution& solution : solutions) {
    if (is_nearer(request.scale.scaled(solution.point), request.scale.scaled(solutions[0].point),
                  request.target)) {
      std::swap(solution, solutions[0]);
    }
  }
}

// Where an objective has few values, so has the excess, and the solver cannot know that. A cutoff
// just below a solution's excess takes a whole unit off that objective's bound.
Answer least_excess(const ProblemSpec& spec, const MipTuning& tuning,
                    ChebyshevSubproblem subproblem, const Deadline& deadline) {
  constexpr double kFewValues = 30;
  subproblem.any_will_do =
      spec.problem.all_integral() && std::ranges::any_of(subproblem.direction, [](double range) {
        return range > 0 && range <= kFewValues;
      });
  Answer answer = ObjectiveMip(spec, tuning).minimise_excess(subproblem, deadline);
  subproblem.start.reset();
  while (subproblem.any_will_do && answer.status == MipStatus::optimal) {
    subproblem.cutoff = subproblem.excess(answer.solutions[0].point) - kTieTolerance;
    if (answer.bound >= subproblem.cutoff) break;
    Answer next = ObjectiveMip(spec, tuning).minimise_excess(subproblem, deadline);
    if (next.status == MipStatus::infeasible) {
      answer.add_effort_of(next);
      break;
    }
    advance(answer, std::move(next));
  }
  return answer;
}

// Minimises the excess, then the scaled sum, and then the objectives in their order.
Answer nearest_by_mips(const ProblemSpec& spec, const Tuned<NearestRequest>& task,
                       const ChebyshevSubproblem& subproblem, const Deadline& deadline) {
  const auto& [request, tuning] = task;
  const Problem& problem = spec.problem;
  Answer answer;
  const Vector weights = sum_weights(request.scale);
  if (!request.start.empty()) {
    answer.solutions = request.start;
    lower_to_front(spec, tuning, weights, answer, deadline);
    return answer;
  }
  if (!advance(answer, least_excess(spec, tuning, subproblem, deadline))) return answer;
  ObjectiveMip mip(spec, tuning);
  mip.bound_by(subproblem,
               subproblem.excess(problem.corner_of(answer.solutions[0])) + kTieTolerance);
  if (!advance(answer, mip.minimise_sum(weights, deadline, answer.solutions[0]))) return answer;

  const ProblemPoint& point = answer.solutions[0].point;
  const double sum = std::inner_product(point.begin(), point.end(), weights.begin(), 0.0);
  mip.add({weights,
           sum + 1e-15 * std::abs(sum) + kTieTolerance * std::ranges::max(subproblem.direction)});
  for (std::size_t i = 0; problem.all_integral() && i + 1 < weights.size(); ++i) {
    const ProblemSolution best = answer.solutions[0];
    if (!advance(answer, mip.minimise_objective(i, deadline, &best))) return answer;
    if (is_nearer(request.scale.scaled(best.point), request.scale.scaled(answer.solutions[0].point),
                  request.target)) {
      answer.solutions[0] = best;
    }
    mip.bound(i, -kInfinity, answer.solutions[0].point[i]);
  }
  lower_hidden_units(spec, tuning, weights, answer, deadline);
  return answer;
}

Answer solve_nearest(Workspace& space, const Tuned<NearestRequest>& task,
                     const Deadline& deadline) {
  const NearestRequest& request = task.request;
  ChebyshevSubproblem subproblem = subproblem_towards(request.scale, request.target);
  if (!request.start.empty()) {
    subproblem.start = request.start[0];
    subproblem.anchor = request.start[0].point;
    subproblem.cutoff = 0;
  }
  bool has_ties = true;
  Answer answer = solve_by_engines(space, subproblem, Ties::all, task.tuning, deadline,
                                   [&](const auto& started) {
                                     has_ties = false;
                                     return nearest_by_mips(space.spec(), task, started, deadline);
                                   });
  if (has_ties) put_nearest_first(answer.solutions, request);
  if (answer.status == MipStatus::optimal) {
    answer.solutions.resize(1);
    answer.solutions[0].proven = true;
  }
  return answer;
}

const ProblemTask<Tuned<ChebyshevSubproblem>> kChebyshev("subproblem", solve_chebyshev);
const ProblemTask<Tuned<LexicographicRequest>> kLexicographic("lexicographic optimum",
                                                              solve_lexicographic);
const ProblemTask<Tuned<NearestRequest>> kNearest("nearest point", solve_nearest);

template <class Request>
std::vector<Answer> run_batch(SolveSession& session, const ProblemTask<Tuned<Request>>& kind,
                              const std::vector<Request>& requests, Work work_limit) {
  std::vector<Answer> answers(requests.size(), {.status = MipStatus::unsettled});
  // Until the engines have been compared, neither gets more work than a comparison is worth.
  for (bool is_trial = true; is_trial;) {
    if (session.needs_tuning()) tune(session);
    is_trial =
        session.may_branch() && !session.is_hard() && work_limit > grown(session.short_solve());
    const MipTuning tuning = session.tuning(is_trial ? grown(session.short_solve()) : work_limit);
    std::vector<std::size_t> open;
    std::vector<Tuned<Request>> tasks;
    for (std::size_t k = 0; k < requests.size(); ++k) {
      if (answers[k].status != MipStatus::unsettled) continue;
      open.push_back(k);
      tasks.push_back({requests[k], tuning});
    }
    if (open.empty()) break;
    std::vector<Answer> latest = kind.map(session.context(), session.shared(), tasks);
    for (std::size_t n = 0; n < open.size(); ++n) {
      Answer answer = session.receive(std::move(latest[n]));
      if (answer.solutions.empty() && answer.status == MipStatus::stopped)
        answer.solutions = std::move(answers[open[n]].solutions);
      answers[open[n]] = std::move(answer);
    }
  }
  return answers;
}

std::vector<Answer> lexicographic_optima(SolveSession& session, std::size_t stages,
                                         Work work_limit) {
  std::vector<LexicographicRequest> requests;
  for (std::size_t i = 0; i < session.problem().objective_count(); ++i)
    requests.push_back({i, stages});
  return run_batch(session, kLexicographic, requests, work_limit);
}

// The spread of the differences between two anchors. Along the direction, the optimum is the same.
double distance_between(const ChebyshevSubproblem& first, const ChebyshevSubproblem& second) {
  double least = kInfinity;
  double most = -kInfinity;
  for (std::size_t i = 0; i < first.anchor.size(); ++i) {
    if (first.weighs(i) != second.weighs(i)) return kInfinity;
    if (!first.weighs(i)) continue;
    const double difference = (first.anchor[i] - second.anchor[i]) / first.direction[i];
    least = std::min(least, difference);
    most = std::max(most, difference);
  }
  return most - least;
}

std::vector<Answer> solve_from_recent_bases(SolveSession& session,
                                            std::vector<ChebyshevSubproblem> subproblems,
                                            Work work_limit) {
  // More give nearer starts, and each takes a byte a column.
  constexpr std::size_t kBasesKept = 64;
  std::deque<ChebyshevSubproblem>& recent = session.recent();
  for (ChebyshevSubproblem& subproblem : subproblems) {
    const auto distance = std::bind_front(distance_between, std::cref(subproblem));
    const auto nearest = std::ranges::min_element(recent, {}, distance);
    if (nearest != recent.end() && distance(*nearest) < kInfinity)
      subproblem.basis = nearest->basis;
  }
  std::vector<Answer> answers = run_batch(session, kChebyshev, subproblems, work_limit);
  for (std::size_t k = 0; k < answers.size(); ++k) {
    if (answers[k].basis.columns.empty()) continue;
    recent.push_front({.anchor = subproblems[k].anchor,
                       .direction = subproblems[k].direction,
                       .basis = std::move(answers[k].basis)});
    if (recent.size() > kBasesKept) recent.pop_back();
  }
  return answers;
}

}  // namespace

std::vector<Answer> minimise_each(SolveSession& session) {
  return lexicographic_optima(session, 1, kUnlimitedWork);
}

Answer minimise_one(SolveSession& session, std::size_t objective) {
  return run_batch(session, kLexicographic, {{objective, 1}}, kUnlimitedWork)[0];
}

std::vector<Answer> payoff_table(SolveSession& session, Work work_limit) {
  return lexicographic_optima(session, session.problem().objective_count(), work_limit);
}

Answer payoff_row(SolveSession& session, std::size_t objective, const ProblemSolution* start,
                  Work work_limit) {
  LexicographicRequest request{objective, session.problem().objective_count()};
  if (start != nullptr) request.start = {*start};
  return run_batch(session, kLexicographic, {request}, work_limit)[0];
}

ProblemPoint ideal_of(SolveSession& session, const std::vector<Answer>& optima,
                      const Model& model) {
  const auto refuse_if_infeasible = [](const Answer& answer) {
    if (answer.status == MipStatus::infeasible) throw infeasible_problem();
  };
  std::vector<std::string> unbounded;
  for (std::size_t i = 0; i < optima.size(); ++i) {
    if (optima[i].status != MipStatus::unbounded || !optima[i].solutions.empty()) continue;
    unbounded.push_back("'" + model.objectives[i].name + "'");
  }
  if (!unbounded.empty()) {
    // An unbounded relaxation means an unbounded problem, if that has any solution.
    const MipTuning tuning = session.tuning();
    const Answer any =
        session.receive(ObjectiveMip(session.spec(), tuning)
                            .minimise(Vector(optima.size(), 0.0), session.context().deadline));
    require_proven(any);
    refuse_if_infeasible(any);
    throw Unfinished(Status::unbounded,
                     fmt::format("the objective{} {} can be improved without bound",
                                 unbounded.size() > 1 ? "s" : "", fmt::join(unbounded, ", ")));
  }
  if (std::ranges::all_of(optima, &std::vector<ProblemSolution>::empty, &Answer::solutions)) {
    std::ranges::for_each(optima, refuse_if_infeasible);
  }
  ProblemPoint ideal;
  for (const Answer& answer : optima) ideal.push_back(optimum_of(answer).point[ideal.size()]);
  return ideal;
}

std::vector<Answer> nearest_points(SolveSession& session, const Scale& scale,
                                   const std::vector<ScaledPoint>& targets, Work work_limit) {
  std::vector<NearestRequest> requests;
  requests.reserve(targets.size());
  for (const ScaledPoint& target : targets) requests.push_back({scale, target, {}});
  return run_batch(session, kNearest, requests, work_limit);
}

std::vector<Answer> nondominated_below(SolveSession& session, const Scale& scale,
                                       const std::vector<ProblemSolution>& solutions,
                                       Work work_limit) {
  std::vector<NearestRequest> requests;
  requests.reserve(solutions.size());
  for (const ProblemSolution& each : solutions)
    requests.push_back({scale, scale.scaled(each.point), {each}});
  return run_batch(session, kNearest, requests, work_limit);
}

std::vector<Answer> solve_subproblems(SolveSession& session,
                                      std::vector<ChebyshevSubproblem> subproblems,
                                      Work work_limit) {
  BoxTree* const tree = session.box_tree();
  if (tree == nullptr) return solve_from_recent_bases(session, std::move(subproblems), work_limit);
  std::vector<Answer> answers;
  for (const ChebyshevSubproblem& subproblem : subproblems) {
    Answer& answer = answers.emplace_back();
    if (BoxTree::takes(subproblem))
      answer = tree->solve(session.problem(), session.relaxed(), subproblem, work_limit);
    if (answer.status == MipStatus::failed)
      answer = solve_from_recent_bases(session, {subproblem}, work_limit)[0];
  }
  return answers;
}

ChebyshevSubproblem subproblem_towards(const Scale& scale, const ScaledPoint& target) {
  ChebyshevSubproblem subproblem{scale.ideal, copy_as<Vector>(scale.nadir)};
  for (std::size_t i = 0; i < scale.size(); ++i) {
    subproblem.direction[i] -= scale.ideal[i];
    if (!scale.is_constant(i)) subproblem.anchor[i] += target[i] * subproblem.direction[i];
  }
  return subproblem;
}

}  // namespace frontrep
