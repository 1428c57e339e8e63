#pragma once

namespace frontrep {

/// Stored with each result of a study. Raise it when a wrong answer is mended, or when the presolve
/// can give a problem other units. What release 0.1.0 stored has none, and counts as revision 0.
inline constexpr int kAlgorithmRevision = 2;

}  // namespace frontrep
