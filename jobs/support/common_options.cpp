#include "support/common_options.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/scale.hpp"
#include "front/problem_spec.hpp"
#include "io/text/senses.hpp"

namespace frontrep {

void declare_json(Options& options, bool& json) {
  options.flag("--json", "Print one JSON object", json);
}

void declare_sense(Options& options, std::vector<Sense>& senses) {
  options.add({"--sense", "S,...", "The objectives' directions, in place of any in the file",
               "min or max, once for all objectives or once for each", "",
               [&senses](const std::string& text) {
                 senses = parse_senses(text);
                 return !senses.empty();
               }});
}

void declare_bound(Options& options, std::vector<Bound>& bounds) {
  options
      .add({"--bound", "'NAME<=V'", "The worst value of an objective that you accept",
            "once for each; >= for one that is maximised", "",
            [&bounds](const std::string& text) {
              bounds.push_back(parse_bound(text));
              return true;
            }})
      .repeated();
}

void declare_objective(Options& options, const std::string& help,
                       std::vector<NamedObjective>& objectives) {
  options
      .add({"--objective", "NAME:S", help,
            "once for each objective; S is min or max, unless the file gives it", "",
            [&objectives](const std::string& text) {
              objectives.push_back(parse_objective(text));
              return true;
            }})
      .repeated();
}

void declare_weights(Options& options, std::array<double, 3>& weights) {
  options.add({"--weights", "W1,W2,W3", "The weights of the density categories, densest first",
               "three numbers from 0 to 1",
               fmt::format("{},{},{}", weights[0], weights[1], weights[2]),
               [&weights](const std::string& text) {
                 const auto items = option_items(text);
                 if (items.size() != weights.size()) return false;
                 for (std::size_t i = 0; i < items.size(); ++i) {
                   const auto weight = option_number<double>(items[i], Range::between(0, 1));
                   if (!weight) return false;
                   weights[i] = *weight;
                 }
                 return true;
               }});
}

void declare_shares(Options& options, std::array<double, 2>& shares, bool& is_fitted) {
  options.add(
      {"--shares", "S1,S2", "The shares of the surface in the two densest categories",
       "two numbers from 0 to 1, together at most 1, or fitted: for the number of objectives",
       fmt::format("{},{}", shares[0], shares[1]), [&shares, &is_fitted](const std::string& text) {
         is_fitted = text == "fitted";
         if (is_fitted) return true;
         const auto items = option_items(text);
         if (items.size() != shares.size()) return false;
         const auto first = option_number<double>(items[0], Range::between(0, 1));
         const auto second = option_number<double>(items[1], Range::between(0, 1));
         if (!first || !second) return false;
         shares = {*first, *second};
         return *first + *second <= 1 + kTieTolerance;
       }});
}

namespace {

Option& edge_option(Options& options, double& edge) {
  return options.number("--edge", "E", "The hypercubes' edge, as a fraction of the range", edge,
                        Range::above(0, 1));
}

}  // namespace

void declare_edge(Options& options, double& edge) { edge_option(options, edge); }

void declare_edge(Options& options, double& edge, bool& is_given) {
  Option& option = edge_option(options, edge);
  option.default_text += ", or the finest that fits";
  option.store = [store = option.store, &is_given](const std::string& text) {
    is_given = true;
    return store(text);
  };
}

void declare_engine(Options& options, Engine& engine) {
  options.choice("--engine",
                 "What solves the subproblems; auto goes by the model's class and by counted work",
                 engine);
}

void declare_time_limit(Options& options, double& seconds) {
  options.number("--time-limit", "SECONDS", "Stop the whole run then, and write what was found",
                 seconds, Range::at_least(0));
}

Context with_time_limit(const Context& context, double seconds) {
  return {context.executor, context.deadline.within(seconds - context.deadline.seconds_used()),
          context.on_progress};
}

}  // namespace frontrep
