"""Parallel keys and their keyways, metric and inch. All sizes are in mm."""

import math
from typing import NamedTuple

from .datafile import INCH, SIZE_SLACK, number, row_for_size, rows

SOURCE = "ISO 773, DIN 6885-1"
INCH_SOURCE = "ASME B17.1"

KEY_LENGTHS = (
    *(6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90),
    *(100, 110, 125, 140, 160, 180, 200, 220, 250, 280, 320, 360, 400, 450, 500),
)


class Key(NamedTuple):
    """A standard key, for shafts `over` one diameter `up_to` another."""

    width: float
    height: float
    shaft_depth: float
    """t1, from the uncut cylinder."""
    hub_depth: float
    """t2, from the uncut bore."""
    depth_tolerance: float
    """How much deeper either keyway may be."""
    over: float
    up_to: float
    source: str
    radii: tuple[float, float] | None = None
    """Least and greatest radius at the keyway's floor."""
    lengths: tuple[float, ...] = ()


def metric_keys() -> tuple[Key, ...]:
    """Return the ISO 773 series, smallest first."""
    table = [{name: float(cell) for name, cell in row.items()} for row in rows("keys_metric.tsv")]
    return tuple(
        Key(
            width=row["width"],
            height=row["height"],
            shaft_depth=row["shaft_depth"],
            hub_depth=row["hub_depth"],
            depth_tolerance=row["depth_tolerance"],
            over=table[index - 1]["up_to"] if index else 6.0,
            up_to=row["up_to"],
            source=SOURCE,
            radii=(row["least_radius"], row["greatest_radius"]),
            lengths=tuple(length for length in KEY_LENGTHS if row["shortest"] <= length <= row["longest"]),
        )
        for index, row in enumerate(table)
    )


def key_for_shaft(diameter: float) -> Key | None:
    """Return the ISO 773 key of a shaft from 6 to 500 mm."""
    return next((key for key in metric_keys() if 6 <= diameter <= key.up_to + SIZE_SLACK), None)


def inch_key_for_shaft(diameter: float, *, rectangular: bool = False) -> Key | None:
    """Return the ASME B17.1 key of a shaft from 5/16 to 11 in. It sinks half its height at the keyway's side."""
    row = row_for_size("keys_inch.tsv", diameter / INCH)
    height = None if row is None else number(row["rectangular" if rectangular else "square"])
    if row is None or height is None or diameter <= 5 / 16 * INCH + SIZE_SLACK:
        return None
    table = rows("keys_inch.tsv")
    index = table.index(row)
    width = float(row["width"]) * INCH
    chord_height = (diameter - math.sqrt(diameter**2 - width**2)) / 2
    return Key(
        width=width,
        height=height * INCH,
        shaft_depth=height * INCH / 2 + chord_height,
        hub_depth=height * INCH / 2 - chord_height + 0.005 * INCH,
        depth_tolerance=0.015 * INCH,
        over=(float(table[index - 1]["up_to"]) if index else 5 / 16) * INCH,
        up_to=float(row["up_to"]) * INCH,
        source=INCH_SOURCE,
    )
