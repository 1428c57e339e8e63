#include "front/subproblems.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "front/objective_mip.hpp"
#include "front/ranking/descent.hpp"
#include "front/task_packing.hpp"

namespace frontrep {
namespace {

struct LexicographicOrder {
  std::size_t first = 0;
  std::size_t stages = 0;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, first, stages);
  }
};

struct NearestOrder {
  Scale scale;
  Point target;
  std::vector<Solution> start;  // None or one. With one, only points below it count.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, scale, target, start);
  }
};

// Returns the ranker's answer if it has one. Otherwise its best solution becomes the probe's start.
std::optional<Answer> try_ranker(Workspace& space, Probe& probe, Ties ties,
                                 const Deadline& deadline) {
  if (space.ranking() == nullptr) return std::nullopt;
  Answer answer = descend(*space.ranking(), probe, ties, deadline);
  if (answer.status != MipStatus::failed) return answer;
  if (!answer.solutions.empty()) probe.start = answer.solutions[0];
  return std::nullopt;
}

Answer solve_probe(Workspace& space, const Probe& given, const Deadline& deadline) {
  Probe probe = given;
  if (auto answer = try_ranker(space, probe, Ties::any, deadline)) return std::move(*answer);
  return ObjectiveMip(space.problem()).probe(probe, deadline);
}

Answer solve_lexicographic(Workspace& space, const LexicographicOrder& order,
                           const Deadline& deadline) {
  const std::size_t count = space.problem().objective_count();
  Point upper(count, kInfinity);
  Answer answer;
  for (std::size_t stage = 0; stage < order.stages; ++stage) {
    const std::size_t objective = (order.first + stage) % count;
    Probe probe{upper, Point(count, 0.0)};
    if (stage > 0) probe.start = answer.solutions[0];
    if (const Ranking* ranking = space.ranking()) {
      probe.anchor[objective] = ranking->floor()[objective];
      probe.direction[objective] = ranking->ranges()[objective];
      probe.tolerance = 0.5 / probe.direction[objective];
    }
    std::optional<Answer> next = try_ranker(space, probe, Ties::any, deadline);
    if (!next) {
      ObjectiveMip mip(space.problem());
      mip.bound_above(upper);
      next = mip.minimise_objective(objective, deadline, probe.start ? &*probe.start : nullptr);
    }
    if (!advance(answer, std::move(*next))) return answer;
    const Point corner = space.problem().corner_of(answer.solutions[0]);
    for (std::size_t i = 0; i < count; ++i) {
      if (i == objective || upper[i] < kInfinity) upper[i] = corner[i];
    }
  }
  answer.solutions[0].proven = order.stages == count;
  return answer;
}

// The weights of the scaled sum, the smallest of which is 1.
Point sum_weights(const Scale& scale) {
  Point ranges = probe_towards(scale, Point(scale.size(), 0.0)).direction;
  const double widest = std::ranges::max(ranges);
  for (double& range : ranges) range = range > 0 ? widest / range : 1;
  return ranges;
}

void put_nearest_first(std::vector<Solution>& solutions, const NearestOrder& order) {
  for (Solution& solution : solutions) {
    if (is_nearer(order.scale.scaled(solution.point), order.scale.scaled(solutions[0].point),
                  order.target)) {
      std::swap(solution, solutions[0]);
    }
  }
}

// Among the points with the least excess, the least sum, and then the lexicographic order.
Answer nearest_by_mips(const Problem& problem, const NearestOrder& order, const Probe& probe,
                       const Deadline& deadline) {
  Answer answer;
  const Point weights = sum_weights(order.scale);
  if (!order.start.empty()) {
    answer.solutions = order.start;
    lower_to_front(problem, weights, answer, deadline);
    return answer;
  }
  if (!advance(answer, ObjectiveMip(problem).probe(probe, deadline))) return answer;
  ObjectiveMip mip(problem);
  mip.bound_by(probe, probe.excess(problem.corner_of(answer.solutions[0])) + kTieTolerance);
  if (!advance(answer, mip.minimise_sum(weights, deadline, answer.solutions[0]))) return answer;

  const Point& point = answer.solutions[0].point;
  const double sum = std::inner_product(point.begin(), point.end(), weights.begin(), 0.0);
  mip.add(
      {weights, sum + 1e-15 * std::abs(sum) + kTieTolerance * std::ranges::max(probe.direction)});
  for (std::size_t i = 0; problem.all_integral() && i + 1 < weights.size(); ++i) {
    const Solution best = answer.solutions[0];
    if (!advance(answer, mip.minimise_objective(i, deadline, &best))) return answer;
    if (is_nearer(order.scale.scaled(best.point), order.scale.scaled(answer.solutions[0].point),
                  order.target)) {
      answer.solutions[0] = best;
    }
    mip.bound(i, -kInfinity, answer.solutions[0].point[i]);
  }
  lower_hidden_units(problem, weights, answer, deadline);
  return answer;
}

Answer solve_nearest(Workspace& space, const NearestOrder& order, const Deadline& deadline) {
  Probe probe = probe_towards(order.scale, order.target);
  if (!order.start.empty()) {
    probe.start = order.start[0];
    probe.anchor = order.start[0].point;
    probe.cutoff = 0;
  }
  std::optional<Answer> answer = try_ranker(space, probe, Ties::all, deadline);
  if (answer) {
    put_nearest_first(answer->solutions, order);
  } else {
    answer = nearest_by_mips(space.problem(), order, probe, deadline);
  }
  if (answer->status == MipStatus::optimal) {
    answer->solutions.resize(1);
    answer->solutions[0].proven = true;
  }
  return std::move(*answer);
}

const ProblemTask<Probe> kProbe("probe", solve_probe);
const ProblemTask<LexicographicOrder> kLexicographic("lexicographic optimum", solve_lexicographic);
const ProblemTask<NearestOrder> kNearest("nearest point", solve_nearest);

template <class Order>
std::vector<Answer> run_batch(Inquiry& inquiry, const ProblemTask<Order>& kind,
                              const std::vector<Order>& orders) {
  std::vector<Answer> answers = kind.map(inquiry.context(), inquiry.shared(), orders);
  for (const Answer& answer : answers) inquiry.count(answer.mip_solves);
  return answers;
}

std::vector<Answer> lexicographic_optima(Inquiry& inquiry, std::size_t stages) {
  std::vector<LexicographicOrder> orders;
  for (std::size_t i = 0; i < inquiry.problem().objective_count(); ++i)
    orders.push_back({i, stages});
  return run_batch(inquiry, kLexicographic, orders);
}

}  // namespace

std::vector<Answer> minimise_each(Inquiry& inquiry) { return lexicographic_optima(inquiry, 1); }

std::vector<Answer> payoff_table(Inquiry& inquiry) {
  return lexicographic_optima(inquiry, inquiry.problem().objective_count());
}

Point ideal_of(Inquiry& inquiry, const std::vector<Answer>& optima, const Model& model) {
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
    const Answer any = ObjectiveMip(inquiry.problem())
                           .minimise(Point(optima.size(), 0.0), inquiry.context().deadline);
    inquiry.count(any.mip_solves);
    require_proven(any);
    refuse_if_infeasible(any);
    throw Unfinished(Status::unbounded,
                     fmt::format("the objective{} {} can be improved without bound",
                                 unbounded.size() > 1 ? "s" : "", fmt::join(unbounded, ", ")));
  }
  if (std::ranges::all_of(optima, &std::vector<Solution>::empty, &Answer::solutions)) {
    std::ranges::for_each(optima, refuse_if_infeasible);
  }
  Point ideal;
  for (const Answer& answer : optima) ideal.push_back(optimum_of(answer).point[ideal.size()]);
  return ideal;
}

std::vector<Answer> nearest_points(Inquiry& inquiry, const Scale& scale,
                                   const std::vector<Point>& targets) {
  std::vector<NearestOrder> orders;
  orders.reserve(targets.size());
  for (const Point& target : targets) orders.push_back({scale, target, {}});
  return run_batch(inquiry, kNearest, orders);
}

std::vector<Answer> nondominated_below(Inquiry& inquiry, const Scale& scale,
                                       const std::vector<Solution>& solutions) {
  std::vector<NearestOrder> orders;
  orders.reserve(solutions.size());
  for (const Solution& each : solutions)
    orders.push_back({scale, scale.scaled(each.point), {each}});
  return run_batch(inquiry, kNearest, orders);
}

std::vector<Answer> run_probes(Inquiry& inquiry, const std::vector<Probe>& probes) {
  return run_batch(inquiry, kProbe, probes);
}

Probe probe_towards(const Scale& scale, const Point& target) {
  Probe probe{scale.ideal, scale.nadir};
  for (std::size_t i = 0; i < scale.size(); ++i) {
    probe.direction[i] -= scale.ideal[i];
    if (!scale.is_constant(i)) probe.anchor[i] += target[i] * probe.direction[i];
  }
  return probe;
}

}  // namespace frontrep
