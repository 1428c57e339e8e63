#pragma once

// The job that runs an instance's missing stages. It touches no file: all that it needs comes with
// it, and all that it finds goes back to the master.

#include <string>
#include <string_view>
#include <vector>

#include "parallel/jobs.hpp"
#include "study/config/study_config.hpp"

namespace frontrep {

struct InstanceJob {
  std::string file;  ///< Empty if the recipe is used.
  ReadOptions read_options;
  Recipe recipe;
  Bytes procedure;            ///< From encode_procedure(), since many jobs share one.
  Bytes source;               ///< The model file's bytes.
  std::string source_error;   ///< Why there are none.
  std::vector<Bytes> stored;  ///< A checkpoint for each planned stage that is done, or nothing.
  Bytes partial_front;        ///< The checkpoint of an unfinished enumeration, or nothing.
  std::size_t run = 0;
  double seconds_left = kInfinity;
  bool isolated = false;           ///< Each stage runs in a process of its own.
  std::size_t isolated_stage = 0;  ///< For such a process, the one that it is to run.
};

struct InstanceEvent {
  enum class Kind { stage_done, stage_not_done, partial_front, progress };

  Kind kind = Kind::progress;
  std::size_t stage = 0;  ///< An index into the plan.
  std::string_view body;  ///< A checkpoint, or the progress in words.
};

const JobKind& instance_job_kind();
Bytes encode_job(const InstanceJob& job);
Bytes encode_procedure(const Procedure& procedure);
/// Its body is a view of the bytes.
InstanceEvent decode_event(std::string_view bytes);

}  // namespace frontrep
