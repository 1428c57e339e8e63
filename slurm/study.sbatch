#!/bin/bash
#SBATCH --job-name=frontrep-study
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
#
# One study on all the job's ranks. The arguments are those of `frontrep study`:
#
#   slurm/submit.sh --nodes=4 --ntasks-per-node=32 study CONFIG --out DIR [--data DIR]
set -u

# Slurm runs a copy of this file, so the folder of the original has to be asked for.
scripts=${FRONTREP_SLURM_DIR:-$(scontrol show job "$SLURM_JOB_ID" | sed -n 's|^ *Command=\(.*\)/[a-z]*\.sbatch.*|\1|p')}
# shellcheck source=slurm/common.sh
source "$scripts/common.sh" || exit 1

run_study "$(job_ranks)" "$@"
status=$?
requeue_if_cut_short "$status"
exit "$status"
