#pragma once

// A study's TOML file. docs/configs.md describes its keys.

#include <array>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "frontrep/io/read_model.hpp"
#include "frontrep/model/generate.hpp"
#include "report/findings.hpp"

namespace frontrep {

/// What is done with an instance.
struct Procedure {
  std::vector<Setting> settings;  ///< The same labels in every instance. The first is the main one.
  std::vector<Bound> bounds;      ///< Every stage is of the part of the front within them.
  bool front = true;
  Engine front_engine = Engine::automatic;
  bool front_solutions = false;
  bool subset_models = false;  ///< Those of Tables 3.1 and 3.3.
  double time_limit = kInfinity;
  double checkpoint_interval = 60;
};

struct InstanceConfig {
  std::string name;
  std::string origin;             ///< "file", "generated", "original" or "stand-in".
  std::size_t thesis_number = 0;  ///< 26 for PR26, or 0.
  std::size_t replicate = 0;      ///< From 1, or 0 in a study without replicates.
  std::filesystem::path file;     ///< Empty if the recipe is used.
  ReadOptions read_options;
  Recipe recipe;
  std::shared_ptr<const Procedure> procedure;  ///< Instances share it where they can.
};

struct StudyConfig {
  std::string title;
  std::string file;
  std::string text;                ///< The whole file.
  std::size_t large_front = 1000;  ///< The thesis's summaries count fronts of more points.
  std::vector<InstanceConfig> instances;
  std::vector<std::string> notes;  ///< For standard error.
};

inline constexpr std::size_t kMaxInstances = 100'000;
inline constexpr std::size_t kMaxSettings = 1'000;

/// Throws InputError, with the line and the cause. `data` is a folder of model files, or empty. A
/// model file that is missing is no error here: it fails its instance alone. `engine` overrides the
/// config's.
StudyConfig read_study_config(const std::filesystem::path& path,
                              const std::filesystem::path& data = {},
                              std::optional<Engine> engine = {});

}  // namespace frontrep
