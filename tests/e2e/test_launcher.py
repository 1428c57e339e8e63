"""What happens between a launcher and its ranks."""

import os
import subprocess

import pytest
from conftest import MPIRUN

PIECE = 16 << 20


def launch(*command, **options):
    return subprocess.run([*MPIRUN, "-n", "2", *map(str, command)], capture_output=True, text=True,
                          timeout=60, **options)


# The 32 bytes after a message's body and the job's name make the second a whole number of pieces.
@pytest.mark.parametrize("size", [1, PIECE - 36, 3 * PIECE + 5])
def test_one_thread_carries_a_message_of_any_size(build_dir, size):
    run = launch(build_dir / "tests/mpi_probe", size)
    assert (run.returncode, run.stdout) == (0, "intact\n"), run.stderr


@pytest.mark.parametrize("fault, cause", [("send", "MPI_Isend"), ("message", "map::at")])
def test_a_worker_that_cannot_go_on_says_why_and_ends_the_run(build_dir, fault, cause):
    run = launch(build_dir / "tests/mpi_probe", 100, fault)
    assert run.returncode == 1
    assert f"rank 1 cannot go on: {cause}" in run.stderr


@pytest.mark.parametrize("script", [
    '"$0" enumerate "$OMPI_COMM_WORLD_RANK/model.lp" >"$OMPI_COMM_WORLD_RANK/front.csv"',
    'cd "$OMPI_COMM_WORLD_RANK" && "$0" enumerate model.lp >front.csv'])
def test_a_farm_is_refused_unless_its_ranks_are_kept_apart(frontrep, tmp_path, script):
    models = [tmp_path / str(rank) / "model.lp" for rank in range(2)]
    for seed, model in enumerate(models):
        model.parent.mkdir()
        model.write_text(frontrep("generate", "knapsack", "--size", 9, "--seed", seed).stdout)
    refused = launch("sh", "-c", script, frontrep.path, cwd=tmp_path)
    assert refused.returncode == 2
    assert "rank 1 has other arguments" in refused.stderr and "FRONTREP_NO_MPI=1" in refused.stderr

    farm = launch("sh", "-c", script, frontrep.path, cwd=tmp_path,
                  env={**os.environ, "FRONTREP_NO_MPI": "1"})
    assert farm.returncode == 0
    for model in models:
        assert model.with_name("front.csv").read_text() == frontrep("enumerate", model).stdout


def test_a_step_of_one_task_does_not_start_mpi(frontrep):
    """Here MPI_Init would fail, as it does the second time in a step."""
    step = {**os.environ, "PMIX_RANK": "0", "OMPI_MCA_pml": "missing"}
    assert frontrep("--version", env={**step, "SLURM_STEP_NUM_TASKS": "1"}).stdout
    assert frontrep("--version", env={**step, "SLURM_STEP_NUM_TASKS": "2"}, status=None).returncode
