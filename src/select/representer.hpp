#pragma once

#include <memory>
#include <vector>

#include "core/bounds.hpp"
#include "core/context.hpp"
#include "front/problem_spec.hpp"
#include "frontrep/select/represent.hpp"

namespace frontrep {

constexpr std::string_view name_of(Method method) {
  switch (method) {
    case Method::certified:
      return "certified";
    case Method::frrp:
      return "frrp";
    case Method::greedy:
      return "greedy";
  }
  return {};
}

constexpr std::string_view name_of(NadirRule rule) {
  switch (rule) {
    case NadirRule::automatic:
      return "auto";
    case NadirRule::exact:
      return "exact";
    case NadirRule::payoff:
      return "payoff";
  }
  return {};
}

/// What users are told to try, where exact points take long.
inline constexpr double kSuggestedTolerance = 0.01;

/// Throws InputError, with the allowed range and the value, if an option is out of range.
void validate(const RepresentOptions& options);

/// What a user may want to know before a run ends.
struct Notices {
  /// Without a tolerance, this gets the result so far if the points are chosen and the gap is
  /// proven, and the search for exact points may take long.
  std::function<void(const Representation&)> before_long_search{};
  /// Gets a note once it is clear that the gap takes too many points to choose from.
  std::function<void(const std::string&)> of_many_points{};
};

class ReferenceCache;

/// Represents one model under any number of settings, and finds its ideal, nadir and central point
/// only once. The model and the context must outlive it.
class Representer {
 public:
  Representer(const Model& model, Engine engine, NadirRule nadir, const Context& context,
              MipSolver solver = default_solver());
  ~Representer();

  /// The options' engine, nadir rule and time limit are not read. Each result's count of MIPs
  /// includes those for the ideal, nadir and central point, which new bounds have it find again.
  ///
  /// `categories`, if given, replaces the estimated category of each hypothetical point (0 is the
  /// densest) in FRRP.
  Representation run(const RepresentOptions& options, const std::vector<int>& categories = {});

  void notify(Notices notices) { notices_ = std::move(notices); }

 private:
  void check_edge(const RepresentOptions& options) const;
  Representation run_within_bounds(const RepresentOptions& options,
                                   const std::vector<int>& categories);

  const Model& model_;
  Engine engine_;
  NadirRule nadir_;
  const Context& context_;
  MipSolver solver_;
  Notices notices_;
  ObjectiveBounds bounds_;
  std::unique_ptr<ReferenceCache> cache_;  ///< Made by the first run, within its deadline.
};

}  // namespace frontrep
