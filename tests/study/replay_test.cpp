#include "study/tables/replay.hpp"

#include "support/catch.hpp"

namespace frontrep {
namespace {

double replayed_seconds(const std::vector<RecordedJob>& jobs, std::size_t ranks) {
  return replay(jobs, {ranks}).seconds;
}

TEST_CASE("Serial jobs are replayed in their recorded order, a task at a time") {
  const std::vector<RecordedJob> jobs{
      {3, {}, {{4, 4, 0}}}, {1, {}, {{1, 1, 0}, {2, 2, 0}}}, {2, {}, {{2, 2, 0}}}};
  CHECK(replayed_seconds(jobs, 1) == Approx(9));
  CHECK(replayed_seconds(jobs, 2) == Approx(6));
  CHECK(replayed_seconds(jobs, 64) == Approx(4));
}

TEST_CASE("Idle ranks shorten a task down to its span, as far as it has subtasks") {
  CHECK(replayed_seconds({{0, {}, {{9, 1, 100}}}}, 4) == Approx(3));
  CHECK(replayed_seconds({{0, {}, {{9, 1, 2}}}}, 4) == Approx(5));
  // The second rank helps once its own job has ended, after 2 seconds.
  CHECK(replayed_seconds({{0, {}, {{10, 0, 100}}}, {1, {}, {{2, 2, 0}}}}, 2) == Approx(6));
}

TEST_CASE("A replayed job waits for the master and for its messages") {
  const std::vector<RecordedJob> jobs(1000, {0, {0.01, 0.02}, {{1, 1, 0}}});
  CHECK(replay(jobs, {1, 0.5}).seconds == Approx(1030));
  // Each of two ranks has 500 jobs, with a message to it and one back.
  CHECK(replay(jobs, {2, 0.5}).seconds == Approx(500 * 2.03).margin(0.03));
  // Many ranks all wait for the master.
  const Replay crowded = replay(jobs, {512, 0, 100});
  CHECK(crowded.seconds == Approx(30));
  CHECK(crowded.master_seconds == Approx(30));
  CHECK(crowded.seconds_with_results == Approx(130));
  // With few, it gathers the results on the way, all but the last one's.
  CHECK(replay(jobs, {1, 0, 100}).seconds_with_results == Approx(1030.1));
}

}  // namespace
}  // namespace frontrep
