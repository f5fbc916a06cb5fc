"""`sdtc run` beside the interpreters of LuaJIT, Lua and Java."""

from statistics import geometric_mean

from bench.measure import SDTC, Bench, Command, execute
from bench.table import Table, duration, ratio
from bench.workloads import FOLDER, KERNELS, Kernel

NAMES = ["sdtc", "luajit -joff", "lua5.4", "java -Xint"]


def commands(bench: Bench, kernel: Kernel) -> list[Command]:
    return [
        [SDTC, "run", kernel.source(".imp")],
        ["luajit", "-joff", kernel.source(".luajit.lua", ".lua")],
        ["lua5.4", kernel.source(".lua")],
        ["java", "-Xint", "-cp", bench.scratch, kernel.name.capitalize()],
    ]


def run(bench: Bench) -> Table:
    execute(["javac", "-d", bench.scratch, *FOLDER.glob("*.java")])

    table = Table("The interpreter", ["Kernel", *NAMES, "Speed against the fastest peer"])
    speeds = []
    for kernel in KERNELS:
        times = bench.race(list(map(kernel.interpreted.contestant, NAMES, commands(bench, kernel))))
        speeds.append(min(times[1:]) / times[0])
        table.add(kernel.name, *map(duration, times), ratio(speeds[-1]))

    table.add("geometric mean", *[""] * len(NAMES), ratio(geometric_mean(speeds)))
    return table
