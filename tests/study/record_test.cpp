#include "study/results/record.hpp"

#include <numeric>
#include <system_error>
#include "support/catch.hpp"

#include "frontrep/core/error.hpp"
#include "study/results/checkpoint.hpp"
#include "study/results/hdf5_file.hpp"
#include "study/results/record_fields.hpp"
#include "study/results/stored_file.hpp"
#include "support/scratch_folder.hpp"

namespace frontrep {
namespace {

Record record_of_every_kind(std::size_t length) {
  std::vector<double> reals(3 * length);
  std::iota(reals.begin(), reals.end(), 0.1);
  return {{"whole", std::int64_t{-9'000'000'000'000'000'001}},
          {"real", 3.0},
          {"endless", kInfinity},
          {"text", "Özarık <b>"},
          {"blank", ""},
          {"wholes", std::vector<std::int64_t>(length, -7)},
          {"reals", reals},
          {"texts", std::vector<std::string>(length, "a/b")},
          {"matrix", Matrix{3, reals}}};
}

struct SolutionHolder {
  std::vector<Solution> solutions;
  std::optional<double> absent;
};

void record_fields(SolutionHolder& holder, auto& field) {
  field("points", holder.solutions);
  field("absent", holder.absent);
}

TEST_CASE("The checksum is CRC-64/XZ") { CHECK(checksum_of("123456789") == "995dc9bbdf1939fa"); }

TEST_CASE("A record comes back from a checkpoint and from HDF5 as it was") {
  const Record record = record_of_every_kind(GENERATE(0U, 1U, 3000U));
  CHECK((decode_checkpoint(encode_checkpoint({record, {}})) == std::vector<Record>{record, {}}));

  const ScratchFolder folder;
  Hdf5File writer(folder / "file.h5", Hdf5File::Mode::create);
  writer.write("/a/b", record);
  writer.link("/a/b", "/c/d");
  writer.close();
  const Hdf5File reader(folder / "file.h5", Hdf5File::Mode::read);
  CHECK((reader.read("/a/b") == record));
  CHECK((reader.read("/c/d") == record));
  CHECK_FALSE(reader.read("/x/b").has_value());
}

TEST_CASE("Any changed bit or lost end makes a checkpoint damaged") {
  const std::string bytes = encode_checkpoint({record_of_every_kind(1)});
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    REQUIRE_FALSE(decode_checkpoint(bytes.substr(0, at)).has_value());
    std::string changed = bytes;
    changed[at] = static_cast<char>(changed[at] ^ (1 << (at % 8)));
    REQUIRE_FALSE(decode_checkpoint(changed).has_value());
  }
}

TEST_CASE("A long checkpoint is compressed") {
  const std::vector<Record> records{{{"values", std::vector<double>(100'000, 7)}}};
  const std::string bytes = encode_checkpoint(records);
  CHECK(bytes.size() < 10'000);
  CHECK((decode_checkpoint(bytes) == records));
}

TEST_CASE("A whole checkpoint of a later format is refused, not overwritten as damaged") {
  const std::string header = "frontrep-checkpoint 3 " + checksum_of("3" + checksum_of("new"));
  CHECK_THROWS_AS(decode_checkpoint(header + "\nnew"), InputError);
}

TEST_CASE("Solutions keep their variables, and a wrong shape is refused") {
  const SolutionHolder holder{{{{1, 2}, {{0, 1}, {5, 2.5}}, true}, {{3, 0}, {}, false}}, {}};
  Record record = to_record(holder);
  const auto back = from_record<SolutionHolder>(record);
  REQUIRE(back.solutions.size() == 2);
  CHECK(back.solutions[0].nonzeros == holder.solutions[0].nonzeros);
  CHECK(back.solutions[1].point == Point{3, 0});
  CHECK((back.solutions[0].proven && !back.solutions[1].proven && !back.absent));
  record["solution_starts"] = std::vector<std::int64_t>{0, 9, 2};
  CHECK_THROWS_AS(from_record<SolutionHolder>(record), InputError);
}

TEST_CASE("A failed write leaves the old file, and nothing else") {
  const ScratchFolder folder;
  store_file(folder / "kept", "old");
  const auto fail_half_way = [](const std::filesystem::path& temporary) {
    store_file(temporary, "ne");
    throw std::system_error(std::make_error_code(std::errc::no_space_on_device));
  };
  CHECK_THROWS_WITH(PendingFile(folder / "kept").write(fail_half_way),
                    ContainsSubstring("kept: No space left"));
  CHECK(load_file(folder / "kept") == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(folder / ""), {}) == 1);
}

}  // namespace
}  // namespace frontrep
