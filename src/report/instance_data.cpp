#include "report/instance_data.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "report/guarantee.hpp"
#include "surface/nearest.hpp"

namespace frontrep {
namespace {

/// The categories and densities of some hypothetical points. A category is a digit in a string, and
/// a density is a percentage of the largest.
Json::Members shading_data(const SettingResult& result, const std::vector<std::size_t>& indices) {
  const auto digits = [&indices](const std::vector<int>& categories) {
    std::string text;
    for (const std::size_t index : indices) text += static_cast<char>('0' + categories[index]);
    return text;
  };
  Json::Members members{{"estimated", digits(result.surface->categories)}};
  if (!result.density) return members;
  const std::vector<double>& densities = result.density->densities;
  const double largest = *std::max_element(densities.begin(), densities.end());
  std::vector<long> percentages;
  for (const std::size_t index : indices) {
    percentages.push_back(largest > 0 ? std::lround(100 * densities[index] / largest) : 0);
  }
  members.emplace_back("actual", digits(result.density->categories));
  members.emplace_back("density", percentages);
  return members;
}

/// How many hypothetical points have each estimated (row) and true (column) category.
Json confusion_data(const SettingResult& result) {
  if (!result.density) return {};
  std::vector<std::vector<std::size_t>> counts(3, std::vector<std::size_t>(3));
  for (std::size_t i = 0; i < result.surface->categories.size(); ++i) {
    ++counts.at(static_cast<std::size_t>(result.surface->categories[i]))
          .at(static_cast<std::size_t>(result.density->categories[i]));
  }
  return counts;
}

bool share_a_surface(const SettingResult& first, const SettingResult& second) {
  return first.surface->points == second.surface->points &&
         first.surface->categories == second.surface->categories &&
         first.density.has_value() == second.density.has_value() &&
         (!first.density || first.density->densities == second.density->densities);
}

Json subset_page_data(const SubsetRun& run) {
  return Json::object({{"model", run.model},
                       {"cap", run.cap},
                       {"gap", run.gap},
                       {"proven", run.proven},
                       {"loads", run.loads}});
}

class InstancePageData {
 public:
  InstancePageData(const InstanceFindings& instance, const PageBudget& budget)
      : instance_(instance),
        budget_(budget),
        objectives_(instance.model ? instance.model->senses.size() : 1) {
    if (instance.front) {
      shown_ = page_sample(instance.front->solutions.size(), budget.front_values / objectives_);
    }
  }

  Json build() {
    std::vector<Json> settings;
    for (const SettingResult& result : instance_.settings) settings.push_back(setting(result));
    std::vector<Json> surfaces;
    for (const SettingResult* result : distinct_surfaces_) surfaces.push_back(surface(*result));
    std::vector<Json> subsets;
    for (const SubsetRun& run : instance_.subsets) subsets.push_back(subset_page_data(run));
    const Json front_data = front();
    return Json::object({{"name", instance_.name},
                         {"origin", instance_.origin},
                         {"source", instance_.source},
                         {"checksum", instance_.checksum},
                         {"problemClass", instance_.problem_class},
                         {"objectives", objectives()},
                         {"variables", variable_names_},
                         {"front", front_data},
                         {"surfaces", surfaces},
                         {"settings", settings},
                         {"subsets", subsets}});
  }

 private:
  [[nodiscard]] Json objectives() const {
    std::vector<Json> list;
    for (std::size_t i = 0; instance_.model && i < objectives_; ++i) {
      list.push_back(Json::object({{"name", instance_.model->objective_names[i]},
                                   {"sense", to_string(instance_.model->senses[i])}}));
    }
    return list;
  }

  /// Each nonzero is an index into the names in use, or [index, value] if the value is not 1.
  Json variables(const Solution& solution) {
    std::vector<Json> list;
    for (const auto& [variable, value] : solution.nonzeros) {
      const auto [entry, is_new] = variable_places_.emplace(variable, variable_names_.size());
      if (is_new) variable_names_.push_back(instance_.model->variable_names.at(variable));
      list.push_back(value == 1 ? Json(entry->second)
                                : Json(std::vector<Json>{entry->second, value}));
    }
    return list;
  }

  Json front() {
    if (!instance_.front) return {};
    const std::vector<Solution>& all = instance_.front->solutions;
    std::vector<Json> points;
    std::size_t nonzeros = 0;
    for (const std::size_t index : shown_) {
      points.emplace_back(all[index].point);
      nonzeros += all[index].nonzeros.size();
    }
    // A study keeps no variables unless it is asked to, and then no point has any.
    std::optional<std::vector<Json>> solutions;
    if (nonzeros > 0 && nonzeros <= budget_.front_nonzeros) {
      solutions.emplace();
      for (const std::size_t index : shown_) {
        // Of a point that a run merely met, only the values are kept.
        const bool is_known = !all[index].nonzeros.empty() || all[index].proven;
        solutions->push_back(is_known ? variables(all[index]) : Json());
      }
    }
    return Json::object({{"status", to_string(instance_.front->status)},
                         {"size", all.size()},
                         {"notes", instance_.front->notes},
                         {"points", points},
                         {"solutions", solutions}});
  }

  /// For each shown point of the front, the hypothetical point whose category it takes.
  [[nodiscard]] std::vector<std::size_t> owners(const SettingResult& result) const {
    const ModelScale scale{result.surface->ideal, result.surface->nadir};
    const NearestIndex index(to_point_set(result.surface->points));
    const auto weights = weights_of(result.surface->categories, result.setting.weights);
    std::vector<std::size_t> found;
    for (const std::size_t point : shown_) {
      found.push_back(index.owner(scale.scaled(instance_.front->solutions[point].point), weights));
    }
    return found;
  }

  [[nodiscard]] Json surface(const SettingResult& result) const {
    const SurfaceResult& fitted = *result.surface;
    const auto sample = page_sample(
        fitted.points.size(), budget_.surface_values / objectives_ / distinct_surfaces_.size());
    std::vector<Json> points;
    for (const std::size_t index : sample) {
      ScaledPoint point = fitted.points[index];
      for (double& value : point) value = std::round(1000 * value) / 1000;
      points.push_back(Json::array(point));
    }
    return Json::object({{"ideal", fitted.ideal},
                         {"nadir", fitted.nadir},
                         {"p", fitted.p},
                         {"note", fitted.note},
                         {"size", fitted.points.size()},
                         {"points", points},
                         {"shading", Json::object(shading_data(result, sample))},
                         {"frontShading", Json::object(shading_data(result, owners(result)))},
                         {"confusion", confusion_data(result)}});
  }

  Json representation(const SettingResult& result) {
    if (!result.representation) return {};
    const Representation& found = *result.representation;
    std::vector<Json> points;
    std::vector<Json> solutions;
    std::vector<Json> proven;
    std::size_t nonzeros = 0;
    for (const Solution& solution : found.solutions) nonzeros += solution.nonzeros.size();
    for (const Solution& solution : found.solutions) {
      points.emplace_back(solution.point);
      if (nonzeros <= budget_.chosen_nonzeros) solutions.push_back(variables(solution));
      proven.emplace_back(solution.proven);
    }
    return Json::object({{"status", to_string(found.status)},
                         {"guarantee", describe_guarantee(found, result.setting.weights)},
                         {"notes", found.notes},
                         {"points", points},
                         {"solutions", solutions},
                         {"proven", proven},
                         {"ideal", found.ideal},
                         {"nadir", found.nadir},
                         {"idealExact", found.ideal_exact},
                         {"nadirExact", found.nadir_exact},
                         {"p", found.p},
                         {"gapBound", found.gap_bound},
                         {"fewestProven", found.fewest_proven}});
  }

  Json measures(const SettingResult& result) {
    if (!result.measures || !instance_.front) return {};
    const Measures& measured = *result.measures;
    const Solution& worst = instance_.front->solutions.at(measured.worst_point);
    const bool shows_worst =
        !worst.nonzeros.empty() && worst.nonzeros.size() <= budget_.chosen_nonzeros;
    std::vector<Json> choice;
    for (const std::size_t index : measured.hypothetical_choice) {
      choice.push_back(Json::array(result.surface.value().points.at(index)));
    }
    Json worst_hypothetical;
    if (measured.worst_hypothetical) {
      worst_hypothetical =
          Json::array(result.surface.value().points.at(*measured.worst_hypothetical));
    }
    return Json::object({{"gap", measured.gap},
                         {"hypotheticalChoice", choice},
                         {"worstHypothetical", worst_hypothetical},
                         {"weightedGap", measured.weighted_gap},
                         {"loads", measured.loads},
                         {"worstPoint", worst.point},
                         {"worstSolution", shows_worst ? variables(worst) : Json()}});
  }

  std::optional<std::size_t> surface_place(const SettingResult& result) {
    if (!result.surface) return std::nullopt;
    for (std::size_t i = 0; i < distinct_surfaces_.size(); ++i) {
      if (share_a_surface(*distinct_surfaces_[i], result)) return i;
    }
    distinct_surfaces_.push_back(&result);
    return distinct_surfaces_.size() - 1;
  }

  Json setting(const SettingResult& result) {
    const Setting& chosen = result.setting;
    return Json::object({{"label", chosen.label},
                         {"method", chosen.method_name()},
                         {"target", chosen.size ? Json() : Json(chosen.gap)},
                         {"size", chosen.size},
                         {"weights", Json::array(chosen.weights)},
                         {"surface", surface_place(result)},
                         {"representation", representation(result)},
                         {"measures", measures(result)}});
  }

  const InstanceFindings& instance_;
  PageBudget budget_;
  std::size_t objectives_;
  std::vector<std::size_t> shown_;  ///< Points of the front.
  std::vector<const SettingResult*> distinct_surfaces_;
  std::map<std::size_t, std::size_t> variable_places_;
  std::vector<std::string> variable_names_;
};

}  // namespace

// A stride would fall into step with the rows of a sorted grid, so the sample follows the multiples
// of the golden ratio.
std::vector<std::size_t> page_sample(std::size_t count, std::size_t limit) {
  std::vector<std::size_t> indices(count);
  std::iota(indices.begin(), indices.end(), std::size_t{0});
  if (count <= limit) return indices;
  const auto key = [](std::uint64_t index) { return index * 0x9E3779B97F4A7C15U; };
  std::nth_element(indices.begin(), indices.begin() + static_cast<std::ptrdiff_t>(limit),
                   indices.end(), [&key](auto a, auto b) { return key(a) < key(b); });
  indices.resize(limit);
  std::sort(indices.begin(), indices.end());
  return indices;
}

Json instance_page_data(const InstanceFindings& instance, const PageBudget& budget) {
  return InstancePageData(instance, budget).build();
}

}  // namespace frontrep
