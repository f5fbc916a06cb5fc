"""The three schemes against each other, as a program grows longer and as it grows deeper."""

import json
from collections.abc import Callable

from bench import big_program
from bench.measure import SDTC, Bench, execute
from bench.table import Table, duration

SCHEMES = ["attribute", "on-the-fly", "backpatch"]


def long_program(lines: int) -> str:
    return big_program.imp_text(lines // big_program.LINES_PER_FUNCTION)


def deep_program(depth: int) -> str:
    return "x = 1;\n" + "while (x > 0 || x < 0) {\n" * depth + "x = 0" + "}" * depth


SHAPES: dict[str, Callable[[int], str]] = {"lines": long_program, "nested loops": deep_program}


def run(bench: Bench) -> Table:
    """The figures are those of `sdtc compare`, which also checks that the code is identical."""
    table = Table("The three schemes: time, and peak bytes held", ["Program", *SCHEMES])
    path = bench.scratch / "program.imp"

    for unit, make in SHAPES.items():
        for size in (10_000, 100_000, 1_000_000):
            path.write_text(make(size))
            runs = [
                json.loads(execute([SDTC, "compare", path, "--format", "json"]))["schemes"]
                for _ in range(bench.runs)
            ]

            cells = []
            for scheme in SCHEMES:
                seconds = sorted(result[scheme]["seconds"] for result in runs)[bench.runs // 2]
                cells.append(f"{duration(seconds)}, {runs[0][scheme]['peak_bytes'] / 1e3:,.1f} kB")
            table.add(f"{size:,} {unit}", *cells)
    return table
