#include "study/config/study_settings.hpp"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "select/representer.hpp"

namespace frontrep {
namespace {

const std::vector<std::string> kSweptKeys{"method", "gap",    "size",  "weights",
                                          "shares", "edge",   "nadir", "engine",
                                          "window", "kernel", "norm",  "tolerance"};

template <std::size_t kSize>
std::array<double, kSize> number_list(const TomlValue& value) {
  const std::vector<TomlValue> items = value.items();
  if (items.size() != kSize) {
    value.fail(fmt::format("{} must be a list of {} numbers, not of {}", value.key(), kSize,
                           items.size()));
  }
  std::array<double, kSize> numbers{};
  for (std::size_t i = 0; i < kSize; ++i) numbers[i] = items[i].number();
  return numbers;
}

template <NamedEnum Enum>
Enum chosen_value(const TomlValue& value) {
  return value_named<Enum>(value.choice(all_names<Enum>())).value();
}

double positive_seconds(const TomlValue& value) {
  if (value.number() <= 0) value.fail(value.key() + " must be above 0, not " + value.spelling());
  return value.number();
}

void apply_to_setting(const TomlValue& value, Setting& setting) {
  const std::string& key = value.key();
  if (key == "method") setting.set_method(value.choice(Setting::method_names()));
  if (key == "gap") setting.gap = value.number();
  if (key == "tolerance") setting.tolerance = value.number();
  if (key == "size") setting.size = value.whole(1);
  if (key == "weights") setting.weights = number_list<3>(value);
  if (key == "shares") {
    setting.fitted_shares = value.spelling() == "fitted";
    if (!setting.fitted_shares) setting.shares = number_list<2>(value);
  }
  if (key == "edge") {
    setting.edge = value.number();
    setting.insists_on_edge = true;
  }
  if (key == "nadir") setting.nadir = chosen_value<NadirRule>(value);
  if (key == "engine") setting.engine = chosen_value<Engine>(value);
  if (key == "window") setting.window = value.number();
  if (key == "norm") setting.norm = value.spelling() == "max" ? kInfinity : value.number();
  if (key == "kernel") setting.kernel = chosen_value<Kernel>(value);
  value.blame([&] {
    validate(static_cast<const RepresentOptions&>(setting));
    validate(static_cast<const ParzenOptions&>(setting));
  });
}

void apply_settings_table(const TomlValue& table, Procedure& procedure) {
  for (const TomlValue& value : table.members(setting_keys())) {
    const std::string& key = value.key();
    if (key == "bound") procedure.bounds = read_bounds(value);
    if (key == "front") procedure.front = value.flag();
    if (key == "front_engine") procedure.front_engine = chosen_value<Engine>(value);
    if (key == "front_solutions") procedure.front_solutions = value.flag();
    if (key == "subset_models") procedure.subset_models = value.flag();
    if (key == "time_limit") procedure.time_limit = positive_seconds(value);
    if (key == "checkpoint_interval") procedure.checkpoint_interval = positive_seconds(value);
    for (Setting& setting : procedure.settings) apply_to_setting(value, setting);
  }
}

// Every setting so far with every value of one more key.
std::vector<Setting> swept_settings(const std::vector<Setting>& settings, const TomlValue& list,
                                    bool is_first) {
  const std::vector<TomlValue> values = list.items();
  if ((list.key() == "weights" || list.key() == "shares") && !values.front().is_list() &&
      values.front().spelling() != "fitted") {
    list.fail(list.key() + " in [sweep] must be a list of lists");
  }
  if (settings.size() * values.size() > kMaxSettings) {
    list.fail(fmt::format("the sweep has more than {} combinations", kMaxSettings));
  }
  std::vector<Setting> product;
  std::set<std::string> labels;
  for (const Setting& base : settings) {
    for (const TomlValue& value : values) {
      Setting& setting = product.emplace_back(base);
      apply_to_setting(value, setting);
      setting.label = (is_first ? "" : base.label + " ") + value.key() + "=" + value.spelling();
      if (!labels.insert(setting.label).second) {
        value.fail(fmt::format("the sweep lists {} {} twice", value.key(), value.spelling()));
      }
    }
  }
  return product;
}

}  // namespace

std::vector<std::string> setting_keys() {
  std::vector<std::string> keys = kSweptKeys;
  keys.insert(keys.end(), {"bound", "front", "front_engine", "front_solutions", "subset_models",
                           "time_limit", "checkpoint_interval"});
  return keys;
}

std::vector<Bound> read_bounds(const TomlValue& value) {
  std::vector<Bound> bounds;
  for (const TomlValue& item : value.items()) {
    const std::string text = item.text();
    item.blame([&] { bounds.push_back(parse_bound(text)); });
  }
  return bounds;
}

void read_settings(const TomlValue& root, Procedure& procedure) {
  procedure.settings = {Setting()};
  if (const auto table = root.member("settings")) apply_settings_table(*table, procedure);
  if (const auto sweep = root.member("sweep")) {
    bool is_first = true;
    for (const TomlValue& list : sweep->members(kSweptKeys)) {
      procedure.settings = swept_settings(procedure.settings, list, std::exchange(is_first, false));
    }
  }
}

void override_settings(const TomlValue& root, const TomlValue& table, Procedure& procedure) {
  const auto sweep = root.member("sweep");
  for (const TomlValue& value : table.members(setting_keys())) {
    if (sweep && sweep->member(value.key())) {
      value.fail(value.key() + " is in [sweep], so one instance cannot set it");
    }
  }
  apply_settings_table(table, procedure);
}

}  // namespace frontrep
