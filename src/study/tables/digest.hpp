#pragma once

// What the summaries need of a study. It is kept for every instance, so it must stay small.

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "study/results/results.hpp"
#include "study/tables/published.hpp"
#include "study/tables/replay.hpp"
#include "study/tables/table.hpp"

namespace frontrep {

using Figure = std::optional<double>;

/// Percentages of the hypothetical points.
struct CategoryShares {
  std::array<double, 4> four_percentages{};  ///< By true category.
  std::array<double, 3> three_percentages{};
  std::array<double, 5> deviations{};  ///< As in Table 4.4.
};

/// What summaries tell settings apart by.
struct SettingKey {
  std::string label;
  std::string method;
  double gap = 0;
  bool has_size = false;
  double edge = 0;

  auto operator<=>(const SettingKey&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// Unfinished stages leave their figures empty.
struct SettingDigest {
  const SettingKey* key = nullptr;
  Figure p;
  Figure hypothetical_points;
  Figure points;
  Figure gap_bound;
  Figure mip_solves;
  Figure seconds;
  std::array<Figure, 3> alphas;
  std::optional<CategoryShares> shares;

  [[nodiscard]] Figure accuracy() const { return shares ? shares->deviations[2] : Figure(); }
};

struct InstanceDigest {
  std::string name;
  std::string origin;
  std::string problem_class;
  std::size_t thesis_number = 0;
  std::size_t replicate = 0;
  const PublishedInstance* published = nullptr;  ///< For an original alone.
  bool is_done = false;
  Figure objectives;
  Figure front_size;
  Figure front_seconds;
  std::vector<SettingDigest> settings;

  [[nodiscard]] const SettingDigest& main() const { return settings.front(); }
};

struct StudyDigest {
  explicit StudyDigest(const StudyOutline& study)
      : outline(study), instances(study.instances.size()), jobs(study.instances.size()) {}

  const InstanceDigest& add(std::size_t index, const InstanceResult& instance);

  /// Whether the thesis's summaries count it.
  [[nodiscard]] bool is_large(const InstanceDigest& instance) const {
    return instance.front_size > static_cast<double>(outline.large_front);
  }

  const StudyOutline& outline;
  std::vector<InstanceDigest> instances;
  std::vector<RecordedJob> jobs;
  std::set<SettingKey> keys;
};

using InstanceGroup = std::vector<const InstanceDigest*>;
using FigureOf = std::function<Figure(const InstanceDigest&)>;

/// These are of the first setting, and say whether a summary can count the instance.
Figure category_accuracy(const InstanceDigest& instance);
Figure frrp_gap(const InstanceDigest& instance);

/// The figures that the instances have.
std::vector<double> figures_of(const InstanceGroup& group, const FigureOf& figure);
Figure mean_of(const InstanceGroup& group, const FigureOf& figure);

/// The least, the largest, the mean and the sample's standard deviation.
std::array<Figure, 4> statistics_of(const std::vector<double>& values);

/// "original", or "original+stand-in" for a mixture.
std::string origin_of(const InstanceGroup& group);

/// Numbers between spaces: in full, or with so many decimals.
std::string spaced_numbers(std::span<const double> numbers, int decimals = -1);

}  // namespace frontrep
