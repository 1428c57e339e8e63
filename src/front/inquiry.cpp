#include "front/inquiry.hpp"

#include "front/task_packing.hpp"

namespace frontrep {

Workspace::Workspace(Brief brief, const DeadlineWatch& watch) : problem_(std::move(brief.problem)) {
  Structure structure = recognise(problem_);
  problem_class_ = class_name(structure);
  if (brief.engine == Engine::automatic && !std::holds_alternative<GeneralProgram>(structure)) {
    ranking_ = std::make_unique<Ranking>(problem_, std::move(structure), watch);
  }
}

Inquiry::Inquiry(Problem problem, Engine engine, Context context) : context_(std::move(context)) {
  Brief brief{std::move(problem), engine};
  shared_ = share(brief);
  workspace_ = std::make_shared<Workspace>(std::move(brief), DeadlineWatch(context_.deadline));
  shared_->workspace = workspace_;
}

void Inquiry::describe(Front& result) const {
  result.mip_solves = mip_solves_;
  result.problem_class = workspace_->problem_class();
  if (ranking() == nullptr) {
    result.engine = "cbc";
  } else {
    result.engine = mip_solves_ == 0 ? "ranking" : "ranking+cbc";
  }
}

Unfinished infeasible_problem() {
  return {Status::infeasible, "no solution meets all the constraints"};
}

std::string cause_of(const Answer& answer) {
  if (answer.status == MipStatus::stopped) return stop_cause();
  if (answer.status == MipStatus::failed) return "a subproblem failed: " + answer.failure;
  return "a subproblem failed: the solver contradicts its earlier answers";
}

void require_proven(const Answer& answer) {
  if (!answer.is_proven()) throw Unfinished(Status::incomplete, cause_of(answer));
}

const Solution& optimum_of(const Answer& answer) {
  if (answer.status != MipStatus::optimal) throw Unfinished(Status::incomplete, cause_of(answer));
  return answer.solutions[0];
}

}  // namespace frontrep
