"""One long, seeded program in four languages. Its numbers stay small, so that all of them agree."""

import random
from dataclasses import dataclass

LINES_PER_FUNCTION = 500
NAMES = ["total", "count", "x", "y", "left", "right"]


@dataclass(frozen=True)
class Syntax:
    """Format strings for the lines of a program."""

    header: str
    local: str
    statements: list[str]
    result: str
    end: str


# As it stands, this is both Imp and C.
BRACES = Syntax(
    header="int {name}(int total, int count) {{",
    local="    int {name} = {n};",
    statements=[
        "    {a} = ({b} * {n} + {c}) % 1009;",
        "    {a} = {b} + {n};",
        "    if ({a} < {b}) {c} = {n}; else {c} = {a};",
        "    if ({a} > {n} && {b} != {c} || {c} == 0) {a} = {b} % 7;",
        "    while ({a} > {n}) {a} = {a} % {n};",
        "    {a} = mix({b}, {n});",
    ],
    result="    return {value};",
    end="}",
)

LUA = Syntax(
    header="function {name}(total, count)",
    local="    local {name} = {n}",
    statements=[
        "    {a} = ({b} * {n} + {c}) % 1009",
        "    {a} = {b} + {n}",
        "    if {a} < {b} then {c} = {n} else {c} = {a} end",
        "    if {a} > {n} and {b} ~= {c} or {c} == 0 then {a} = {b} % 7 end",
        "    while {a} > {n} do {a} = {a} % {n} end",
        "    {a} = mix({b}, {n})",
    ],
    result="    return {value}",
    end="end",
)


def _functions(syntax: Syntax, count: int) -> list[str]:
    chooser = random.Random(1)
    lines = [syntax.header.format(name="mix")]
    lines += [syntax.result.format(value="(total + count) % 251"), syntax.end]

    for number in range(count):
        lines.append(syntax.header.format(name=f"step{number}"))
        lines += [syntax.local.format(name=name, n=len(name)) for name in NAMES[2:]]

        for _ in range(LINES_PER_FUNCTION - 8):
            a, b, c = chooser.choices(NAMES, k=3)
            statement = chooser.choice(syntax.statements)
            lines.append(statement.format(a=a, b=b, c=c, n=chooser.randrange(1, 200)))
        lines += [syntax.result.format(value=f"({' + '.join(NAMES)}) % 1009"), syntax.end]
    return lines


def _calls(count: int) -> list[str]:
    return [f"    sum = sum + step{number}(sum % 100, {number % 50});" for number in range(count)]


def imp_text(functions: int) -> str:
    """It is C too, given a function println."""
    main = ["int main() {", "    int sum = 0;", *_calls(functions), "    println(sum);"]
    return "\n".join([*_functions(BRACES, functions), *main, "    return 0;", "}", ""])


def lua_text(functions: int) -> str:
    return "\n".join([*_functions(LUA, functions), "sum = 0", *_calls(functions), "print(sum)", ""])


def java_text(functions: int, class_name: str) -> str:
    methods = [
        f"static {line}" if line.startswith("int ") else line
        for line in _functions(BRACES, functions)
    ]
    main = ["public static void main(String[] arguments) {", "    int sum = 0;", *_calls(functions)]
    end = ["    System.out.println(sum);", "}", "}", ""]
    return "\n".join([f"public class {class_name} {{", *methods, *main, *end])
