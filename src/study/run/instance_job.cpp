#include "study/run/instance_job.hpp"

#include <fmt/format.h>

#include "core/packing.hpp"
#include "front/revision.hpp"
#include "io/models/model_formats.hpp"
#include "parallel/isolation.hpp"
#include "parallel/local_workers.hpp"
#include "study/results/checkpoint.hpp"
#include "study/results/result_fields.hpp"
#include "study/run/stages.hpp"

namespace frontrep {

template <class Archive>
void serialize(Archive& archive, NamedObjective& named, unsigned /*version*/) {
  bool has_sense = named.sense.has_value();
  Sense sense = named.sense.value_or(Sense::minimize);
  pack_fields(archive, named.name, has_sense, sense);
  if (has_sense) named.sense = sense;
}

template <class Archive>
void serialize(Archive& archive, Bound& bound, unsigned /*version*/) {
  pack_fields(archive, bound.objective, bound.relation, bound.value);
}

template <class Archive>
void serialize(Archive& archive, Procedure& procedure, unsigned /*version*/) {
  std::vector<Record> settings;
  for (const Setting& setting : procedure.settings) settings.push_back(to_record(setting));
  Bytes encoded = encode_checkpoint(settings);
  pack_fields(archive, encoded, procedure.bounds, procedure.front, procedure.front_engine,
              procedure.front_solutions, procedure.subset_models, procedure.time_limit,
              procedure.checkpoint_interval);
  if constexpr (Archive::is_loading::value) {
    for (const Record& record : decode_checkpoint(encoded).value_or(settings)) {
      procedure.settings.push_back(from_record<Setting>(record));
    }
  }
}

template <class Archive>
void serialize(Archive& archive, InstanceJob& job, unsigned /*version*/) {
  Recipe& recipe = job.recipe;
  pack_fields(archive, job.file, job.read_options.format, job.read_options.senses,
              job.read_options.objectives);
  pack_fields(archive, recipe.problem_class, recipe.size, recipe.objectives, recipe.constraints,
              recipe.seed);
  pack_fields(archive, job.procedure, job.source, job.source_error, job.stored, job.partial_front,
              job.run, job.seconds_left, job.isolated, job.isolated_stage);
}

namespace {

constexpr double kProgressEventSeconds = 0.5;

// The master reads every event, so it is not packed: that would copy its body.
struct EventHead {
  InstanceEvent::Kind kind;
  std::uint32_t stage;
};

Bytes encode_event(const InstanceEvent& event) {
  const EventHead head{event.kind, static_cast<std::uint32_t>(event.stage)};
  return Bytes(reinterpret_cast<const char*>(&head), sizeof head).append(event.body);
}

void run_isolated_stage(const Bytes& input, const JobSite& site);

const JobKind kIsolatedStage("isolated stage", run_isolated_stage);

class InstanceWorker {
 public:
  InstanceWorker(InstanceJob job, const JobSite& site)
      : job_(std::move(job)),
        site_(site),
        procedure_(unpack<Procedure>(job_.procedure)),
        plan_(procedure_),
        run_deadline_(job_.seconds_left) {
    for (const Bytes& bytes : std::exchange(job_.stored, {})) {
      outcomes_.push_back(decode_outcome(bytes).value_or(StageOutcome()));
    }
  }

  void run() {
    StageRunner runner = make_runner();
    for (std::size_t index = 0; index < outcomes_.size() && !run_deadline_.passed(); ++index) {
      if (outcomes_[index].is_done()) continue;
      const PlannedStage& stage = plan_.stages()[index];
      StageOutcome& outcome = outcomes_[index];
      const auto unmet = std::ranges::find_if(
          stage.needs, [this](std::size_t need) { return !outcomes_[need].is_done(); });
      if (unmet == stage.needs.end()) {
        outcome = run_timed(index, runner);
      } else {
        outcome.report.state = StageState::blocked;
        outcome.report.cause = fmt::format("it needs the {}", name_of(plan_.stages()[*unmet].kind));
      }
      outcome.report.kind = stage.kind;
      using Kind = InstanceEvent::Kind;
      site_.emit(encode_event({outcome.is_done() ? Kind::stage_done : Kind::stage_not_done, index,
                               encode_outcome(outcome)}));
    }
  }

  // The outcome goes to the worker that has isolated it, which fills in the report.
  void run_isolated_stage() {
    const StageOutcome outcome =
        make_runner().run(plan_.stages()[job_.isolated_stage], run_deadline_);
    site_.emit(
        encode_event({.kind = InstanceEvent::Kind::stage_done, .body = encode_outcome(outcome)}));
  }

 private:
  StageOutcome run_timed(std::size_t index, StageRunner& runner) {
    const PlannedStage& stage = plan_.stages()[index];
    const Deadline deadline = run_deadline_.within(procedure_.time_limit);
    const double start = wall_clock();
    site_.take_workload();
    StageOutcome outcome = job_.isolated ? run_apart(index, deadline) : runner.run(stage, deadline);
    const Workload workload = site_.take_workload();

    StageReport& report = outcome.report;
    if (!outcome.is_done() && run_deadline_.passed()) {
      report.state = StageState::stopped;
      report.cause = run_deadline_.cause();
    } else if (!outcome.is_done() && deadline.passed()) {
      report.cause = fmt::format("the time limit of {} s was reached", procedure_.time_limit);
    }
    report.revision = kAlgorithmRevision;
    for (const std::size_t need : stage.needs) {
      if (need == InstancePlan::kModelStage) continue;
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

  StageOutcome run_apart(std::size_t index, const Deadline& deadline) {
    InstanceJob apart = job_;
    for (const StageOutcome& outcome : outcomes_) apart.stored.push_back(encode_outcome(outcome));
    apart.seconds_left = deadline.seconds_left();
    apart.isolated_stage = index;
    try {
      Bytes outcome;
      run_isolated(this_program(), kIsolatedStage, encode_job(apart), [&](const Bytes& bytes) {
        const InstanceEvent event = decode_event(bytes);
        if (event.kind != InstanceEvent::Kind::stage_done) return site_.emit(bytes);
        outcome = event.body;
      });
      return decode_outcome(outcome).value_or(failed_outcome("its result was damaged"));
    } catch (const std::exception& error) {
      return failed_outcome(error.what());
    }
  }

  StageRunner make_runner() {
    const auto on_progress = [this, quiet = Deadline()](const Progress& progress) mutable {
      if (quiet.seconds_used() < kProgressEventSeconds) return;
      quiet = Deadline();
      site_.emit(encode_event({.body = progress.stage + " " + progress.detail}));
    };
    return {{procedure_, plan_, outcomes_, [this](auto& notes) { return load_model(notes); },
             [this] { return checkpointing(); }},
            {site_.executor, {}, on_progress}};
  }

  [[nodiscard]] Model load_model(std::vector<std::string>& notes) const {
    if (job_.file.empty()) return generate(job_.recipe);
    if (!job_.source_error.empty()) throw InputError(job_.source_error);
    Text text = decode_text(job_.file, job_.source);
    text.watch = DeadlineWatch(run_deadline_);
    return parse_model(text, job_.read_options, &notes);
  }

  Checkpointing checkpointing() {
    Checkpointing checkpoints{.interval = procedure_.checkpoint_interval};
    const auto records = decode_checkpoint(std::exchange(job_.partial_front, {}));
    if (records) checkpoints.resume_from = from_record<EnumerationState>(records->at(0));
    checkpoints.save = [this](const EnumerationState& state) {
      site_.emit(encode_event({.kind = InstanceEvent::Kind::partial_front,
                               .body = encode_checkpoint({to_record(state)})}));
    };
    return checkpoints;
  }

  InstanceJob job_;
  const JobSite& site_;
  Procedure procedure_;
  InstancePlan plan_;
  Deadline run_deadline_;
  std::vector<StageOutcome> outcomes_;
};

void run_isolated_stage(const Bytes& input, const JobSite& site) {
  InstanceWorker(unpack<InstanceJob>(input), site).run_isolated_stage();
}

const JobKind kInstanceJob("study instance", [](const Bytes& input, const JobSite& site) {
  InstanceWorker(unpack<InstanceJob>(input), site).run();
});

}  // namespace

const JobKind& instance_job_kind() { return kInstanceJob; }

Bytes encode_job(const InstanceJob& job) { return pack(job); }

Bytes encode_procedure(const Procedure& procedure) { return pack(procedure); }

InstanceEvent decode_event(std::string_view bytes) {
  EventHead head{};
  bytes.copy(reinterpret_cast<char*>(&head), sizeof head);
  return {head.kind, head.stage, bytes.substr(sizeof head)};
}

}  // namespace frontrep
