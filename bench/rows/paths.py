"""Every way from a program to code, beside `tcc -c`, on a long program and on a tenth of it."""

from dataclasses import dataclass

from bench import big_program
from bench.measure import ROOT, SDTC, Bench, Command, Contestant, ContestantError, execute
from bench.table import Table, duration, ratio

FUNCTIONS = 780
LANGUAGES = ROOT / "samples" / "languages"


@dataclass(frozen=True)
class Way:
    name: str
    options: Command = ()
    product: str = "Big.class"

    # What to put in front of the commands, ours and the peer's alike.
    prefix: Command = ()


WAYS = [
    Way("A class file"),
    Way("A class file, on one core", prefix=["taskset", "--cpu-list", "0"]),
    Way("Jasmin text", product="Big.j"),
    Way("--scheme on-the-fly", ["--scheme", "on-the-fly"]),
    Way("--scheme attribute", ["--scheme", "attribute"]),
    Way("--definition repeat.sdt", ["--definition", LANGUAGES / "repeat.sdt"]),
    Way("--definition repeat.sdd", ["--definition", LANGUAGES / "repeat.sdd"]),
]


def contestants(bench: Bench, way: Way) -> list[Contestant]:
    folder = bench.scratch
    ours: Command = [SDTC, "compile", folder / "big.imp", *way.options, "-o", folder / way.product]
    peer: Command = ["tcc", "-w", "-c", folder / "big.c", "-o", folder / "big.o"]
    return [
        Contestant(way.name, [*way.prefix, *ours], product=folder / way.product),
        Contestant("tcc", [*way.prefix, *peer], product=folder / "big.o"),
    ]


def measure(bench: Bench, functions: int) -> list[list[str]]:
    """For each way: its time, its speed against tcc, and its peak memory for a byte of source."""
    folder = bench.scratch
    text = big_program.imp_text(functions)
    (folder / "big.imp").write_text(text)
    (folder / "big.c").write_text(text)

    cells = []
    classes = set()
    for way in WAYS:
        ours, peer = contestants(bench, way)
        seconds, peer_seconds = bench.race([ours, peer], repeat=3)
        per_byte = bench.peak_bytes(ours) / len(text)

        cells.append([duration(seconds), ratio(peer_seconds / seconds), f"{per_byte:.1f}"])
        classes.add((folder / "Big.class").read_bytes())

    # The row `translation` holds such a class to what other compilers make.
    execute([SDTC, "compile", folder / "Big.j", "-o", folder / "Again.class"])
    printed = {execute(["java", "-cp", folder, name]) for name in ("Big", "Again")}
    if len(classes) != 1 or len(printed) != 1:
        raise ContestantError("the ways give different programs")
    return cells


def run(bench: Bench) -> Table:
    size = len(big_program.imp_text(FUNCTIONS))
    figures = ["Speed against tcc", "Memory per source byte"]
    table = Table(
        f"Every path, on {size / 1e6:.0f} MB",
        ["Path", "Time", *figures, "Time at a tenth", *figures],
    )

    whole, tenth = measure(bench, FUNCTIONS), measure(bench, FUNCTIONS // 10)
    for way, of_whole, of_tenth in zip(WAYS, whole, tenth):
        table.add(way.name, *of_whole, *of_tenth)
    return table
