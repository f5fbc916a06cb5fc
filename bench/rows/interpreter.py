"""`sdtc run` beside the interpreters of LuaJIT, Lua and Java, and the JVM's JIT."""

from statistics import geometric_mean

from bench.measure import SDTC, Bench, Command, execute
from bench.table import Table, duration, ratio
from bench.workloads import FOLDER, HELD_OUT, TUNED, Kernel

NAMES = ["sdtc", "luajit -joff", "lua5.4", "java -Xint", "java"]


def commands(bench: Bench, kernel: Kernel) -> list[Command]:
    return [
        [SDTC, "run", kernel.source(".imp")],
        ["luajit", "-joff", kernel.source(".luajit.lua", ".lua")],
        ["lua5.4", kernel.source(".lua")],
        ["java", "-Xint", "-cp", bench.scratch, kernel.name.capitalize()],
        ["java", "-cp", bench.scratch, kernel.name.capitalize()],
    ]


def run(bench: Bench) -> Table:
    execute(["javac", "-d", bench.scratch, *FOLDER.glob("*.java")])

    table = Table("The interpreter", ["Kernel", *NAMES, "Speed against luajit -joff"])
    for half, kernels in [("tuned", TUNED), ("held out", HELD_OUT)]:
        speeds = []
        for kernel in kernels:
            contestants = map(kernel.interpreted.contestant, NAMES, commands(bench, kernel))
            times = bench.race(list(contestants))
            speeds.append(times[1] / times[0])
            table.add(kernel.name, *map(duration, times), ratio(speeds[-1]))

        table.add(f"geometric mean, {half}", *[""] * len(NAMES), ratio(geometric_mean(speeds)))
    return table
