"""`--emit exe` beside `clang -O2`, which checks no bounds, divisors or depth."""

from statistics import geometric_mean

from bench.measure import SDTC, Bench, execute
from bench.table import Table, duration, ratio
from bench.workloads import KERNELS


def run(bench: Bench) -> Table:
    ours = bench.scratch / "ours"
    theirs = bench.scratch / "theirs"

    table = Table("Executables", ["Kernel", "sdtc", "clang -O2", "Speed against clang"])
    speeds = []
    for kernel in KERNELS:
        execute([SDTC, "compile", kernel.source(".imp"), "--emit", "exe", "-o", ours])
        execute(["clang", "-O2", kernel.source(".c"), "-o", theirs])

        task = kernel.compiled
        times = bench.race([task.contestant("sdtc", [ours]), task.contestant("clang", [theirs])])
        speeds.append(times[1] / times[0])
        table.add(kernel.name, *map(duration, times), ratio(speeds[-1]))

    table.add("geometric mean", "", "", ratio(geometric_mean(speeds)))
    return table
