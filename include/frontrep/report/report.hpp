#pragma once

#include <array>
#include <string>

#include "frontrep/select/represent.hpp"

namespace frontrep {

/// What is proven about a representation under these weights, in one plain sentence. Its figures
/// are rounded up, so that it stays true.
FRONTREP_API std::string describe_guarantee(const Representation& representation,
                                            const std::array<double, 3>& weights);

struct ReportOptions {
  std::string title = "Model";
  /// The longest to spend on listing the front, which is drawn behind the representatives.
  double listing_seconds = 10;
  /// The model's file, and the options that read it, for the command that the page shows. Without
  /// them, it shows a call of the Python package.
  std::vector<std::string> model_arguments{};
};

/// The HTML page of `represent --report`, for what represent() returned on this model with these
/// options. A stop only ends the listing. Throws InputError if the model or an option is invalid.
FRONTREP_API std::string report_page(const Model& model, const RepresentOptions& options,
                                     const Representation& representation,
                                     const ReportOptions& report = {},
                                     const RunControl& control = {});

}  // namespace frontrep
