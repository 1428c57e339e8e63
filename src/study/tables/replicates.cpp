// The thesis's means as random variables: each replicate of a study gives one value of each.

#include <fmt/format.h>

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <map>

#include "study/tables/builders.hpp"

namespace frontrep {
namespace {

constexpr double kTailProbability = 0.025;

struct ThesisMean {
  std::string table;
  std::string problem_class;
  std::string name;
  std::function<Figure(const InstanceGroup& large_fronts)> value;
  Figure published;
  int published_decimals;
};

ThesisMean mean_over_instances(const char* table, std::string_view problem_class, std::string name,
                               const FigureOf& figure, Figure published, int decimals) {
  return {table,           std::string(problem_class),
          std::move(name), [figure](const InstanceGroup& group) { return mean_of(group, figure); },
          published,       decimals};
}

template <std::size_t kSize>
FigureOf share_in(std::array<double, kSize> CategoryShares::*list, std::size_t index) {
  return [=](const InstanceDigest& each) {
    const std::optional<CategoryShares>& shares = each.main().shares;
    return shares ? ((*shares).*list)[index] : Figure();
  };
}

FigureOf frrp_alpha(std::size_t kind) {
  return [kind](const InstanceDigest& each) {
    return frrp_gap(each) ? each.main().alphas[kind] : Figure();
  };
}

std::vector<ThesisMean> thesis_means() {
  constexpr std::array kAlphaNames{"alpha", "alpha_a", "alpha_t"};
  const auto count = [](const InstanceGroup& group) { return Figure(group.size()); };
  std::vector<ThesisMean> means{{"5.1", "all", "large fronts", count, kPublishedLargeFronts, 0}};
  for (const PublishedClass& each : kPublishedClasses) {
    for (std::size_t i = 0; i < 4; ++i) {
      const std::string name = fmt::format("category {}", i + 1);
      means.push_back(mean_over_instances("4.2", each.name, name,
                                          share_in(&CategoryShares::four_percentages, i),
                                          each.four_percentages[i], 0));
      if (i == 3) continue;
      means.push_back(mean_over_instances("4.3", each.name, name,
                                          share_in(&CategoryShares::three_percentages, i),
                                          each.three_percentages[i], 0));
    }
    if (each.size_and_alphas[0] == 0) continue;
    means.push_back(mean_over_instances("5.3", each.name, "front size", &InstanceDigest::front_size,
                                        each.size_and_alphas[0], 0));
    for (std::size_t kind = 0; kind < 3; ++kind) {
      means.push_back(mean_over_instances("5.3", each.name, kAlphaNames[kind], frrp_alpha(kind),
                                          each.size_and_alphas[kind + 1], 4));
    }
  }
  for (std::size_t i = 0; i < kDeviationNames.size(); ++i) {
    means.push_back(mean_over_instances("4.4", "all", kDeviationNames[i],
                                        share_in(&CategoryShares::deviations, i),
                                        kPublishedDeviations[i], 0));
  }
  for (std::size_t kind = 0; kind < 3; ++kind) {
    for (std::size_t i = 0; i < kStatisticNames.size(); ++i) {
      const auto statistic = [=](const InstanceGroup& group) {
        return statistics_of(figures_of(group, frrp_alpha(kind)))[i];
      };
      means.push_back({"5.2", "all", fmt::format("{} of {}", kStatisticNames[i], kAlphaNames[kind]),
                       statistic, kPublishedAlphaStatistics[i][kind], 4});
    }
  }
  std::ranges::stable_sort(means, {}, &ThesisMean::table);
  return means;
}

// Linear between the order statistics, which is definition 7 of Hyndman and Fan (1996).
double quantile_of(const std::vector<double>& sorted, double probability) {
  const double place = probability * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[below + 1], place - static_cast<double>(below));
}

TableRow replicates_row(const ThesisMean& figure, std::vector<double> values) {
  std::ranges::sort(values);
  const auto count = static_cast<double>(values.size());
  const auto [least, largest, mean, deviation] = statistics_of(values);
  const double margin = quantile(boost::math::students_t(count - 1), 1 - kTailProbability) *
                        deviation.value_or(0) / std::sqrt(count);
  const double low = quantile_of(values, kTailProbability);
  const double high = quantile_of(values, 1 - kTailProbability);
  TableRow row{figure.table, figure.problem_class, figure.name, values.size()};
  for (const Figure& value :
       {mean, Figure(mean.value_or(0) - margin), Figure(mean.value_or(0) + margin), deviation,
        Figure(low), Figure(high), least, largest}) {
    row.emplace_back(value, std::max(2, figure.published_decimals));
  }
  const double rounding = 0.5 * std::pow(10, -figure.published_decimals);
  row.emplace_back(figure.published, figure.published_decimals);
  row.push_back(figure.published
                    ? *figure.published >= low - rounding && *figure.published <= high + rounding
                    : TableCell());
  return row;
}

// The instances that each replicate's summaries count. One that is not all done is left out.
std::map<std::size_t, InstanceGroup> large_fronts_by_replicate(const StudyDigest& study) {
  std::map<std::size_t, InstanceGroup> replicates;
  for (const InstanceDigest& instance : study.instances) {
    if (instance.replicate == 0) continue;
    InstanceGroup& group = replicates[instance.replicate];
    if (study.is_large(instance)) group.push_back(&instance);
  }
  for (const InstanceDigest& instance : study.instances) {
    if (!instance.is_done) replicates.erase(instance.replicate);
  }
  return replicates;
}

}  // namespace

StudyTable replicates_table(const StudyDigest& study) {
  StudyTable table{
      "replicates",
      "The thesis's means over the replicates",
      "Each replicate whose instances are all done gives one value of each figure. The interval is "
      "Student's, at 95%, for their mean. The spread holds the central 95% of them. A published "
      "figure is within it if any value that rounds to that figure is.",
      {"table", "class", "figure", "replicates", "mean", "interval_low", "interval_high",
       "standard_deviation", "spread_low", "spread_high", "min", "max", "published",
       "published_within_spread"}};
  const std::map<std::size_t, InstanceGroup> replicates = large_fronts_by_replicate(study);
  std::set<std::size_t> numbers;
  for (const InstanceDigest& instance : study.instances) numbers.insert(instance.thesis_number);
  const bool is_the_thesis = numbers.size() == kThesisInstances && !numbers.contains(0);
  for (ThesisMean& figure : thesis_means()) {
    if (!is_the_thesis) figure.published.reset();
    std::vector<double> values;
    for (auto [number, group] : replicates) {
      std::erase_if(group, [&](const InstanceDigest* each) {
        return figure.problem_class != "all" && figure.problem_class != each->problem_class;
      });
      if (const Figure value = figure.value(group)) values.push_back(*value);
    }
    if (values.size() > 1) table.rows.push_back(replicates_row(figure, std::move(values)));
  }
  return table;
}

}  // namespace frontrep
