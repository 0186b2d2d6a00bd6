"""`[[clutch]]`, and the tables that brakes share with it."""

import math
from typing import Annotated, Self

from pydantic import model_validator

from checker.mechanics.friction import Wear
from checker.model import Table
from checker.model.quantities import (
    Angle,
    Area,
    Count,
    Duration,
    Factor,
    Force,
    Inertia,
    Length,
    Mass,
    Power,
    Speed,
    Stress,
    Torque,
    TorqueOrZero,
    Unit,
)

from ..common.keys import at_most_one, exactly_one
from ..common.seated import Friction, Ring, Seated, Transmitting

SpecificHeat = Annotated[float, Unit("N*mm/(tonne*K)", "a specific heat", "460 J/(kg*K)")]
HeatFlux = Annotated[float, Unit("N/(mm*s)", "a power per area", "1 W/cm^2")]
Rise = Annotated[float, Unit("K", "a temperature difference", "100 K")]


class Pressed(Ring):
    force: Force | None = None
    """The axial force; else the one that reaches `max_pressure`."""
    method: Wear = "uniform-wear"
    """A lining that has run in, which is the safe model, or a new one."""


class Disc(Pressed):
    """One or more full discs."""

    surfaces: Count
    """The pairs of faces that rub: 2 for one disc between two plates."""


class Cone(Pressed):
    """A cone in its cup."""

    half_angle: Angle
    """Between the face and the axis."""

    @model_validator(mode="after")
    def _is_a_cone(self) -> Self:
        if self.half_angle >= math.pi / 2:
            raise ValueError("`half_angle` must be less than 90°")
        return self


class Heat(Table):
    """Where the heat of slipping goes, and how much is allowed."""

    mass: Mass | None = None
    """Of the plates or drum that take up the heat of one slip."""
    specific_heat: SpecificHeat | None = None
    """Else that of steel, 460 J/(kg·K)."""
    max_rise: Rise | None = None
    """The rise in temperature that one slip may cause."""
    per_hour: Factor | None = None
    """Engagements or stops in an hour."""
    max_power: Power | None = None
    """The mean heat flow that it can shed."""
    max_flux: HeatFlux | None = None
    """The same per area of lining, in place of `max_power`."""

    @model_validator(mode="after")
    def _has_one_limit(self) -> Self:
        at_most_one(self, "max_power", "max_flux")
        return self


class Rubbing(Seated):
    disc: Disc | None = None
    """Full discs."""
    cone: Cone | None = None
    """A cone."""
    rated_torque: Torque | None = None
    """The sliding torque of a bought unit."""
    friction: Friction | None = None
    """The least sliding coefficient of the lining."""
    max_friction: Friction | None = None
    """The greatest, for sticking and self-locking; else 1.2 times `friction`."""
    max_pressure: Stress | None = None
    """What the lining allows."""
    inertia: Inertia | None = None
    """Of all that it starts or stops, referred to its shaft."""
    load_torque: TorqueOrZero | None = None
    """What works against it while it slips; else the nominal torque."""
    max_time: Duration | None = None
    """The longest that a start or stop may take."""
    heat: Heat | None = None
    """The duty and limits for heat."""

    @model_validator(mode="after")
    def _friction_is_a_range(self) -> Self:
        if self.friction and self.max_friction and self.max_friction < self.friction:
            raise ValueError("`max_friction` lies below `friction`")
        return self


class Shoes(Table):
    """The flyweights of a centrifugal clutch."""

    count: Count
    """The number of shoes."""
    mass: Mass
    """Of each."""
    radius: Length
    """Of a shoe's centre of mass, when it touches the drum."""
    drum_diameter: Length
    """Inside the drum."""
    area: Area | None = None
    """Of each lining."""

    @model_validator(mode="after")
    def _lie_in_the_drum(self) -> Self:
        if 2 * self.radius >= self.drum_diameter:
            raise ValueError("`radius` lies outside the drum")
        return self


class Centrifugal(Table):
    """A clutch that closes with speed, given by its shoes or by one rated point."""

    engages_at: Speed
    """Where the shoes overcome their springs."""
    idle_speed: Speed | None = None
    """Of the engine, at which it must be open."""
    shoes: Shoes | None = None
    """The flyweights."""
    rated_power: Power | None = None
    """What it just transmits at `rated_speed`."""
    rated_speed: Speed | None = None
    """The speed of that rating."""

    @model_validator(mode="after")
    def _has_one_curve(self) -> Self:
        if not (self.shoes is None) == (self.rated_power is not None) == (self.rated_speed is not None):
            raise ValueError("give either `shoes`, or `rated_power` and `rated_speed`")
        if self.rated_speed and self.rated_speed <= self.engages_at:
            raise ValueError("`rated_speed` must lie above `engages_at`")
        return self


class Backstop(Table):
    """A sprag or shoe that wedges in one direction."""

    strut_angle: Angle
    """Between the normal at the contact and the line to the pivot."""

    @model_validator(mode="after")
    def _is_acute(self) -> Self:
        if self.strut_angle >= math.pi / 2:
            raise ValueError("`strut_angle` must be less than 90°")
        return self


class Clutch(Rubbing, Transmitting):
    """A friction clutch."""

    centrifugal: Centrifugal | None = None
    """A centrifugal clutch."""
    backstop: Backstop | None = None
    """A one-way clutch."""
    driver_inertia: Inertia | None = None
    """Of a driving side that coasts; else the motor keeps its speed."""

    @model_validator(mode="after")
    def _is_of_one_kind(self) -> Self:
        exactly_one(self, "disc", "cone", "centrifugal", "backstop", "rated_torque")
        return self
