"""A size with its ISO 286 class or pair of classes, as typed: `30k6`, `Ø30 H7/k6`."""

import re
from typing import Any

from .iso286 import UndefinedClassError, fit, limits, tidy_um

_CLASS = r"[A-Za-z]{1,2}\d{1,2}"


def look_up_fit(text: str) -> dict[str, Any]:
    """Return the deviations in µm, or `error` in their place. A pair gives both members and their clearance."""
    parsed = re.fullmatch(rf"\s*[Øø⌀∅]?\s*(\d{{0,9}}[.,]?\d{{1,9}})\s*({_CLASS})(?:\s*/\s*({_CLASS}))?\s*", text)
    if not parsed:
        return {"size": None, "class": text, "error": "expected a size and a class, such as 30k6 or 30H7/k6"}
    size, first, second = float(parsed[1].replace(",", ".")), parsed[2], parsed[3]
    if second is None:
        return _member(size, first)
    pair: dict[str, Any] = {"size": size, "class": f"{first}/{second}"}
    try:
        found = fit(size, first, second)
    except UndefinedClassError as error:
        return pair | {"error": str(error)}
    return pair | {
        "hole": _member(size, first),
        "shaft": _member(size, second),
        "kind": found.kind,
        "min_clearance_um": tidy_um(found.least_clearance_um),
        "max_clearance_um": tidy_um(found.greatest_clearance_um),
    }


def _member(size: float, tolerance_class: str) -> dict[str, Any]:
    try:
        zone = limits(size, tolerance_class)
    except UndefinedClassError as error:
        return {"size": size, "class": tolerance_class, "error": str(error)}
    return {"size": size, "class": tolerance_class, **zone._asdict()}
