#include "support/known_front.hpp"

#include <fmt/core.h>

#include "support/output.hpp"

namespace frontrep {

KnownFront::KnownFront(const std::string& path, const std::vector<Sense>& senses,
                       const Deadline& deadline)
    : file(read_front(path, senses, deadline)), scaled(scale_front(file.points, file.senses)) {
  print_notes(file.notes);
}

std::vector<std::string> KnownFront::headings() const {
  std::vector<std::string> result(file.names.size());
  for (std::size_t i = 0; i < result.size(); ++i) {
    result[i] = fmt::format("{} ({})", file.names[i], to_string(file.senses[i]));
  }
  return result;
}

Surface KnownFront::fit(const SurfaceOptions& options, const Context& context) const {
  Surface surface =
      fit_surface(scaled.scale, point_at(scaled.points, scaled.central), options, context);
  if (!surface.note.empty()) print_notes({surface.note});
  return surface;
}

Status run_unless_stopped(bool json, const std::function<Status()>& work) {
  try {
    return work();
  } catch (const Unfinished& unfinished) {
    print_message(fmt::format("Incomplete: {}.", unfinished.what()));
    if (json) print_json(Status::incomplete, {});
    return Status::incomplete;
  }
}

Status run_until_signal(const Context& context, bool json,
                        const std::function<void(const Context&)>& work) {
  return run_unless_stopped(json, [&] {
    work({context.executor, context.deadline, [&](const Progress& progress) {
            obey(context.deadline);
            context.report(progress);
          }});
    return Status::complete;
  });
}

}  // namespace frontrep
