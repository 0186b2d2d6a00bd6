"""A DIMENSION entity as the file stores it, before its text is understood."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..file.document import Document
from ..file.entity import BadNumberError, Entity, to_number
from .geometry import Box, Point, Transform, bearing, cross, dot, minus, unit
from .printed import print_mtext
from .records import Source
from .styles import Styles
from .text import Text

DimensionType = Literal["linear", "aligned", "angular", "diameter", "radius", "ordinate", "arc"]
_TYPES: tuple[DimensionType, ...] = ("linear", "aligned", "angular", "diameter", "radius", "angular", "ordinate")
_TYPES_BY_ENTITY: dict[str, DimensionType] = {"ARC_DIMENSION": "arc", "LARGE_RADIAL_DIMENSION": "radius"}
_HEADER_NAMES = {40: "$DIMSCALE", 140: "$DIMTXT", 144: "$DIMLFAC", 271: "$DIMDEC"}


class DimensionStyle(NamedTuple):
    """The style's settings under the entity's own overrides."""

    font: str
    text_height: float
    pattern: str
    """DIMPOST: prefix and suffix around `<>`."""
    factor: float
    """DIMLFAC. A negative one applies in paper space only."""
    rounding: float
    decimals: int
    angle_decimals: int
    tolerance_decimals: int
    prints_tolerance: bool
    prints_limits: bool
    upper: float
    lower: float
    """As a deviation: a positive DIMTM is negative here."""
    boxed: bool
    length_format: int
    """DIMLUNIT: 2 is decimal, 3 and 4 are feet and inches, 5 is fractions."""
    trims_zeros: bool
    one_sided: bool
    """Half of the dimension line is left out, as where its far end lies outside a half view."""


@dataclass(slots=True, eq=False)
class RawDimension:
    type: DimensionType
    template: str
    """The entity's text as printed, stacks marked; `<>` stands for the measurement, and so does an empty one."""
    style: DimensionStyle
    measurement: float | None
    """In drawing units and without DIMLFAC, or in rad; measured inside its block where it lies in a scaled one."""
    span: tuple[Point, Point] | None
    """The points measured: extension line origins, the ends of a diameter, or centre and rim of a radius."""
    direction: Point | None
    line_point: Point
    """Of a linear dimension, a point on its dimension line."""
    text_position: Point
    text_height: float
    source: Source
    texts: list[Text] = field(default_factory=list)
    """What its block prints; empty where it has no block."""
    lines: list[tuple[Point, Point]] = field(default_factory=list)
    """Extension, dimension and leader lines: those of its block, else derived from the definition points."""

    @property
    def box(self) -> Box:
        return Box.around([self.text_position, *(self.span or ()), *(end for line in self.lines for end in line)])


def dimension_style(entity: Entity, document: Document, styles: Styles) -> DimensionStyle:
    entry = document.tables["DIMSTYLE"].get(entity.name(3, "STANDARD"))
    values: dict[int, str]
    if entry:
        values = {code: entry.text(code) for code in entry.first}
    else:
        values = {code: document.header[name] for code, name in _HEADER_NAMES.items() if name in document.header}
    values.update(_overrides(entity))

    def number(code: int, default: float) -> float:
        try:
            return to_number(values[code].encode()) if code in values else default
        except BadNumberError:
            return default

    def places(code: int, default: int) -> int:
        found = int(number(code, default))
        return min(found, 8) if found >= 0 else default

    font = styles.text_style_by_handle(values.get(340, "").strip().upper()).font
    decimals = places(271, 4)
    return DimensionStyle(
        font=font,
        text_height=abs(number(140, 2.5) * (number(40, 1) or 1)) or 2.5,
        pattern=print_mtext(values.get(3, ""), font).marked,
        factor=number(144, 1) or 1,
        rounding=number(45, 0),
        decimals=decimals,
        angle_decimals=decimals if number(179, 0) < 0 else places(179, 0),
        tolerance_decimals=places(272, decimals),
        prints_tolerance=bool(number(71, 0)),
        prints_limits=bool(number(72, 0)),
        upper=round(number(47, 0), 9),
        lower=round(-number(48, 0), 9) + 0.0,
        boxed=number(147, 0) < 0,
        length_format=int(number(277, number(270, 2))),
        trims_zeros=bool(int(number(78, 0)) & 8),
        one_sided=bool(number(281, 0)) != bool(number(282, 0)),
    )


def _overrides(entity: Entity) -> Mapping[int, str]:
    data = entity.xdata().get("ACAD", [])
    if (1000, "DSTYLE") not in data:
        return {}
    pairs = data[data.index((1000, "DSTYLE")) + 2 :]
    return {
        int(key): value
        for (code, key), (_, value) in zip(pairs[::2], pairs[1::2], strict=False)
        if code == 1070 and key.isdecimal()
    }


def raw_dimension(
    entity: Entity, style: DimensionStyle, transform: Transform, plane: Transform, source: Source
) -> RawDimension:
    """`plane` is `transform` after the entity's own coordinate system, in which the text position is stored."""
    code = entity.integer(70) & 15
    kind = _TYPES[code] if code < len(_TYPES) else "arc"
    kind = _TYPES_BY_ENTITY.get(entity.kind, kind)
    on_line, first, second, rim = (entity.point(code) for code in (10, 13, 14, 15))
    span: tuple[Point, Point] | None = None
    direction: Point | None = None
    measurement: float | None = None
    if kind in ("linear", "aligned"):
        span = first, second
        angle = math.radians(entity.number(50))
        if kind == "aligned":
            direction = unit(minus(second, first))
        else:
            direction = math.cos(angle) * (-1 if entity.number(230, 1) < 0 else 1), math.sin(angle)
        measurement = abs(dot(minus(second, first), direction))
    elif kind in ("diameter", "radius"):
        span = on_line, rim
        measurement = math.dist(on_line, rim)
    elif kind == "ordinate":
        span = on_line, first
        direction = (1.0, 0.0) if entity.integer(70) & 64 else (0.0, 1.0)
        measurement = abs(dot(minus(first, on_line), direction))
    elif kind == "arc":
        measurement = math.dist(rim, first) * _angle_through(rim, first, second, on_line)
    elif code == 5:
        measurement = _angle_through(rim, first, second, on_line)
    else:
        measurement = _angle_between_lines((first, second), (rim, on_line), entity.point(16))
        # LibreDWG writes these two points the other way round.
        swapped = _angle_between_lines((first, second), (rim, entity.point(16)), on_line)
        if swapped and abs(swapped - entity.number(42)) < 1e-6:
            measurement = swapped
    template = entity.text(1)
    return RawDimension(
        type=kind,
        template=print_mtext(template, style.font).marked if template else "",
        style=style,
        measurement=measurement,
        span=(transform(span[0]), transform(span[1])) if span else None,
        direction=unit(transform.vector(direction)) if direction else None,
        line_point=transform(on_line),
        text_position=plane(entity.point(11)) if 11 in entity.first else transform(on_line),
        text_height=style.text_height * transform.scale,
        source=source,
    )


def _angle_through(vertex: Point, first: Point, second: Point, inside: Point) -> float:
    start = bearing(vertex, first)
    sweep = (bearing(vertex, second) - start) % math.tau
    return sweep if (bearing(vertex, inside) - start) % math.tau <= sweep else math.tau - sweep


def _angle_between_lines(one: tuple[Point, Point], other: tuple[Point, Point], inside: Point) -> float | None:
    """Of the four sectors that two lines make, the one that holds the dimension's arc."""
    u, v = unit(minus(one[1], one[0])), unit(minus(other[1], other[0]))
    if abs(cross(u, v)) < 1e-9:
        return None
    between = math.acos(max(-1.0, min(1.0, dot(u, v))))
    opposite_sides = cross(u, minus(inside, one[0])) * cross(v, minus(inside, other[0])) < 0
    return between if opposite_sides else math.pi - between


def derived_lines(dimension: RawDimension) -> list[tuple[Point, Point]]:
    if dimension.span is None:
        return []
    if dimension.direction is None or dimension.type == "ordinate":
        return [dimension.span] if dimension.direction is None else []
    (x, y), (dx, dy) = dimension.line_point, dimension.direction
    reaches = [dot(minus(end, (x, y)), (dx, dy)) for end in dimension.span]
    first, second = ((x + reach * dx, y + reach * dy) for reach in reaches)
    return [(dimension.span[0], first), (dimension.span[1], second), (first, second)]
