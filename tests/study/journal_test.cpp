#include "study/results/journal.hpp"

#include "support/catch.hpp"

#include "study/results/stored_file.hpp"
#include "support/scratch_folder.hpp"

namespace frontrep {
namespace {

using JournalEntries = std::vector<std::pair<std::string, std::string>>;

void append_in_a_run(const ScratchFolder& folder, const JournalEntries& entries) {
  Journal journal(folder / "");
  Journal::Batch batch;
  for (const auto& [name, bytes] : entries) batch.add(name, bytes);
  journal.append(batch);
  CHECK(journal.read(entries.back().first) == entries.back().second);
}

const JournalEntries kThreeEntries{
    {"a/one", "first\n"}, {"a/two", std::string(300, '\0')}, {"b/one", "frontrep-entry 3 x"}};

TEST_CASE("A later entry replaces or removes an earlier one, over any number of runs") {
  const ScratchFolder folder;
  append_in_a_run(folder, kThreeEntries);
  append_in_a_run(folder, {{"a/two", ""}, {"a/one", "second"}});
  for (int run = 3; run <= 11; ++run) append_in_a_run(folder, {{"count", std::to_string(run)}});
  const Journal journal(folder / "");
  CHECK(journal.read("a/one") == "second");
  CHECK_FALSE(journal.has("a/two"));
  CHECK(journal.read("b/one") == kThreeEntries[2].second);
  CHECK(journal.read("count") == "11");
  CHECK(journal.damaged() == 0);
}

TEST_CASE("A journal that is cut anywhere keeps its whole entries, and is not called damaged") {
  const ScratchFolder folder;
  append_in_a_run(folder, kThreeEntries);
  const std::string whole = load_file(folder / "1.journal").value_or("");
  for (std::size_t size = 0; size <= whole.size(); ++size) {
    store_file(folder / "1.journal", whole.substr(0, size));
    const Journal journal(folder / "");
    for (const auto& [name, bytes] : kThreeEntries) {
      const bool is_whole = whole.find(bytes, whole.find(name)) + bytes.size() <= size;
      CHECK(journal.read(name) == (is_whole ? std::optional(bytes) : std::nullopt));
    }
    CHECK(journal.damaged() == 0);
  }
}

TEST_CASE("A damaged byte costs one entry of a journal") {
  const ScratchFolder folder;
  append_in_a_run(folder, kThreeEntries);
  const std::string whole = load_file(folder / "1.journal").value_or("");
  for (std::size_t at = 0; at < whole.size(); ++at) {
    std::string damaged = whole;
    damaged[at] ^= 1;
    store_file(folder / "1.journal", damaged);
    const Journal journal(folder / "");
    CHECK(std::ranges::count_if(kThreeEntries, [&](const auto& entry) {
            return journal.read(entry.first) == entry.second;
          }) == 2);
  }
}

}  // namespace
}  // namespace frontrep
