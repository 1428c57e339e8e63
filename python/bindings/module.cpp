// frontrep._core: the library's calls, on plain Python values and without the GIL.

#include <mutex>
#include <sstream>

#include "values.hpp"

namespace frontrep {
namespace {

// What one Python thread shares with the call that another makes.
class CallControl {
 public:
  explicit CallControl(py::handle jobs) : jobs_(from_python<std::size_t>(jobs, "jobs")) {}

  void stop() { stop_.request_stop(); }

  // The latest, or None if there is nothing new.
  py::object take_progress() {
    std::optional<Progress> progress;
    {
      const std::scoped_lock lock(mutex_);
      progress.swap(progress_);
    }
    return progress ? to_python(*progress) : py::none();
  }

  template <class Call>
  auto run(Call call) {
    const py::gil_scoped_release released;
    return call(RunControl{jobs_, stop_.get_token(), [this](const Progress& progress) {
                             const std::scoped_lock lock(mutex_);
                             progress_ = progress;
                           }});
  }

 private:
  std::size_t jobs_;
  std::stop_source stop_;
  std::mutex mutex_;
  std::optional<Progress> progress_;
};

using Notes = std::vector<std::string>;

// The types are those of the call's result and options.
template <class Result, class Options>
py::object run_on_model(Result (*call)(const Model&, const Options&, const RunControl&),
                        const py::dict& arrays, const py::dict& given, CallControl& control) {
  const Model model = model_from_python(arrays);
  const auto options = from_python<Options>(given);
  Result result = control.run([&](const RunControl& run) { return call(model, options, run); });
  py::object members = to_python(result);
  if constexpr (std::is_same_v<Result, Representation>) {
    members["guarantee"] = describe_guarantee(result, options.weights);
  }
  return members;
}

template <class Result, class Options>
py::object run_on_points(Result (*call)(const PointTable&, const Options&, const RunControl&),
                         const py::dict& table, const py::dict& given, CallControl& control) {
  const auto front = from_python<PointTable>(table);
  const auto options = from_python<Options>(given);
  Result result = control.run([&](const RunControl& run) { return call(front, options, run); });
  return to_python(result);
}

void bind_models(py::module_& module) {
  module.def("read_model", [](const std::string& path, const py::dict& given,
                              CallControl& control) {
    const auto options = from_python<ReadOptions>(given);
    Notes notes;
    const Model model =
        control.run([&](const RunControl& run) { return read_model(path, options, &notes, run); });
    return py::make_tuple(model_to_python(model), to_python(notes));
  });
  module.def("generate", [](const py::dict& given, CallControl& control) {
    const auto recipe = from_python<Recipe>(given);
    return model_to_python(
        control.run([&](const RunControl& run) { return generate(recipe, run); }));
  });
  module.def("checked_model", [](const py::dict& arrays, const std::vector<std::size_t>& semis,
                                 CallControl& control) {
    Model model = model_from_python(arrays);
    LogicalConstraints logic;
    for (const std::size_t variable : semis) logic.semi_continuous.push_back({variable});
    return model_to_python(control.run(
        [&](const RunControl& run) { return linearise(std::move(model), logic, run); }));
  });
  module.def("model_text", [](const py::dict& arrays, py::handle to, CallControl& control) {
    Model model = model_from_python(arrays);
    const auto format = from_python<WrittenFormat>(to, "to");
    std::ostringstream text;
    Notes notes = control.run(
        [&](const RunControl& run) { return write_model(text, std::move(model), format, run); });
    return py::make_tuple(py::bytes(text.str()), to_python(notes));
  });
}

void bind_solving(py::module_& module) {
  module.def("enumerate", [](const py::dict& model, const py::dict& given, CallControl& control) {
    return run_on_model<Front, EnumerateOptions>(enumerate, model, given, control);
  });
  module.def("represent", [](const py::dict& model, const py::dict& given, CallControl& control) {
    return run_on_model<Representation, RepresentOptions>(represent, model, given, control);
  });
  module.def("solutions_text", [](const py::dict& model, const py::dict& solutions, py::handle to) {
    std::ostringstream text;
    write_solutions(text, model_from_python(model), solutions_from_python(solutions),
                    from_python<SolutionFormat>(to));
    return py::bytes(text.str());
  });
  module.def("report_page", [](const py::dict& arrays, const py::dict& given,
                               const py::dict& result, CallControl& control) {
    const Model model = model_from_python(arrays);
    const auto options = from_python<RepresentOptions>(given);
    const auto report = from_python<ReportOptions>(given);
    const auto found = from_python<Representation>(result);
    return py::bytes(control.run(
        [&](const RunControl& run) { return report_page(model, options, found, report, run); }));
  });
}

void bind_points(py::module_& module) {
  module.def("read_points", [](const std::string& path, const py::dict& given,
                               CallControl& control) {
    const auto choice = from_python<ColumnChoice>(given);
    Notes notes;
    PointColumns file =
        control.run([&](const RunControl& run) { return read_columns(path, choice, &notes, run); });
    const py::cpp_function others_at([read = file.others_at](const std::vector<std::size_t>& rows) {
      std::vector<OtherColumn> columns = read(rows);
      return to_python(columns);
    });
    return py::make_tuple(to_python<PointTable>(file), others_at, to_python(file.lines),
                          to_python(notes));
  });
  module.def("select", [](const py::dict& front, const py::dict& given, CallControl& control) {
    return run_on_points<SelectResult, SelectOptions>(select, front, given, control);
  });
  module.def("density", [](const py::dict& front, const py::dict& given, CallControl& control) {
    return run_on_points<Densities, DensityOptions>(density, front, given, control);
  });
  module.def("evaluate", [](const py::dict& table, const Array<double>& points,
                            const py::dict& given, CallControl& control) {
    const auto front = from_python<PointTable>(table);
    const std::vector<Point> subset = points_from_python(points);
    const auto options = from_python<EvaluateOptions>(given);
    Evaluation found =
        control.run([&](const RunControl& run) { return evaluate(front, subset, options, run); });
    return to_python(found);
  });
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void raise_input_error(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    const py::object type = py::module_::import("frontrep._calls").attr("InputError");
    PyErr_SetObject(type.ptr(), python_text(error.what()).ptr());
  }
}

}  // namespace
}  // namespace frontrep

PYBIND11_MODULE(_core, module) {
  using frontrep::CallControl;
  module.attr("version") = FRONTREP_VERSION;
  pybind11::register_local_exception_translator(frontrep::raise_input_error);
  pybind11::class_<CallControl>(module, "Control")
      .def(pybind11::init<pybind11::handle>())
      .def("stop", &CallControl::stop)
      .def("take_progress", &CallControl::take_progress);
  frontrep::bind_models(module);
  frontrep::bind_solving(module);
  frontrep::bind_points(module);
}
