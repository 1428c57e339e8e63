#include "study/study.hpp"

#include <fmt/format.h>

#include <system_error>

#include "support/command.hpp"
#include "support/common_options.hpp"
#include "support/output.hpp"

namespace frontrep {
namespace {

class StudyCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("CONFIG", "A TOML file of instances and settings", config_);
    options
        .text("--out", "DIR", "The study's folder; what it holds already is not done again", out_)
        .required();
    options.text("--data", "DIR", "A folder of model files, such as the thesis's originals", data_);
    options.choice("--engine",
                   "What solves the representations' subproblems, whatever the config says",
                   engine_);
    options.flag("--redo", "Compute again what an older revision of the algorithms stored", redo_);
    declare_time_limit(options, time_limit_);
    declare_jobs(options);
    declare_json(options, json_);
  }

  Status run(const Context& context) override {
    try {
      return run_and_summarise(context);
    } catch (const InputError& error) {
      declare_final(error);
      throw;
    } catch (const std::system_error& error) {
      declare_final(error);
      throw;
    }
  }

 private:
  // A batch script requeues a run that leaves no summary, and another try would end as this one
  // did.
  void declare_final(const std::exception& error) const {
    if (!json_) return;
    const Json summary = Json::object({{"status", "failed"}, {"cause", error.what()}});
    print_text(summary.text() + '\n');
  }

  Status run_and_summarise(const Context& context) {
    if (out_.empty()) throw InputError("--out must name a folder");
    const StudyConfig config = read_study_config(config_, data_, engine_);
    print_notes(config.notes);
    const StudySummary summary =
        run_study(config, out_, redo_, cluster(), with_time_limit(context, time_limit_),
                  json_ ? nullptr : print_instances);
    clear_progress();
    if (json_) {
      print_json(summary.status, {{"instances", summary.instances.size()},
                                  {"done", count_state(summary.instances, StageState::done)},
                                  {"failed", count_state(summary.instances, StageState::failed)},
                                  {"left", count_state(summary.instances, StageState::left)},
                                  {"tasks_computed", summary.computed},
                                  {"tasks_outdated", count_outdated(summary.instances)},
                                  {"master_seconds", summary.master_seconds},
                                  {"signalled", stop_requested()}});
    }
    print_closing_words(summary, context.deadline);
    return summary.status;
  }

  static void print_instances(const StudyTable& table, const RowSource& rows) {
    const auto is_shown = [&](std::size_t column) {
      const std::string& name = table.header[column];
      return name != "variables" && name != "constraints" && name != "cause" && name != "notes";
    };
    std::vector<std::string> header;
    for (std::size_t i = 0; i < table.header.size(); ++i) {
      if (is_shown(i)) header.push_back(table.header[i]);
    }
    TablePrinter printer(header);
    rows([&](const TableRow& row) {
      TableRow cells;
      for (std::size_t i = 0; i < row.size(); ++i) {
        if (is_shown(i)) cells.push_back(row[i]);
      }
      printer.add(std::move(cells));
    });
    printer.finish();
  }

  void print_closing_words(const StudySummary& summary, const Deadline& start) const {
    if (summary.damaged > 0) {
      print_notes({fmt::format("damaged checkpoints were not used: {}", summary.damaged)});
    }
    print_notes(outdated_notes(count_outdated(summary.instances)));
    for (const InstanceStatus& instance : summary.instances) {
      if (instance.failed > 0) print_message(instance.name + " failed at " + instance.cause);
    }
    const std::size_t left = count_state(summary.instances, StageState::left);
    print_message(
        fmt::format("{} of {} instances are done, {} failed and {} left; this run did {} "
                    "tasks in {}.",
                    count_state(summary.instances, StageState::done), summary.instances.size(),
                    count_state(summary.instances, StageState::failed), left, summary.computed,
                    describe_duration(start.seconds_used())));
    if (left > 0)
      print_message("It ended because " + start.cause() + "; the same command goes on.");
    print_message("See report.html, tables/ and results.h5 in " + out_);
  }

  std::string config_;
  std::string out_;
  std::string data_;
  std::optional<Engine> engine_;
  double time_limit_ = kInfinity;
  bool redo_ = false;
  bool json_ = false;
};

const Registration<StudyCommand> kStudyCommand("study", "Many instances through every stage",
                                               "frontrep study configs/tiny.toml --out results");

}  // namespace
}  // namespace frontrep
