#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/text/json.hpp"
#include "study/results/results.hpp"
#include "study/tables/table.hpp"

namespace frontrep {

/// A study's report.html. It takes one instance at a time, in any order, and keeps only what it
/// shows. To stay under 30 MB, it shows a sample of a large study's instances, and the first rows
/// of a long table; its totals and summaries are of all.
class StudyPage {
 public:
  explicit StudyPage(const StudyOutline& outline);

  void add(std::size_t index, const InstanceResult& instance);
  void add_table(const StudyTable& table, const RowSource& rows);

  /// Every instance must have been added.
  [[nodiscard]] std::string text() const;

 private:
  struct Shown {
    Json instance;
    std::vector<StageReport> stages;
  };

  const StudyOutline& outline_;
  std::vector<std::size_t> sample_;
  std::map<std::size_t, Shown> shown_;
  std::vector<Json> tables_;
  std::size_t front_points_ = 0;
  std::size_t tasks_ = 0;
  std::size_t tasks_done_ = 0;
  std::size_t outdated_ = 0;
};

}  // namespace frontrep
