"""`sdtc run` of a one-line program beside Lua's."""

from bench.measure import SDTC, Bench, Contestant
from bench.table import Table, duration, ratio

# A run takes about a millisecond, so a steady median needs many.
REPEAT = 100


def run(bench: Bench) -> Table:
    imp = bench.scratch / "line.imp"
    imp.write_text("println(6 * 7);\n")
    lua = bench.scratch / "line.lua"
    lua.write_text("print(6 * 7)\n")

    ours, theirs = bench.race(
        [
            Contestant("sdtc", [SDTC, "run", imp], expected_output="42\n"),
            Contestant("lua5.4", ["lua5.4", lua], expected_output="42\n"),
        ],
        REPEAT,
    )

    table = Table("Start-up", ["Program", "sdtc", "lua5.4", "Time against Lua's"])
    table.add("one line", duration(ours), duration(theirs), ratio(ours / theirs))
    return table
