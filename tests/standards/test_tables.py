import math

import pytest

from checker.model import Dimension, GeneralTolerance, ToleranceBand
from checker.standards import circlips, drills, iso2768, keys, preferred, roughness
from checker.standards.threads import coarse_pitch, find_thread
from checker.standards.tolerances import deviations

MEDIUM = GeneralTolerance(text="ISO 2768-m", size_class="m")


def test_general_tolerances_break_at_400_mm():
    assert [iso2768.linear_deviation(size, "m") for size in (0.4, 6, 400, 401, 4001)] == [None, 0.1, 0.5, 0.8, None]
    assert iso2768.linear_deviation(2, "v") is None
    assert iso2768.angular_deviation(30, "m") == pytest.approx(math.radians(0.5))


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"fit": "k6", "upper": 0.02, "lower": 0}, (0.02, 0)),
        ({"fit": "k6"}, (0.015, 0.002)),
        ({"lower": -0.1}, (0, -0.1)),
        ({"upper": -0.1, "lower": 0.1}, (0.1, -0.1)),
        ({}, (0.2, -0.2)),
        ({"kind": "radius"}, (1, -1)),
        ({"fit": "H7/k6"}, None),
        ({"fit": "q6"}, None),
        ({"reference": True}, None),
    ],
)
def test_the_governing_deviations(facts, expected):
    assert deviations(Dimension(**{"kind": "diameter", "nominal": 30, **facts}), MEDIUM) == expected


def test_a_general_table_by_decimals_holds_in_inches():
    table = GeneralTolerance(
        text="", bands=(ToleranceBand(deviation=0.254, decimals=2), ToleranceBand(deviation=0.127, decimals=3))
    )
    assert deviations(Dimension(kind="linear", nominal=25.4, resolution=0.0254), table) == (0.127, -0.127)


def test_a_general_grade_follows_the_side():
    general, size = GeneralTolerance(text="IT13", it_grade=13), Dimension(kind="diameter", nominal=30)
    assert deviations(size, general) == (0.165, -0.165)
    assert deviations(size.replace(side="inside"), general) == (0.33, 0)


@pytest.mark.parametrize("name", [pytest.param("M12", id="kp-thread-m12")])
def test_the_metric_profile(name):
    size = find_thread(name)
    assert (size.pitch_diameter, size.minor_diameter, size.stress_area) == pytest.approx(
        (10.863, 9.853, 84.3), rel=1e-3
    )


def test_tap_drills_are_those_of_iso_2306():
    sizes = {"M2.5": 2.05, "M3": 2.5, "M4": 3.3, "M5": 4.2, "M8": 6.8, "M10x1.25": 8.8, "M12": 10.2, "G1/4": 11.8}
    assert {name: find_thread(name).tap_drill for name in sizes} == sizes


@pytest.mark.parametrize(
    ("name", "series", "diameter", "pitch"),
    [
        ("M8×1-6H", "fine", 8, 1),
        ("m2,5", "coarse", 2.5, 0.45),
        ("M8x1.5", "special", 8, 1.5),
        ("1/2-13 UNC-2B", "UNC", 12.7, 25.4 / 13),
        ("10-32", "UNF", 4.826, 25.4 / 32),
        ("4-4 UNC", "UNC", 101.6, 6.35),
        ("1 1/4-7", "UNC", 31.75, 25.4 / 7),
        (".250-20 UNC", "UNC", 6.35, 1.27),
        ("1/4 UNF", "UNF", 6.35, 25.4 / 28),
        ("G 1 1/2", "G", 47.803, 25.4 / 11),
        ("G 4 1/2", "G", 125.73, 25.4 / 11),
        ("1-11 1/2 NPT", "NPT", 33.401, 25.4 / 11.5),
        ("Tr40x14(P7)", "Tr", 40, 7),
        ("1-5 ACME", "Acme", 25.4, 5.08),
    ],
)
def test_designations(name, series, diameter, pitch):
    size = find_thread(name)
    assert (size.series, size.diameter, size.pitch) == (series, pytest.approx(diameter), pytest.approx(pitch))


@pytest.mark.parametrize("name", ["", "M16x130", "M8x0", "M13", "1/0-20", "1/2-0", "G9", "Tr32x0", "shaft"])
def test_what_is_no_thread(name):
    assert find_thread(name) is None


def test_other_thread_sizes():
    assert (coarse_pitch(16), coarse_pitch(15)) == (2, None)
    assert find_thread("1/2-13 UNC").stress_area == pytest.approx(0.1419 * 25.4**2, rel=1e-3)
    assert (find_thread("Tr32x6").pitch_diameter, find_thread("Tr32x6").minor_diameter) == (29, 25)


def test_keys():
    assert keys.key_for_shaft(30)[:4] == (8, 7, 4, 3.3)
    assert keys.key_for_shaft(30.1)[:4] == (10, 8, 5, 3.3)
    assert keys.key_for_shaft(5) is keys.key_for_shaft(501) is None
    # ASME B17.1, table 2: a 1 in shaft measures 0.859 in over its keyseat, and the hub 1.114 in.
    inch = keys.inch_key_for_shaft(25.4)
    assert (1 - inch.shaft_depth / 25.4, 1 + inch.hub_depth / 25.4) == pytest.approx((0.859, 1.114), abs=1e-3)


def test_circlip_grooves():
    assert circlips.groove_for_shaft(30)[1:5] == (28.6, 1.6, 1.5, 2.1)
    assert circlips.groove_for_bore(47)[1:3] == (49.5, 1.85)
    assert circlips.groove_for_shaft(30.5) is None


def test_roughness_series():
    assert (roughness.ra_of_grade("N6"), roughness.ra_of_grade(12)) == (0.8, 50)
    assert all(roughness.is_standard(value) for value in (0.012, 0.63, 1.25, 6.3, 10, 63 * 0.0254))
    assert not any(roughness.is_standard(value) for value in (0, 1.5, 6.4, 12))


def test_preferred_numbers():
    assert preferred.series("R5") == (1, 1.6, 2.5, 4, 6.3)
    assert preferred.neighbours(43) == (42.5, 45)
    assert (preferred.neighbours(32), preferred.neighbours(32, rounded=False)) == ((32, 32), (31.5, 33.5))


def test_drills():
    assert [drills.nearest_drill(d * 25.4, "inch").name for d in (0.201, 0.257, 0.422, 1.5)] == [
        "#7",
        "F",
        "27/64 in",
        "1-1/2 in",
    ]
    assert drills.nearest_drill(6.8).name == "6.8 mm"
    assert drills.nearest_drill(17.3, "metric").diameter == 17.25
