"""`sdtc yacc` beside Bison: the time to write a parser, and the parser's own speed and size."""

from array import array
from pathlib import Path

from bench.bare_yacc import random_sentences, with_small_actions
from bench.measure import ROOT, SDTC, Bench, Command, Contestant, execute
from bench.rows.grammars import REPEAT, checked_state_count, find_grammars
from bench.table import Table, duration, ratio

GENERATORS: dict[str, Command] = {"sdtc": [SDTC, "yacc"], "bison": ["bison"]}
TOKENS = 500_000
PASSES = "20"


def race_generators(bench: Bench, grammar: Path) -> list[float]:
    options: Command = ["-Wnone", "-d", "-o", bench.scratch / "parser.c", grammar]
    return bench.race(
        [Contestant(name, [*command, *options]) for name, command in GENERATORS.items()], REPEAT
    )


def build_replay(bench: Bench, name: str, grammar: Path) -> int:
    """Builds the program `name`, and gives the size of its parser's code and tables."""
    stem = bench.scratch / name
    execute([*GENERATORS[name], "-Wnone", "-v", "-o", f"{stem}.c", grammar])
    execute(["cc", "-O2", "-c", f"{stem}.c", "-o", f"{stem}.o"])
    execute(["cc", "-O2", f"{stem}.o", ROOT / "bench" / "yacc" / "replay.c", "-o", stem])
    return int(execute(["size", f"{stem}.o"]).splitlines()[1].split()[3])


def race_parsers(bench: Bench, grammar: Path) -> tuple[list[float], list[int]]:
    bare = bench.scratch / "bare.yacc"
    bare.write_text(with_small_actions(grammar.read_text(errors="replace")))
    sizes = [build_replay(bench, name, bare) for name in GENERATORS]

    # Real text is easier on a processor's prediction of branches than random sentences are.
    given = grammar.with_suffix(".tokens")
    if given.exists():
        codes = [int(word) for word in given.read_text().split()]
    else:
        codes = random_sentences((bench.scratch / "bison.output").read_text(), TOKENS)
    tokens = bench.scratch / "tokens"
    tokens.write_bytes(array("i", codes).tobytes())

    answer = execute([bench.scratch / "bison", tokens, PASSES])
    contestants = [
        Contestant(name, [bench.scratch / name, tokens, PASSES], expected_output=answer)
        for name in GENERATORS
    ]
    return bench.race(contestants), sizes


def run(bench: Bench) -> Table:
    table = Table(
        "Writing a parser with its actions, and running it with small ones, against Bison",
        ["Grammar", "sdtc yacc", "bison", "Speed", "The parser's speed", "Its size"],
    )

    for grammar in find_grammars(bench):
        checked_state_count(bench, grammar)
        ours, theirs = race_generators(bench, grammar)
        (our_run, their_run), (our_size, their_size) = race_parsers(bench, grammar)

        writing = [duration(ours), duration(theirs), ratio(theirs / ours)]
        table.add(grammar.name, *writing, ratio(their_run / our_run), ratio(our_size / their_size))
    return table
