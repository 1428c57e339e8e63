#pragma once

// What is found out about a model: all that a page shows of it, and that a study stores. Category 0
// is the densest.

#include <optional>
#include <string>
#include <vector>

#include "select/front_analysis.hpp"
#include "select/representer.hpp"

namespace frontrep {

/// One way to represent a model and to measure the result. Its time limit is not read.
struct Setting : RepresentOptions, ParzenOptions {
  std::string label = "default";  ///< A study's swept values: "method=frrp gap=0.05".
  /// The optimal subset of the known front is taken, and `method` is left at its default.
  bool is_optimum = false;

  /// A study's names for its methods: those of Method, and "optimum".
  static std::vector<std::string> method_names();
  [[nodiscard]] std::string method_name() const;
  /// Throws InputError if the name is none of those.
  void set_method(const std::string& name);

  [[nodiscard]] AnalysisSettings analysis() const {
    return {SurfaceOptions::of(*this), *this, weights};
  }
};

struct ModelFacts {
  std::vector<std::string> objective_names;
  std::vector<Sense> senses;
  std::vector<std::string> variable_names;
  std::size_t constraints = 0;
  std::vector<std::string> notes;  ///< What the reader had to assume.
};

/// The surface through the central point of the complete front.
struct SurfaceResult {
  Point ideal;
  Point nadir;
  Point central_point;
  std::optional<double> p;
  std::vector<ScaledPoint> points;  ///< The hypothetical points.
  std::vector<int> categories;      ///< Estimated.
  std::string note;
};

/// One entry a hypothetical point.
struct DensityResult {
  std::vector<double> densities;
  std::vector<int> categories;       ///< True, out of 3.
  std::vector<int> four_categories;  ///< True, out of 4.
};

/// A representation, measured on the complete front.
struct Measures {
  double gap = 0;
  double weighted_gap = 0;       ///< Under estimated categories: the thesis's α.
  double weighted_gap_true = 0;  ///< Under true categories: α_a.
  std::optional<double> uniformity;
  std::vector<std::size_t> loads;  ///< One a representative.
  std::size_t worst_point = 0;     ///< The point of the front that sets the weighted gap.
  /// FRRP's choice among the hypothetical points, and the one that this choice represents worst.
  /// Empty for other methods, and on large surfaces.
  std::vector<std::size_t> hypothetical_choice;
  std::optional<std::size_t> worst_hypothetical;
};

/// FRRP, had it known the true categories.
struct InformedResult {
  std::vector<Point> points;
  std::optional<double> weighted_gap_true;  ///< α_t. Empty if FRRP worked on another surface.
};

/// One solve of a subset model of the thesis's chapter 3.
struct SubsetRun {
  std::string model;  ///< "gap", "gap-cap", "rep-gap-dens-1" or "rep-gap-dens-2".
  double cap = 1;
  double gap = 0;
  bool proven = false;
  std::vector<std::size_t> chosen;  ///< Points of the front. Empty if the cap cannot be met.
  std::vector<std::size_t> loads;
};

struct SettingResult {
  Setting setting;
  std::optional<SurfaceResult> surface;
  std::optional<DensityResult> density;
  std::optional<Representation> representation;  ///< Its status may be incomplete.
  std::optional<Measures> measures;
  std::optional<InformedResult> informed;  ///< For the first setting alone.
};

struct InstanceFindings {
  std::string name;
  std::string origin;    ///< In a study: "file", "generated", "original" or "stand-in".
  std::string source;    ///< The file, or the recipe in words.
  std::string checksum;  ///< CRC-64/XZ of the file, or of those words.
  std::string problem_class;
  std::optional<ModelFacts> model;
  /// Its status may be incomplete. In a study its solutions have variables only if the config asks.
  std::optional<Front> front;
  std::vector<SettingResult> settings;  ///< At least one.
  std::vector<SubsetRun> subsets;
};

ModelFacts describe_model(const Model& model);

std::vector<Point> solution_points(const std::vector<Solution>& solutions);

/// The steps of an analysis, as they are kept.
SurfaceResult surface_result(FrontAnalysis& analysis, Point central_point);
DensityResult density_result(FrontAnalysis& analysis);
/// Without FRRP's choice among the hypothetical points.
Measures measure_subset(FrontAnalysis& analysis, const std::vector<Solution>& subset);

}  // namespace frontrep
