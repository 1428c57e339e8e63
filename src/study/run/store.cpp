#include "study/run/store.hpp"

#include <utility>

#include "study/results/checkpoint.hpp"
#include "study/results/result_fields.hpp"
#include "study/results/stored_file.hpp"

namespace frontrep {
namespace {

constexpr const char* kNotesName = "/deaths";

std::string_view stem_of(std::string_view name) { return name.substr(0, name.find('/')); }

}  // namespace

void record_fields(JobNotes& notes, auto& field) {
  field("count", notes.deaths);
  record_fields(notes.cost, field);
}

CheckpointStore::CheckpointStore(const std::filesystem::path& study_folder)
    : root_(study_folder / "checkpoints"), journal_(root_) {
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(root_, ignored)) {
    stems_.insert(entry.path().stem().string());
  }
}

std::filesystem::path CheckpointStore::path_of(const std::string& name) const {
  return root_ / (name + ".ckpt");
}

std::optional<std::string> CheckpointStore::file_bytes(const std::string& name) const {
  return stems_.contains(stem_of(name)) ? load_file(path_of(name)) : std::nullopt;
}

std::optional<std::string> CheckpointStore::bytes(const std::string& name) const {
  return journal_.has(name) ? journal_.read(name) : file_bytes(name);
}

std::vector<Record> CheckpointStore::records(const std::string& name) const {
  return decode_checkpoint(bytes(name).value_or("")).value_or(std::vector<Record>());
}

StageOutcome CheckpointStore::outcome(const std::string& name) const {
  return decode_outcome(bytes(name).value_or("")).value_or(StageOutcome());
}

JobNotes CheckpointStore::notes(const std::string& folder) const {
  const std::vector<Record> stored = records(folder + kNotesName);
  return stored.empty() ? JobNotes() : from_record<JobNotes>(stored.front());
}

void CheckpointStore::add_notes(const std::string& folder, const JobNotes& notes) {
  add(folder + kNotesName, encode_checkpoint({to_record(notes)}));
}

bool CheckpointStore::flush() {
  if (held_.empty()) return false;
  journal_.append(std::exchange(held_, {}));
  return true;
}

void CheckpointStore::sync() {
  flush();
  journal_.sync();
}

void CheckpointStore::save_as_file(const std::string& name, std::string_view bytes) {
  store_file(path_of(name), bytes, Durability::power_loss);
  stems_.emplace(stem_of(name));
  remove_entry(name);
}

void CheckpointStore::fold_file(const std::string& name) {
  const std::optional<std::string> bytes = file_bytes(name);
  if (!bytes) return;
  add(name, *bytes);
  sync();
  remove_file(name);
}

void CheckpointStore::remove(const std::string& name) {
  remove_file(name);
  remove_entry(name);
}

void CheckpointStore::remove_file(const std::string& name) {
  if (!stems_.contains(stem_of(name))) return;
  flush();  // What takes its place.
  std::error_code ignored;
  std::filesystem::remove(path_of(name), ignored);
  std::filesystem::remove(path_of(name).parent_path(), ignored);  // If it is empty.
}

void CheckpointStore::remove_entry(const std::string& name) {
  if (!journal_.has(name)) return;
  add(name, {});
  flush();
}

}  // namespace frontrep
