#!/usr/bin/env bash
# Builds frontrep, and runs a benchmark on the public instances. See docs/performance.md.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

names='fronts|certified|tolerance|objectives|shares|stopping|jobs|bounds|studies'
if (($# < 2)) || [[ ! $1 =~ ^($names)$ ]]; then
  echo "usage: scripts/benchmark.sh $names DATA_FOLDER [PART]..." >&2
  exit 2
fi
install_packages build test benchmark
configure "$build_dir" -DFRONTREP_TESTS=ON
build "$build_dir" --target frontrep frontrep_trace
python3 "$root/benchmarks/$1.py" --build "$build_dir" --data "${@:2}"
