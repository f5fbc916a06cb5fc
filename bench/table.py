"""The result of a row."""

from dataclasses import dataclass, field


@dataclass
class Table:
    title: str
    columns: list[str]
    lines: list[list[str]] = field(default_factory=list)

    def add(self, *cells: str) -> None:
        self.lines.append(list(cells))

    def markdown(self) -> str:
        widths = [max(map(len, column)) for column in zip(self.columns, *self.lines, strict=True)]

        def line(cells: list[str]) -> str:
            padded = [cell.ljust(width) for cell, width in zip(cells, widths)]
            return f"| {' | '.join(padded)} |"

        rule = ["-" * width for width in widths]
        return "\n".join([f"## {self.title}", "", *map(line, [self.columns, rule, *self.lines])])


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.2f} ms" if seconds < 0.01 else f"{seconds:.3f} s"


def ratio(factor: float) -> str:
    return f"{factor:.2f}×"
