#include "io/text/senses.hpp"

#include <fmt/format.h>

#include <set>

#include "frontrep/core/error.hpp"
#include "io/text/scan.hpp"
#include "model/limits.hpp"

namespace frontrep {

std::optional<Sense> sense_named(std::string_view word) {
  if (is_any_word(word, {"min", "minimize", "minimise", "minimum"})) return Sense::minimize;
  if (is_any_word(word, {"max", "maximize", "maximise", "maximum"})) return Sense::maximize;
  return std::nullopt;
}

std::vector<Sense> parse_senses(std::string_view list) {
  std::vector<Sense> senses;
  for (bool more = !list.empty(); more;) {
    const std::size_t comma = list.find(',');
    const std::string_view word = trimmed(list.substr(0, comma));
    const std::optional<Sense> sense = sense_named(word);
    if (!sense) throw InputError("a sense must be min or max, not " + in_quotes(word));
    senses.push_back(*sense);
    more = comma != std::string_view::npos;
    if (more) list.remove_prefix(comma + 1);
  }
  return senses;
}

std::vector<Sense> senses_for(std::size_t count, const std::vector<Sense>& given,
                              const std::string& file) {
  if (given.size() == count) return given;
  if (given.size() != 1) {
    throw InputError(fmt::format(
        "{}: --sense gives {} directions for {} objectives; give one for all, or one each", file,
        given.size(), count));
  }
  std::vector<Sense> senses(count, given[0]);
  return senses;
}

NamedObjective parse_objective(std::string_view text) {
  const std::size_t colon = text.rfind(':');
  const std::optional<Sense> sense =
      colon == std::string_view::npos ? std::nullopt : sense_named(trimmed(text.substr(colon + 1)));
  const std::string_view name = trimmed(sense ? text.substr(0, colon) : text);
  if (name.empty()) throw InputError("an objective needs a name, as in cost:min");
  return {std::string(name), sense};
}

std::vector<NamedObjective> with_senses(std::vector<NamedObjective> objectives,
                                        const std::vector<Sense>& senses, const std::string& file) {
  const auto refuse = [&](const std::string& cause) { throw InputError(file + ": " + cause); };
  if (objectives.size() < 2 || objectives.size() > kMaxObjectives) {
    refuse(fmt::format("give --objective once for each of 2 to {} objectives; it names {}",
                       kMaxObjectives, objectives.size()));
  }
  std::set<std::string_view> names;
  for (std::size_t i = 0; i < objectives.size(); ++i) {
    NamedObjective& named = objectives[i];
    if (!names.insert(named.name).second) {
      refuse(fmt::format("--objective names {} twice", in_quotes(named.name)));
    }
    if (senses.empty()) continue;
    const Sense sense = senses_for(objectives.size(), senses, file)[i];
    if (named.sense.value_or(sense) != sense) {
      refuse("--objective and --sense give different directions to " + in_quotes(named.name));
    }
    named.sense = sense;
  }
  return objectives;
}

}  // namespace frontrep
