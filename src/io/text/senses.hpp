#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frontrep/core/types.hpp"

namespace frontrep {

/// "min", "Maximize", "minimise" and the like.
std::optional<Sense> sense_named(std::string_view word);

/// The value of --sense: "max", or "min,max,min". Empty for "". Throws InputError.
std::vector<Sense> parse_senses(std::string_view list);

/// `count` directions, from one for all or one each. Throws InputError, which names `file`.
std::vector<Sense> senses_for(std::size_t count, const std::vector<Sense>& given,
                              const std::string& file);

/// The value of --objective: "cost:min", or "cost" alone. Throws InputError.
NamedObjective parse_objective(std::string_view text);

/// The objectives, with `senses` as the directions of those that have none. Throws InputError,
/// which names `file`, if they are too few or too many, repeat a name, or contradict `senses`.
std::vector<NamedObjective> with_senses(std::vector<NamedObjective> objectives,
                                        const std::vector<Sense>& senses, const std::string& file);

}  // namespace frontrep
