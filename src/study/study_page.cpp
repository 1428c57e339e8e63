#include "study/study_page.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "report/document.hpp"
#include "report/instance_data.hpp"
#include "study/status.hpp"

namespace frontrep {
namespace {

/// Shared among the instances that are shown, as are their bytes.
constexpr PageBudget kStudyPageBudget{900'000, 150'000, 300'000};
constexpr std::size_t kMostInstanceBytes = 16'000'000;
constexpr std::size_t kMostShownInstances = 500;
constexpr std::size_t kMostShownSettings = 2'000;  ///< Of all those instances together.
constexpr std::size_t kMostTableBytes = 300'000;
constexpr std::size_t kMostConfigBytes = 500'000;
/// More points than this in one figure would only slow it down.
constexpr std::size_t kMostValuesInFigure = 60'000;

/// With ever less detail, until it fits its share. Empty if it never does.
std::optional<Json> fitted_page_data(const InstanceResult& instance, std::size_t count) {
  constexpr std::size_t kShrink = 4;
  const std::size_t share = kMostInstanceBytes / count;
  PageBudget budget{std::min(kMostValuesInFigure, kStudyPageBudget.front_values / count),
                    std::min(kMostValuesInFigure, kStudyPageBudget.surface_values / count),
                    kStudyPageBudget.front_nonzeros / count, share};
  for (int attempt = 0; attempt < 5; ++attempt) {
    Json data = instance_page_data(instance, budget);
    if (data.text().size() <= share) return data;
    budget = {budget.front_values / 2, budget.surface_values / 2, budget.front_nonzeros / kShrink,
              budget.chosen_nonzeros / kShrink / kShrink};
  }
  return std::nullopt;
}

Json run_page_data(const RunReport& run) {
  return Json::object({{"run", run.run},
                       {"start", run.start},
                       {"ranks", run.ranks},
                       {"host", run.host},
                       {"jobId", run.job_id},
                       {"version", run.version},
                       {"commit", run.commit},
                       {"libraries", run.libraries}});
}

/// A row, since a study can have very many stages. taskRecords() in assets/ names the columns.
Json stage_page_data(std::size_t instance, const StageReport& stage) {
  const auto to_microsecond = [](double seconds) { return std::round(1e6 * seconds) / 1e6; };
  return std::vector<Json>{instance,
                           stage.kind,
                           stage.setting,
                           stage.state,
                           stage.cause,
                           stage.run,
                           stage.rank,
                           to_microsecond(stage.start),
                           to_microsecond(stage.end - stage.start)};
}

}  // namespace

StudyPage::StudyPage(const StudyOutline& outline)
    : outline_(outline),
      sample_(page_sample(
          outline.instances.size(),
          std::min(kMostShownInstances,
                   kMostShownSettings / std::max<std::size_t>(1, outline.settings.size())))) {}

void StudyPage::add(std::size_t index, const InstanceResult& instance) {
  const InstanceStatus status = status_of(instance.name, instance.stages);
  outdated_ += status.outdated;
  tasks_done_ += status.done;
  tasks_ += instance.stages.size();
  if (instance.front && instance.front->status == Status::complete) {
    front_points_ += instance.front->solutions.size();
  }
  if (!std::ranges::binary_search(sample_, index)) return;
  if (std::optional<Json> data = fitted_page_data(instance, sample_.size())) {
    shown_[index] = {std::move(*data), instance.stages};
  }
}

void StudyPage::add_table(const StudyTable& table, const RowSource& rows) {
  std::vector<bool> numeric(table.header.size());
  std::vector<Json> first_rows;
  std::size_t count = 0;
  std::size_t bytes = 0;
  rows([&](const TableRow& row) {
    ++count;
    if (bytes > kMostTableBytes) return;
    std::vector<Json> cells;
    for (std::size_t i = 0; i < row.size(); ++i) {
      cells.emplace_back(row[i].text);
      if (row[i].is_number) numeric.at(i) = true;
    }
    bytes += first_rows.emplace_back(cells).text().size();
  });
  if (count == 0) return;
  tables_.push_back(Json::object({{"name", table.name},
                                  {"title", table.title},
                                  {"caption", table.caption},
                                  {"header", table.header},
                                  {"numeric", numeric},
                                  {"rows", first_rows},
                                  {"rowCount", count}}));
}

std::string StudyPage::text() const {
  std::vector<Json> instances;
  std::vector<Json> stages;
  for (const auto& [index, shown] : shown_) {
    for (const StageReport& stage : shown.stages) {
      stages.push_back(stage_page_data(instances.size(), stage));
    }
    instances.push_back(shown.instance);
  }
  std::vector<Json> runs;
  for (const RunReport& run : outline_.runs) runs.push_back(run_page_data(run));
  const Json totals = Json::object({{"instances", outline_.instances.size()},
                                    {"settings", outline_.settings.size()},
                                    {"frontPoints", front_points_},
                                    {"tasks", tasks_},
                                    {"tasksDone", tasks_done_}});
  std::string config = outline_.config.substr(0, kMostConfigBytes);
  if (config.size() < outline_.config.size()) config += "\n\n(results.h5 has the rest.)";

  const std::string title = outline_.title.empty() ? "Study" : outline_.title;
  return page_document(title, Json::object({{"kind", "study"},
                                            {"title", title},
                                            {"status", to_string(outline_.status)},
                                            {"warnings", outdated_notes(outdated_)},
                                            {"config", config},
                                            {"configFile", outline_.config_file},
                                            {"runs", runs},
                                            {"totals", totals},
                                            {"tables", tables_},
                                            {"tasks", stages},
                                            {"instances", std::exchange(instances, {})}}));
}

}  // namespace frontrep
