"""The `[[press_fit]]` table, and the keys that a cone shares with it."""

from typing import TYPE_CHECKING, Self

from pydantic import model_validator

from checker import Context
from checker.model.quantities import Force, ForceOrZero, Length, LengthOrZero, SpeedOrZero, Stress, Temperature
from checker.standards import iso286

from ..common.hub_joint import HubJoint
from ..common.keys import Share, at_most_one
from ..common.sizes import LengthRange, Size
from ..common.walls import Theory

if TYPE_CHECKING:
    from ..shaft.seats import Hub


class FrictionJoint(HubJoint):
    length: Size | None = None
    """In contact, along the axis; else the shorter of the seat and the hub's bore."""
    hub_diameter: Size | None = None
    """Outside; else the least that is drawn around the bore."""
    shaft_bore: LengthOrZero | None = None
    """Else as drawn."""
    shaft_roughness: LengthOrZero | None = None
    """Ra; else the seat's mark."""
    hub_roughness: LengthOrZero | None = None
    """Ra; else the bore's mark."""
    smoothing: LengthOrZero | None = None
    """The interference lost as the surfaces flatten; else 8·(Ra + Ra)."""
    friction: Share | None = None
    """Static, against slip."""
    assembly_friction: Share | None = None
    """Sliding, while the parts are pressed together; else `friction`."""
    axial_force: ForceOrZero | None = None
    """Carried by the joint; else from the shaft's loads at the seat."""
    speed: SpeedOrZero | None = None
    """The highest; else the shaft's."""
    temperature: Temperature | None = None
    """Of both parts at work. Sizes hold at 20 °C."""
    hub_temperature: Temperature | None = None
    """Of the hub at work, where it differs from the shaft's."""
    method: Theory = "von-mises"
    """How the stresses in a wall combine."""
    hub_stress_limit: Stress | None = None
    """Else the yield strength; for grey iron, the tensile strength over the safety factor."""
    max_press_force: Force | None = None
    """What the press, or the parts under it, can take."""
    max_heating: Temperature | None = None
    """The hottest that the hub may get for shrinking."""
    shaft_cooled_to: Temperature | None = None
    """For shrinking; else 20 °C."""


class PressFitTable(FrictionJoint):
    """A cylindrical press or shrink fit."""

    diameter: Length | None = None
    """Of the joint; else the seat's."""
    fit: str | None = None
    """A pair such as "H7/u6", or the one class that no drawing gives."""
    interference: LengthRange | None = None
    """On the diameter, before smoothing: one value, or the least and the greatest."""

    @property
    def classes(self) -> dict[str, str]:
        return classes_by_role(self.fit)

    def as_hub(self, context: Context) -> "Hub":
        from ..shaft.seats import Hub
        from .fit import analyse

        fit = analyse(self, context)
        return Hub("press fit", fit.diameter, fit.known_length(self.length))

    @model_validator(mode="after")
    def _has_one_interference(self) -> Self:
        at_most_one(self, "fit", "interference")
        if self.fit is not None and len(self.classes) != self.fit.count("/") + 1:
            raise ValueError(f'`fit` is a hole class and a shaft class, such as "H7/u6"; got "{self.fit}"')
        return self


def classes_by_role(fit: str | None) -> dict[str, str]:
    names = [name.strip() for name in fit.split("/")] if fit else []
    return {"hub" if iso286.parse_class(name).is_hole else "shaft": name for name in names}
