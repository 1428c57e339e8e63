#pragma once

// What a study finds. Points are in the model's units and directions, unless they are called
// scaled. Category 0 is the densest.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/study_config.hpp"

namespace frontrep {

struct ModelFacts {
  std::vector<std::string> objective_names;
  std::vector<Sense> senses;
  std::vector<std::string> variable_names;
  std::size_t constraints = 0;
  std::vector<std::string> notes;  ///< What the reader had to assume.
};

/// The surface through the central point of the complete front.
struct SurfaceResult {
  Point ideal;
  Point nadir;
  Point central_point;
  std::optional<double> p;
  std::vector<Point> points;    ///< The hypothetical points, scaled.
  std::vector<int> categories;  ///< Estimated.
  std::string note;
};

/// One entry a hypothetical point.
struct DensityResult {
  std::vector<double> densities;
  std::vector<int> categories;       ///< True, out of 3.
  std::vector<int> four_categories;  ///< True, out of 4.
};

/// A representation, measured on the complete front.
struct Measures {
  double gap = 0;
  double weighted_gap = 0;       ///< Under estimated categories: the thesis's α.
  double weighted_gap_true = 0;  ///< Under true categories: α_a.
  std::optional<double> uniformity;
  std::vector<std::size_t> loads;  ///< One a representative.
  std::size_t worst_point = 0;     ///< The point of the front that sets the weighted gap.
  /// FRRP's choice among the hypothetical points, and the one that this choice represents worst.
  /// Empty for other methods, and on large surfaces.
  std::vector<std::size_t> hypothetical_choice;
  std::optional<std::size_t> worst_hypothetical;
};

/// FRRP, had it known the true categories.
struct InformedResult {
  std::vector<Point> points;
  std::optional<double> weighted_gap_true;  ///< α_t. Empty if FRRP worked on another surface.
};

/// One solve of a subset model of the thesis's chapter 3.
struct SubsetRun {
  std::string model;  ///< "gap", "gap-cap", "rep-gap-dens-1" or "rep-gap-dens-2".
  double cap = 1;
  double gap = 0;
  bool proven = false;
  std::vector<std::size_t> chosen;  ///< Points of the front. Empty if the cap cannot be met.
  std::vector<std::size_t> loads;
};

struct SettingResult {
  Setting setting;
  std::optional<SurfaceResult> surface;
  std::optional<DensityResult> density;
  std::optional<Representation> representation;  ///< Its status may be incomplete.
  std::optional<Measures> measures;
  std::optional<InformedResult> informed;  ///< For the first setting alone.
};

/// One stage of one instance. A task that several settings share is listed under the first.
struct TaskReport {
  /// "model", "front", "surface", "density", "representation", "measures", "informed" or "subsets".
  std::string stage;
  std::size_t setting = 0;
  /// "done", "failed", "stopped" (by a signal or the run's time limit), "blocked" (by a failed
  /// task) or "left". The last two have not run, and have none of the figures below.
  std::string state = "left";
  std::string cause;
  std::size_t run = 0;  ///< Runs count from 1.
  int rank = 0;
  double start = 0;  ///< Seconds since 1970, UTC.
  double end = 0;
  std::int64_t subtasks = 0;  ///< The pieces that other ranks could share.
  double work = 0;            ///< Seconds, on all ranks together.
  double span = 0;            ///< Seconds, had there been unlimited ranks.
  /// Of the algorithms that made it, or that made the oldest result on which it rests.
  int revision = 0;
};

struct InstanceResult {
  std::string name;
  std::string origin;  ///< As in InstanceConfig.
  std::size_t thesis_number = 0;
  std::string source;    ///< The file, or the recipe in words.
  std::string checksum;  ///< CRC-64/XZ of the file, or of those words.
  std::string problem_class;
  std::vector<TaskReport> tasks;
  std::optional<ModelFacts> model;
  /// Its status may be incomplete. Its solutions have variables only if the config asks for them.
  std::optional<Front> front;
  std::vector<SettingResult> settings;  ///< At least one.
  std::vector<SubsetRun> subsets;
};

/// One start of `frontrep study` on a folder.
struct RunReport {
  std::size_t run = 0;
  double start = 0;  ///< Seconds since 1970, UTC.
  int ranks = 1;
  std::string host;
  std::string job_id;  ///< The batch system's, or empty.
  std::string version;
  std::string commit;
  std::string libraries;  ///< "CBC 2.10.8, HDF5 1.10.8, ...".
};

struct StudyOutline {
  std::string title;
  Status status = Status::incomplete;
  std::size_t large_front = 0;
  std::vector<std::string> instances;  ///< Their names, in the config's order.
  std::vector<std::string> settings;   ///< Their labels.
  std::string config;                  ///< The config's text.
  std::string config_file;
  std::vector<RunReport> runs;
};

}  // namespace frontrep
