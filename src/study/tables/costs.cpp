#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "study/tables/builders.hpp"
#include "study/tables/replay.hpp"

namespace frontrep {
namespace {

// With the time until a rank looks for it. A cluster's network alone takes some microseconds.
constexpr double kSimulatedLatency = 0.001;

// A setting's label without its method.
std::string label_beside_method(const SettingKey& setting) {
  std::string label = setting.label + " ";
  const std::string word = "method=" + setting.method + " ";
  if (const std::size_t at = label.find(word); at != std::string::npos)
    label.erase(at, word.size());
  return label.empty() ? Setting().label : label.substr(0, label.size() - 1);
}

// The four columns of one method. Points, solves and seconds add up, and gaps take their largest.
void add_method_cells(const InstanceGroup& group, std::size_t setting, TableRow& row) {
  const auto collect = [&](const std::function<Figure(const SettingDigest&)>& figure) {
    return figures_of(group,
                      [&](const InstanceDigest& each) { return figure(each.settings[setting]); });
  };
  const auto total = [&](const std::vector<double>& values) {
    return values.size() < group.size() ? Figure()
                                        : std::accumulate(values.begin(), values.end(), 0.0);
  };
  const auto gaps = collect([](const SettingDigest& each) { return each.alphas[0]; });
  row.emplace_back(total(collect(&SettingDigest::points)), 0);
  row.emplace_back(gaps.size() < group.size() ? Figure() : std::ranges::max(gaps), 4);
  row.emplace_back(total(collect(&SettingDigest::mip_solves)), 0);
  row.emplace_back(total(collect(&SettingDigest::seconds)), 2);
}

TableRow objectives_row(const InstanceGroup& group, std::size_t setting) {
  const auto mean = [&](const std::function<Figure(const SettingDigest&)>& figure, int decimals) {
    const auto of_instance = [&](const InstanceDigest& each) {
      return figure(each.settings[setting]);
    };
    return TableCell(mean_of(group, of_instance), decimals);
  };
  const auto share = [&](std::size_t category) {
    return mean(
        [category](const SettingDigest& each) {
          return each.shares ? each.shares->three_percentages[category] : Figure();
        },
        1);
  };
  const InstanceDigest& first = *group.front();
  const SettingKey& chosen = *first.settings[setting].key;
  return {{first.objectives, 0},
          origin_of(group),
          chosen.label,
          chosen.method,
          chosen.has_size ? TableCell() : chosen.gap,
          chosen.edge,
          group.size(),
          {mean_of(group, &InstanceDigest::front_size), 0},
          mean(&SettingDigest::p, 2),
          mean(&SettingDigest::hypothetical_points, 0),
          share(0),
          share(1),
          share(2),
          mean(&SettingDigest::accuracy, 1),
          mean(&SettingDigest::points, 1),
          mean(&SettingDigest::gap_bound, 4),
          mean([](const auto& each) { return each.alphas[0]; }, 4),
          mean([](const auto& each) { return each.alphas[1]; }, 4),
          {mean_of(group, &InstanceDigest::front_seconds), 2},
          mean(&SettingDigest::seconds, 2)};
}

}  // namespace

StudyTable methods_table(const StudyDigest& study) {
  StudyTable table{"methods",
                   "Methods side by side",
                   "The gap is the weighted gap on the true front. Seconds count all ranks, and "
                   "leave out the front that the optimum needs. The last row of a setting has the "
                   "sums, and the largest gaps.",
                   {"instance", "origin", "setting", "front_size"}};
  if (study.instances.empty()) return table;
  // A sweep is a full product, so each label has the same methods in the same order.
  std::map<std::string, std::vector<std::size_t>> by_label;
  const std::vector<SettingDigest>& settings = study.instances.front().settings;
  for (std::size_t i = 0; i < settings.size(); ++i) {
    by_label[label_beside_method(*settings[i].key)].push_back(i);
  }
  if (by_label.size() == settings.size()) return table;
  for (const std::size_t index : by_label.begin()->second) {
    for (const char* figure : {"_points", "_gap", "_mips", "_seconds"}) {
      table.header.push_back(settings[index].key->method + figure);
    }
  }
  for (const auto& entry : by_label) {
    const auto add_row = [&](const std::string& name, const InstanceGroup& group) {
      const std::vector<double> sizes = figures_of(group, &InstanceDigest::front_size);
      TableRow row{name, origin_of(group), entry.first,
                   sizes.empty() ? TableCell() : std::accumulate(sizes.begin(), sizes.end(), 0.0)};
      for (const std::size_t index : entry.second) add_method_cells(group, index, row);
      table.rows.push_back(std::move(row));
    };
    InstanceGroup all;
    for (const InstanceDigest& instance : study.instances) {
      add_row(instance.name, {&instance});
      all.push_back(&instance);
    }
    add_row("all", all);
  }
  return table;
}

StudyTable objectives_table(const StudyDigest& study) {
  StudyTable table{"objectives",
                   "By number of objectives",
                   "Means over the instances that have the figure. Shares and accuracy are "
                   "percentages of the hypothetical points. Seconds count all ranks.",
                   {"objectives",
                    "origin",
                    "setting",
                    "method",
                    "target_gap",
                    "edge",
                    "instances",
                    "front_size",
                    "p",
                    "hypothetical_points",
                    "share_1",
                    "share_2",
                    "share_3",
                    "category_accuracy",
                    "points",
                    "gap_bound",
                    "weighted_gap",
                    "weighted_gap_true",
                    "front_seconds",
                    "representation_seconds"}};
  for (std::size_t setting = 0; setting < study.outline.settings.size(); ++setting) {
    std::map<std::tuple<double, std::string, double, double>, InstanceGroup> groups;
    for (const InstanceDigest& instance : study.instances) {
      if (!instance.objectives) continue;
      const SettingKey& chosen = *instance.settings[setting].key;
      groups[{*instance.objectives, chosen.method, chosen.gap, chosen.edge}].push_back(&instance);
    }
    for (const auto& group : groups) table.rows.push_back(objectives_row(group.second, setting));
  }
  return table;
}

StudyTable tasks_table(const Listed& listed) {
  StudyTable table{"tasks",
                   "Tasks",
                   "Start and end are seconds into the task's run. Work counts all ranks, and span "
                   "is the time that unlimited ranks would need.",
                   {"instance", "origin", "stage", "setting", "state", "run", "rank", "start",
                    "end", "subtasks", "work", "span"}};
  const std::vector<RunReport>& runs = listed.study.outline.runs;
  const InstanceResult& instance = listed.result;
  for (const StageReport& stage : instance.stages) {
    TableRow row{instance.name, instance.origin, stage.kind,
                 listed.study.outline.settings[stage.setting], stage.state};
    const auto run = std::ranges::find(runs, stage.run, &RunReport::run);
    if (run != runs.end()) {
      row.insert(row.end(), {stage.run,
                             stage.rank,
                             {stage.start - run->start, 3},
                             {stage.end - run->start, 3},
                             stage.subtasks,
                             {stage.work, 3},
                             {stage.span, 3}});
    }
    row.resize(table.header.size());
    table.rows.push_back(std::move(row));
  }
  return table;
}

StudyTable simulation_table(const StudyDigest& study) {
  StudyTable table{
      "simulation",
      "Simulated scaling",
      fmt::format(
          "A simulation, not a measurement: the recorded tasks replayed on more ranks, with "
          "the master's measured cost for each, and {} ms for a message. The seconds run "
          "until the last task is stored, and those with results until the master has "
          "also gathered results.h5. Start-up is left out.",
          1000 * kSimulatedLatency),
      {"ranks", "seconds", "speedup", "efficiency", "master_busy", "seconds_with_results"}};
  double alone = 0;
  for (std::size_t ranks = 1; ranks <= 1024; ranks *= 2) {
    const Replay run =
        replay(study.jobs, {ranks, kSimulatedLatency, study.outline.writing_seconds});
    if (run.seconds <= 0) break;
    if (ranks == 1) alone = run.seconds;
    table.rows.push_back({ranks,
                          {run.seconds, 2},
                          {alone / run.seconds, 1},
                          {alone / run.seconds / static_cast<double>(ranks), 2},
                          {run.master_seconds / run.seconds, 2},
                          {run.seconds_with_results, 2}});
  }
  return table;
}

}  // namespace frontrep
