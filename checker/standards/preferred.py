"""Preferred numbers (ISO 3, ISO 497) and preferred tolerance classes and fits (ISO 286-1:2010)."""

import math
from typing import Literal

Series = Literal["R5", "R10", "R20", "R40"]

R40 = (
    *(1.0, 1.06, 1.12, 1.18, 1.25, 1.32, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2.0, 2.12, 2.24, 2.36, 2.5, 2.65, 2.8, 3.0),
    *(3.15, 3.35, 3.55, 3.75, 4.0, 4.25, 4.5, 4.75, 5.0, 5.3, 5.6, 6.0, 6.3, 6.7, 7.1, 7.5, 8.0, 8.5, 9.0, 9.5),
)
# ISO 497 rounds these terms, for sizes.
_ROUNDED = {
    1.06: (1.05,),
    1.12: (1.1,),
    1.18: (1.2,),
    1.25: (1.2,),
    1.32: (1.3,),
    1.6: (1.5,),
    2.12: (2.1,),
    2.24: (2.2,),
    2.36: (2.4,),
    2.65: (2.6,),
    3.15: (3.2, 3.0),
    3.35: (3.4,),
    3.55: (3.6, 3.5),
    3.75: (3.8,),
    4.25: (4.2,),
    4.75: (4.8,),
    5.6: (5.5,),
    6.3: (6.0,),
    7.1: (7.0,),
}

CLASS_SOURCE = "ISO 286-1:2010, figures 10 and 11"
# The classes for general use.
GENERAL_CLASSES = frozenset(
    """G6 H6 JS6 K6 M6 N6 P6 R6 S6 T6 F7 G7 H7 JS7 K7 M7 N7 P7 R7 S7 T7 U7 X7 E8 F8 H8 JS8 K8 M8 N8 P8 R8
    D9 E9 F9 H9 C10 D10 E10 H10 A11 B11 C11 D11 H11
    g5 h5 js5 k5 m5 n5 p5 r5 s5 t5 f6 g6 h6 js6 k6 m6 n6 p6 r6 s6 t6 u6 x6 e7 f7 h7 js7 k7 m7 n7 p7 r7 s7 t7 u7
    d8 e8 f8 h8 b9 c9 d9 e9 h9 d10 h10 a11 b11 c11 h11""".split()  # noqa: SIM905
)

# Figures 12 and 13.
_HOLE_BASIS = {
    "H7": "f6 g6 h6 js6 k6 m6 n6 p6 r6 s6 t6 u6 x6",
    "H8": "e7 f7 h7 js7 k7 m7 s7 u7 d8 e8 f8 h8",
    "H9": "d8 e8 f8 h8",
    "H10": "b9 c9 d9 e9 h9",
    "H11": "b11 c11 d10 h10",
    "H6": "g5 h5 js5 k5 m5 n5 p5",
}
_SHAFT_BASIS = {
    "h6": "F7 G7 JS7 K7 M7 N7 P7 R7 S7 T7 U7 X7",
    "h7": "E8 F8",
    "h8": "D9 E9 F9",
    "h9": "E8 F8 H8 D9 E9 F9 H9 B11 C10 D10",
    "h5": "G6 JS6 K6 M6 N6 P6",
}
PREFERRED_FITS = (
    *((hole, shaft) for hole, shafts in _HOLE_BASIS.items() for shaft in shafts.split()),
    *((hole, shaft) for shaft, holes in _SHAFT_BASIS.items() for hole in holes.split()),
)
"""(hole, shaft) pairs, the hole-basis ones first."""


def series(name: Series, *, rounded: bool = False) -> tuple[float, ...]:
    """Return one decade, from 1; `rounded` adds the ISO 497 roundings."""
    terms = R40[:: 40 // int(name[1:])]
    extra = (value for term in terms for value in _ROUNDED.get(term, ())) if rounded else ()
    return tuple(sorted({*terms, *extra}))


def neighbours(value: float, name: Series = "R40", *, rounded: bool = True) -> tuple[float, float]:
    """Return the preferred numbers next below and above a positive value; itself twice if it is one."""
    decade = 10.0 ** math.floor(math.log10(value) + 1e-9)
    terms = [float(f"{term * decade:.6g}") for term in (*series(name, rounded=rounded), 10.0)]
    below = max(term for term in terms if term <= value * (1 + 1e-6))
    above = min(term for term in terms if term >= value * (1 - 1e-6))
    return below, above
