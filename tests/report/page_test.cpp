#include <cmath>
#include "support/catch.hpp"

#include "report/document.hpp"
#include "report/guarantee.hpp"
#include "report/instance_data.hpp"

namespace frontrep {

TEST_CASE("The guarantee never says more than was proven") {
  Representation found;
  CHECK(describe_guarantee(found, {1, 1, 1}) == "No point was found, so no gap is proven.");

  found.solutions.resize(3);
  for (Solution& solution : found.solutions) solution.proven = true;
  CHECK_THAT(describe_guarantee(found, {1, 1, 1}),
             ContainsSubstring("No gap") && ContainsSubstring("ended early"));

  found.gap_bound = 0.09001;
  CHECK_THAT(describe_guarantee(found, {1, 1, 1}),
             EndsWith("at most 9.1% of any objective's estimated range."));

  found.nadir_exact = true;
  found.gap_bound = 0.1;
  CHECK_THAT(describe_guarantee(found, {1, 0.75, 0}),
             ContainsSubstring("at most 10% of any objective's range near the front's centre, "
                               "at most 13.4% further out, and any amount at its edges."));

  found.gap_bound = 0;
  CHECK_THAT(describe_guarantee(found, {1, 1, 1}),
             ContainsSubstring("no nondominated point besides"));
  CHECK_THAT(describe_guarantee(found, {1, 0, 0}),
             !ContainsSubstring("no nondominated point besides"));

  found.solutions[0].proven = false;
  CHECK_THAT(describe_guarantee(found, {1, 1, 1}),
             ContainsSubstring("not proven nondominated") && !ContainsSubstring("besides"));
}

TEST_CASE("A bound is rounded up, and 0 has no sign") {
  CHECK(round_up(0.09361, 4) == 0.0937);
  CHECK(round_up(0.1 + 0.2, 4) == 0.3);
  CHECK_FALSE(std::signbit(round_up(0, 4)));
}

TEST_CASE("Names cannot end an element of the page") {
  const std::string name = "</script></title><!--";
  CHECK_THAT(page_document(name, name, ""),
             !ContainsSubstring("</script></title>") && !ContainsSubstring("<!--"));
}

TEST_CASE("A large front is sampled to its share of the page") {
  InstanceFindings instance;
  instance.model.emplace();
  instance.model->objective_names = {"a", "b"};
  instance.model->senses = {Sense::minimize, Sense::minimize};
  instance.model->variable_names = {"x"};
  instance.front.emplace();
  for (int i = 0; i < 1000; ++i) instance.front->solutions.push_back({{0.5, 1.0 * i}, {{0, 2}}});
  const std::string text = instance_page_data(instance, {200, 0, 99}).text();

  std::size_t points = 0;
  for (std::size_t at = 0; (at = text.find("[0.5,", at)) != std::string::npos; ++at) ++points;
  CHECK(points == 100);
  CHECK_THAT(text, ContainsSubstring(R"("size":1000)") && ContainsSubstring(R"("solutions":null)"));
}

}  // namespace frontrep
