#include "study/instance_job.hpp"

#include <fmt/core.h>

#include "core/packing.hpp"
#include "front/revision.hpp"
#include "io/checkpoint.hpp"
#include "io/model_formats.hpp"
#include "parallel/isolation.hpp"
#include "study/result_fields.hpp"
#include "study/stages.hpp"

namespace frontrep {

template <class Archive>
void serialize(Archive& archive, InstanceEvent& event, unsigned /*version*/) {
  pack_fields(archive, event.kind, event.task, event.seconds, event.body);
}

template <class Archive>
void serialize(Archive& archive, InstanceJob& job, unsigned /*version*/) {
  InstanceConfig& instance = job.instance;
  std::string file = instance.file.string();
  std::vector<Record> settings;
  for (const Setting& setting : instance.settings) settings.push_back(to_record(setting));
  Bytes encoded_settings = encode_checkpoint(settings);

  Recipe& recipe = instance.recipe;
  InstanceOptions& options = instance.options;
  pack_fields(archive, file, encoded_settings, instance.read_options.format,
              instance.read_options.senses);
  pack_fields(archive, recipe.problem_class, recipe.size, recipe.objectives, recipe.constraints,
              recipe.seed);
  pack_fields(archive, options.front, options.front_engine, options.front_solutions,
              options.subset_models, options.time_limit, options.checkpoint_interval);
  pack_fields(archive, job.source, job.source_error, job.stored, job.partial_front, job.run,
              job.seconds_left, job.isolated);

  if constexpr (Archive::is_loading::value) {
    instance.file = file;
    settings = decode_checkpoint(encoded_settings).value_or(settings);
    for (const Record& record : settings) instance.settings.push_back(from_record<Setting>(record));
  }
}

namespace {

constexpr double kProgressEventSeconds = 0.5;

class InstanceWorker {
 public:
  InstanceWorker(InstanceJob job, const JobSite& site)
      : job_(std::move(job)), site_(site), plan_(job_.instance), run_deadline_(job_.seconds_left) {
    for (const Bytes& bytes : std::exchange(job_.stored, {})) {
      outcomes_.push_back(decode_outcome(bytes).value_or(TaskOutcome()));
    }
  }

  void run() {
    StageRunner runner = runner_at(site_);
    for (std::size_t index = 0; index < outcomes_.size() && !run_deadline_.passed(); ++index) {
      if (outcomes_[index].is_done()) continue;
      const PlannedTask& task = plan_.tasks()[index];
      TaskOutcome& outcome = outcomes_[index];
      const auto unmet = std::ranges::find_if(
          task.needs, [this](std::size_t need) { return !outcomes_[need].is_done(); });
      if (unmet == task.needs.end()) {
        outcome = run_timed(task, runner);
      } else {
        outcome.report.state = "blocked";
        outcome.report.cause = "it needs the " + to_string(plan_.tasks()[*unmet].stage);
      }
      using Kind = InstanceEvent::Kind;
      site_.emit(
          pack(InstanceEvent{outcome.is_done() ? Kind::task_done : Kind::task_not_done, index,
                             outcome.report.end - outcome.report.start, encode_outcome(outcome)}));
    }
  }

 private:
  TaskOutcome run_timed(const PlannedTask& task, StageRunner& runner) {
    const Deadline deadline(
        std::min(job_.instance.options.time_limit, run_deadline_.seconds_left()));
    const double start = wall_clock();
    site_.take_workload();
    TaskOutcome outcome = job_.isolated ? run_apart(task, deadline) : runner.run(task, deadline);
    const Workload workload = site_.take_workload();

    TaskReport& report = outcome.report;
    if (!outcome.is_done() && run_deadline_.passed()) {
      report.state = "stopped";
      report.cause = stop_cause();
    } else if (!outcome.is_done() && deadline.passed()) {
      report.cause =
          fmt::format("the time limit of {} s was reached", job_.instance.options.time_limit);
    }
    report.revision = kAlgorithmRevision;
    for (const std::size_t need : task.needs) {
      if (need == InstancePlan::kModelTask) continue;
      report.revision = std::min(report.revision, outcomes_[need].report.revision);
    }
    report.run = job_.run;
    report.rank = site_.rank;
    report.start = start;
    report.end = wall_clock();
    report.subtasks = workload.tasks;
    report.work = workload.work;
    report.span = workload.span;
    return outcome;
  }

  TaskOutcome run_apart(const PlannedTask& task, const Deadline& deadline) {
    try {
      const Bytes bytes = run_isolated(site_, [&](const JobSite& child) {
        return encode_outcome(runner_at(child).run(task, deadline));
      });
      return decode_outcome(bytes).value_or(failed_outcome("its result was damaged"));
    } catch (const std::exception& error) {
      return failed_outcome(error.what());
    }
  }

  StageRunner runner_at(const JobSite& site) {
    const auto on_progress = [&site, quiet = Deadline()](const Progress& progress) mutable {
      if (quiet.seconds_used() < kProgressEventSeconds) return;
      quiet = Deadline();
      site.emit(pack(InstanceEvent{.body = progress.stage + " " + progress.detail}));
    };
    return {{job_.instance, plan_, outcomes_, [this](auto& notes) { return load_model(notes); },
             [this, &site] { return checkpointing(site); }},
            {site.executor, {}, on_progress}};
  }

  [[nodiscard]] Model load_model(std::vector<std::string>& notes) const {
    const InstanceConfig& instance = job_.instance;
    if (instance.file.empty()) return generate(instance.recipe);
    if (!job_.source_error.empty()) throw InputError(job_.source_error);
    Text text = decode_text(instance.file.string(), job_.source);
    text.watch = DeadlineWatch(run_deadline_);
    return parse_model(text, instance.read_options, &notes);
  }

  Checkpointing checkpointing(const JobSite& site) {
    Checkpointing checkpoints{.interval = job_.instance.options.checkpoint_interval};
    const auto records = decode_checkpoint(std::exchange(job_.partial_front, {}));
    if (records) checkpoints.resume_from = from_record<EnumerationState>(records->at(0));
    checkpoints.save = [&site](const EnumerationState& state) {
      site.emit(pack(InstanceEvent{.kind = InstanceEvent::Kind::partial_front,
                                   .body = encode_checkpoint({to_record(state)})}));
    };
    return checkpoints;
  }

  InstanceJob job_;
  const JobSite& site_;
  InstancePlan plan_;
  Deadline run_deadline_;
  std::vector<TaskOutcome> outcomes_;
};

const JobKind kInstanceJob("study instance", [](const Bytes& input, const JobSite& site) {
  InstanceWorker(unpack<InstanceJob>(input), site).run();
});

}  // namespace

const JobKind& instance_job_kind() { return kInstanceJob; }

Bytes encode_job(const InstanceJob& job) { return pack(job); }

InstanceEvent decode_event(const Bytes& bytes) { return unpack<InstanceEvent>(bytes); }

}  // namespace frontrep
