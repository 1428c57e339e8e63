#pragma once

// What a problem class supplies to the ranking engine: a bound for a weighted sum of the
// objectives, and a way to visit every solution whose weighted sum is within a limit.

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/units.hpp"
#include "core/work.hpp"
#include "model/classes/recognition.hpp"

namespace frontrep {

/// Nonnegative, and small enough that no weighted sum of costs reaches kLargestLevel.
using Weights = std::vector<std::int64_t>;
using IntegerPoint = std::vector<std::int64_t>;

/// A level is a weighted sum of objectives.
inline constexpr std::int64_t kLargestLevel = std::int64_t{1} << 58;

inline std::int64_t level_of(const Weights& weights, const std::int64_t* point) {
  std::int64_t level = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) level += weights[i] * point[i];
  return level;
}

struct Relaxation {
  std::int64_t bound = kLargestLevel;  ///< No solution has a lower level.
  ProblemPoint point;                  ///< Where the relaxation reaches it. Empty if infeasible.
};

/// One pass over the solutions up to a level.
class Listing {
 public:
  explicit Listing(const Deadline& deadline) : deadline_(deadline) {}
  virtual ~Listing() = default;

  void begin(std::int64_t limit, Work work_allowed);

  [[nodiscard]] std::int64_t limit() const { return limit_; }
  [[nodiscard]] Work work() const { return work_; }
  /// The pass was cut short, and proves nothing.
  [[nodiscard]] bool abandoned() const { return abandoned_; }

  /// Counts the work of so many turns of a ranker's inner loop. Returns false once the pass is
  /// abandoned.
  bool spend(std::int64_t turns) {
    return (work_ += kWorkOfATurn * turns) < next_check_ || check();
  }
  void abandon();

  /// No point beyond this corner is wanted.
  [[nodiscard]] virtual const IntegerPoint& box() const = 0;

  /// Whether a solution with this point, whose level is within the limit, should be passed to
  /// take().
  virtual bool wants(const std::int64_t* point, std::int64_t level) = 0;
  virtual void take(std::vector<VariableValue> nonzeros) = 0;

 private:
  /// A rough estimate. A higher one makes every allowance run out sooner, so that fewer long
  /// listings finish and less is spent on hopeless ones.
  static constexpr Work kWorkOfATurn = 10;

  bool check();

  const Deadline& deadline_;
  std::int64_t limit_ = 0;
  Work work_ = 0;
  Work work_allowed_ = 0;
  Work next_check_ = 0;
  bool abandoned_ = false;
};

class Ranker {
 public:
  virtual ~Ranker() = default;

  /// Roughly the number of choices that make up a solution. It sets how fine the weights should be.
  [[nodiscard]] virtual double size() const = 0;

  /// Roughly what the branching engine takes for a zone that is hard to list. A lower estimate
  /// hands such zones over sooner.
  [[nodiscard]] virtual Work branching_work() const { return 20'000'000; }

  /// Solves the relaxation under these weights, which hold for the listings that follow.
  virtual Relaxation solve_relaxation(const Weights& weights) = 0;

  /// Offers a solution for every nondominated point within the limit and the box, and maybe others.
  virtual void list(Listing& listing) = 0;
};

/// Each ranker keeps references to its arguments.
std::unique_ptr<Ranker> make_ranker(const Problem& problem, const Knapsack& knapsack);
std::unique_ptr<Ranker> make_ranker(const Problem& problem, const Assignment& assignment);
std::unique_ptr<Ranker> make_ranker(const Problem& problem, const PathProblem& path);
std::unique_ptr<Ranker> make_ranker(const Problem& problem, const TreeProblem& tree);

/// The costs of the arcs as integers, arc by arc.
std::vector<std::int64_t> integer_costs(const Graph& graph);

/// A solution in which these columns are 1.
std::vector<VariableValue> ones_at(std::vector<std::size_t> columns);

}  // namespace frontrep
