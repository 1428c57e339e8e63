#!/usr/bin/env bash
# Installs missing packages, builds everything, and runs the tests. Arguments go to ctest.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

install_packages build python test
configure "$build_dir" -DFRONTREP_TESTS=ON -DFRONTREP_PYTHON_MODULE=ON
build "$build_dir"
ctest --test-dir "$build_dir" --output-on-failure --no-tests=error --parallel "$(nproc)" "$@"

# CTest hides the output of a test that passes, and with it pytest's account of what it skipped.
grep -h '^SKIPPED' "$build_dir/Testing/Temporary/LastTest.log" || true
