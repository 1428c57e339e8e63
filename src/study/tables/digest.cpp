#include "study/tables/digest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "io/text/escape.hpp"

namespace frontrep {
namespace {

template <std::size_t kCount>
std::array<double, kCount> percentages_of(const std::vector<int>& values) {
  std::array<double, kCount> percentages{};
  for (std::size_t i = 0; i < kCount; ++i) {
    percentages[i] = 100.0 * static_cast<double>(std::ranges::count(values, static_cast<int>(i))) /
                     static_cast<double>(values.size());
  }
  return percentages;
}

// The time of a stage that settings share counts under the first of them alone.
Figure seconds_of(const InstanceResult& instance, StageKind kind, std::size_t setting) {
  for (const StageReport& stage : instance.stages) {
    if (stage.kind == kind && stage.setting == setting && stage.state == StageState::done)
      return stage.work;
  }
  return std::nullopt;
}

CategoryShares shares_of(const SurfaceResult& surface, const DensityResult& density) {
  std::vector<int> rows;
  for (std::size_t i = 0; i < surface.categories.size(); ++i) {
    rows.push_back(2 - (surface.categories[i] - density.categories[i]));
  }
  return {percentages_of<4>(density.four_categories), percentages_of<3>(density.categories),
          percentages_of<5>(rows)};
}

SettingDigest digest_setting(const InstanceResult& instance, std::size_t index) {
  const SettingResult& result = instance.settings[index];
  SettingDigest digest;
  if (const auto& found = result.representation; found && found->status == Status::complete) {
    digest.p = found->p;
    digest.hypothetical_points = found->hypothetical_points;
    digest.points = found->solutions.size();
    digest.gap_bound = found->gap_bound;
    digest.mip_solves = found->mip_solves;
    digest.seconds = seconds_of(instance, StageKind::representation, index);
  }
  if (!result.surface) return digest;
  digest.p = result.surface->p;
  digest.hypothetical_points = result.surface->points.size();
  if (result.density) digest.shares = shares_of(*result.surface, *result.density);
  if (result.measures && instance.front) {
    digest.alphas[0] = result.measures->weighted_gap;
    digest.alphas[1] = result.measures->weighted_gap_true;
  }
  if (result.informed) digest.alphas[2] = result.informed->weighted_gap_true;
  return digest;
}

}  // namespace

const InstanceDigest& StudyDigest::add(std::size_t index, const InstanceResult& instance) {
  InstanceDigest& digest = instances.at(index);
  digest.name = instance.name;
  digest.origin = instance.origin;
  digest.problem_class = instance.problem_class;
  digest.thesis_number = instance.thesis_number;
  digest.replicate = instance.replicate;
  digest.is_done = std::ranges::all_of(
      instance.stages, [](const StageReport& stage) { return stage.state == StageState::done; });
  if (instance.origin == "original") digest.published = published_instance(instance.thesis_number);
  if (instance.model) digest.objectives = instance.model->senses.size();
  if (instance.front && instance.front->status == Status::complete) {
    digest.front_size = instance.front->solutions.size();
    digest.front_seconds = seconds_of(instance, StageKind::front, 0);
  }
  digest.settings.resize(instance.settings.size());
  for (std::size_t i = 0; i < instance.settings.size(); ++i) {
    const Setting& setting = instance.settings[i].setting;
    const SettingKey key{setting.label, setting.method_name(), setting.gap,
                         setting.size.has_value(), setting.edge};
    digest.settings[i] = digest_setting(instance, i);
    digest.settings[i].key = &*keys.insert(key).first;
  }
  jobs.at(index) = recorded_job(instance);
  return digest;
}

Figure category_accuracy(const InstanceDigest& instance) { return instance.main().accuracy(); }

Figure frrp_gap(const InstanceDigest& instance) {
  const SettingDigest& main = instance.main();
  return main.key->method == name_of(Method::frrp) ? main.alphas[0] : Figure();
}

std::vector<double> figures_of(const InstanceGroup& group, const FigureOf& figure) {
  std::vector<double> values;
  for (const InstanceDigest* instance : group) {
    if (const Figure value = figure(*instance)) values.push_back(*value);
  }
  return values;
}

Figure mean_of(const InstanceGroup& group, const FigureOf& figure) {
  const std::vector<double> values = figures_of(group, figure);
  if (values.empty()) return std::nullopt;
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

std::array<Figure, 4> statistics_of(const std::vector<double>& values) {
  if (values.empty()) return {};
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return {std::ranges::min(values), std::ranges::max(values), mean,
          count > 1 ? std::sqrt(squares / (count - 1)) : Figure()};
}

std::string origin_of(const InstanceGroup& group) {
  std::set<std::string> origins;
  for (const InstanceDigest* instance : group) origins.insert(instance->origin);
  return fmt::format("{}", fmt::join(origins, "+"));
}

std::string spaced_numbers(std::span<const double> numbers, int decimals) {
  std::vector<std::string> texts;
  for (const double number : numbers) {
    texts.push_back(decimals < 0 ? format_number(number) : TableCell(number, decimals).text);
  }
  return fmt::format("{}", fmt::join(texts, " "));
}

}  // namespace frontrep
