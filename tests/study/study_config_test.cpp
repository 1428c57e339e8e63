#include "study/config/study_config.hpp"

#include "support/catch.hpp"

#include "study/results/stored_file.hpp"
#include "support/scratch_folder.hpp"

namespace frontrep {
namespace {

constexpr const char* kOneRecipe = "[[instance]]\nclass = 'knapsack'\nsize = 9\n";

StudyConfig config_from(const ScratchFolder& folder, const std::string& text,
                        const std::filesystem::path& data = {}) {
  store_file(folder / "study.toml", text);
  return read_study_config(folder / "study.toml", data);
}

std::vector<std::string> instance_names(const StudyConfig& config) {
  std::vector<std::string> names;
  for (const InstanceConfig& instance : config.instances) names.push_back(instance.name);
  return names;
}

TEST_CASE("A sweep is the product of its lists, in the file's order") {
  const ScratchFolder folder;
  const StudyConfig config = config_from(
      folder, std::string("[settings]\nedge = 0.2\n[sweep]\nmethod = ['frrp', 'greedy']\n"
                          "gap = [0.1, 1]\n") +
                  kOneRecipe + "count = 2\nseed = 7\nsettings = { norm = 'max', front = false }\n");
  CHECK(instance_names(config) ==
        std::vector<std::string>{"knapsack-m3-n9-s7", "knapsack-m3-n9-s8"});
  const Procedure& procedure = *config.instances[1].procedure;
  REQUIRE(procedure.settings.size() == 4);
  CHECK(procedure.settings[1].label == "method=frrp gap=1");
  CHECK(procedure.settings[2].method == Method::greedy);
  CHECK(procedure.settings[3].edge == 0.2);
  CHECK(procedure.settings[3].norm == kInfinity);
  CHECK_FALSE(procedure.front);
}

TEST_CASE("Files are found beside the config or in the data folder, and by pattern") {
  const ScratchFolder folder;
  for (const char* name : {"b.lp.gz", "a.lp", "da[t]a/c.mof.json", "da[t]a/thesis/PR2.gr"}) {
    store_file(folder / name, "");
  }
  const StudyConfig config =
      config_from(folder,
                  std::string("[[instance]]\nfile = ['*.lp*', 'c*', 'gone.lp']\n") + kOneRecipe +
                      "thesis = [1, 2]\n",
                  folder / "da[t]a");
  CHECK(instance_names(config) == std::vector<std::string>{"a", "b", "c", "gone", "PR1", "PR2"});
  CHECK(config.instances[2].file == folder / "da[t]a/c.mof.json");
  CHECK(config.instances[4].origin == "stand-in");
  CHECK(config.instances[5].origin == "original");
}

TEST_CASE("Replicates repeat the whole study with other seeds, and without originals") {
  const ScratchFolder folder;
  store_file(folder / "PR2.lp", "");
  const std::string blocks = std::string(kOneRecipe) + "thesis = 2\n" + kOneRecipe + "name = 'k'\n";
  const StudyConfig config = config_from(folder, "replicates = 2\n" + blocks, folder / "");
  CHECK(instance_names(config) == std::vector<std::string>{"PR2-r1", "k-r1", "PR2-r2", "k-r2"});
  std::vector<std::uint64_t> seeds;
  for (const InstanceConfig& instance : config.instances) seeds.push_back(instance.recipe.seed);
  CHECK(seeds == std::vector<std::uint64_t>{2, 1, 1'000'002, 1'000'001});
  CHECK(config.instances[0].file.empty());
  CHECK(config.instances[3].replicate == 2);
  CHECK_THROWS_WITH(config_from(folder, "replicates = 2\n[[instance]]\nfile = 'PR2.lp'\n"),
                    Catch::Matchers::Matches(".*:2: replicates differ in their seeds.*"));
}

TEST_CASE("A config saved on Windows reads the same") {
  const ScratchFolder folder;
  const std::string text = "title = 'Caf\xe9'\r\n[[instance]]\r\nclass = 'tree'\r\nsize = 5";
  std::string utf16 = "\xff\xfe";
  for (const char letter : text) utf16 += std::string{letter, '\0'};
  CHECK(config_from(folder, text).title == "Café");
  CHECK(config_from(folder, utf16).title == "Café");
}

TEST_CASE("A fault in a config is named, with its line") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"titel = 'x'\n", ":1: unknown key 'titel'; did you mean 'title'?"},
      {"[setting]\ngap = 0.1\n", ":1: unknown key 'setting'; did you mean 'settings'?"},
      {"[settings]\n\nWeigths = [1, 1, 1]\n", ":3: unknown key 'Weigths'; did you mean 'weights'?"},
      {"[sweep]\nkernel = ['gausian']\n", ":2: unknown kernel 'gausian'; did you mean 'gaussian'?"},
      {"gap = 0.1\n", ":1: gap belongs under [settings]"},
      {"[settings]\ngap = '0,1'\n", ":2: gap must be a number, not the text '0,1'"},
      {"[settings]\ngap = 0,1\n", ":2: not valid TOML"},
      {"[settings]\ngap = -1\n", "study.toml:2: "},
      {"[settings]\nweights = [1, 0,75, 0,5]\n", ":2: weights must be a list of 3 numbers"},
      {"[sweep]\nweights = [1, 1, 1]\n", ":2: weights in [sweep] must be a list of lists"},
      {"[sweep]\ngap = [0.1, 0.10]\n", ":2: the sweep lists gap 0.1 twice"},
      {"[sweep]\ngap = []\n", ":2: gap is an empty list"},
      {"[settings]\nfront = false\nmethod = 'optimum'\n", "need the front"},
      {"[[instance]]\nfile = \"data\\new.lp\"\n", ":2: file holds a control code"},
      {"[[instance]]\nfile = '*.none'\n", ":2: no file matches"},
      {"[[instance]]\nfile = 'a.lp'\nseed = 1\n", ":3: seed is part of a recipe"},
      {"[[instance]]\nthesis = 16\n", ":2: PR16 needs its model"},
      {"[[instance]]\nclass = 'tree'\nsize = 5\nobjectives = 1\n", "study.toml:1: "},
      {kOneRecipe, "two instances are named 'knapsack-m3-n9-s1'"},
  }));
  const ScratchFolder folder;
  CHECK_THROWS_WITH(config_from(folder, text + kOneRecipe), ContainsSubstring(message));
}

TEST_CASE("Every shipped config is valid") {
  for (const auto& file : std::filesystem::directory_iterator("configs")) {
    if (file.is_directory()) continue;
    CHECK_FALSE(read_study_config(file.path()).instances.empty());
  }
  const StudyConfig thesis = read_study_config("configs/thesis-100.toml");
  REQUIRE(thesis.instances.size() == 100);
  for (std::size_t i = 0; i < 100; ++i) CHECK(thesis.instances[i].thesis_number == i + 1);
}

}  // namespace
}  // namespace frontrep
