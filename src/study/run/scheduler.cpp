#include "study/run/scheduler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "study/results/checkpoint.hpp"

namespace frontrep {
namespace {

constexpr std::int64_t kDeathsBeforeIsolation = 2;
// For a stage that takes its parent down too, as when a batch system ends a job for its memory.
// FRONTREP_MAX_REQUEUES in slurm/site.sh must be larger.
constexpr std::int64_t kDeathsBeforeGivingUp = 25;

constexpr const char* kPartialFrontName = "partial-front";

}  // namespace

StudyScheduler::StudyScheduler(const StudyConfig& config, const std::vector<Source>& sources,
                               CheckpointStore& store, std::size_t run, bool redo,
                               const Context& context,
                               std::function<void(std::size_t)> on_instance_end)
    : config_(config),
      sources_(sources),
      store_(store),
      run_(run),
      redo_(redo),
      context_(context),
      on_instance_end_(std::move(on_instance_end)) {
  tally_.damaged = store.damaged_stretches();
  order_.resize(sources.size());
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::stable_sort(order_, std::greater(), [&](std::size_t i) { return sources[i].cost; });
  for (const Source& source : sources) cost_in_all_ += source.cost;
}

std::optional<Bytes> StudyScheduler::next_job(int rank) {
  while (next_ < order_.size() && !context_.deadline.passed()) {
    const std::size_t instance = order_[next_++];
    const Deadline timer;
    if (std::optional<Bytes> job = prepare(rank, instance)) {
      assignments_.at(rank).handout_seconds = timer.seconds_used();
      return job;
    }
    ++ended_;
    cost_in_all_ -= sources_[instance].cost;
  }
  return std::nullopt;
}

const StudyScheduler::PreparedProcedure& StudyScheduler::prepared(const Procedure& procedure) {
  if (!procedures_.contains(&procedure)) {
    procedures_.emplace(&procedure,
                        PreparedProcedure{InstancePlan(procedure), encode_procedure(procedure)});
  }
  return procedures_.at(&procedure);
}

std::optional<Bytes> StudyScheduler::prepare(int rank, std::size_t instance) {
  const InstanceConfig& config = config_.instances[instance];
  const PreparedProcedure& procedure = prepared(*config.procedure);
  InstanceJob job;
  Assignment assignment{instance, &procedure.plan, {}};
  std::vector<StageReport> reports;
  for (const PlannedStage& stage : procedure.plan.stages()) {
    std::optional<Bytes> bytes = store_.bytes(stored_name(assignment, stage.name));
    const std::optional<StageOutcome> outcome = bytes ? decode_outcome(*bytes) : std::nullopt;
    if (bytes && !outcome) ++tally_.damaged;
    StageReport report = outcome ? outcome->report : StageReport();
    if ((redo_ && is_outdated(report)) || is_superseded(report, stage, reports)) report = {};
    assignment.done.push_back(report.state == StageState::done);
    reports.push_back(std::move(report));
    job.stored.push_back(assignment.done.back() ? std::move(bytes).value_or("") : Bytes());
  }
  if (std::ranges::count(assignment.done, false) == 0) return std::nullopt;

  assignment.deaths = store_.notes(sources_[instance].folder).deaths;
  if (assignment.deaths >= kDeathsBeforeGivingUp) {
    fail_next_stage(assignment, fmt::format("{} runs in a row died in it", assignment.deaths));
    add_notes(assignment, {kDeathsBeforeIsolation});
    return std::nullopt;
  }
  add_notes(assignment, {assignment.deaths + 1});
  store_.flush();

  SourceBytes source = reload_source(config, sources_[instance]);
  job.file = config.file.string();
  job.read_options = config.read_options;
  job.recipe = config.recipe;
  job.procedure = procedure.encoded;
  job.source = std::move(source.bytes);
  job.source_error = std::move(source.error);
  job.partial_front = store_.bytes(stored_name(assignment, kPartialFrontName)).value_or("");
  if (!job.partial_front.empty() && !decode_checkpoint(job.partial_front)) ++tally_.damaged;
  job.run = run_;
  job.seconds_left = context_.deadline.seconds_left();
  job.isolated = assignment.deaths >= kDeathsBeforeIsolation;
  assignments_.insert_or_assign(rank, std::move(assignment));
  return encode_job(job);
}

void StudyScheduler::on_events(int rank, const std::vector<std::string_view>& events) {
  Assignment& assignment = assignments_.at(rank);
  const auto has_front = [&] {
    return assignment.plan->has(StageKind::front) &&
           assignment.done[assignment.plan->index_of(StageKind::front)];
  };
  const bool had_front = has_front();
  bool progressed = false;
  for (const std::string_view event : events) {
    progressed |= store_event(assignment, decode_event(event));
  }
  // With progress, earlier deaths no longer count, but an isolated instance stays so.
  const std::int64_t deaths =
      assignment.deaths < kDeathsBeforeIsolation ? 0 : kDeathsBeforeIsolation;
  if (progressed && std::exchange(assignment.deaths, deaths) != deaths) {
    add_notes(assignment, {deaths + 1});
  }
  if (has_front() && !had_front) store_.remove(stored_name(assignment, kPartialFrontName));
}

bool StudyScheduler::store_event(Assignment& assignment, const InstanceEvent& event) {
  using Kind = InstanceEvent::Kind;
  if (event.kind == Kind::progress) {
    report(fmt::format("{}: {}", config_.instances[assignment.instance].name, event.body));
    return false;
  }
  if (event.kind == Kind::partial_front) {
    store_.save_as_file(stored_name(assignment, kPartialFrontName), event.body);
    return true;
  }
  const std::string name = stored_name(assignment, assignment.plan->stages()[event.stage].name);
  if (event.kind == Kind::stage_not_done) {
    // An outdated result is worth more than the news that redoing it was stopped.
    if (!context_.deadline.passed() || !store_.outcome(name).is_done())
      store_.add(name, event.body);
    return false;
  }
  store_.add(name, event.body);
  assignment.done[event.stage] = true;
  ++tally_.computed;
  return true;
}

void StudyScheduler::on_end(int rank, const std::optional<std::string>& error,
                            double event_seconds) {
  const Deadline timer;
  const Assignment assignment = std::move(assignments_.extract(rank).mapped());
  store_.fold_file(stored_name(assignment, kPartialFrontName));
  unreported_.push_back(assignment.instance);
  ++ended_;
  cost_ended_ += sources_[assignment.instance].cost;
  report(config_.instances[assignment.instance].name + " ended");
  const bool stays_isolated = assignment.deaths >= kDeathsBeforeIsolation &&
                              !context_.deadline.passed() &&
                              std::ranges::count(assignment.done, false) > 0;
  if (error) fail_next_stage(assignment, *error);
  add_notes(assignment, {stays_isolated ? kDeathsBeforeIsolation : 0,
                         {assignment.handout_seconds, event_seconds + unbilled_seconds_}});
  unbilled_seconds_ = timer.seconds_used();
}

bool StudyScheduler::catch_up() {
  if (const Deadline timer; store_.flush()) {
    unbilled_seconds_ += timer.seconds_used();
    return true;
  }
  if (unreported_.empty()) return false;
  on_instance_end_(unreported_.back());
  unreported_.pop_back();
  return true;
}

void StudyScheduler::on_lost(int rank) {
  const Assignment assignment = std::move(assignments_.extract(rank).mapped());
  add_notes(assignment, {std::max(assignment.deaths + 1, kDeathsBeforeIsolation)});
  store_.flush();
  order_[--next_] = assignment.instance;
}

std::string StudyScheduler::stored_name(const Assignment& assignment,
                                        const std::string& name) const {
  return sources_[assignment.instance].folder + "/" + name;
}

void StudyScheduler::add_notes(const Assignment& assignment, const JobNotes& notes) {
  store_.add_notes(sources_[assignment.instance].folder, notes);
}

void StudyScheduler::fail_next_stage(const Assignment& assignment, const std::string& cause) {
  for (std::size_t i = 0; i < assignment.done.size(); ++i) {
    if (assignment.done[i]) continue;
    StageOutcome outcome = failed_outcome(cause);
    outcome.report.run = run_;
    outcome.report.start = outcome.report.end = wall_clock();
    return store_.add(stored_name(assignment, assignment.plan->stages()[i].name),
                      encode_outcome(outcome));
  }
}

void StudyScheduler::report(const std::string& detail) const {
  // The costs are rough, so the share of the instances tempers them.
  const double by_count = static_cast<double>(ended_) / static_cast<double>(order_.size());
  const double by_cost = cost_in_all_ > 0 ? std::min(1.0, cost_ended_ / cost_in_all_) : by_count;
  context_.report({"study", fmt::format("{} of {} instances; {}", ended_, order_.size(), detail),
                   (2 * by_cost + by_count) / 3});
}

}  // namespace frontrep
