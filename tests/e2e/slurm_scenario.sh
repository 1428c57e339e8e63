#!/bin/bash
# For test_slurm.py, inside slurm/local-cluster.sh: slurm_scenario.sh SLURM_FOLDER
# Runs long.toml as a job that is warned part-way, and then as one that loses its first node. Then
# runs short.toml as a scaling series, and twice in a step of one task.
set -euo pipefail

job_field() { scontrol show job "$job" | grep -o " $1=[^ ]*" | cut -d= -f2; }

has_ended() { [[ $(job_field JobState) =~ COMPLETED|FAILED ]]; }

await_end() {
  until has_ended; do
    # Slurm holds a requeued job back for two minutes.
    if [[ $(job_field Reason) == BeginTime ]]; then
      sleep 1
      scontrol update JobId="$job" StartTime=now
    fi
    sleep 0.1
  done
  echo "$(job_field JobState) $(job_field Restarts)"
}

await_progress() {
  until (($(grep -acs '/front-' "$1/checkpoints/1.journal") + 0 > 2)) || has_ended; do
    sleep 0.02
  done
}

job=$(sbatch --parsable --ntasks=2 "$1/study.sbatch" long.toml --out "long results")
await_progress "long results"
scancel --batch --signal=USR1 "$job"
await_end

job=$("$1/submit.sh" --parsable --nodes=2 scaling short.toml series)
await_end

# shellcheck disable=SC2016 # The step's shell expands it.
srun --mpi=pmix --ntasks=1 bash -c '"$FRONTREP" --version && "$FRONTREP" --version' | wc -l

job=$("$1/submit.sh" --parsable --nodes=1-2 study long.toml --out lost)
await_progress lost
"$1/local-cluster.sh" --lose n1
await_end
