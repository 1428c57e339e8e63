# shellcheck shell=bash
# What the batch scripts share. They set `scripts` to this folder first.

# shellcheck source=slurm/site.sh
source "${FRONTREP_SITE:-${scripts:?}/site.sh}"
site_setup

launcher=""
warned=false
cancelled=false
died=false

# Slurm sends SIGUSR1 ahead of the time limit, and SIGTERM when it cancels or pre-empts the job.
trap 'warned=true; [[ -z $launcher ]] || kill -USR1 "$launcher" 2>/dev/null' USR1
trap 'cancelled=true' TERM

# Prints how many ranks the job has room for. Slurm sets SLURM_NTASKS only if it was asked for tasks.
job_ranks() {
  local ranks=0 group cpus nodes
  if [[ -n ${SLURM_NTASKS:-} ]]; then
    ranks=$SLURM_NTASKS
  elif [[ -n ${SLURM_NTASKS_PER_NODE:-} ]]; then
    ranks=$((SLURM_NTASKS_PER_NODE * ${SLURM_JOB_NUM_NODES:-1}))
  else
    # "32(x4),16" is four nodes with 32 CPUs, and one with 16.
    for group in $(tr , ' ' <<<"${SLURM_JOB_CPUS_PER_NODE:-1}"); do
      cpus=${group%%\(*}
      nodes=1
      if [[ $group =~ \(x([0-9]+)\) ]]; then nodes=${BASH_REMATCH[1]}; fi
      ranks=$((ranks + nodes * (cpus / ${SLURM_CPUS_PER_TASK:-1})))
    done
  fi
  echo $((ranks > 0 ? ranks : 1))
}

# run_study RANKS ARGUMENT...: runs `frontrep study`, and returns its exit status.
run_study() {
  local ranks=$1 status summary
  shift
  if $warned || $cancelled; then return 3; fi
  summary=$(mktemp) || return 1
  site_launch "$ranks" "$FRONTREP" study "$@" --json >"$summary" &
  launcher=$!
  # A trapped signal ends the wait early, with a status of its own.
  while kill -0 "$launcher" 2>/dev/null; do wait "$launcher"; done
  wait "$launcher"
  status=$?
  launcher=""
  # `scancel --signal` reaches the ranks without passing through this shell.
  if grep -q '"signalled":true' "$summary"; then warned=true; fi
  # The launcher's status does not tell a death: srun gives 1 after a kill for memory. A run that
  # ends by itself leaves a summary, unless its command line is wrong or this file's disk is full.
  if ! grep -q '^{"status":' "$summary" && ((status != 2)) && echo >>"$summary"; then died=true; fi
  if grep -q '^{"status":"failed"' "$summary"; then warned=false; fi
  if $died && ((status == 0)); then status=1; fi
  cat "$summary"
  rm -f "$summary"
  return "$status"
}

# requeue_if_cut_short STATUS: after a warning, or the death of a rank, the job goes on later.
requeue_if_cut_short() {
  if (($1 == 0)) || $cancelled; then return; fi
  if ! $warned && ! $died; then return; fi
  if ((${SLURM_RESTART_COUNT:-0} >= FRONTREP_MAX_REQUEUES)); then
    echo "Not requeued: the job has restarted $FRONTREP_MAX_REQUEUES times." >&2
    return
  fi
  echo "What is finished is stored. Requeueing job $SLURM_JOB_ID." >&2
  scontrol requeue "$SLURM_JOB_ID"
}
