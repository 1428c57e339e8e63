"""Kills, damage, full disks and failing instances."""

import contextlib
import fcntl
import os
import random
import resource
import signal
import time
from pathlib import Path

import pytest
from conftest import session_members
from study_tools import (FRRP, journal_entries, read_table, recipe, stable_tables,
                         task_checkpoints, tasks_of_run, wait_until, write_config)

SMALL = recipe("knapsack", 12, name='"small"')
# Its front takes minutes.
ENDLESS = recipe("knapsack", 80, objectives=6, name='"endless"')
INFEASIBLE = "Maximize multi-objectives\n a:\n x\n b:\n y\nst\n x + y >= 3\nBinary\n x y\nEnd\n"


def limited(kind, value):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (value, value))}


def size_of(path):
    try:
        return path.stat().st_size
    except FileNotFoundError:
        return 0


def ranks_of(process):
    """The process ids under mpirun, by rank."""
    ranks = {}
    for pid in session_members(process.pid):
        with contextlib.suppress(ProcessLookupError, FileNotFoundError):  # It has just ended.
            for entry in Path(f"/proc/{pid}/environ").read_bytes().split(b"\0"):
                if entry.startswith(b"OMPI_COMM_WORLD_RANK="):
                    ranks.setdefault(int(entry.split(b"=")[1]), pid)
    return ranks


def test_twenty_kills_lose_nothing_and_repeat_nothing(frontrep, tmp_path):
    config = write_config(tmp_path, "large_front = 50\n", FRRP, recipe("assignment", 9, count=60))
    frontrep("study", config, "--out", tmp_path / "calm")
    total = len(task_checkpoints(tmp_path / "calm"))
    out = tmp_path / "killed"
    chance = random.Random(6)
    kept = {}
    victims = [None] * 14 + [0, 1] * 2
    chance.shuffle(victims)
    # The last two die while they write results.h5, and then the tables.
    for victim in victims + [".results.h5.part", "results.h5"]:
        process = frontrep.start("study", config, "--out", out,
                                 ranks=2 if victim in (0, 1) else None,
                                 env={**os.environ, "OMPI_MCA_odls_base_sigkill_timeout": "0"})
        if isinstance(victim, str):
            wait_until(lambda: len(task_checkpoints(out)) == total and size_of(out / victim) > 99999
                       or process.poll() is not None)
        else:
            goal = len(kept) + chance.randint(1, 8)
            wait_until(lambda: len(task_checkpoints(out)) >= goal or process.poll() is not None)
            time.sleep(chance.random() / 500)
        if process.poll() is None:
            with contextlib.suppress(ProcessLookupError):
                os.kill(ranks_of(process).get(victim, process.pid), signal.SIGKILL)
        process.communicate(timeout=60)
        now = task_checkpoints(out)
        assert kept.items() <= now.items()
        kept = now
    frontrep("study", config, "--out", out, ranks=3)
    assert task_checkpoints(out) == kept
    assert len({row["run"] for row in read_table(out, "tasks")}) >= 5
    assert stable_tables(out) == stable_tables(tmp_path / "calm")


def test_an_enumeration_goes_on_from_its_checkpoint(frontrep, tmp_path):
    config = write_config(tmp_path, FRRP, 'front_engine = "cbc"\ncheckpoint_interval = 0.1\n',
                          recipe("assignment", 8))
    frontrep("study", config, "--out", tmp_path / "calm")
    out = tmp_path / "killed"
    process = frontrep.start("study", config, "--out", out)
    wait_until(lambda: any(out.glob("checkpoints/*/partial-front.ckpt")))
    process.kill()
    process.communicate()
    frontrep("study", config, "--out", out)
    assert stable_tables(out) == stable_tables(tmp_path / "calm")
    resumed, whole = (int(read_table(each, "tasks")[1]["subtasks"])
                      for each in (out, tmp_path / "calm"))
    assert resumed < whole


def test_changes_and_damage_cost_only_what_they_touch(frontrep, tmp_path):
    def generate(seed):
        text = frontrep("generate", "knapsack", "--size", 10, "--seed", seed).stdout
        (tmp_path / "own.lp").write_text(text)

    def run(extra=""):
        config = write_config(tmp_path, FRRP, extra, SMALL, '[[instance]]\nfile = "own.lp"\n')
        return frontrep("study", config, "--out", tmp_path)

    generate(1)
    run()
    tables = stable_tables(tmp_path)
    run()
    assert tasks_of_run(tmp_path, 2) == set()

    for path, name, offset, body in list(journal_entries(tmp_path)):
        if "/front-" in name:
            with open(path, "r+b") as journal:
                journal.seek(offset + len(body) - 9)
                journal.write(b"different")
    assert "damaged checkpoints" in run().stderr
    assert tasks_of_run(tmp_path, 3) == {("small", "front"), ("own", "front")}
    assert stable_tables(tmp_path) == tables

    run("gap = 0.2\n")
    assert {stage for _, stage in tasks_of_run(tmp_path, 4)} == {"representation", "measures",
                                                                 "informed"}
    generate(2)
    run()
    assert [name for name, _ in tasks_of_run(tmp_path, 5)] == ["own"] * 7


def test_faults_stay_local(frontrep, tmp_path):
    (tmp_path / "broken.lp").write_text(INFEASIBLE.replace(">= 3", ">= >="))
    (tmp_path / "infeasible.lp").write_text(INFEASIBLE)
    config = write_config(tmp_path, FRRP, SMALL, ENDLESS, "settings = { time_limit = 0.2 }\n",
                          '[[instance]]\nfile = ["broken.lp", "infeasible.lp", "gone.lp"]\n')
    frontrep("study", config, "--out", tmp_path, ranks=2, status=3)
    rows = {row["instance"]: row for row in read_table(tmp_path, "instances")}
    assert rows["small"]["status"] == "done"
    causes = {"endless": "time limit", "broken": "broken.lp:", "infeasible": "infeasible",
              "gone": "No such file"}
    for name, cause in causes.items():
        assert (rows[name]["status"], rows[name]["front_size"]) == ("failed", "")
        assert cause in rows[name]["cause"]
    assert {row["instance"] for row in read_table(tmp_path, "failures")} == set(causes)
    status = frontrep.json("status", tmp_path, status=3)
    assert (status["done"], status["failed"], status["left"], status["running"]) == (1, 4, 0, False)


def test_a_task_that_kills_its_process_fails_alone_in_the_end(frontrep, tmp_path):
    config = write_config(tmp_path, '[settings]\nmethod = "optimum"\n', ENDLESS, SMALL)
    for status in (-signal.SIGKILL, -signal.SIGKILL, 3, 3):
        frontrep("study", config, "--out", tmp_path, "--jobs", 1, status=status,
                 **limited(resource.RLIMIT_CPU, 1))
    endless, small = read_table(tmp_path, "instances")
    assert endless["cause"].startswith("front: its process died of signal 9")
    assert small["status"] == "done"


def test_a_folder_has_one_run_and_a_signal_to_one_rank_stops_all(frontrep, tmp_path):
    config = write_config(tmp_path, FRRP, ENDLESS, SMALL)
    process = frontrep.start("study", config, "--out", tmp_path, ranks=2)
    wait_until(lambda: task_checkpoints(tmp_path, "informed"))
    assert "another run" in frontrep("study", config, "--out", tmp_path, status=2).stderr
    status = frontrep.json("status", tmp_path, status=3)
    assert (status["done"], status["left"], status["running"]) == (1, 1, True)
    os.kill(ranks_of(process)[0], signal.SIGUSR1)
    process.communicate(timeout=60)
    assert process.returncode == 3
    assert [row["state"] for row in read_table(tmp_path, "failures")] == ["stopped"]


def test_a_run_on_another_node_is_known_by_its_heartbeat(frontrep, tmp_path):
    (tmp_path / ".lock").write_text("elsewhere, process 1\n0\n")
    process = frontrep.start("study", write_config(tmp_path, SMALL), "--out", tmp_path)
    with open(tmp_path / ".lock", "a", buffering=1) as lock:
        wait_until(lambda: lock.write("1\n") and process.poll() is not None)
    assert process.returncode == 2
    assert "elsewhere" in process.communicate()[1]


def test_a_lock_that_outlives_its_node_is_taken_over(frontrep, tmp_path):
    """NFS holds on to it, as this test does."""
    with open(tmp_path / ".lock", "w") as lock:
        lock.write("elsewhere, process 1\n41\n")
        lock.flush()
        fcntl.lockf(lock, fcntl.LOCK_EX)
        config = write_config(tmp_path, SMALL, ENDLESS)
        process = frontrep.start("study", config, "--out", tmp_path, "--jobs", 1)
        wait_until(lambda: task_checkpoints(tmp_path) or process.poll() is not None)
        assert "another run" in frontrep("study", config, "--out", tmp_path, status=2).stderr
    # A run that only stalled must not write beside the one that replaced it.
    (tmp_path / "new").write_text("elsewhere, process 2\n0\n")
    (tmp_path / "new").replace(tmp_path / ".lock")
    assert "took this one for lost" in process.communicate(timeout=60)[1]
    assert process.returncode == 1


@pytest.mark.parametrize("room, culprit", [(3000, ".journal"), (30000, "results.h5")])
def test_a_failed_write_is_named_and_keeps_what_was_stored(frontrep, tmp_path, room, culprit):
    frontrep("study", write_config(tmp_path, FRRP, SMALL), "--out", tmp_path)
    results, kept = (tmp_path / "results.h5").read_bytes(), task_checkpoints(tmp_path)
    config = write_config(tmp_path, FRRP, SMALL, recipe("knapsack", 14, objectives=2))
    failed = frontrep("study", config, "--out", tmp_path, status=1,
                      **limited(resource.RLIMIT_FSIZE, room))
    assert f"{culprit}: File too large" in failed.stderr
    assert (tmp_path / "results.h5").read_bytes() == results
    assert not list(tmp_path.rglob("*.part"))
    frontrep("study", config, "--out", tmp_path)
    assert kept.items() <= task_checkpoints(tmp_path).items()
