"""The batch scripts, on a real Slurm of two nodes, and with imitations of Slurm under stress."""

import csv
import os
import resource
import subprocess

import h5py
import pytest
from study_tools import FRRP, read_table, recipe, stable_tables

NO_CLUSTER = 77


def test_jobs_on_two_nodes_outlive_a_warning_and_the_loss_of_a_node(frontrep, root, tmp_path):
    (tmp_path / "long.toml").write_text(FRRP + recipe("assignment", 18, count=100))
    (tmp_path / "short.toml").write_text(FRRP + recipe("knapsack", 12, count=2))
    slurm = root / "slurm"
    scenario = subprocess.run(
        ["timeout", "150", slurm / "local-cluster.sh", root / "tests/e2e/slurm_scenario.sh", slurm],
        cwd=tmp_path, capture_output=True, text=True,
        env={**os.environ, "FRONTREP": str(frontrep.path), "OMPI_MCA_pml": "ob1",
             "OMPI_MCA_btl": "self,tcp"})
    if scenario.returncode == NO_CLUSTER:
        pytest.skip(scenario.stderr.strip())
    logs = scenario.stderr + "".join(path.read_text() for path in tmp_path.glob("slurm-*.out"))
    assert scenario.stdout.splitlines() == ["COMPLETED 1", "COMPLETED 0", "2", "COMPLETED 1"], logs

    out = tmp_path / "long results"
    assert {row["status"] for row in read_table(out, "instances")} == {"done"}
    assert {row["run"] for row in read_table(out, "tasks")} == {"1", "2"}
    with h5py.File(out / "results.h5") as results:
        assert results["provenance/runs/ranks"][:].tolist() == [2, 2]
        assert results["provenance/runs/job_id"].asstr()[:].tolist() == ["1", "1"]

    with open(tmp_path / "series" / "scaling.csv", newline="") as file:
        assert [(row["ranks"], row["exit_status"]) for row in csv.DictReader(file)] == \
            [("2", "0"), ("1", "0")]
    assert stable_tables(tmp_path / "series/ranks-1") == stable_tables(tmp_path / "series/ranks-2")

    lost = tmp_path / "lost"
    assert stable_tables(lost) == stable_tables(out)
    assert ("1", "1") in {(row["run"], row["rank"]) for row in read_table(lost, "tasks")}
    with h5py.File(lost / "results.h5") as results:
        assert results["provenance/runs/host"].asstr()[:].tolist() == ["n1", "n2"]
        assert results["provenance/runs/ranks"][0] == 2


@pytest.fixture
def batch_job(frontrep, root, tmp_path):
    """Runs study.sbatch with an imitated srun, and returns its status and whether it requeued."""
    def run(*arguments, srun='exec "$@"', prepare=None, **variables):
        tools = {"srun": f'echo "$4" >ranks; shift 4; {srun}', "scontrol": 'echo "$@" >requeued'}
        for name, body in tools.items():
            (tmp_path / name).write_text(f"#!/bin/bash\n{body}\n")
            (tmp_path / name).chmod(0o755)
        (tmp_path / "requeued").unlink(missing_ok=True)
        status = subprocess.run(
            [root / "slurm/study.sbatch", *arguments], cwd=tmp_path, capture_output=True,
            preexec_fn=prepare, timeout=60,
            env={"PATH": f"{tmp_path}:{os.environ['PATH']}", "FRONTREP": str(frontrep.path),
                 "FRONTREP_SLURM_DIR": str(root / "slurm"), "SLURM_JOB_ID": "7", **variables})
        return status.returncode, (tmp_path / "requeued").exists()
    (tmp_path / "short.toml").write_text(recipe("knapsack", 12))
    return run


def test_only_a_run_without_a_summary_is_requeued(batch_job, tmp_path):
    study = ["short.toml", "--out", "out"]
    assert batch_job(*study, srun="exit 1") == (1, True)
    assert batch_job(*study, srun="exit 1", SLURM_RESTART_COUNT="100") == (1, False)
    # A launcher need not pass a rank's status on.
    assert batch_job("missing.toml", "--out", "out", srun='"$@"; exit 1') == (1, False)
    assert batch_job(*study, "--no-such-option") == (2, False)
    for room in (0, 3000):
        assert batch_job(*study, prepare=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (room, room)))[1] is False
    assert batch_job(*study, "--time-limit", "0") == (3, False)
    assert batch_job(*study) == (0, False)


def test_the_requeues_outlast_a_task_that_takes_every_run_down(batch_job, tmp_path):
    (tmp_path / "endless.toml").write_text(
        '[settings]\nmethod = "optimum"\n' + recipe("knapsack", 80, objectives=6))
    # As the kernel does for a job's memory: all its processes die, and srun gives 1.
    srun = """set -m; "$@" & job=$!
        journal=out/checkpoints/$((SLURM_RESTART_COUNT + 1)).journal
        until [[ -s $journal ]]; do sleep 0.005; done
        sleep 0.02
        if grep -aq 'died in it' "$journal"; then wait $job; exit; fi
        kill -KILL -- -$job; wait $job; exit 1"""
    for restarts in range(100):
        status, requeued = batch_job("endless.toml", "--out", "out", srun=srun,
                                     SLURM_RESTART_COUNT=str(restarts))
        if not requeued:
            break
    assert status == 3
    assert "25 runs in a row died" in read_table(tmp_path / "out", "instances")[0]["cause"]


@pytest.mark.parametrize("variables, ranks", [
    ({"SLURM_JOB_CPUS_PER_NODE": "1(x4)"}, 4),
    ({"SLURM_JOB_CPUS_PER_NODE": "32(x2),16", "SLURM_CPUS_PER_TASK": "2"}, 40),
    ({"SLURM_JOB_CPUS_PER_NODE": "32(x4)", "SLURM_NTASKS": "3"}, 3),
    ({"SLURM_JOB_NUM_NODES": "4", "SLURM_NTASKS_PER_NODE": "8"}, 32)])
def test_a_job_has_a_rank_for_each_cpu_unless_it_names_its_tasks(batch_job, tmp_path, variables,
                                                                 ranks):
    batch_job("short.toml", "--out", "out", srun="exit 2", **variables)
    assert int((tmp_path / "ranks").read_text()) == ranks
