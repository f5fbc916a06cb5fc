"""`table --summary` beside Bison, on a folder of Yacc grammars."""

import json
import re
import tarfile
from pathlib import Path

from bench.measure import SDTC, Bench, Contestant, ContestantError, execute
from bench.table import Table, duration, ratio

# Debian's package binutils-source has these.
BINUTILS = Path("/usr/src/binutils")
DEFAULT_GRAMMARS = {"bfin-parse.y", "ldgram.y", "rcparse.y", "rl78-parse.y", "rx-parse.y"}

# Many grammars take only milliseconds.
REPEAT = 3


def find_grammars(bench: Bench) -> list[Path]:
    folder = bench.grammars or bench.scratch

    if bench.grammars is None:
        with tarfile.open(next(BINUTILS.glob("binutils-*.tar.*"))) as archive:
            for member in archive:
                name = Path(member.name).name
                if name in DEFAULT_GRAMMARS and (contents := archive.extractfile(member)):
                    (folder / name).write_bytes(contents.read())

    grammars = sorted([*folder.glob("*.y"), *folder.glob("*.yy")])
    if not grammars:
        raise ContestantError(f"there is no .y file in {folder}")
    return grammars


def checked_state_count(bench: Bench, grammar: Path) -> int:
    """The number of states, once both tools are seen to agree on it and on the conflicts."""
    ours = json.loads(execute([SDTC, "table", grammar, "--summary", "--format", "json"]))

    execute(["bison", "--report=state", "-o", bench.scratch / "checked.c", grammar])
    report = (bench.scratch / "checked.output").read_text(errors="replace")
    theirs = {
        "states": len(re.findall(r"^State \d+$", report, re.MULTILINE)),
        "shift_reduce": sum(map(int, re.findall(r"(\d+) shift/reduce", report))),
        "reduce_reduce": sum(map(int, re.findall(r"(\d+) reduce/reduce", report))),
    }

    if any(ours[key] != count for key, count in theirs.items()):
        raise ContestantError(f"{grammar.name}: sdtc counts {ours}, and Bison {theirs}")
    return theirs["states"]


def run_tables(bench: Bench) -> Table:
    table = Table(
        "LALR(1) analysis, against bison -fsyntax-only",
        ["Grammar", "States", "sdtc", "bison", "Speed", "Memory against Bison's"],
    )

    for grammar in find_grammars(bench):
        states = checked_state_count(bench, grammar)
        contestants = [
            Contestant("sdtc", [SDTC, "table", grammar, "--summary"]),
            Contestant("bison", ["bison", "-fsyntax-only", grammar]),
        ]
        ours, theirs = bench.race(contestants, REPEAT)
        memory = bench.peak_bytes(contestants[0]) / bench.peak_bytes(contestants[1])

        times = [duration(ours), duration(theirs), ratio(theirs / ours)]
        table.add(grammar.name, str(states), *times, ratio(memory))
    return table
