#!/bin/bash
#SBATCH --job-name=frontrep-scaling
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
#
# One study from nothing on all the job's ranks, then on half of them, and so on down to one:
#
#   slurm/submit.sh --nodes=4 --ntasks-per-node=32 scaling CONFIG DIR [--data DIR]
#
# Each goes to DIR/ranks-N. DIR/scaling.csv has a row for each run; a study that was cut short has
# several, and its time is their sum.
set -u

# Slurm runs a copy of this file, so the folder of the original has to be asked for.
scripts=${FRONTREP_SLURM_DIR:-$(scontrol show job "$SLURM_JOB_ID" | sed -n 's|^ *Command=\(.*\)/[a-z]*\.sbatch.*|\1|p')}
# shellcheck source=slurm/common.sh
source "$scripts/common.sh" || exit 1

config=${1:?the first argument is the config}
folder=${2:?the second argument is the folder for the series}
shift 2
table=$folder/scaling.csv
mkdir -p -- "$folder" || exit 1
[[ -s $table ]] || echo "ranks,seconds,exit_status" >"$table"

for ((ranks = $(job_ranks); ranks >= 1; ranks /= 2)); do
  if grep -q "^$ranks,.*,0$" "$table"; then continue; fi
  start=$(date +%s%3N)
  run_study "$ranks" "$config" --out "$folder/ranks-$ranks" "$@"
  status=$?
  elapsed=$(($(date +%s%3N) - start))
  printf '%d,%d.%03d,%d\n' "$ranks" $((elapsed / 1000)) $((elapsed % 1000)) "$status" >>"$table"
  if ((status != 0)); then
    requeue_if_cut_short "$status"
    exit "$status"
  fi
done
