#include <algorithm>
#include <cmath>

#include "core/scale.hpp"
#include "study/tables/builders.hpp"

namespace frontrep {
namespace {

constexpr const char* kOtherFrontCaveat =
    " The published figures are for another front, of 52 points, that is not public.";

TableCell max_load_cell(const SubsetRun& run) {
  return run.loads.empty() ? TableCell() : std::ranges::max(run.loads);
}

std::vector<SubsetRun> runs_of_models(const InstanceResult& instance,
                                      std::initializer_list<std::string_view> models) {
  std::vector<SubsetRun> runs;
  for (const SubsetRun& run : instance.subsets) {
    if (std::ranges::find(models, run.model) != models.end()) runs.push_back(run);
  }
  return runs;
}

StudyTable table_3_1(const Listed& listed) {
  StudyTable table{
      "table_3_1",
      "Table 3.1: Model-Gap and Model-Gap-Cap",
      std::string("Gaps and caps are in percent. A cap that cannot be met has no gap.") +
          kOtherFrontCaveat,
      {"instance", "origin", "model", "cap", "points", "gap", "max_load", "proven",
       "published_gap"}};
  const InstanceResult& instance = listed.result;
  const auto runs = runs_of_models(instance, {"gap", "gap-cap"});
  for (std::size_t i = 0; i < runs.size() && i < kPublishedCappedGaps.size(); ++i) {
    const SubsetRun& run = runs[i];
    table.rows.push_back({instance.name,
                          instance.origin,
                          run.model,
                          {run.model == "gap" ? Figure() : 100 * run.cap, 0},
                          run.chosen.size(),
                          {run.chosen.empty() ? Figure() : 100 * run.gap, 2},
                          max_load_cell(run),
                          run.proven,
                          {kPublishedCappedGaps[i], 2}});
  }
  return table;
}

StudyTable table_3_3(const Listed& listed) {
  StudyTable table{
      "table_3_3",
      "Table 3.3: the two versions of Model-Rep-Gap-Dens",
      std::string("Gaps are in percent. Only version 2 minimises the largest load.") +
          kOtherFrontCaveat,
      {"instance", "origin", "run", "points", "gap", "max_load_1", "max_load_2", "proven",
       "published_points", "published_gap", "published_max_load_1", "published_max_load_2"}};
  const InstanceResult& instance = listed.result;
  const auto first = runs_of_models(instance, {"rep-gap-dens-1"});
  const auto second = runs_of_models(instance, {"rep-gap-dens-2"});
  for (std::size_t i = 0; i < std::min({first.size(), second.size(), kPublishedSweep.size()});
       ++i) {
    const PublishedSweepRun& published = kPublishedSweep[i];
    table.rows.push_back({instance.name,
                          instance.origin,
                          i + 1,
                          second[i].chosen.size(),
                          {100 * second[i].gap, 2},
                          max_load_cell(first[i]),
                          max_load_cell(second[i]),
                          first[i].proven && second[i].proven,
                          published.points,
                          {published.gap, 2},
                          published.first_max_load,
                          published.second_max_load});
  }
  return table;
}

const PublishedInstance* published_as_large(const InstanceDigest& instance) {
  const PublishedInstance* published = instance.published;
  return published != nullptr && published->is_large() ? published : nullptr;
}

StudyTable table_5_1(const Listed& listed) {
  StudyTable table{"table_5_1",
                   "Table 5.1: weighted gaps of FRRP on large fronts",
                   "alpha selects and measures with estimated categories, alpha_a measures with "
                   "true ones, and alpha_t does both with true ones. Published figures are given "
                   "for originals.",
                   {"instance", "origin", "class", "front_size", "points", "alpha", "alpha_a",
                    "alpha_t", "published_alpha", "published_alpha_a", "published_alpha_t"}};
  const InstanceDigest& instance = listed.digest;
  const SettingDigest& main = instance.main();
  if (!listed.study.is_large(instance) || main.key->method != name_of(Method::frrp)) return table;
  TableRow row{instance.name,
               instance.origin,
               instance.problem_class,
               {instance.front_size, 0},
               {main.points, 0}};
  for (const Figure& alpha : main.alphas) row.emplace_back(alpha, 4);
  if (const PublishedInstance* published = published_as_large(instance)) {
    for (const double alpha : published->alphas) row.emplace_back(alpha, 4);
  }
  row.resize(table.header.size());
  table.rows.push_back(std::move(row));
  return table;
}

StudyTable table_b(const Listed& listed) {
  StudyTable table{"table_b",
                   "Table B: fronts and their surfaces",
                   "Published figures are given for originals.",
                   {"instance", "origin", "class", "front_size", "p", "hypothetical_points",
                    "published_front_size", "published_p", "published_hypothetical_points"}};
  const InstanceDigest& instance = listed.digest;
  TableRow row{instance.name,          instance.origin,
               instance.problem_class, {instance.front_size, 0},
               {instance.main().p, 4}, {instance.main().hypothetical_points, 0}};
  if (const PublishedInstance* published = instance.published) {
    row.insert(row.end(),
               {published->front_size, {published->p, 4}, published->hypothetical_points});
  }
  row.resize(table.header.size());
  table.rows.push_back(std::move(row));
  return table;
}

StudyTable table_c(const Listed& listed) {
  StudyTable table{"table_c",
                   "Table C: true categories on large fronts",
                   "The percentage of the hypothetical points in each of four categories, and of "
                   "three. Published figures are given for originals.",
                   {"instance", "origin", "class", "front_size", "hypothetical_points"}};
  for (const std::string prefix : {"", "published_"}) {
    for (const char* name :
         {"four_1", "four_2", "four_3", "four_4", "three_1", "three_2", "three_3"}) {
      table.header.push_back(prefix + name);
    }
  }
  const InstanceDigest& instance = listed.digest;
  if (!listed.study.is_large(instance)) return table;
  const SettingDigest& main = instance.main();
  TableRow row{instance.name,
               instance.origin,
               instance.problem_class,
               {instance.front_size, 0},
               {main.hypothetical_points, 0}};
  if (main.shares) {
    for (const double share : main.shares->four_percentages) row.emplace_back(share, 1);
    for (const double share : main.shares->three_percentages) row.emplace_back(share, 1);
  } else {
    row.resize(row.size() + 4 + 3);
  }
  if (const PublishedInstance* published = published_as_large(instance)) {
    row.insert(row.end(), published->four_percentages.begin(), published->four_percentages.end());
    row.insert(row.end(), published->three_percentages.begin(), published->three_percentages.end());
  }
  row.resize(table.header.size());
  table.rows.push_back(std::move(row));
  return table;
}

StudyTable figure_5_1(const Listed& listed) {
  StudyTable table{"figure_5_1",
                   "Figure 5.1: where each set of weights puts FRRP's representatives",
                   "The hypothetical representatives, counted by their estimated category.",
                   {"instance", "origin", "setting", "weights", "category_1", "category_2",
                    "category_3", "points", "weighted_gap"}};
  const InstanceResult& instance = listed.result;
  for (std::size_t i = 0; i < instance.settings.size(); ++i) {
    const SettingResult& each = instance.settings[i];
    if (!each.surface || !each.measures || !each.measures->worst_hypothetical) continue;
    std::array<std::size_t, 3> counts{};
    for (const std::size_t index : each.measures->hypothetical_choice) {
      ++counts[static_cast<std::size_t>(each.surface->categories[index])];
    }
    table.rows.push_back({instance.name,
                          instance.origin,
                          each.setting.label,
                          spaced_numbers(each.setting.weights),
                          counts[0],
                          counts[1],
                          counts[2],
                          {listed.digest.settings[i].points, 0},
                          {each.measures->weighted_gap, 4}});
  }
  return table;
}

StudyTable figure_5_4(const Listed& listed) {
  StudyTable table{"figure_5_4",
                   "Figure 5.4: the worst represented points",
                   "The point of the front that sets the weighted gap, and the hypothetical point "
                   "that FRRP expects to. Their distance is Euclidean, between scaled points.",
                   {"instance", "origin", "worst_point", "weighted_gap", "worst_scaled",
                    "worst_hypothetical", "distance"}};
  const InstanceResult& instance = listed.result;
  const SettingResult& main = instance.settings.front();
  if (!instance.front || !main.surface || !main.measures) return table;
  const Point& worst = instance.front->solutions[main.measures->worst_point].point;
  const ScaledPoint scaled = ModelScale{main.surface->ideal, main.surface->nadir}.scaled(worst);
  const std::optional<std::size_t> index = main.measures->worst_hypothetical;
  const ScaledPoint hypothetical = index ? main.surface->points[*index] : ScaledPoint();
  Figure distance;
  for (std::size_t i = 0; i < hypothetical.size(); ++i) {
    distance = std::hypot(distance.value_or(0), hypothetical[i] - scaled[i]);
  }
  table.rows.push_back({instance.name,
                        instance.origin,
                        spaced_numbers(worst),
                        {main.measures->weighted_gap, 4},
                        spaced_numbers(scaled, 3),
                        spaced_numbers(hypothetical, 3),
                        {distance, 3}});
  return table;
}

}  // namespace

std::vector<StudyTable> thesis_listings(const Listed& listed) {
  return {table_3_1(listed), table_3_3(listed),  table_5_1(listed), table_b(listed),
          table_c(listed),   figure_5_1(listed), figure_5_4(listed)};
}

}  // namespace frontrep
