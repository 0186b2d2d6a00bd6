"""Stress concentration: Kt by a curve fit where one holds, else by finite elements; notch sensitivity; Kf."""

import math
from collections.abc import Sequence
from functools import lru_cache

from checker.model import MaterialFamily, OutOfRangeError, num

from . import notch_fits as fits
from .notch_fits import Kt, plate_hole_kt
from .notch_outline import Outline, groove_flat, groove_outline, shoulder_outline
from .numeric import interpolate

__all__ = [
    "FINITE_ELEMENTS",
    "Kt",
    "cross_hole_kt",
    "fatigue_notch_factor",
    "groove_kt",
    "keyseat_kt",
    "notch_sensitivity",
    "outline_kt",
    "plate_hole_kt",
    "shoulder_kt",
]

FINITE_ELEMENTS = "axisymmetric finite elements"
_AS_IF_SOLID = 0.4
"""A bore of up to this share of the diameter moves Kt by about 3 % at most."""

# Neuber's √a in √mm by ultimate strength: Klit & Pedersen, tables 4.1 to 4.3.
_STEEL = (
    *((345, 0.655), (379, 0.595), (414, 0.544), (483, 0.469), (552, 0.403), (621, 0.353), (689, 0.312), (758, 0.277)),
    *((827, 0.247), (896, 0.222), (965, 0.197), (1103, 0.156), (1241, 0.121), (1379, 0.091), (1517, 0.066)),
    (1655, 0.045),
)
_HARD_ALUMINIUM = (
    *((103, 2.268), (138, 1.915), (207, 1.401), (276, 1.104), (345, 0.937), (414, 0.816), (483, 0.726), (552, 0.660)),
)
_SOFT_ALUMINIUM = (
    *((69, 2.520), (103, 1.719), (138, 1.331), (172, 1.094), (207, 0.907), (241, 0.766), (276, 0.635), (310, 0.559)),
)


def shoulder_kt(*, small: float, large: float, radius: float, bore: float = 0.0) -> Kt:
    """A shoulder between two diameters, with one fillet."""
    _expect_notch(small, large, radius, bore)
    fit = fits.tipton_shoulder(small=small, large=large, radius=radius) if bore <= _AS_IF_SOLID * small else None
    return fit or outline_kt(shoulder_outline(small=small, large=large, radius=radius), bore)


def groove_kt(*, small: float, large: float, radius: float, width: float = 0.0, bore: float = 0.0) -> Kt:
    """A groove with root diameter `small`: a U, or flat-bottomed where `width` exceeds its two radii."""
    _expect_notch(small, large, radius, bore)
    flat = groove_flat(small=small, large=large, radius=radius, width=width)
    fit = fits.groove_fit(small=small, large=large, radius=radius, flat=flat) if bore <= _AS_IF_SOLID * small else None
    return fit or outline_kt(groove_outline(small=small, large=large, radius=radius, width=width), bore)


@lru_cache(maxsize=256)
def outline_kt(outline: Outline, bore: float = 0.0) -> Kt:
    """Any turned contour, on the nominal stresses of its thinnest section."""
    from .notch_fe import solve_kt

    if bore >= 2 * min(radius for _, radius in outline):
        raise OutOfRangeError("the notch cuts into the bore")
    return Kt(*solve_kt(outline, bore), FINITE_ELEMENTS)


def cross_hole_kt(*, diameter: float, hole: float, bore: float = 0.0) -> Kt:
    """On the net section: `RoundSection(diameter, bore, hole)`."""
    if fit := fits.cross_hole_fit(diameter=diameter, hole=hole, bore=bore):
        return fit
    raise OutOfRangeError(
        f"Kt of a cross hole is known for holes of up to 0.3·D and bores of up to 0.8·D; "
        f"here they are {num(hole / diameter, 2)}·D and {num(bore / diameter, 2)}·D"
    )


def keyseat_kt(*, diameter: float, depth: float, radius: float, bore: float = 0.0) -> Kt:
    """On the uncut section. The fits are for solid bars, so a tube needs a wall of twice the keyseat's depth."""
    if bore and (diameter - bore) / 2 < 2 * depth:
        raise OutOfRangeError("Kt of a keyseat is not known for a wall of less than twice its depth")
    if fit := fits.keyseat_fit(diameter=diameter, depth=depth, radius=radius):
        return fit
    raise OutOfRangeError(f"Kt of a keyseat is known for r/d from 0.005 to 0.04, not {num(radius / diameter, 2)}")


def notch_sensitivity(*, radius: float, ultimate: float, family: MaterialFamily = "steel") -> float:
    """Neuber's q = 1/(1 + √a/√r), Klit & Pedersen (4.28). Where the tables give no √a, q is 1, which is safe."""
    root_a = 0.0
    if family in ("steel", "stainless-steel"):
        root_a = _neuber(_STEEL, ultimate)
    elif family == "aluminium":
        # The temper may be unknown. The table for annealed alloys is the safer one, as far as it goes.
        root_a = _neuber(_SOFT_ALUMINIUM, ultimate) or _neuber(_HARD_ALUMINIUM, ultimate)
    return 1 / (1 + root_a / math.sqrt(radius))


def fatigue_notch_factor(*, kt: float, sensitivity: float) -> float:
    """Kf = 1 + q(Kt − 1)."""
    return 1 + sensitivity * (kt - 1)


def _neuber(table: Sequence[tuple[float, float]], ultimate: float) -> float:
    """√a falls with strength, so the first entry is safe below the table, and zero above it."""
    strengths, roots = zip(*table, strict=True)
    return interpolate(ultimate, strengths, roots) if ultimate <= strengths[-1] else 0.0


def _expect_notch(small: float, large: float, radius: float, bore: float) -> None:
    if radius <= 0:
        raise OutOfRangeError("a sharp corner has no finite Kt")
    if not bore < small < large:
        raise OutOfRangeError(f"Ø{num(small, 5)} does not lie between the bore and Ø{num(large, 5)}")
