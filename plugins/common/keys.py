"""Kinds of number, and checks between keys, that many tables share."""

from typing import Annotated

from pydantic import Field

from checker.model import Reference, Table

AtLeastOne = Annotated[float, Field(ge=1, strict=True, allow_inf_nan=False)]
"""A factor that can only raise a load or a stress."""
Share = Annotated[float, Field(gt=0, le=1, strict=True)]
Reliability = Annotated[float, Field(ge=0.5, le=0.999999, strict=True)]


def at_most_one(table: Table, *keys: str) -> None:
    given = [key for key in keys if getattr(table, key) not in (None, ())]
    if len(given) > 1:
        raise ValueError(f"give `{given[0]}` or `{given[1]}`, not both")


def exactly_one(table: Table, *keys: str) -> None:
    if sum(getattr(table, key) is not None for key in keys) != 1:
        raise ValueError("give exactly one of " + ", ".join(f"`{key}`" for key in keys))


def in_order(table: Table, smaller: str, larger: str) -> None:
    low, high = getattr(table, smaller), getattr(table, larger)
    if low is not None and high is not None and abs(low) > high:
        raise ValueError(f"`{smaller}` exceeds `{larger}`")


def at_with_seat(at: float | None, seat: Reference | None) -> None:
    if at is not None and seat is None:
        raise ValueError("`at` is a place on a shaft: give the `seat` too")
