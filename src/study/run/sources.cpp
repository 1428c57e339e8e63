#include "study/run/sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <map>

#include "core/bounds.hpp"
#include "frontrep/core/error.hpp"
#include "io/models/model_formats.hpp"
#include "io/text/escape.hpp"
#include "study/results/checkpoint.hpp"
#include "study/results/stored_file.hpp"

namespace frontrep {
namespace {

// A larger file is not parsed for its cost. It is taken to be among the longest.
constexpr std::size_t kMostBytesToSurvey = 1 << 18;
constexpr double kCostOfLargeFile = 1e15;

// A single one of these can take long, so they must not come last. A 100-item knapsack costs 1331.
constexpr double kCostOfSubsetModels = 2e4;

// A front grows about as a power of the number of decisions, and each further inequality weakens
// the bounds that find it.
double guess_cost(std::size_t decisions, std::size_t inequalities, std::size_t objectives) {
  const auto rows = static_cast<double>(std::clamp<std::size_t>(inequalities, 1, 10));
  return std::pow(static_cast<double>(decisions) / 10 + 1, static_cast<double>(objectives)) *
         std::pow(rows, 3);
}

double guess_cost(const Recipe& recipe) {
  const std::size_t decisions = recipe.problem_class == "knapsack" ? recipe.size
                                : recipe.problem_class == "path"   ? recipe.size / 2
                                                                   : 4 * recipe.size;
  return guess_cost(decisions, recipe.constraints, recipe.objectives);
}

double guess_cost(const InstanceConfig& instance, std::string bytes) {
  if (bytes.size() > kMostBytesToSurvey) return kCostOfLargeFile;
  try {
    const Model model = parse_model(decode_text("", std::move(bytes), 16 * kMostBytesToSurvey),
                                    instance.read_options);
    const auto equalities = static_cast<std::size_t>(std::ranges::count_if(
        model.constraints, [](const Constraint& row) { return row.lower == row.upper; }));
    const std::size_t objectives = model.objectives.size();
    return equalities > 0
               ? guess_cost(std::min(2 * equalities, model.variables.size()), 1, objectives)
               : guess_cost(model.variables.size(), model.constraints.size(), objectives);
  } catch (const InputError&) {
    return 0;  // The instance's first stage reports it.
  }
}

SourceBytes read_source(const std::filesystem::path& file) {
  if (std::optional<std::string> bytes = load_file(file, kMaxFileBytes)) {
    return {std::move(*bytes), ""};
  }
  const char* cause = std::strerror(errno);
  return {"", fmt::format("{}: cannot be read: {}", file.string(), cause)};
}

Source survey_source(const InstanceConfig& instance) {
  if (instance.file.empty()) {
    const Recipe& recipe = instance.recipe;
    const std::string words =
        fmt::format("{} --size {} --objectives {} --constraints {} --seed {}", recipe.problem_class,
                    recipe.size, recipe.objectives, recipe.constraints, recipe.seed);
    return {words, checksum_of(words), checksum_of(words), guess_cost(recipe)};
  }
  const std::string description = terminal_text(instance.file.string());
  SourceBytes source = read_source(instance.file);
  if (!source.error.empty()) return {description, "", checksum_of(source.error), 0};
  const std::string checksum = checksum_of(source.bytes);
  std::string identity = checksum + " " + instance.read_options.format;
  for (const Sense sense : instance.read_options.senses) identity += to_string(sense);
  for (const auto& [name, sense] : instance.read_options.objectives) {
    identity += fmt::format("\n{}\n{}", name, sense ? to_string(*sense) : "");
  }
  return {description, checksum, checksum_of(identity),
          guess_cost(instance, std::move(source.bytes))};
}

}  // namespace

std::vector<Source> survey_sources(const std::vector<InstanceConfig>& instances) {
  std::vector<Source> sources;
  std::map<std::string, int> uses;
  for (const InstanceConfig& instance : instances) {
    Source& source = sources.emplace_back(survey_source(instance));
    if (instance.procedure->subset_models) source.cost += kCostOfSubsetModels;
    if (const std::vector<Bound>& bounds = instance.procedure->bounds; !bounds.empty()) {
      source.folder = checksum_of(source.folder + describe_bounds(bounds));
    }
    if (const int use = ++uses[source.folder]; use > 1) source.folder += fmt::format("-{}", use);
  }
  return sources;
}

SourceBytes reload_source(const InstanceConfig& instance, const Source& source) {
  if (instance.file.empty()) return {};
  SourceBytes loaded = read_source(instance.file);
  if (loaded.error.empty() && checksum_of(loaded.bytes) != source.checksum) {
    return {"", source.description + ": changed while the study ran"};
  }
  return loaded;
}

}  // namespace frontrep
