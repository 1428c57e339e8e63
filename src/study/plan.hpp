#pragma once

// The tasks of an instance. Each is named by a checksum of all that its result depends on, so a
// changed model or setting renames exactly the tasks that must run again.

#include <map>
#include <string>
#include <vector>

#include "io/study_config.hpp"

namespace frontrep {

enum class Stage { model, front, surface, density, representation, measures, informed, subsets };

/// The enumerator's own name.
std::string to_string(Stage stage);

struct PlannedTask {
  Stage stage = Stage::model;
  std::size_t setting = 0;  ///< The first that needs it.
  std::string name;         ///< "surface-3f0c5d1e9a7b2468".
  std::vector<std::size_t> needs;
};

class InstancePlan {
 public:
  /// The first task reads the model. Its result owes nothing to the algorithms.
  static constexpr std::size_t kModelTask = 0;

  explicit InstancePlan(const InstanceConfig& instance);

  /// A task comes after those that it needs.
  [[nodiscard]] const std::vector<PlannedTask>& tasks() const { return tasks_; }

  [[nodiscard]] bool has(Stage stage, std::size_t setting = 0) const {
    return slots_.contains({stage, setting});
  }
  /// An index into tasks(). The model, the front and the subsets are under setting 0.
  [[nodiscard]] std::size_t task_of(Stage stage, std::size_t setting = 0) const {
    return slots_.at({stage, setting});
  }

 private:
  void add_setting(const InstanceConfig& instance, std::size_t index);
  std::size_t add(Stage stage, std::size_t setting, const std::string& inputs,
                  std::vector<std::size_t> needs);

  std::vector<PlannedTask> tasks_;
  std::map<std::string, std::size_t> by_name_;
  std::map<std::pair<Stage, std::size_t>, std::size_t> slots_;
};

}  // namespace frontrep
