#include "study/config/study_config.hpp"

#include <fmt/format.h>
#include <glob.h>

#include <algorithm>
#include <set>
#include <utility>

#include "frontrep/core/error.hpp"
#include "io/models/model_formats.hpp"
#include "io/text/escape.hpp"
#include "io/text/scan.hpp"
#include "io/text/senses.hpp"
#include "study/config/study_settings.hpp"
#include "study/results/results.hpp"
#include "surface/surface.hpp"

namespace frontrep {
namespace {

constexpr std::size_t kMaxInstanceSettings = 1'000'000;
// Beyond any block's count, so that no two replicates share a seed.
constexpr std::uint64_t kSeedsPerReplicate = 1'000'000;

const std::vector<std::string> kStudyKeys{"title",    "large_front", "replicates",
                                          "settings", "sweep",       "instance"};
const std::vector<std::string> kInstanceKeys{
    "name", "file",  "format",     "sense",       "objective", "class",    "size",
    "seed", "count", "objectives", "constraints", "thesis",    "settings", "bound"};

bool is_present(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

std::vector<std::filesystem::path> files_matching(const std::filesystem::path& folder,
                                                  const std::string& pattern) {
  if (is_present(folder / pattern)) return {folder / pattern};
  std::string literal_folder;
  for (const char letter : folder.string()) {
    if (std::string_view("*?[\\").find(letter) != std::string_view::npos) literal_folder += '\\';
    literal_folder += letter;
  }
  glob_t found{};
  glob((std::filesystem::path(literal_folder) / pattern).c_str(), GLOB_NOSORT, nullptr, &found);
  std::vector<std::filesystem::path> files(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  std::ranges::sort(files);
  return files;
}

std::string name_of_model_file(std::filesystem::path file) {
  for (const char* wrapper : {".gz", ".json"}) {
    if (file.extension() == wrapper) file = file.stem();
  }
  return terminal_text((file.has_stem() ? file.stem() : file).string());
}

std::string name_of_recipe(const Recipe& recipe) {
  return fmt::format("{}-m{}-n{}{}-s{}", recipe.problem_class, recipe.objectives, recipe.size,
                     recipe.constraints == 1 ? "" : fmt::format("-c{}", recipe.constraints),
                     recipe.seed);
}

void refuse_keys(const TomlValue& block, std::initializer_list<const char*> keys,
                 const std::string& reason) {
  for (const char* key : keys) {
    if (const auto value = block.member(key)) value->fail(value->key() + " " + reason);
  }
}

// A key in the wrong table is a likelier slip than a misspelling.
void refuse_misplaced_settings(const TomlValue& table, const std::vector<std::string>& own_keys,
                               const std::string& advice) {
  for (const std::string& key : setting_keys()) {
    if (std::ranges::find(own_keys, key) != own_keys.end()) continue;
    if (const auto value = table.member(key)) value->fail(key + " belongs " + advice);
  }
}

// Turns each [[instance]] into the instances that it stands for.
class InstanceLister {
 public:
  InstanceLister(TomlValue root, std::filesystem::path folder, std::filesystem::path data,
                 std::optional<Engine> engine)
      : root_(std::move(root)),
        folder_(std::move(folder)),
        data_(std::move(data)),
        engine_(engine) {
    Procedure procedure;
    read_settings(root_, procedure);
    defaults_.procedure = shared(std::move(procedure));
  }

  std::vector<InstanceConfig> list() && {
    const auto blocks = root_.member("instance");
    if (!blocks) root_.fail("a study needs at least one [[instance]]");
    const auto replicates = root_.member("replicates");
    defaults_.replicate = replicates ? 1 : 0;
    for (const TomlValue& block : blocks->items()) add_block(block);
    if (replicates) replicate(*replicates);
    return std::move(instances_);
  }

 private:
  [[nodiscard]] std::shared_ptr<const Procedure> shared(Procedure procedure) const {
    for (Setting& setting : procedure.settings) setting.engine = engine_.value_or(setting.engine);
    return std::make_shared<const Procedure>(std::move(procedure));
  }

  void replicate(const TomlValue& count) {
    const std::vector<InstanceConfig> first = std::exchange(instances_, {});
    names_.clear();
    for (std::size_t number = 1; number <= count.whole(2, kMaxInstances); ++number) {
      for (InstanceConfig instance : first) {
        instance.replicate = number;
        instance.name += fmt::format("-r{}", number);
        instance.recipe.seed += (number - 1) * kSeedsPerReplicate;
        add(count, std::move(instance));
      }
    }
  }

  void add_block(const TomlValue& block) {
    refuse_misplaced_settings(block, kInstanceKeys, "in this instance's settings = { ... }");
    InstanceConfig instance = defaults_;
    for (const TomlValue& value : block.members(kInstanceKeys)) apply(value, instance);
    const Procedure& procedure = *instance.procedure;
    if (!procedure.front && (procedure.subset_models ||
                             std::ranges::any_of(procedure.settings, &Setting::is_optimum))) {
      block.fail("subset_models and the method 'optimum' need the front, but front is false");
    }
    if (instance.replicate > 0 && !block.member("class")) {
      block.fail("replicates differ in their seeds, so each instance needs a class and a size");
    }
    if (block.member("class")) {
      check_recipe(block, instance);
    } else {
      refuse_keys(block, {"size", "objectives", "constraints", "seed", "count"},
                  "is part of a recipe, which needs a class");
    }
    if (const auto numbers = block.member("thesis")) {
      refuse_keys(block, {"name", "file", "seed", "count"}, "cannot be combined with thesis");
      for (const TomlValue& number : numbers->items()) add_thesis_instance(number, instance);
    } else if (const auto files = block.member("file")) {
      refuse_keys(block, {"class"}, "cannot be combined with file");
      for (const TomlValue& pattern : files->items()) add_files(pattern, instance);
    } else if (block.member("class")) {
      refuse_keys(block, {"format", "sense", "objective"}, "applies to a file, not to a recipe");
      add_recipes(block, instance);
    } else {
      block.fail("an instance needs a file, a class or a thesis number");
    }
  }

  void apply(const TomlValue& value, InstanceConfig& instance) const {
    const std::string& key = value.key();
    Recipe& recipe = instance.recipe;
    if (key == "name") instance.name = value.text();
    if (key == "class")
      recipe.problem_class = value.choice({"knapsack", "assignment", "path", "tree"});
    if (key == "size") recipe.size = value.whole(1);
    if (key == "objectives" && value.is_list()) {
      value.fail(
          "objectives is a recipe's number of them; the key for a file's names is objective");
    }
    if (key == "objectives") recipe.objectives = value.whole(0);
    if (key == "constraints") recipe.constraints = value.whole(0);
    if (key == "seed") recipe.seed = value.whole(0);
    if (key == "settings" || key == "bound") {
      Procedure procedure = *instance.procedure;
      if (key == "settings") override_settings(root_, value, procedure);
      if (key == "bound") procedure.bounds = read_bounds(value);
      instance.procedure = shared(std::move(procedure));
    }
    if (key == "format") instance.read_options.format = value.choice(model_format_names());
    if (key == "objective") {
      for (const TomlValue& item : value.items()) {
        const std::string words = item.text();
        item.blame([&] { instance.read_options.objectives.push_back(parse_objective(words)); });
      }
    }
    if (key == "sense") {
      const std::string words = value.is_list() ? value.spelling() : value.text();
      value.blame([&] { instance.read_options.senses = parse_senses(words); });
    }
  }

  static void check_recipe(const TomlValue& block, const InstanceConfig& instance) {
    if (!block.member("size")) block.fail("a recipe needs a size");
    block.blame([&] {
      validate(instance.recipe);
      for (const Setting& setting : instance.procedure->settings) {
        check_surface_size(instance.recipe.objectives, SurfaceOptions::of(setting));
      }
    });
  }

  void add_thesis_instance(const TomlValue& number, InstanceConfig instance) {
    instance.thesis_number = number.whole(1, kThesisInstances);
    instance.name = fmt::format("PR{}", instance.thesis_number);
    instance.recipe.seed = instance.thesis_number;
    if (instance.replicate == 0) instance.file = find_original(instance.name);
    instance.origin = instance.file.empty() ? "stand-in" : "original";
    if (instance.file.empty() && instance.recipe.problem_class.empty()) {
      number.fail(instance.name + " needs its model in the --data folder, or a recipe to stand in");
    }
    add(number, std::move(instance));
  }

  [[nodiscard]] std::filesystem::path find_original(const std::string& name) const {
    if (data_.empty()) return {};
    for (const auto& folder : {data_, data_ / "thesis"}) {
      for (const char* ending : {".lp", ".gr", ".mps", ".mop", ".dat", ".fgt", ".mof.json"}) {
        for (const char* packing : {"", ".gz"}) {
          auto file = folder / (name + ending + packing);
          if (is_present(file)) return file;
        }
      }
    }
    return {};
  }

  void add_files(const TomlValue& value, const InstanceConfig& base) {
    const std::string pattern = value.text();
    std::vector<std::filesystem::path> files;
    if (!data_.empty()) files = files_matching(data_, pattern);
    if (files.empty()) files = files_matching(folder_, pattern);
    if (files.empty()) {
      if (pattern.find_first_of("*?") != std::string::npos) {
        value.fail("no file matches " + in_quotes(pattern));
      }
      files = {folder_ / pattern};
    }
    for (const auto& file : files) {
      InstanceConfig instance = base;
      instance.origin = "file";
      instance.file = file;
      if (instance.name.empty()) instance.name = name_of_model_file(file);
      add(value, std::move(instance));
    }
  }

  void add_recipes(const TomlValue& block, const InstanceConfig& base) {
    const auto count = block.member("count");
    for (std::size_t i = 0; i < (count ? count->whole(1, kMaxInstances) : 1); ++i) {
      InstanceConfig instance = base;
      instance.origin = "generated";
      instance.recipe.seed += i;
      if (instance.name.empty()) {
        instance.name = name_of_recipe(instance.recipe);
      } else if (count) {
        instance.name += fmt::format("-s{}", instance.recipe.seed);
      }
      add(block, std::move(instance));
    }
  }

  void add(const TomlValue& place, InstanceConfig instance) {
    if (!names_.insert(instance.name).second) {
      place.fail("two instances are named " + in_quotes(instance.name) +
                 "; give each its own name");
    }
    if (names_.size() > kMaxInstances ||
        names_.size() * instance.procedure->settings.size() > kMaxInstanceSettings) {
      place.fail(fmt::format("a study can have {} instances, and {} instances times settings",
                             kMaxInstances, kMaxInstanceSettings));
    }
    instances_.push_back(std::move(instance));
  }

  TomlValue root_;
  std::filesystem::path folder_;
  std::filesystem::path data_;
  std::optional<Engine> engine_;
  InstanceConfig defaults_;
  std::set<std::string> names_;
  std::vector<InstanceConfig> instances_;
};

}  // namespace

StudyConfig read_study_config(const std::filesystem::path& path, const std::filesystem::path& data,
                              std::optional<Engine> engine) {
  if (std::error_code ignored; !data.empty() && !std::filesystem::is_directory(data, ignored)) {
    throw InputError(data.string() + ": the data folder does not exist");
  }
  Text text = read_text(path);
  const TomlValue root = TomlValue::parse(text);
  refuse_misplaced_settings(root, kStudyKeys, "under [settings]");

  StudyConfig config;
  config.title = terminal_text(path.stem().string());
  for (const TomlValue& value : root.members(kStudyKeys)) {
    if (value.key() == "title") config.title = value.text();
    if (value.key() == "large_front") config.large_front = value.whole(0);
  }
  config.instances = InstanceLister(root, path.parent_path(), data, engine).list();
  config.file = terminal_text(path.string());
  config.text = std::move(text.content);
  config.notes = std::move(text.notes);

  const auto stand_ins = std::ranges::count(config.instances, "stand-in", &InstanceConfig::origin);
  if (stand_ins > 0 && root.member("replicates")) {
    config.notes.emplace_back("replicates are seeded stand-ins, so no original is used");
  } else if (stand_ins > 0) {
    config.notes.push_back(
        fmt::format("{} of the thesis's instances are originals and {} are seeded stand-ins{}",
                    std::ranges::count(config.instances, "original", &InstanceConfig::origin),
                    stand_ins, data.empty() ? "; --data names a folder of originals" : ""));
  }
  return config;
}

}  // namespace frontrep
