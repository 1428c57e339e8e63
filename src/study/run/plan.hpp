#pragma once

// The stages of an instance. Each is named by a checksum of all that its result depends on, so a
// changed model or setting renames exactly the stages that must run again.

#include <map>
#include <string>
#include <vector>

#include "study/config/study_config.hpp"
#include "study/results/results.hpp"

namespace frontrep {

struct PlannedStage {
  StageKind kind = StageKind::model;
  std::size_t setting = 0;  ///< The first that needs it.
  std::string name;         ///< "surface-3f0c5d1e9a7b2468".
  std::vector<std::size_t> needs;
};

class InstancePlan {
 public:
  /// The first stage reads the model. Its result owes nothing to the algorithms.
  static constexpr std::size_t kModelStage = 0;

  explicit InstancePlan(const Procedure& procedure);

  /// A stage comes after those that it needs.
  [[nodiscard]] const std::vector<PlannedStage>& stages() const { return stages_; }

  [[nodiscard]] bool has(StageKind kind, std::size_t setting = 0) const {
    return slots_.contains({kind, setting});
  }
  /// An index into stages(). The model, the front and the subsets are under setting 0.
  [[nodiscard]] std::size_t index_of(StageKind kind, std::size_t setting = 0) const {
    return slots_.at({kind, setting});
  }

 private:
  void add_setting(const Procedure& procedure, std::size_t index);
  std::size_t add(StageKind kind, std::size_t setting, const std::string& inputs,
                  std::vector<std::size_t> needs);

  std::vector<PlannedStage> stages_;
  std::map<std::string, std::size_t> by_name_;
  std::map<std::pair<StageKind, std::size_t>, std::size_t> slots_;
};

}  // namespace frontrep
