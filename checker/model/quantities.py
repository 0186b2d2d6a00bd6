"""Field types for design-file tables and rule options. Each reads text with a unit into a float.

The floats are in one consistent system: mm, N, MPa, rad, s, tonne and °C. A type refuses zero and negative values
unless its name says otherwise. A field's default is written as such a float.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field
from pydantic_core import CoreSchema, core_schema

from .quantity_text import parse_quantity, parse_temperature


@dataclass(frozen=True)
class Unit:
    """Makes a quantity type: `Annotated[float, Unit("N/mm", "a stiffness", "20 N/mm")]`."""

    internal: str
    noun: str
    example: str
    sign: Literal["positive", "non-negative", "any"] = "positive"
    turns: bool = False
    """Take 1/min and Hz as revolutions."""
    parse: Callable[[str], float] | None = None

    def __get_pydantic_core_schema__(self, _source: Any, _handler: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self._read)

    def __get_pydantic_json_schema__(self, _schema: Any, _handler: Any) -> dict[str, Any]:
        return {"type": "string", "examples": [self.example]}

    def _read(self, given: object) -> float:
        expected = f'expected {self.noun} such as "{self.example}"'
        if not isinstance(given, str):
            raise ValueError(f"{expected}, with its unit and in quotes; got {given!r}")
        try:
            value = self.parse(given) if self.parse else parse_quantity(given, self.internal, turns=self.turns)
        except ValueError as cause:
            raise ValueError(f'{expected}; got "{given}": {cause}') from None
        if self.sign == "positive" and value <= 0:
            raise ValueError(f'expected {self.noun} above zero; got "{given}"')
        if self.sign == "non-negative" and value < 0:
            raise ValueError(f'expected {self.noun} of zero or more; got "{given}"')
        return value


Length = Annotated[float, Unit("mm", "a length", "30 mm")]
LengthOrZero = Annotated[float, Unit("mm", "a length", "30 mm", "non-negative")]
SignedLength = Annotated[float, Unit("mm", "a length", "30 mm", "any")]
Area = Annotated[float, Unit("mm^2", "an area", "120 mm^2")]
Volume = Annotated[float, Unit("mm^3", "a volume or section modulus", "2500 mm^3")]
SecondMoment = Annotated[float, Unit("mm^4", "a second moment of area", "80 cm^4")]
Angle = Annotated[float, Unit("rad", "an angle", "20 deg")]
SignedAngle = Annotated[float, Unit("rad", "an angle", "20 deg", "any")]
Force = Annotated[float, Unit("N", "a force", "4 kN")]
ForceOrZero = Annotated[float, Unit("N", "a force", "4 kN", "non-negative")]
SignedForce = Annotated[float, Unit("N", "a force", "4 kN", "any")]
Torque = Annotated[float, Unit("N*mm", "a torque or moment", "200 N*m")]
TorqueOrZero = Annotated[float, Unit("N*mm", "a torque or moment", "200 N*m", "non-negative")]
SignedTorque = Annotated[float, Unit("N*mm", "a torque or moment", "200 N*m", "any")]
Stress = Annotated[float, Unit("MPa", "a stress or pressure", "350 MPa")]
StressOrZero = Annotated[float, Unit("MPa", "a stress or pressure", "350 MPa", "non-negative")]
SignedStress = Annotated[float, Unit("MPa", "a stress or pressure", "350 MPa", "any")]
Stiffness = Annotated[float, Unit("N/mm", "a force per length", "20 N/mm")]
TorsionalStiffness = Annotated[float, Unit("N*mm/rad", "a torsional stiffness", "500 N*m/rad")]
Speed = Annotated[float, Unit("rad/s", "a speed of rotation", "1450 rpm", turns=True)]
SpeedOrZero = Annotated[float, Unit("rad/s", "a speed of rotation", "1450 rpm", "non-negative", turns=True)]
Frequency = Annotated[float, Unit("Hz", "a frequency", "25 Hz", turns=True)]
Velocity = Annotated[float, Unit("mm/s", "a velocity", "2 m/s")]
Power = Annotated[float, Unit("N*mm/s", "a power", "7.5 kW")]
Energy = Annotated[float, Unit("N*mm", "an energy", "50 J")]
Duration = Annotated[float, Unit("s", "a time", "20000 h")]
Mass = Annotated[float, Unit("tonne", "a mass", "12 kg")]
Inertia = Annotated[float, Unit("tonne*mm^2", "a moment of inertia", "0.5 kg*m^2")]
Density = Annotated[float, Unit("tonne/mm^3", "a density", "7850 kg/m^3")]
Viscosity = Annotated[float, Unit("mm^2/s", "a kinematic viscosity", "32 mm^2/s")]
Expansion = Annotated[float, Unit("1/K", "a coefficient of expansion", "11.5e-6 1/K")]
Temperature = Annotated[float, Unit("degC", "a temperature", "80 degC", "any", parse=parse_temperature)]
TemperatureRise = Annotated[float, Unit("K", "a temperature difference", "40 K", "any")]

Factor = Annotated[float, Field(gt=0, strict=True, allow_inf_nan=False)]
"""A plain number above zero."""
Fraction = Annotated[float, Field(ge=0, le=1, strict=True)]
Count = Annotated[int, Field(gt=0, strict=True)]

GRAVITY = 9806.65
"""In mm/s², so that a `Mass` times it is a `Force`."""
