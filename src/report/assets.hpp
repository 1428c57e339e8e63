#pragma once

// The files that the build embeds (see cmake/page_assets.cmake).

#include <string_view>

namespace frontrep {

std::string_view page_style();
/// Those of assets/, one after another.
std::string_view page_scripts();
/// plotly.js. Empty if the build did not find it.
std::string_view page_plot_library();

}  // namespace frontrep
