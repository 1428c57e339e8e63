#pragma once

#include "front/nadir.hpp"
#include "frontrep/select/represent.hpp"
#include "model/presolve/postsolve.hpp"
#include "select/reference/reference_points.hpp"

namespace frontrep {

enum class Thoroughness {
  bounded,  ///< Exact where some seconds' worth of work can make it so, and otherwise an estimate.
  exact     ///< The ideal and the central point are exact, and the nadir is as its rule demands.
};

/// Finds the ideal, the nadir and the central point, in a bounded pass and then an exact one.
class ReferenceSearch {
 public:
  /// The arguments must outlive it.
  ReferenceSearch(SolveSession& session, const Model& model, const Postsolve& postsolve,
                  NadirRule rule);

  /// The next pass, after which there is a central point. If Unfinished is thrown, the floor and
  /// the solutions that were found still hold.
  void advance(Thoroughness level);

  [[nodiscard]] const ReferencePoints& points() const { return points_; }

 private:
  [[nodiscard]] bool has_table() const;
  void complete_table();
  void seek_table();
  void solve_row(std::size_t objective, Work work_limit);
  void take_row(std::size_t objective, Answer row);
  bool take_rough_scale();
  void estimate_table();
  void seek_nadir(Thoroughness level);
  bool take_nadir_of_all_solutions();
  void improve_estimate(Thoroughness level);
  void rescale();
  bool give_every_objective_a_range(Thoroughness level);
  void find_centre(Thoroughness level, bool is_scale_final);
  /// Runs optional work within a share of the time left. Returns why it ended early, if it did.
  std::optional<std::string> within_time_share(const std::function<void()>& work);

  SolveSession& session_;
  const Model& model_;
  const Postsolve& postsolve_;
  NadirRule rule_;
  ReferencePoints points_;
  std::vector<Answer> table_;
  /// Solutions that are not proven nondominated, and still count for an estimated nadir.
  std::vector<ProblemSolution> extremes_;
  Vector rough_ranges_;  ///< Known if the table is an estimate.
  std::optional<NadirSearch> nadir_search_;
  std::string nadir_note_;
  bool is_nadir_settled_ = false;  ///< It is exact, or there is no more to try.
  bool has_sampled_ = false;
};

}  // namespace frontrep
