"""A million lines in 2,000 functions, to a class file, beside three other compilers."""

from bench import big_program
from bench.measure import SDTC, Bench, Contestant, ContestantError, execute
from bench.table import Table, duration, ratio

FUNCTIONS = 2000


def check_results(bench: Bench) -> None:
    """Each compiler's output must run, and all must print the same."""
    folder = bench.scratch
    (folder / "println.c").write_text(
        'int printf(const char*, ...);\nint println(int n) { return printf("%d\\n", n); }\n'
    )
    execute(["tcc", folder / "big.o", folder / "println.c", "-o", folder / "big"])

    answers = {
        execute(["java", "-cp", folder, "Big"]),
        execute([folder / "big"]),
        execute(["lua5.4", folder / "big.luac"]),
        execute(["java", "-cp", folder, "Peer"]),
    }
    if len(answers) != 1:
        raise ContestantError(f"the compiled programs disagree: {answers}")


def run(bench: Bench) -> Table:
    folder = bench.scratch
    text = big_program.imp_text(FUNCTIONS)
    (folder / "big.imp").write_text(text)
    (folder / "big.c").write_text(text)
    (folder / "big.lua").write_text(big_program.lua_text(FUNCTIONS))
    (folder / "Peer.java").write_text(big_program.java_text(FUNCTIONS, "Peer"))

    contestants = [
        Contestant("sdtc", [SDTC, "compile", folder / "big.imp", "-o", folder / "Big.class"]),
        Contestant("tcc", ["tcc", "-w", "-c", folder / "big.c", "-o", folder / "big.o"]),
        Contestant("luac", ["luac5.4", "-o", folder / "big.luac", folder / "big.lua"]),
        Contestant("javac", ["javac", "-J-Xmx8g", "-d", folder, folder / "Peer.java"]),
    ]
    times = bench.race(contestants)
    check_results(bench)

    table = Table(
        f"Compiling {len(text.splitlines()):,} lines, {len(text) / 1e6:.0f} MB",
        ["Compiler", "Time", "sdtc's speed against it", "Peak memory per source byte"],
    )
    for contestant, seconds in zip(contestants, times):
        per_byte = bench.peak_bytes(contestant) / len(text)
        table.add(contestant.name, duration(seconds), ratio(seconds / times[0]), f"{per_byte:.1f}")
    return table
