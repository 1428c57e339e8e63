#!/usr/bin/env bash
# Runs the unit tests under AddressSanitizer and UBSan, and the library's under ThreadSanitizer.
# Each has a build folder of its own.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

folder=$build_dir-sanitize
install_packages build test
# The sanitizers cause false warnings, so those count only in the plain build.
configure "$folder" -DCMAKE_BUILD_TYPE=Sanitize -DFRONTREP_WERROR=OFF
build "$folder" --target unit_tests
# The longest test leaves a core idle, so the other build goes on beside the tests.
threads=$build_dir-threads
configure "$threads" -DCMAKE_BUILD_TYPE=Threads -DFRONTREP_WERROR=OFF
cmake --build "$threads" --target test_library --parallel 1 >&2 &
threads_build=$!

# CBC is some 30 times slower here, so the property tests take fewer seeds, and memory is reused
# sooner.
export FRONTREP_TEST_DEPTH=${FRONTREP_TEST_DEPTH:-0.1}
export ASAN_OPTIONS=clear_shadow_mmap_threshold=1073741824:quarantine_size_mb=64
export LSAN_OPTIONS=suppressions=$root/tests/support/leaks.supp
UBSAN_OPTIONS=print_stacktrace=1 ctest --test-dir "$folder" --label-regex unit --output-on-failure \
  --no-tests=error --parallel "$(nproc)"

wait "$threads_build"
# GCC 12's ThreadSanitizer cannot start where the kernel randomises addresses widely.
plain_addresses=(setarch "$(uname -m)" --addr-no-randomize)
"${plain_addresses[@]}" true 2>/dev/null || plain_addresses=()
TSAN_OPTIONS=halt_on_error=1 "${plain_addresses[@]}" "$threads/tests/test_library" '[threads]'
