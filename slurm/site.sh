# shellcheck shell=bash
# All that is particular to a cluster. Edit this file, or name a copy in FRONTREP_SITE.

# Options that submit.sh gives sbatch: (--account=myproject --partition=compute)
export SITE_SBATCH_OPTIONS=()

# Runs at the start of each job.
site_setup() {
  : # module load gcc openmpi boost hdf5
}

# Starts "$@" on $1 ranks, in place of the calling shell. It must pass SIGUSR1 on to them, and end
# them all when one dies. With Open MPI's own launcher: exec mpirun -n "$@"
site_launch() {
  exec srun --mpi=pmix --wait=30 --ntasks "$@"
}

# The program, as the compute nodes see it.
FRONTREP=${FRONTREP:-frontrep}

# How often one job may put itself back in the queue. A task that takes the whole job down is
# marked as failed after 25 deaths, so fewer would never get past it.
FRONTREP_MAX_REQUEUES=${FRONTREP_MAX_REQUEUES:-100}
