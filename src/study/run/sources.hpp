#pragma once

// What the master learns of each instance before any work starts.

#include <string>
#include <vector>

#include "study/config/study_config.hpp"

namespace frontrep {

struct SourceBytes {
  std::string bytes;
  std::string error;  ///< Why the file cannot be read.
};

struct Source {
  std::string description;  ///< The file, or the recipe in words.
  std::string checksum;     ///< Empty if the file cannot be read.
  std::string folder;       ///< Of its checkpoints: a checksum of the model and its bounds.
  double cost = 0;          ///< A guess from the model's size, good only for an order.
};

/// One for each instance. No two have the same folder.
std::vector<Source> survey_sources(const std::vector<InstanceConfig>& instances);

/// Reads the model file again. It is an error if it has changed since the survey.
SourceBytes reload_source(const InstanceConfig& instance, const Source& source);

}  // namespace frontrep
