#include "front/solve_session.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

#include "front/task_packing.hpp"

namespace frontrep {

namespace {

// A longer short solve lets more problems count as easy, and wastes more on each question that a
// hard one leaves unsettled.
constexpr Work kLeastShortSolve = 150'000'000;
constexpr Work kShortSolveAnEntry = 2000;

// With fewer objectives, a point has only a few zones.
constexpr std::size_t kFewestObjectivesToExhaust = 5;
// An estimate from random dives is often too low.
constexpr Work kExhaustionToSpare = 10;

bool allows_ranking(Engine engine) {
  switch (engine) {
    case Engine::automatic:
      return true;
    case Engine::cbc:
    case Engine::branching:
      break;
  }
  return false;
}

// Of a dense tableau. Beyond the first limit, CBC's sparse simplex is the faster. The zones that a
// ranker leaves are so shallow that few columns stay. A tableau of the last size takes 160 MB.
std::size_t most_cells(Engine engine, bool is_ranked) {
  switch (engine) {
    case Engine::automatic:
      return is_ranked ? 5'000'000 : 400'000;
    case Engine::branching:
      return 20'000'000;
    case Engine::cbc:
      break;
  }
  return 0;
}

}  // namespace

Workspace::Workspace(ProblemSpec spec, const DeadlineWatch& watch) : spec_(std::move(spec)) {
  Structure structure = recognise(problem());
  problem_class_ = class_name(structure);
  if (allows_ranking(spec_.engine) && !std::holds_alternative<GeneralProgram>(structure)) {
    ranking_ = std::make_unique<Ranking>(problem(), std::move(structure), watch);
  }
  can_branch_ = Branching::takes(problem(), most_cells(spec_.engine, ranking_ != nullptr));
}

SolveSession::SolveSession(ProblemSpec spec, Context context)
    : context_(std::move(context)),
      shared_(share(spec)),
      workspace_(std::make_shared<Workspace>(std::move(spec), DeadlineWatch(context_.deadline))),
      box_tree_(ranking() == nullptr && is_mostly_lp(problem()) ? std::optional(BoxTree())
                                                                : std::nullopt),
      relaxed_(problem(), context_.deadline, box_tree_.has_value()),
      short_solve_(kLeastShortSolve +
                   kShortSolveAnEntry * static_cast<Work>(problem().entry_count())) {
  shared_->workspace = workspace_;
  tuning_.branches = workspace_->can_branch();
}

void SolveSession::set_deadline(const Deadline& deadline) {
  context_.deadline = deadline;
  relaxed_.restart(deadline);
}

SolveSession SolveSession::fork(const Deadline& deadline) const {
  SolveSession other = *this;
  other.set_deadline(deadline);
  other.mip_solves_ = 0;
  other.work_ = -relaxed_.work();
  return other;
}

bool SolveSession::ranks_zones() const {
  // Beyond this, a grid of weights is too coarse, and each of its nodes has too many neighbours.
  constexpr std::size_t kMostObjectivesToRank = 12;
  return ranking() != nullptr &&
         (problem().objective_count() <= kMostObjectivesToRank || !may_branch());
}

Work SolveSession::exhaustion_work() {
  if (!exhaustion_work_) {
    const bool applies =
        workspace_->can_branch() && problem().objective_count() >= kFewestObjectivesToExhaust;
    exhaustion_work_ = applies ? work_of_exhaustion(branching()) : kUnlimitedWork;
  }
  return *exhaustion_work_;
}

std::shared_ptr<const Exhaustion> SolveSession::exhaust() {
  if (exhaustion_) return exhaustion_;
  context_.report({"visiting every solution", {}, {}});
  auto found = std::make_shared<const Exhaustion>(frontrep::exhaust(
      branching(), kExhaustionToSpare * exhaustion_work() + short_solve_, context_.deadline));
  receive({.work = found->work, .has_branched = true});
  exhaustion_work_ = found->is_complete ? 0 : kUnlimitedWork;
  if (found->is_complete) exhaustion_ = found;
  return found;
}

std::optional<Scale> SolveSession::rough_scale() {
  std::optional<Scale> scale = relaxed_.scale();
  // The tree would get no bounds either.
  if (!scale) box_tree_.reset();
  for (std::size_t i = 0; scale && i < best_values_.size(); ++i) {
    scale->nadir[i] += std::max(0.0, best_values_[i] - scale->ideal[i]);
  }
  return scale;
}

MipTuning SolveSession::tuning(Work work_limit) const {
  MipTuning limited = tuning_;
  limited.work_limit = work_limit;
  return limited;
}

Answer SolveSession::receive(Answer answer) {
  mip_solves_ += answer.mip_solves;
  work_ += answer.work;
  has_branched_ |= answer.has_branched;
  if (answer.has_outrun_branching) tuning_.branches = false;
  for (const ProblemSolution& solution : answer.solutions) {
    if (best_values_.empty()) best_values_ = solution.point;
    std::ranges::transform(best_values_, solution.point, best_values_.begin(), std::ranges::min);
  }
  has_run_out_ = has_run_out_ || answer.status == MipStatus::unsettled;
  if (answer.status == MipStatus::stopped) answer.failure = context_.deadline.cause();
  return answer;
}

void SolveSession::describe(Front& result, std::int64_t other_solves) const {
  result.mip_solves = mip_solves_ + other_solves;
  result.problem_class = workspace_->problem_class();
  std::vector<std::string_view> engines;
  if (ranking() != nullptr) engines.emplace_back("ranking");
  if (has_branched_) engines.push_back(name_of(Engine::branching));
  if (result.mip_solves > 0 || engines.empty()) engines.emplace_back(spec().solver.name);
  result.engine = fmt::format("{}", fmt::join(engines, "+"));
}

Unfinished infeasible_problem() {
  return {Status::infeasible, "no solution meets all the constraints"};
}

std::string cause_of(const Answer& answer) {
  if (answer.status == MipStatus::stopped) return answer.failure;
  if (answer.status == MipStatus::unsettled) return "it took too much work";
  if (answer.status == MipStatus::failed) return "a subproblem failed: " + answer.failure;
  return "a subproblem failed: the solver contradicts its earlier answers";
}

void require_proven(const Answer& answer) {
  if (!answer.is_proven()) throw Unfinished(Status::incomplete, cause_of(answer));
}

void require_sound(const Answer& answer) {
  if (answer.status != MipStatus::unsettled) require_proven(answer);
}

const ProblemSolution& best_solution_of(const Answer& answer) {
  const bool is_unsettled = answer.status == MipStatus::unsettled && !answer.solutions.empty();
  return is_unsettled ? answer.solutions[0] : optimum_of(answer);
}

Work grown(Work limit) {
  // Each try starts anew. A larger factor repeats less, and overshoots more.
  constexpr Work kGrowth = 4;
  return limit < kUnlimitedWork / kGrowth ? kGrowth * limit : kUnlimitedWork;
}

const ProblemSolution& optimum_of(const Answer& answer) {
  if (answer.status != MipStatus::optimal) throw Unfinished(Status::incomplete, cause_of(answer));
  return answer.solutions[0];
}

}  // namespace frontrep
