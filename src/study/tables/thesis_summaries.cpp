#include <algorithm>
#include <map>

#include "study/tables/builders.hpp"

namespace frontrep {
namespace {

constexpr const char* kComparisonCaption =
    " Beside originals alone stands the same summary of their published rows. Beside a group with "
    "stand-ins stands the thesis's own summary, of 51 instances.";

// Instances that are summed up in one row.
struct Cohort {
  std::string problem_class;
  InstanceGroup members;

  [[nodiscard]] bool is_original() const {
    return std::ranges::all_of(members, [](const InstanceDigest* each) {
      return each->published != nullptr && each->published->is_large();
    });
  }
  [[nodiscard]] bool is_from_thesis() const {
    return std::ranges::all_of(members, [](const auto* each) { return each->thesis_number > 0; });
  }
  [[nodiscard]] const PublishedClass* published_class() const {
    const auto* found = std::ranges::find(kPublishedClasses, problem_class, &PublishedClass::name);
    return is_from_thesis() && found != kPublishedClasses.end() ? found : nullptr;
  }
};

// The large fronts that have a figure, as a whole and, if they are mixed, by origin.
std::vector<Cohort> cohorts_of(const StudyDigest& study, bool by_class, const FigureOf& figure) {
  std::map<std::string, InstanceGroup> classes;
  InstanceGroup all;
  for (const InstanceDigest& instance : study.instances) {
    if (!study.is_large(instance) || !figure(instance)) continue;
    if (by_class) classes[instance.problem_class].push_back(&instance);
    all.push_back(&instance);
  }
  std::vector<Cohort> cohorts;
  const auto add = [&](const std::string& problem_class, const InstanceGroup& members) {
    std::map<std::string, InstanceGroup> origins;
    for (const InstanceDigest* member : members) origins[member->origin].push_back(member);
    if (origins.size() > 1) cohorts.push_back({problem_class, members});
    for (const auto& origin : origins) cohorts.push_back({problem_class, origin.second});
  };
  for (const auto& [name, members] : classes) add(name, members);
  add("all", all);
  return cohorts;
}

double percentage_at(const auto& figures, std::size_t count, std::size_t index) {
  return count == 4 ? figures.four_percentages[index] : figures.three_percentages[index];
}

StudyTable category_table(const StudyDigest& study, std::size_t count) {
  StudyTable table{
      count == 4 ? "table_4_2" : "table_4_3",
      count == 4 ? "Table 4.2: four categories, by class" : "Table 4.3: three categories, by class",
      std::string("The mean percentage of the hypothetical points in each true "
                  "category, over the large fronts.") +
          kComparisonCaption,
      {"class", "origin", "instances"}};
  for (const std::string prefix : {"category_", "published_"}) {
    for (std::size_t i = 1; i <= count; ++i) table.header.push_back(prefix + std::to_string(i));
  }
  for (const Cohort& cohort : cohorts_of(study, true, category_accuracy)) {
    TableRow row{cohort.problem_class, origin_of(cohort.members), cohort.members.size()};
    for (std::size_t i = 0; i < count; ++i) {
      const auto ours = [&](const InstanceDigest& each) {
        return percentage_at(each.main().shares.value(), count, i);
      };
      row.emplace_back(mean_of(cohort.members, ours), 1);
    }
    for (std::size_t i = 0; i < count; ++i) {
      const auto theirs = [&](const InstanceDigest& each) {
        return percentage_at(*each.published, count, i);
      };
      const PublishedClass* summary = cohort.published_class();
      row.emplace_back(cohort.is_original() ? mean_of(cohort.members, theirs)
                       : summary != nullptr ? percentage_at(*summary, count, i)
                                            : Figure(),
                       1);
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

StudyTable table_4_4(const StudyDigest& study) {
  StudyTable table{"table_4_4",
                   "Table 4.4: errors of the estimated categories",
                   "The mean percentage of the hypothetical points, over the large fronts, by how "
                   "the number of the estimated category differs from the true one. The published "
                   "figures are for the thesis's 51 instances.",
                   {"origin", "instances", "deviation", "percentage", "published_percentage"}};
  for (const Cohort& cohort : cohorts_of(study, false, category_accuracy)) {
    for (std::size_t i = 0; i < kDeviationNames.size(); ++i) {
      const auto share = [i](const InstanceDigest& each) {
        return each.main().shares.value().deviations[i];
      };
      table.rows.push_back({origin_of(cohort.members),
                            cohort.members.size(),
                            kDeviationNames[i],
                            {mean_of(cohort.members, share), 1},
                            cohort.is_from_thesis() ? kPublishedDeviations[i] : TableCell()});
    }
  }
  return table;
}

FigureOf our_alpha(std::size_t kind) {
  return [kind](const InstanceDigest& each) { return each.main().alphas[kind]; };
}

FigureOf published_alpha(std::size_t kind) {
  return [kind](const InstanceDigest& each) { return each.published->alphas[kind]; };
}

StudyTable table_5_2(const StudyDigest& study) {
  StudyTable table{"table_5_2",
                   "Table 5.2: FRRP's weighted gaps in summary",
                   std::string("Over the rows of Table 5.1.") + kComparisonCaption,
                   {"origin", "instances", "statistic", "alpha", "alpha_a", "alpha_t",
                    "published_alpha", "published_alpha_a", "published_alpha_t"}};
  for (const Cohort& cohort : cohorts_of(study, false, frrp_gap)) {
    for (std::size_t i = 0; i < kStatisticNames.size(); ++i) {
      TableRow row{origin_of(cohort.members), cohort.members.size(), kStatisticNames[i]};
      for (std::size_t kind = 0; kind < 3; ++kind) {
        row.emplace_back(statistics_of(figures_of(cohort.members, our_alpha(kind)))[i], 4);
      }
      for (std::size_t kind = 0; kind < 3; ++kind) {
        row.emplace_back(cohort.is_original()
                             ? statistics_of(figures_of(cohort.members, published_alpha(kind)))[i]
                         : cohort.is_from_thesis() ? kPublishedAlphaStatistics[i][kind]
                                                   : Figure(),
                         4);
      }
      table.rows.push_back(std::move(row));
    }
  }
  return table;
}

StudyTable table_5_3(const StudyDigest& study) {
  StudyTable table{
      "table_5_3",
      "Table 5.3: FRRP's weighted gaps by class",
      std::string("Means over the rows of Table 5.1.") + kComparisonCaption,
      {"class", "origin", "instances", "front_size", "alpha", "alpha_a", "alpha_t",
       "published_front_size", "published_alpha", "published_alpha_a", "published_alpha_t"}};
  for (const Cohort& cohort : cohorts_of(study, true, frrp_gap)) {
    if (cohort.problem_class == "all") continue;
    const InstanceGroup& members = cohort.members;
    TableRow row{cohort.problem_class,
                 origin_of(members),
                 members.size(),
                 {mean_of(members, &InstanceDigest::front_size), 0}};
    for (std::size_t kind = 0; kind < 3; ++kind)
      row.emplace_back(mean_of(members, our_alpha(kind)), 4);
    const PublishedClass* summary = cohort.published_class();
    if (cohort.is_original()) {
      const auto size = [](const InstanceDigest& each) {
        return static_cast<double>(each.published->front_size);
      };
      row.emplace_back(mean_of(members, size), 0);
      for (std::size_t kind = 0; kind < 3; ++kind) {
        row.emplace_back(mean_of(members, published_alpha(kind)), 4);
      }
    } else if (summary != nullptr && summary->size_and_alphas[0] > 0) {
      for (std::size_t i = 0; i < 4; ++i)
        row.emplace_back(summary->size_and_alphas[i], i == 0 ? 0 : 4);
    }
    row.resize(table.header.size());
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace

std::vector<StudyTable> thesis_summaries(const StudyDigest& study) {
  return {category_table(study, 4), category_table(study, 3), table_4_4(study), table_5_2(study),
          table_5_3(study)};
}

}  // namespace frontrep
