#!/usr/bin/env bash
# Measures the figures of docs/performance.md: wall time and peak memory, in one process.
#
#   benchmarks/selection.sh [DATA_DIR]
#
# The public fronts in DATA_DIR are measured as well, if it is given.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/../scripts/common.sh"

data=${1:-}
program=$build_dir/frontrep
if [[ ! -x $program ]]; then
  echo "$program is not built: run scripts/test.sh first, or set FRONTREP_BUILD_DIR." >&2
  exit 2
fi
install_packages benchmark
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# sphere COUNT: seeded points, evenly spread over an eighth of a sphere. None dominates another.
sphere() {
  awk -v count="$1" '
    function draw() { state = state * 48271 % 2147483647; return state / 2147483647 }
    BEGIN {
      state = 1
      print "a (max),b (max),c (max)"
      for (i = 0; i < count; i++) {
        height = draw()
        angle = draw() * atan2(1, 0)
        radius = sqrt(1 - height * height)
        printf "%.9f,%.9f,%.9f\n", radius * cos(angle), radius * sin(angle), height
      }
    }' >"$scratch/sphere-$1.csv"
}

# measure ARGUMENT...: the command, its time and memory, and the last that it said.
measure() {
  local status=0 words=("${@##*/}")
  [[ $1 == select ]] || set -- "$@" --jobs 1
  /usr/bin/time -o "$scratch/time" -f '%e %M' "$program" "$@" >/dev/null 2>"$scratch/log" ||
    status=$?
  echo "${words[*]}"
  tail -n 1 "$scratch/time" | awk '{ printf "  %.2f s, %.0f MiB\n", $1, $2 / 1024 }'
  tail -n 2 "$scratch/log" | sed 's/^/  /'
  ((status == 0 || status == 3))
}

measure surface --p 3.1 --objectives 8 --json
measure surface --p 3.1 --objectives 8
measure surface --p 3.1 --objectives 10 --edge 0.2 --json

sphere 1000000
measure density "$scratch/sphere-1000000.csv"
measure density "$scratch/sphere-1000000.csv" --on grid

for objectives_and_edge in 7:0.1 8:0.2; do
  model=$scratch/knapsack-${objectives_and_edge%:*}.lp
  "$program" generate knapsack --size 20 --objectives "${objectives_and_edge%:*}" >"$model" 2>/dev/null
  measure represent "$model" --method frrp --nadir payoff --edge "${objectives_and_edge#*:}"
done

sphere 10000
fronts=("$scratch/sphere-10000.csv")
if [[ -n $data ]]; then
  fronts+=("$data"/{thesis/PR43,benchmarks/{KP_p-3_n-100_ins-3,AP_p-3_n-30_ins-2}}.front.csv)
  fronts+=("$data"/benchmarks/mobkp_p-{4_n-50,6_n-30}.front.csv)
  measure select "$data/thesis/PR20.front.csv" --sweep 15
  measure select "$data/thesis/PR21.front.csv" --size 5 --cap 0.22 --time-limit 30
  measure select "$data/thesis/PR26.front.csv" --model rep-gap-dens --time-limit 30

  # Each of these depends on one of the searches that docs/performance.md gives a reason for.
  measure select "$data/thesis/PR26.front.csv" --size 15 --time-limit 30
  measure select "$data/thesis/PR37.front.csv" --size 20 --time-limit 30
  measure select "$data/thesis/PR41.front.csv" --gap 0.015 --time-limit 5
  measure select "$data/benchmarks/mobkp_p-4_n-50.front.csv" --gap 0.03 --time-limit 30
  measure select "$data/benchmarks/mobkp_p-4_n-80.front.csv" --gap 0.02 --time-limit 2
  measure select "$data/thesis/PR22.front.csv" --size 15 --cap 0.07 --time-limit 30
  measure select "$data/thesis/PR39.front.csv" --model rep-gap-dens --gap 0.06 --time-limit 30
fi
for front in "${fronts[@]}"; do
  measure select "$front" --size 10 --time-limit 60
  measure select "$front" --model weighted-gap --time-limit 5
done
