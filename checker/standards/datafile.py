"""The tables in `data/`: tab-separated, with `#` comments that give the source, read on first use."""

from functools import cache
from pathlib import Path

DATA = Path(__file__).with_name("data")

INCH = 25.4
# Sizes converted from inches must not slip into the next size step through rounding.
SIZE_SLACK = 1e-9

Row = dict[str, str]


@cache
def rows(name: str) -> tuple[Row, ...]:
    """Return the rows of a table, keyed by its headings."""
    lines = (DATA / name).read_text(encoding="utf-8").splitlines()
    heading, *body = (line.split("\t") for line in lines if line and not line.startswith("#"))
    return tuple(dict(zip(heading, cells, strict=True)) for cells in body)


def number(cell: str) -> float | None:
    """Return a cell's number; a dash means that the standard gives none."""
    return None if cell == "-" else float(cell)


def numbers(cell: str) -> tuple[float, ...]:
    """Return a cell's comma-separated numbers."""
    return () if cell == "-" else tuple(float(item) for item in cell.split(","))


def row_for_size(name: str, size: float) -> Row | None:
    """Return the first row whose `up_to` includes the size."""
    return next((row for row in rows(name) if size <= float(row["up_to"]) + SIZE_SLACK), None)
