"""Runs the rows that are asked for, and prints a Markdown table for each."""

import argparse
import os
import platform
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from bench.measure import Bench, ContestantError
from bench.rows import (
    executable,
    first_build,
    grammars,
    interpreter,
    parsing,
    paths,
    schemes,
    start_up,
    translation,
    yacc,
)
from bench.table import Table

ROWS: dict[str, Callable[[Bench], Table]] = {
    "tables": grammars.run_tables,
    "yacc": yacc.run,
    "translation": translation.run,
    "paths": paths.run,
    "parser": parsing.run,
    "schemes": schemes.run,
    "interpreter": interpreter.run,
    "executable": executable.run,
    "start-up": start_up.run,
    "build": first_build.run,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/bench", description="Measures sdtc beside its peers."
    )
    parser.add_argument(
        "rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}; by default all"
    )
    parser.add_argument(
        "--runs", type=int, default=5, help="how many times each contestant runs (default 5)"
    )
    parser.add_argument(
        "--grammars", type=Path, metavar="FOLDER", help="of .y files; by default those of binutils"
    )

    arguments = parser.parse_args()
    for row in arguments.rows:
        if row not in ROWS:
            parser.error(f"there is no row '{row}'; there are {', '.join(ROWS)}")
    if arguments.runs < 1:
        parser.error("--runs must be at least 1")
    return arguments


def processor_name() -> str:
    details = Path("/proc/cpuinfo")
    for line in details.read_text().splitlines() if details.exists() else []:
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.machine()


def main() -> int:
    arguments = parse_arguments()
    print(f"{processor_name()}, {os.cpu_count()} cores. Medians of whole processes' wall time.")

    for row in arguments.rows or ROWS:
        with tempfile.TemporaryDirectory(prefix="sdtc-bench-") as scratch:
            try:
                table = ROWS[row](Bench(Path(scratch), arguments.runs, arguments.grammars))
            except ContestantError as error:
                print(f"{row}: {error}", file=sys.stderr)
                return 1
        print(f"\n{table.markdown()}", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
