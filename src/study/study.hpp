#pragma once

#include <filesystem>
#include <vector>

#include "core/context.hpp"
#include "parallel/cluster.hpp"
#include "study/config/study_config.hpp"
#include "study/status.hpp"
#include "study/tables/tables.hpp"

namespace frontrep {

struct StudySummary {
  Status status = Status::incomplete;
  std::vector<InstanceStatus> instances;
  std::size_t computed = 0;   ///< Stages that this run finished.
  std::size_t damaged = 0;    ///< Checkpoints that it could not use.
  double master_seconds = 0;  ///< Spent on handing out jobs and storing their results.
};

/// Does the stages that the folder lacks, and writes its results.h5, tables and page. With `redo`,
/// it also lacks those that are outdated. Throws InputError if the folder is in use, and
/// std::system_error if a write fails. `show_instances`, if given, then gets the table of
/// instances.
StudySummary run_study(const StudyConfig& config, const std::filesystem::path& folder, bool redo,
                       Cluster& cluster, const Context& context,
                       const StudyTables::Visitor& show_instances);

/// Writes the tables and the page again, from results.h5 alone.
void rewrite_report(const std::filesystem::path& folder);

}  // namespace frontrep
