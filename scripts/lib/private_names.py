"""Checks that a private function has a name that no other function of its namespace has.

The files of a library, or of a program of tests, are compiled as one. Two such functions would be
overloads there, and a call could go to the wrong one without any error.
"""

import re
import sys
from collections import defaultdict
from pathlib import Path

LAYERS = ("system", "frontend", "runtime", "translator", "report", "cli")

# Each group is a set of folders whose files may share a unit.
GROUPS = (
    LAYERS,
    ("tests/support",),
    ("tests/system/posix", "tests/frontend"),
    ("tests/cli", "tests/compat/commands"),
    ("tests/runtime",),
    ("tests/translator/imp",),
    ("tests/translator/jasmin",),
    ("tests/translator/yacc",),
    tuple(f"tests/translator/{name}" for name in ("kit", "sdd", "reader", "evaluate")),
    ("tests/wine",),
)

NAMESPACE = re.compile(r"^namespace ([\w:]+) \{$", re.MULTILINE)
UNNAMED_NAMESPACE = re.compile(r"^namespace \{$(.*?)^\} // namespace$", re.MULTILINE | re.DOTALL)

# In formatted code, only a member of the namespace itself starts at the margin.
FUNCTION = re.compile(r"^(?![ /#]|class |struct |using )[^=(\n]*? (\w+)\(", re.MULTILINE)


def functions_of(path: Path) -> set[tuple[str, str]]:
    """A header's functions, or a source file's private ones, each with its namespace."""
    text = path.read_text(encoding="utf-8")
    namespaces = NAMESPACE.findall(text)
    blocks = [text] if path.suffix == ".hpp" else UNNAMED_NAMESPACE.findall(text)
    if not namespaces:
        return set()
    return {(namespaces[-1], name) for block in blocks for name in FUNCTION.findall(block)}


def count_clashes(folders: tuple[str, ...]) -> int:
    owners: dict[tuple[str, str], list[Path]] = defaultdict(list)
    for folder in folders:
        for path in sorted(Path(folder).rglob("*.[ch]pp")):
            for function in functions_of(path):
                owners[function].append(path)

    clashes = 0
    for (namespace, name), paths in sorted(owners.items()):
        if len(paths) > 1 and any(path.suffix == ".cpp" for path in paths):
            print(f"{namespace}::{name} is in {' and '.join(map(str, paths))}")
            clashes += 1
    return clashes


def main() -> int:
    return 1 if sum(map(count_clashes, GROUPS)) else 0


if __name__ == "__main__":
    sys.exit(main())
