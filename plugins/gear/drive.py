"""The torque, speed and direction of a mesh's driving gear: typed, or taken from the shaft that it sits on."""

from pathlib import Path
from typing import NamedTuple

from checker import Context
from checker.model import Feature, ImpossibleError, MissingError, Part, ShaftLoad, need, show

from ..common.seated import SENSE
from .tables import Mesh


class Drive(NamedTuple):
    torque: float
    speed: float | None
    sense: int
    working: tuple[str, ...]
    assumptions: tuple[str, ...]
    """What the direction rests on. The size of the load does not depend on it."""


class Inflow(NamedTuple):
    """What else acts on the driving gear's shaft."""

    supplied: float = 0.0
    """The torque of everything but gears that this shaft drives with."""
    left: float = 0.0
    """What those gears leave of it."""
    speed: float | None = None
    open_ended: bool = False
    assumptions: tuple[str, ...] = ()


def is_loaded(mesh: Mesh) -> bool:
    """A mesh with no load and no seat is there for its geometry alone."""
    return bool(mesh.power or mesh.torque or any(gear.seat for gear in mesh.members().values()))


def sits_on(mesh: Mesh, key: str, context: Context, shaft: Path) -> bool:
    return (part := _shaft_of(mesh, key, context)) is not None and part.path == shaft


def seat_of(mesh: Mesh, key: str, context: Context) -> Feature:
    return context.find(need(mesh.members()[key].seat, f"{key}.seat"))


def drive_of(mesh: Mesh, context: Context) -> Drive:
    return context.once(("gear drive", mesh.origin.key), lambda: _drive(mesh, context))


def _shaft_of(mesh: Mesh, key: str, context: Context) -> Part | None:
    seat = mesh.members()[key].seat
    return context.part_of(seat) if seat else None


def _drive(mesh: Mesh, context: Context) -> Drive:
    driver, driven = mesh.members()
    shaft, other = _shaft_of(mesh, driver, context), _shaft_of(mesh, driven, context)
    if shaft and other and shaft.path == other.path:
        raise ImpossibleError(f"{driven}.seat", f"the {driver} and the {driven} sit on the same shaft")
    typed = bool(mesh.power or mesh.torque)
    inflow = _inflow(mesh, shaft, context, whole=not typed, wants_speed=not mesh.speed) if shaft else Inflow()
    speed = mesh.speed or inflow.speed
    working = []
    if mesh.torque:
        torque = mesh.torque
    elif mesh.power:
        torque = mesh.power / (speed := need(speed, "speed", '"1450 rpm"'))
        working.append(f"T = P/ω = {show(mesh.power, 'kW')} at {show(speed, 'rpm', 4)} = {show(torque, 'N·m', 4)}")
    elif shaft and not inflow.open_ended and inflow.left * inflow.supplied > 0:
        torque = abs(inflow.left)
        working.append(f"T = {show(torque, 'N·m', 4)}, which the other elements put into {shaft.name}")
    else:
        raise MissingError(
            "`power` is not given" + (f", and nothing puts a known torque into {shaft.name}" if shaft else ""),
            remedy='add `power = "7.5 kW"` and `speed = "1450 rpm"` to the first stage',
        )
    assumptions = list(inflow.assumptions)
    sense = SENSE[mesh.rotation]
    if shaft and inflow.supplied:
        if mesh.rotation and sense * inflow.supplied < 0:
            raise ImpossibleError("rotation", f"{shaft.name} is driven the other way", remedy="leave `rotation` out")
        sense = 1 if inflow.supplied > 0 else -1
    elif mesh.rotation is None:
        assumptions.append(
            f"the {driver} of {mesh.label} turns clockwise, seen from the left, as no `rotation` is given"
        )
    return Drive(torque, speed, sense, tuple(working), tuple(assumptions))


def _inflow(mesh: Mesh, shaft: Part, context: Context, *, whole: bool, wants_speed: bool) -> Inflow:
    """Gather the other loads on a shaft. The shaft's own state cannot serve, as it needs this mesh's load.

    A mesh with a load of its own needs only the direction and perhaps the speed, so it asks no more than it must.
    """
    from ..shaft.load_case import shaft_table

    sources: list[ShaftLoad] = []
    sinks: list[ShaftLoad] = []
    for element, its_context in context.elements_on(shaft):
        if element.origin == mesh.origin:
            continue
        try:
            is_gear = isinstance(element, Mesh)
            takes = isinstance(element, Mesh) and sits_on(
                element, next(iter(element.members())), its_context, shaft.path
            )
            if whole or (not takes and (is_gear or wants_speed)):
                loads = [item for item in element.on_shaft(its_context, shaft.path) if isinstance(item, ShaftLoad)]
                (sinks if takes else sources).extend(
                    load if whole or is_gear else load.replace(torque=0.0) for load in loads
                )
        except (MissingError, ImpossibleError) as error:
            if whole:
                raise MissingError(f"the load of {element.label} is unknown: {error}", remedy=error.remedy) from None
    speed = next((abs(load.speed) for load in sources + sinks if load.speed), None)
    supplied = sum(load.torque for load in sources)
    open_ended = any(load.balances_torque for load in sources)
    try:
        table = shaft_table(shaft)
    except ImpossibleError as error:
        raise MissingError(f"the load case of {shaft.name} is unsound: {error}") from None
    if table:
        speed = speed or table.speed or None
        for typed in table.loads if whole else ():
            open_ended |= typed.balances_torque or (typed.alternating and bool(typed.torque or typed.power))
            if typed.power:
                supplied += typed.power / need(speed or mesh.speed, "speed", '"1450 rpm"')
            supplied += typed.torque or 0.0
    notes = tuple(note for load in sources if load.torque for note in load.assumptions)
    return Inflow(supplied, supplied + sum(load.torque for load in sinks), speed, open_ended, notes)
