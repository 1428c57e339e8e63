#include "study/study.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <utility>

#include "mpi/launcher.hpp"
#include "mpi/mpi_transport.hpp"
#include "study/build_info.hpp"
#include "study/results/checkpoint.hpp"
#include "study/results/result_fields.hpp"
#include "study/results/results_file.hpp"
#include "study/run/folder_lock.hpp"
#include "study/run/gather.hpp"
#include "study/run/instance_job.hpp"
#include "study/run/scheduler.hpp"
#include "study/study_page.hpp"
#include "study/tables/tables.hpp"

namespace frontrep {
namespace {

constexpr const char* kRunsName = "runs";

std::string batch_job_id() {
  for (const char* name : {"SLURM_JOB_ID", "PBS_JOBID", "LSB_JOBID"}) {
    if (const char* value = std::getenv(name)) return value;
  }
  return "";
}

// Adds this run to those of the folder, and returns them all.
std::vector<RunReport> register_run(CheckpointStore& store, int ranks) {
  std::vector<Record> records = store.records(kRunsName);
  records.push_back(to_record(
      RunReport{records.size() + 1, wall_clock(), ranks, host_name(), batch_job_id(),
                std::string(build_version()), std::string(build_commit()),
                fmt::format("{}, HDF5 {}, {}", build_libraries(), hdf5_version(), mpi_version())}));
  store.save_as_file(kRunsName, encode_checkpoint(records));
  std::vector<RunReport> runs;
  for (const Record& record : records) runs.push_back(from_record<RunReport>(record));
  return runs;
}

StudyOutline outline_of(const StudyConfig& config, std::vector<RunReport> runs) {
  StudyOutline outline;
  outline.title = config.title;
  outline.large_front = config.large_front;
  for (const InstanceConfig& instance : config.instances)
    outline.instances.push_back(instance.name);
  for (const Setting& setting : config.instances.front().procedure->settings) {
    outline.settings.push_back(setting.label);
  }
  outline.config = config.text;
  outline.config_file = config.file;
  outline.runs = std::move(runs);
  return outline;
}

// The tables and the page, which take an instance at a time, so that the instance itself can go.
class StudyReport {
 public:
  StudyReport(const StudyOutline& outline, std::filesystem::path folder)
      : folder_(std::move(folder)), tables_(outline, folder_ / "tables"), page_(outline) {}

  void add(std::size_t index, const InstanceResult& instance) {
    tables_.add(index, instance);
    page_.add(index, instance);
  }

  void write() {
    tables_.visit([this](const StudyTable& table, const RowSource& rows) {
      write_table(table, rows, folder_ / "tables");
      page_.add_table(table, rows);
    });
    store_file(folder_ / "report.html", page_.text());
  }

  void show_instances(const StudyTables::Visitor& show) {
    tables_.visit_listing("instances", show);
  }

 private:
  std::filesystem::path folder_;
  StudyTables tables_;
  StudyPage page_;
};

}  // namespace

StudySummary run_study(const StudyConfig& config, const std::filesystem::path& folder, bool redo,
                       Cluster& cluster, const Context& context,
                       const StudyTables::Visitor& show_instances) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw InputError(folder.string() + ": cannot be made a folder: " + error.message());
  const FolderLock lock(folder);
  CheckpointStore store(folder);
  StudyOutline outline = outline_of(config, register_run(store, cluster.size()));
  const std::vector<Source> sources = survey_sources(config.instances);
  store_stage_list(config, sources, store);

  ResultsWriter writer(folder / kResultsFileName);
  StudyReport report(outline, folder);
  StudySummary summary;
  summary.instances.resize(sources.size());
  std::vector<bool> archived(sources.size());
  const auto archive = [&](std::size_t index) {
    const Deadline timer;
    const InstanceResult instance = gather_instance(config.instances[index], sources[index], store);
    writer.add(instance);
    report.add(index, instance);
    summary.instances[index] = status_of(instance.name, instance.stages);
    archived[index] = true;
    outline.writing_seconds += timer.seconds_used();
  };
  StudyScheduler scheduler(config, sources, store, outline.runs.size(), redo, context, archive);
  summary.master_seconds = cluster.run_jobs(instance_job_kind(), scheduler);
  summary.computed = scheduler.tally().computed;
  summary.damaged = scheduler.tally().damaged;

  for (std::size_t index = 0; index < sources.size(); ++index) {
    context.report({"writing", "results, tables and page",
                    static_cast<double>(index) / static_cast<double>(sources.size())});
    if (!archived[index]) archive(index);
  }
  summary.status = outline.status = writer.finish(outline);
  report.write();
  if (show_instances) report.show_instances(show_instances);
  return summary;
}

void rewrite_report(const std::filesystem::path& folder) {
  const std::filesystem::path path = results_path_in(folder);
  const FolderLock lock(folder);
  const ResultsReader results(path);
  StudyReport report(results.outline(), folder);
  for (std::size_t index = 0; index < results.outline().instances.size(); ++index) {
    report.add(index, results.instance(index));
  }
  report.write();
}

}  // namespace frontrep
