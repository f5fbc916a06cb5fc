"""The programs in kernels/, each with a size for interpreters and a size for machine code."""

from dataclasses import dataclass
from pathlib import Path

from bench.measure import ROOT, Command, Contestant

FOLDER = ROOT / "bench" / "kernels"


@dataclass(frozen=True)
class Task:
    size: int
    answer: int

    def contestant(self, name: str, command: Command) -> Contestant:
        return Contestant(name, command, f"{self.size}\n", f"{self.answer}\n")


@dataclass(frozen=True)
class Kernel:
    name: str
    interpreted: Task
    compiled: Task

    def source(self, *endings: str) -> Path:
        """The file with the first of these endings that there is."""
        return next(path for ending in endings if (path := FOLDER / (self.name + ending)).exists())


KERNELS = [
    Kernel("fibonacci", Task(35, 9227465), Task(40, 102334155)),
    Kernel("collatz", Task(3, 32260595), Task(15, 161290687)),
    Kernel("primes", Task(1000000, 78498), Task(2000000, 148933)),
    Kernel("sieve", Task(150, 1439569), Task(1000, 9632199)),
    Kernel("queens", Task(11, 2680), Task(13, 73712)),
    Kernel("matrix", Task(300, 420038), Task(700, 376694)),
    Kernel("sort", Task(1000000, 620714), Task(4000000, 672607)),
    Kernel("mandelbrot", Task(600, 13710856), Task(1800, 123290459)),
]
