#pragma once

#include "frontrep/report/report.hpp"
#include "io/text/json.hpp"

namespace frontrep {

/// What a model's page needs beyond its points: the makings of the command that looks closer, and
/// the names of all variables, unless they are too many.
Json decision_page_data(const Model& model, const RepresentOptions& options,
                        const Representation& found, const ReportOptions& report);

}  // namespace frontrep
