import multiprocessing
import os
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor, wait
from contextlib import closing
from functools import partial
from operator import truediv

import pytest
from helpers import EXAMPLES, ROOT

from reportgen.output import publishing
from reportgen.running import worker

# No `__main__` guard, and from a thread. The worker holds a pipe open for as long as it lives.
SCRIPT = """
import functools, os, subprocess, sys, threading, time
from reportgen.running import worker

worker._cores = lambda: 2
subprocess.Popen = functools.partial(subprocess.Popen, pass_fds=[int(sys.argv[1])])
made = []
start = functools.partial(functools.partial, time.sleep)
thread = threading.Thread(target=lambda: made.append(worker.Worker(start, [999])))
thread.start()
thread.join()
while not made[0].is_at(999):
    time.sleep(0.02)
print("at work", flush=True)
made[0].answer(999)
"""
TWELVE_OVER = partial(partial, truediv, 12)


@pytest.fixture(autouse=True)
def two_cores(monkeypatch, tmp_path):
    monkeypatch.setattr(worker, "_cores", lambda: 2)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


def test_jobs_are_the_callers_if_claimed_or_once_the_worker_has_failed(tmp_path):
    with closing(worker.Worker(TWELVE_OVER, [1, 2, 3, 0, 4])) as second:
        assert second.claim(2)
        wait([second._answers[0]], timeout=100)
        assert [second.answer(job) for job in (1, 2, 3, 0, 4, 5)] == [12, None, 4, None, None, None]
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("program", ["no/such/python", "/usr/bin/host-application", ""])
def test_where_no_python_can_be_started_every_job_is_the_callers(program, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", program)
    with closing(worker.Worker(TWELVE_OVER, [1])) as second:
        assert second.answer(1) is None
    assert not list(tmp_path.iterdir())


def test_a_pools_process_starts_no_worker():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert (worker.is_possible(), pool.submit(worker.is_possible).result()) == (True, False)


def test_jobs_limits_a_single_book_too(command, monkeypatch, tmp_path):
    seen = []
    monkeypatch.setattr(
        publishing, "pdf_of", lambda *_: seen.append(worker.is_possible()) or (b"", [])
    )
    for jobs in (1, 2):
        file = EXAMPLES / "formulas.yaml"
        command("build", file, "-o", tmp_path, "--format", "pdf", "-j", jobs)
    assert seen == [False, True]


@pytest.mark.skipif(os.name == "nt", reason="passes a pipe by its number")
def test_a_killed_script_leaves_no_worker_and_no_folder(tmp_path):
    (script := tmp_path / "script.py").write_text(SCRIPT)
    reading, writing = os.pipe()
    with subprocess.Popen(
        [sys.executable, script, str(writing)],
        stdout=subprocess.PIPE,
        pass_fds=[writing],
        env=os.environ | {"PYTHONPATH": str(ROOT), "TMPDIR": str(tmp_path)},
    ) as process:
        os.close(writing)
        assert process.stdout.readline() == b"at work\n"
        process.send_signal(signal.SIGKILL)
    with open(reading, "rb") as pipe:
        assert pipe.read() == b""
    assert list(tmp_path.iterdir()) == [script]
