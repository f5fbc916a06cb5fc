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


# The interpreter's superinstructions and optimisations may be chosen by profiling these.
TUNED = [
    Kernel("fibonacci", Task(35, 9227465), Task(40, 102334155)),
    Kernel("collatz", Task(3, 32260595), Task(15, 161290687)),
    Kernel("primes", Task(1000000, 78498), Task(2000000, 148933)),
    Kernel("sieve", Task(150, 1439569), Task(1000, 9632199)),
    Kernel("queens", Task(11, 2680), Task(13, 73712)),
    Kernel("matrix", Task(300, 420038), Task(700, 376694)),
    Kernel("sort", Task(1000000, 620714), Task(4000000, 672607)),
    Kernel("mandelbrot", Task(600, 13710856), Task(1800, 123290459)),
]

# These show what other programs can expect. That holds only while nothing is chosen for their sake.
HELD_OUT = [
    Kernel("distance", Task(4000, 2075), Task(15000, 7769)),
    Kernel("maze", Task(150, 4720039), Task(1000, 31474472)),
    Kernel("hashing", Task(5000000, 878290), Task(40000000, 956966)),
    Kernel("takeuchi", Task(10, 11), Task(11, 22)),
    Kernel("life", Task(400, 993405), Task(8000, 432607)),
    Kernel("tree", Task(1500000, 157209), Task(6000000, 157209)),
    Kernel("pancakes", Task(10, 22169434), Task(10, 22169434)),
    Kernel("digits", Task(8000, 115974), Task(20000, 325494)),
]

KERNELS = TUNED + HELD_OUT
