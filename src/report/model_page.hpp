#pragma once

#include <string>

#include "core/context.hpp"
#include "frontrep/report/report.hpp"

namespace frontrep {

/// The text of the page for one model's representation. It draws the front behind the
/// representatives, or else the feasible points that the run met, and says which.
std::string model_page(const Model& model, const RepresentOptions& options,
                       const Representation& representation, const ReportOptions& report,
                       const Context& context);

}  // namespace frontrep
