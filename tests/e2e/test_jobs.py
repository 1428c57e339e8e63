"""--jobs: workers on this machine, without a launcher."""

import os
import resource
import signal
from pathlib import Path

import pytest
from conftest import session_members
from study_tools import FRRP, read_table, recipe, stable_tables, wait_until, write_config


def workers_of(process):
    """Those that have started and not died."""
    found = []
    for pid in session_members(process.pid):
        try:
            if Path(f"/proc/{pid}/cmdline").read_bytes().startswith(b"frontrep-worker"):
                found.append(pid)
        except OSError:
            pass
    return found


def cpu_seconds(pid):
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return int(fields[11]) / os.sysconf("SC_CLK_TCK")


def busy_worker(process):
    wait_until(lambda: any(cpu_seconds(pid) > 0.1 for pid in workers_of(process)))
    return max(workers_of(process), key=cpu_seconds)


@pytest.fixture
def knapsack(frontrep, tmp_path):
    def generate(size):
        path = tmp_path / f"knapsack-{size}.lp"
        frontrep("generate", "knapsack", "--size", size, "--out", path)
        return path
    return generate


def test_answers_are_the_same_for_any_number_of_jobs(frontrep, root, knapsack, tmp_path):
    plans = tmp_path / "plans.csv"
    for command in (["enumerate", knapsack(60), "--solutions", plans],
                    ["enumerate", knapsack(22), "--engine", "cbc", "--solutions", plans],
                    ["represent", knapsack(24), "--engine", "cbc", "--solutions", plans],
                    ["enumerate", knapsack(60), "--engine", "branching", "--solutions", plans],
                    ["represent", knapsack(60), "--engine", "branching", "--solutions", plans],
                    ["density", root / "examples/projects-front.csv", "--edge", 0.01],
                    ["surface", "--p", 3, "--objectives", 7]):
        results = {(frontrep(*command, "--json", "--jobs", jobs).stdout, plans.read_text())
                   for jobs in (1, 2, 5)}
        assert len(results) == 1, command


def test_a_study_has_the_same_tables_for_any_number_of_jobs(frontrep, tmp_path):
    config = write_config(tmp_path, FRRP, recipe("assignment", 12, count=12))
    for jobs in (1, 4):
        frontrep("study", config, "--out", tmp_path / str(jobs), "--jobs", jobs)
    assert stable_tables(tmp_path / "1") == stable_tables(tmp_path / "4")
    assert len({row["rank"] for row in read_table(tmp_path / "4", "tasks")}) > 1


def test_the_default_is_the_allowed_cores_and_one_under_a_launcher(frontrep, tmp_path):
    h5py = pytest.importorskip("h5py")
    config = write_config(tmp_path, recipe("knapsack", 8))

    def ranks(*more, cores=None, **options):
        if cores:
            options["preexec_fn"] = lambda: os.sched_setaffinity(0, cores)
        said = frontrep("study", config, "--out", tmp_path, *more, **options).stderr
        with h5py.File(tmp_path / "results.h5") as results:
            return int(results["provenance"].attrs["ranks"]), "--jobs is not used" in said

    allowed = sorted(os.sched_getaffinity(0))
    assert ranks(cores=allowed[:1]) == (1, False)
    assert ranks(cores=allowed[:2]) == (len(allowed[:2]), False)
    assert ranks(ranks=1) == (1, False)
    assert ranks("--jobs", 3, ranks=1) == (3, False)
    assert ranks("--jobs", 3, ranks=2) == (2, True)
    assert "--jobs must be" in frontrep("surface", "--p", 2, "--jobs", 0, status=2).stderr


def test_a_front_is_whole_though_a_worker_is_killed(frontrep, knapsack):
    command = ["enumerate", knapsack(36), "--engine", "cbc"]
    process = frontrep.start(*command, "--jobs", 3)
    os.kill(busy_worker(process), signal.SIGKILL)
    points, said = process.communicate(timeout=120)
    assert process.returncode == 0
    assert "went on without 1 of its workers" in said
    assert points == frontrep(*command[:2]).stdout


def test_a_study_is_whole_though_a_worker_is_killed(frontrep, tmp_path):
    config = write_config(tmp_path, FRRP, recipe("assignment", 22, count=12))
    frontrep("study", config, "--out", tmp_path / "calm")
    process = frontrep.start("study", config, "--out", tmp_path / "hurt", "--jobs", 3)
    os.kill(busy_worker(process), signal.SIGKILL)
    assert "went on without 1 of its workers" in process.communicate(timeout=120)[1]
    assert process.returncode == 0
    assert stable_tables(tmp_path / "hurt") == stable_tables(tmp_path / "calm")


def test_an_interrupt_to_the_group_keeps_the_points(frontrep, knapsack):
    process = frontrep.start("enumerate", knapsack(150), "--engine", "cbc", "--jobs", 3)
    busy_worker(process)
    os.killpg(process.pid, signal.SIGINT)
    points, said = process.communicate(timeout=60)
    assert process.returncode == 3
    assert "a signal stopped the run" in said and "worker" not in said
    assert len(points.splitlines()) > 1


def test_workers_end_with_a_master_that_is_killed(frontrep, knapsack):
    process = frontrep.start("enumerate", knapsack(150), "--engine", "cbc", "--jobs", 3)
    busy_worker(process)
    process.kill()
    process.communicate(timeout=60)
    assert not workers_of(process)


@pytest.mark.parametrize("closed, status", [((1,), 1), ((0, 1), 1), ((0, 2), 0)])
def test_a_closed_stream_does_not_lead_to_the_workers(frontrep, knapsack, closed, status):
    command = ["enumerate", knapsack(22), "--engine", "cbc", "--jobs", 2]
    result = frontrep(*command, status=status,
                      preexec_fn=lambda: [os.close(descriptor) for descriptor in closed])
    if status == 0:
        assert result.stdout == frontrep(*command).stdout
    else:
        assert "cannot write to standard output" in result.stderr


def test_too_few_descriptors_cost_the_workers_and_not_the_answer(frontrep, knapsack):
    command = ["enumerate", knapsack(22), "--engine", "cbc"]
    result = frontrep(*command, "--jobs", 100,
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (40, 40)))
    assert result.stdout == frontrep(*command).stdout
    assert result.stderr.count("Too many open files") == 1
