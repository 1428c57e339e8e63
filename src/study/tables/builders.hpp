#pragma once

#include "study/tables/digest.hpp"

namespace frontrep {

/// A listing is made an instance at a time: its builder gives the table with that one's rows.
struct Listed {
  const StudyDigest& study;
  const InstanceResult& result;
  const InstanceDigest& digest;
};

// What was found. These are the same on every run.
StudyTable instances_table(const Listed& listed);
StudyTable representations_table(const Listed& listed);
StudyTable failures_table(const Listed& listed);

// The thesis's tables and figures with a row for an instance or a solve, and those that sum up.
std::vector<StudyTable> thesis_listings(const Listed& listed);
std::vector<StudyTable> thesis_summaries(const StudyDigest& study);
StudyTable replicates_table(const StudyDigest& study);

// What it cost. These hold times, ranks or counts of solves.
StudyTable tasks_table(const Listed& listed);
StudyTable methods_table(const StudyDigest& study);
StudyTable objectives_table(const StudyDigest& study);
StudyTable simulation_table(const StudyDigest& study);

}  // namespace frontrep
