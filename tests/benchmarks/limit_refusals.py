"""Runs the real command on a file just past each limit, and on the largest that are accepted. Linux only.

`python -m tests.benchmarks.limit_refusals [WORD]...` runs the cases whose names hold any of the words.
It exits with 1 if a refusal is missing, gives another reason, or takes over 10 s of CPU or 1 GB.
"""

import os
import resource
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from tests.benchmarks.limit_files import CASES

MOST_SECONDS, MOST_MB = 10, 1000
STOPPED_AT_SECONDS, STOPPED_AT_BYTES = 240, 6 * 10**9


def prepared(name: str, folder: Path) -> list[str]:
    from slopedesk import desk

    os.chdir(folder)
    with desk.Desk.create("r.slopedesk", "A") as opened:
        desk.add_slope(opened, desk.Slope("K-1"))
    return CASES[name][1]()


def measured(arguments: list[str], folder: Path) -> tuple[int, str, float, float]:
    """The exit code, what was said, the seconds of CPU and the peak MB."""

    def confine() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (STOPPED_AT_SECONDS,) * 2)
        resource.setrlimit(resource.RLIMIT_DATA, (STOPPED_AT_BYTES,) * 2)

    command = [sys.executable, "-m", "slopedesk", *arguments, "--lang", "en", "--author", "A"]
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])}
    with (folder / "said").open("wb") as said:
        child = subprocess.Popen(command, cwd=folder, env=environment, stdout=said, stderr=said, preexec_fn=confine)
        _, status, used = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    text = " ".join((folder / "said").read_text(encoding="utf-8").split())
    return child.returncode, text, used.ru_utime + used.ru_stime, used.ru_maxrss * 1024 / 1e6


def main(words: list[str]) -> int:
    failures = 0
    for name, (reason, _) in CASES.items():
        if words and not any(word in name for word in words):
            continue
        # A child's peak memory starts from its parent's, so the files are made in a process of their own.
        with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1, get_context("spawn")) as maker:
            arguments = maker.submit(prepared, name, Path(folder)).result()
            maker.shutdown()
            code, said, seconds, megabytes = measured(arguments, Path(folder))
        is_prompt = seconds <= MOST_SECONDS and megabytes <= MOST_MB
        is_right = code == 1 and reason in said and is_prompt if reason else code == 0
        failures += not is_right
        print(
            f"{'ok' if is_right else 'FAILED':6} {name:30} {seconds:5.1f} s {megabytes:5.0f} MB  {said[:170]}",
            flush=True,
        )
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
