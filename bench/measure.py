"""Times whole processes, and checks what they print."""

import shutil
import statistics
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SDTC = ROOT / "build" / "bin" / "sdtc"

Command = Sequence[str | Path]


class ContestantError(Exception):
    """A command has failed, or has given a wrong answer."""


@dataclass(frozen=True)
class Contestant:
    name: str
    command: Command
    input: str = ""

    # None for a contestant whose result is a file, which its row must check.
    expected_output: str | None = None

    # Removed before each run, so that the time to free the last run's file does not count.
    product: Path | None = None


@dataclass(frozen=True)
class Bench:
    """What a row has to work with: an empty folder, and the number of runs to take."""

    scratch: Path
    runs: int

    # A folder of Yacc grammars, if one was named.
    grammars: Path | None = None

    def race(self, contestants: Sequence[Contestant], repeat: int = 1) -> list[float]:
        """The median seconds of each. They take turns, so that noise falls on all alike."""
        times: list[list[float]] = [[] for _ in contestants]
        for _ in range(self.runs * repeat):
            for contestant, its_times in zip(contestants, times):
                its_times.append(_time_once(contestant))
        return [statistics.median(its_times) for its_times in times]

    def peak_bytes(self, contestant: Contestant) -> int:
        """Its peak resident memory. A direct child of Python would count Python's own too."""
        report = self.scratch / "peak"
        execute(["time", "--format=%M", "--output", report, *contestant.command], contestant.input)
        return int(report.read_text()) * 1024


def execute(command: Command, given: str = "") -> str:
    """Runs a command that must succeed, and gives its output."""
    return _run(command, given)[0]


def _time_once(contestant: Contestant) -> float:
    if contestant.product:
        contestant.product.unlink(missing_ok=True)

    output, seconds = _run(contestant.command, contestant.input)
    if contestant.expected_output not in (None, output):
        raise ContestantError(
            f"{contestant.name} printed {output[:200]!r}, not {contestant.expected_output!r}"
        )
    return seconds


def _run(command: Command, given: str) -> tuple[str, float]:
    # The search of the PATH is kept out of the time.
    program = shutil.which(command[0])
    if program is None:
        raise ContestantError(f"there is no program '{command[0]}'")

    start = time.perf_counter()
    finished = subprocess.run([program, *command[1:]], input=given, capture_output=True, text=True)
    seconds = time.perf_counter() - start

    if finished.returncode != 0:
        raise ContestantError(
            f"{command[0]} ended with status {finished.returncode}: {finished.stderr[:2000]}"
        )
    return finished.stdout, seconds
