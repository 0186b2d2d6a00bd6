"""Stock twist drills: metric (ISO 235, DIN 338 and 345), and number, letter and fraction sizes (ASME B94.11M)."""

from functools import cache
from math import gcd
from typing import Literal, NamedTuple

from .datafile import INCH, rows

SOURCE = "ISO 235, ASME B94.11M"

DrillSystem = Literal["metric", "inch"]

# (from, to, step): metric in hundredths of a mm, fractions in sixty-fourths of an inch.
_METRIC_STEPS = ((20, 300, 5), (310, 1400, 10), (325, 1375, 50), (1425, 3200, 25), (3250, 5100, 50), (5200, 10000, 100))
_FRACTION_STEPS = ((1, 112, 1), (114, 144, 2), (148, 224, 4))


class Drill(NamedTuple):
    diameter: float
    """In mm."""
    name: str
    system: DrillSystem


@cache
def drills(system: DrillSystem | None = None) -> tuple[Drill, ...]:
    """Return the drills of one system, or of both, smallest first."""
    found = [Drill(size / 100, f"{size / 100:g} mm", "metric") for size in _expand(_METRIC_STEPS)]
    found += [Drill(size / 64 * INCH, _fraction(size), "inch") for size in _expand(_FRACTION_STEPS)]
    found += [
        Drill(float(row["inches"]) * INCH, row["name"].replace("No.", "#"), "inch") for row in rows("drills_gauge.tsv")
    ]
    return tuple(sorted(drill for drill in found if system in (None, drill.system)))


def nearest_drill(diameter: float, system: DrillSystem | None = None) -> Drill:
    return min(drills(system), key=lambda drill: abs(drill.diameter - diameter))


def _expand(steps: tuple[tuple[int, int, int], ...]) -> list[int]:
    return [size for first, last, step in steps for size in range(first, last + 1, step)]


def _fraction(sixty_fourths: int) -> str:
    whole, rest = divmod(sixty_fourths, 64)
    common = gcd(rest, 64)
    terms = ([str(whole)] if whole else []) + ([f"{rest // common}/{64 // common}"] if rest else [])
    return "-".join(terms) + " in"
