// A Chebyshev subproblem with whole objectives is a zone that shrinks with each better solution.
// Where that takes long, trees are grown for ever higher cutoffs instead, from the LP's bound on. A
// low cutoff fixes most columns at the root, and keeps the tree from diving among poor solutions.

#include "front/branching/branching_descent.hpp"

#include <algorithm>
#include <cmath>

#include "core/scale.hpp"
#include "front/branching/tableau.hpp"
#include "front/branching/zone_tree.hpp"
#include "front/deepening.hpp"

namespace frontrep {
namespace {

// Ties split the zone. A subproblem with more pieces is left to the MIP solver.
constexpr std::size_t kMostPiecesOfTies = 512;
// Where any solution will do, more work gives a better one and a slower answer.
constexpr Work kWorkOfABetterSolution = 5'000'000;
// The first tree may take so many times the work of its root, and this much besides. More spares
// more subproblems the rising cutoffs, and is lost on the others.
constexpr Work kRootsOfAFirstTree = 3;
constexpr Work kWorkOfAFirstTree = 2'000'000;

// The row is eased by far more than the rounding of its coefficients, and of the side's own test.
Row row_of(const Halfspace& side, const Problem& problem, const TreeModel& model) {
  double magnitude = std::abs(side.offset);
  for (std::size_t i = 0; i < side.normal.size(); ++i)
    magnitude += std::abs(side.normal[i]) * model.lines[i].magnitude;
  return {sparse_terms(problem.weighted_costs(side.normal)), -kInfinity,
          side.offset + 1e-13 * magnitude};
}

ProblemPoint corner_at(const ChebyshevSubproblem& subproblem, double excess) {
  ProblemPoint corner;
  for (std::size_t i = 0; i < subproblem.anchor.size(); ++i)
    corner.push_back(subproblem.whole_limit(i, excess));
  return corner;
}

class Descent {
 public:
  // The model holds for the solutions that are still wanted.
  Descent(const Problem& problem, const TreeModel& model, const ChebyshevSubproblem& subproblem,
          Ties ties, LeastExcess& best, const Deadline& deadline)
      : subproblem_(subproblem),
        ties_(ties),
        best_(best),
        deadline_(deadline),
        floor_(floor_of(model)),
        ceiling_(ceiling_of(model)),
        job_{model, problem, widest_loops(), subproblem.direction, {}} {
    for (std::size_t i = 0; i < floor_.size(); ++i)
      job_.direction[i] *= subproblem.weighs(i) ? 1 : 0;
  }

  Answer run(const MipTuning& tuning) {
    const double unit = 1 / largest_size(job_.direction);
    if (std::isinf(unit)) return {};
    work_limit_ = tuning.work_limit;
    content_after_ = tuning.is_hard ? work_limit_ : kWorkOfABetterSolution;
    const double root = bound_of_root();
    double bound = root;
    MipStatus status = grow_tree(kInfinity, kRootsOfAFirstTree * work_ + kWorkOfAFirstTree);
    Deepening deepening(1);
    while (status == MipStatus::unsettled && work_left() > 0) {
      const double needed = (std::min(best_.goal(), subproblem_.excess(ceiling_)) - root) / unit;
      const double depth = std::isinf(root) ? kInfinity : deepening.next(needed);
      const double cutoff = depth >= needed ? kInfinity : root + depth * unit;
      const Work before = work_;
      status = grow_tree(cutoff, kUnlimitedWork);
      if (status != MipStatus::optimal || best_.goal() <= cutoff) break;
      bound = cutoff;
      deepening.finished(depth, work_ - before);
      status = MipStatus::unsettled;
    }
    if (status == MipStatus::optimal) bound = kInfinity;
    if (status == MipStatus::optimal && !best_.has_solution()) status = MipStatus::infeasible;
    if (status == MipStatus::unsettled && is_content()) status = MipStatus::optimal;
    return {.status = status,
            .solutions = best_.solutions(),
            .bound = std::min(bound, best_.goal()),
            .work = work_,
            .has_branched = true};
  }

 private:
  [[nodiscard]] bool is_content() const { return subproblem_.any_will_do && best_.has_solution(); }

  [[nodiscard]] Work work_left() const {
    return std::min(work_limit_, is_content() ? content_after_ : kUnlimitedWork) - work_;
  }

  // The excess below which the LP has no point.
  double bound_of_root() {
    NodeBounds bounds(job_.model, work_);
    const ProblemPoint aim = within_range(corner_at(subproblem_, 0), floor_, ceiling_);
    for (std::size_t i = 0; i < aim.size(); ++i) bounds.aim(i, aim[i]);
    if (!bounds.propagate()) return kInfinity;
    Tableau tableau(job_.model, job_.loops, work_);
    tableau.start(bounds, job_.direction);
    tableau.solve(deadline_, work_limit_, kInfinity);
    Certificate certificate(job_.model, work_);
    tableau.multipliers(certificate.multipliers());
    certificate.derive(bounds);
    long double room = certificate.level();
    long double size = std::abs(room);
    long double rise = 0;
    for (std::size_t i = 0; i < aim.size(); ++i) {
      const long double weight = certificate.weights()[i];
      const long double level = weight * (subproblem_.weighs(i) ? subproblem_.anchor[i] : aim[i]);
      room -= level;
      size += std::abs(level);
      rise += weight * job_.direction[i];
    }
    return rise > 0 ? static_cast<double>((room - 1e-15L * size) / rise) - kTieTolerance
                    : -kInfinity;
  }

  MipStatus grow_tree(double cutoff, Work most_work) {
    const auto corner = [&] { return corner_at(subproblem_, std::min(cutoff, best_.goal())); };
    ZoneGroup zones({{within_range(corner(), floor_, ceiling_)}},
                    ties_ == Ties::all ? kMostPiecesOfTies : 1, floor_, std::nullopt, job_.loops);
    bool has_overflowed = false;
    job_.take = [&](const ProblemSolution& solution) {
      if (!subproblem_.is_within_sides(solution.point)) return true;
      if (ties_ == Ties::all) has_overflowed = !zones.exclude(solution.point);
      if (best_.keep(solution)) zones.clip(corner());
      job_.work_limit = std::min(most_work, work_left());
      return !has_overflowed;
    };
    job_.work_limit = std::min(most_work, work_left());
    const TreeOutcome outcome = search_tree(job_, zones, deadline_);
    work_ += outcome.work;
    return has_overflowed ? MipStatus::failed : outcome.status;
  }

  const ChebyshevSubproblem& subproblem_;
  Ties ties_;
  LeastExcess& best_;
  const Deadline& deadline_;
  ProblemPoint floor_;
  ProblemPoint ceiling_;
  TreeJob job_;
  Work work_ = 0;
  Work work_limit_ = 0;
  Work content_after_ = 0;
};

}  // namespace

Answer descend_by_branching(const Branching& branching, const ChebyshevSubproblem& subproblem,
                            Ties ties, const MipTuning& tuning, const Deadline& deadline) {
  LeastExcess best(subproblem, ties);
  const ProblemPoint box = corner_at(subproblem, best.goal());
  std::shared_ptr<const TreeModel> model = branching.model(box, tuning.cuts);
  if (model && !subproblem.sides.empty()) {
    std::vector<Row> rows = tuning.cuts;
    for (const Halfspace& side : subproblem.sides)
      rows.push_back(row_of(side, branching.problem(), *model));
    model = branching.model(box, rows);
  }
  if (!model) return {};
  return Descent(branching.problem(), *model, subproblem, ties, best, deadline).run(tuning);
}

}  // namespace frontrep
