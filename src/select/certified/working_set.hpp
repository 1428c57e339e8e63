#pragma once

#include <optional>
#include <vector>

#include "select/certified/gap_search.hpp"
#include "select/certified/placer.hpp"

namespace frontrep {

/// The points chosen so far, and the witnesses that they are to cover.
class WorkingSet {
 public:
  /// The arguments must outlive it. The `kept` solutions are chosen, and never move.
  WorkingSet(SolveSession& session, const Scale& scale, const WeightRegions& regions,
             OuterBound& outer, SolutionPool& pool, const std::vector<ProblemSolution>& kept);

  /// Of the points that can move. The lists have the kept ones too, at their start.
  [[nodiscard]] std::size_t size() const { return chosen_.size() - kept_.size(); }
  [[nodiscard]] std::size_t kept() const { return kept_.size(); }
  [[nodiscard]] const std::vector<ProblemSolution>& solutions() const { return chosen_; }
  [[nodiscard]] const std::vector<ScaledPoint>& scaled() const { return scaled_; }
  [[nodiscard]] const std::vector<Witness>& witnesses() const { return witnesses_; }

  void add_witness(Witness witness);
  void add_witness(const ProblemSolution& solution);
  /// Adds, for each solution, the one below it that a short solve finds, and returns those.
  std::vector<ProblemSolution> add_nondominated_witnesses(
      const std::vector<ProblemSolution>& solutions);

  /// The worst covered witness, and its weighted gap. There must be a witness.
  [[nodiscard]] const Witness& worst() const;
  [[nodiscard]] double known_gap() const;

  void choose(const ProblemSolution& solution);
  /// Chooses a solution as near to the worst covered witness as is known. An assumed witness is
  /// given up instead, if that solution is no gain or misses the gap. Returns whether anything
  /// changed.
  bool choose_worst(double gap = kInfinity);
  void choose_only(const std::vector<ProblemSolution>& solutions);

  /// Replaces each chosen solution by a nondominated one that covers at least as much, unless the
  /// problem is hard.
  void polish();

  /// Replaces the chosen points nearest to a centre by others.
  struct Move {
    ScaledPoint centre;
    double weight = 0;      ///< If positive, the centre itself must be covered.
    std::size_t freed = 0;  ///< How many points go.
    std::size_t count = 0;  ///< The most that may come.
    double gap = 0;         ///< Within which they must cover each witness that would suffer.
    double deferred_gap = kInfinity;  ///< Witnesses already further than this are left for later.
    Placer::Aim aim = Placer::Aim::reach;
    double caution = 0;
  };

  /// Returns whether it found such points. If not, the set is unchanged.
  bool try_move(const Move& move);

  /// Whether it can prove that no set of this size, beside the kept points, covers the whole front
  /// within the gap.
  bool can_refute(std::size_t size, double gap);

 private:
  SolveSession& session_;
  const Scale& scale_;
  const WeightRegions& regions_;
  SolutionPool& pool_;
  const std::vector<ProblemSolution>& kept_;
  Placer placer_;
  std::vector<Witness> witnesses_;
  std::vector<double> gaps_;  ///< Of the witnesses, weighted.
  std::vector<ProblemSolution> chosen_;
  std::vector<ScaledPoint> scaled_;
};

}  // namespace frontrep
