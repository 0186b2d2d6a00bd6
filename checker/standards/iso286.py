"""ISO 286-1:2010 limits and fits, to 3150 mm, from the standard's base tables and rules."""

import math
from functools import lru_cache
from typing import Literal, NamedTuple

from .datafile import SIZE_SLACK, number, row_for_size, rows

SOURCE = "ISO 286-1:2010"
LARGEST_SIZE = 3150.0

_GRADES = "iso286_grades.tsv"
_DEVIATIONS = "iso286_deviations.tsv"
_BELOW_ZERO = ("a", "b", "c", "cd", "d", "e", "ef", "f", "fg", "g", "h")
_ABOVE_ZERO = ("k", "m", "n", "p", "r", "s", "t", "u", "v", "x", "y", "z", "za", "zb", "zc")
SHAFT_LETTERS = (*_BELOW_ZERO, "js", "j", *_ABOVE_ZERO)

FitKind = Literal["clearance", "transition", "interference"]


class UndefinedClassError(ValueError):
    """ISO 286 has no such class or grade at that size. The message says why."""


class Limits(NamedTuple):
    """Limit deviations from the nominal size."""

    upper_um: float
    lower_um: float

    @property
    def upper(self) -> float:
        return self.upper_um / 1000

    @property
    def lower(self) -> float:
        return self.lower_um / 1000

    @property
    def width_um(self) -> float:
        return round(self.upper_um - self.lower_um, 3)


class ToleranceClass(NamedTuple):
    """A class taken apart. IT01 is grade -1."""

    letters: str
    grade: int

    @property
    def is_hole(self) -> bool:
        return self.letters.isupper()

    def __str__(self) -> str:
        return self.letters + _grade_name(self.grade)


class Fit(NamedTuple):
    """A hole on a shaft. A negative clearance is an interference."""

    hole: Limits
    shaft: Limits

    @property
    def least_clearance_um(self) -> float:
        return round(self.hole.lower_um - self.shaft.upper_um, 3)

    @property
    def greatest_clearance_um(self) -> float:
        return round(self.hole.upper_um - self.shaft.lower_um, 3)

    @property
    def kind(self) -> FitKind:
        if self.least_clearance_um >= 0:
            return "clearance"
        return "interference" if self.greatest_clearance_um <= 0 else "transition"


def parse_class(tolerance_class: str) -> ToleranceClass:
    """Split `k6` into letters and grade. `Js7`, as JIS and GOST print it, is `JS7`."""
    text = tolerance_class.strip()
    letters = text.rstrip("0123456789")
    digits = text[len(letters) :]
    if not letters or not digits:
        raise UndefinedClassError(f"{text!r} is not a tolerance class, which is letters and a grade, such as H7 or k6")
    if letters == "Js":
        letters = "JS"
    if letters.lower() not in SHAFT_LETTERS or not (letters.islower() or letters.isupper()):
        raise UndefinedClassError(f"ISO 286 has no fundamental deviation {letters}")
    if digits not in rows(_GRADES)[0]:
        raise UndefinedClassError(f"ISO 286 has no grade IT{digits}: the grades are IT01, IT0 and IT1 to IT18")
    return ToleranceClass(letters, -1 if digits == "01" else int(digits))


@lru_cache(maxsize=4096)
def limits(size: float, tolerance_class: str) -> Limits:
    """Return the limit deviations of a class at a nominal size in mm."""
    letters, grade = parse_class(tolerance_class)
    width = it_width_um(size, grade)
    if letters.lower() in ("a", "b") and size <= 1:
        raise UndefinedClassError(f"ISO 286 defines {letters} only for sizes over 1 mm")
    if letters.lower() == "js":
        upper = width / 2
    elif letters in _BELOW_ZERO:
        upper = _fundamental(size, letters, letters)
    elif letters.islower():
        upper = _shaft_lower(size, letters, grade) + width
    elif letters.lower() in _BELOW_ZERO:
        upper = width - _fundamental(size, letters.lower(), letters)
    else:
        upper = _hole_upper(size, letters, grade)
    return Limits(tidy_um(upper), tidy_um(upper - width))


def defined_limits(size: float, tolerance_class: str) -> Limits | None:
    """Return the limits, or None where the class is undefined."""
    try:
        return limits(size, tolerance_class)
    except UndefinedClassError:
        return None


def fit(size: float, hole_class: str, shaft_class: str) -> Fit:
    """Return the fit of two classes, such as `H7` and `k6`."""
    if not parse_class(hole_class).is_hole or parse_class(shaft_class).is_hole:
        raise UndefinedClassError("a fit is a hole class in capitals, then a shaft class in small letters: H7/k6")
    return Fit(limits(size, hole_class), limits(size, shaft_class))


def it_width_um(size: float, grade: int | str) -> float:
    """Return the standard tolerance. The grade is a number, or text such as `IT7` or `01`."""
    name = _grade_name(grade) if isinstance(grade, int) else grade.upper().removeprefix("IT")
    row = row_for_size(_GRADES, size) if size > 0 else None
    if row is None:
        raise UndefinedClassError(f"ISO 286 covers sizes over 0 up to 3150 mm, not {size:g} mm")
    if not name.isdigit() or name not in row:
        raise UndefinedClassError(f"ISO 286 has no grade IT{name}: the grades are IT01, IT0 and IT1 to IT18")
    width = number(row[name])
    if width is None:
        raise UndefinedClassError(f"ISO 286 defines IT{name} only for sizes up to 500 mm")
    if size <= 1 and int(name) >= 14:
        raise UndefinedClassError("ISO 286 defines IT14 to IT18 only for sizes over 1 mm")
    return width


def grade_of(size: float, width_um: float) -> int | None:
    """Return the coarsest grade that keeps within a width, which is the grade that a workshop must hold.

    A width under IT1 gives 1. None outside the standard's sizes, or for a width that is not positive.
    """
    if not 0 < size <= LARGEST_SIZE or width_um <= 0:
        return None
    grades = range(1, 19 if size > 1 else 14)
    return max((grade for grade in grades if it_width_um(size, grade) <= width_um + 1e-6), default=1)


def classes_with(size: float, upper_um: float, lower_um: float) -> tuple[str, ...]:
    """Return the classes that have exactly these deviations, shafts first."""
    grade = grade_of(size, upper_um - lower_um)
    if grade is None or abs(it_width_um(size, grade) - (upper_um - lower_um)) > 1e-3:
        return ()
    names = [f"{case(letters)}{grade}" for case in (str.lower, str.upper) for letters in SHAFT_LETTERS]
    zones = ((name, defined_limits(size, name)) for name in names)
    return tuple(name for name, zone in zones if zone and abs(zone.upper_um - upper_um) < 1e-3)


def tolerance_factor_um(*, over: float, up_to: float) -> float:
    """Return the factor i of a size step up to 500 mm; IT7 is about 16 i. Klit & Pedersen, chapter 1.

    It explains the table, which it misses by up to 15 %: look tolerances up with `it_width_um`.
    """
    if not 0 <= over < up_to <= 500:
        raise ValueError("the tolerance factor holds for size steps up to 500 mm")
    mean = math.sqrt(max(over, 1.0) * up_to)
    return 0.45 * math.cbrt(mean) + 0.001 * mean


def _grade_name(grade: int) -> str:
    return "01" if grade == -1 else str(grade)


def tidy_um(value: float) -> float:
    """Drop binary noise and the sign of zero, and keep whole micrometres whole."""
    rounded = round(value, 3)
    return int(rounded) if rounded == int(rounded) else rounded


def _fundamental(size: float, column: str, printed: str) -> float:
    row = row_for_size(_DEVIATIONS, size)
    if row is None or column not in row:
        grades = "5 to 8" if printed.islower() else "6 to 8"
        raise UndefinedClassError(f"ISO 286 defines {printed[0]} only in grades {grades}")
    value = number(row[column])
    if value is None:
        raise UndefinedClassError(f"ISO 286 defines {printed} only for sizes {_range_of(column)}")
    return value


def _range_of(column: str) -> str:
    table = rows(_DEVIATIONS)
    filled = [index for index, row in enumerate(table) if row[column] != "-"]
    over = f"over {table[filled[0] - 1]['up_to']} " if filled[0] else ""
    return f"{over}up to {table[filled[-1]]['up_to']} mm"


def _shaft_lower(size: float, letters: str, grade: int) -> float:
    if letters == "j":
        return _fundamental(size, f"j{grade}", f"j{grade}")
    if letters == "k" and not 4 <= grade <= 7:
        return 0
    return _fundamental(size, letters, letters)


def _hole_upper(size: float, letters: str, grade: int) -> float:
    """J to ZC mirror their shafts. Fine grades add Δ, so that P7/h6 fits as H7/p6 does."""
    if letters == "J":
        return _fundamental(size, f"J{grade}", f"J{grade}")
    mirrored = -_fundamental(size, letters.lower(), letters)
    small, large = size <= 3 + SIZE_SLACK, size > 500 + SIZE_SLACK
    if grade > 8 and letters == "K" and not small:
        raise UndefinedClassError("ISO 286 defines K above grade 8 only for sizes up to 3 mm")
    if grade > 8 and letters == "N" and size <= 1:
        raise UndefinedClassError("ISO 286 defines N above grade 8 only for sizes over 1 mm")
    if small or large:
        return mirrored
    if grade > (8 if letters in ("K", "M", "N") else 7):
        return 0 if letters == "N" else mirrored
    if grade < 3:
        raise UndefinedClassError(f"ISO 286 defines {letters} between 3 and 500 mm only from grade 3")
    if letters == "M" and grade == 6 and 250 + SIZE_SLACK < size <= 315 + SIZE_SLACK:
        return -9  # The standard's one exception to its rule, which gives -11.
    return mirrored + it_width_um(size, grade) - it_width_um(size, grade - 1)
