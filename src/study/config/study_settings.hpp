#pragma once

#include "study/config/study_config.hpp"
#include "study/config/toml_value.hpp"

namespace frontrep {

/// The keys of [settings].
std::vector<std::string> setting_keys();

/// Applies [settings], and gives the instance a setting for each combination in [sweep].
void read_settings(const TomlValue& root, Procedure& procedure);

/// Applies the `settings` of one [[instance]] on top of those.
void override_settings(const TomlValue& root, const TomlValue& table, Procedure& procedure);

/// From a text such as "cost<=500", or a list of them.
std::vector<Bound> read_bounds(const TomlValue& value);

}  // namespace frontrep
