#include <fmt/format.h>

#include <algorithm>

#include "core/bounds.hpp"
#include "front/enumeration.hpp"
#include "support/command.hpp"
#include "support/common_options.hpp"
#include "support/progress.hpp"
#include "support/solving.hpp"

namespace frontrep {
namespace {

std::string describe_front(const Front& front) {
  const std::string points = counted(front.solutions.size(), "point");
  const std::string part = front.bounds.empty() ? "" : " with " + describe_bounds(front.bounds);
  if (front.status == Status::complete)
    return fmt::format("Proven: the front has {}{}.", points, part);
  if (front.status != Status::incomplete) return describe_missing_front(front);
  return fmt::format("Incomplete: {} found, {} proven nondominated. The front may have more.",
                     points, std::ranges::count_if(front.solutions, &Solution::proven));
}

class EnumerateCommand final : public Command {
 public:
  void declare(Options& options) override {
    solving_.declare(options);
    declare_jobs(options);
  }

  Status run(const Context& context) override {
    const Context limited = with_time_limit(context, solving_.time_limit);
    Front front;
    const std::optional<Model> model = solving_.read(limited.deadline, front);
    if (!model) return solving_.write_unread(front);
    front = enumerate_part(*model, {.engine = solving_.engine, .bounds = solving_.bounds}, limited);
    solving_.write(*model, front);
    print_message(describe_front(front));
    solving_.print_closing(front, context);
    return front.status;
  }

 private:
  Solving solving_;
};

const Registration<EnumerateCommand> kEnumerateCommand(
    "enumerate", "The complete front of a model",
    "frontrep enumerate examples/projects.lp --time-limit 60 --solutions front-plans.csv");

}  // namespace
}  // namespace frontrep
