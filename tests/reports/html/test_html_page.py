import math
import re

import lxml.html
import pytest

from checker import __version__
from checker.model import Figure, Marker, Origin, Series
from checker.model.result import at_least, at_most, failed, not_checked, passed
from checker.reports import html as html_report
from checker.reports.html import part as part_module
from checker.reports.html import pictures
from checker.reports.html.figures import figures_html
from tests.support import draw

ERROR = failed("too thin", severity="error")
WARNING = failed("rather thin", severity="warning")
UNKNOWN = not_checked("no material is given", remedy="give `material`")
WAIVED = ERROR.replace(accepted="Deviation note 114", accepted_by="waiver")


def texts(content, path):
    return [" ".join(node.text_content().split()) for node in lxml.html.fromstring(content).xpath(path)]


@pytest.mark.parametrize(
    ("results", "fail_on", "verdict"),
    [
        ([passed("sound"), ERROR], "error", "Failed"),
        ([WARNING], "error", "Passed with warnings"),
        ([WARNING], "warning", "Failed"),
        ([passed("sound"), UNKNOWN], "error", "Passed as far as checked"),
        ([UNKNOWN], "error", "Nothing checked"),
        ([UNKNOWN], "not-checked", "Failed"),
        ([], "error", "Nothing checked"),
        ([WAIVED], "error", "Passed with accepted findings"),
        ([passed("sound")], "error", "Passed"),
    ],
)
def test_the_verdict_never_passes_what_was_not_checked(html, part, results, fail_on, verdict):
    assert texts(html(part("a", *results, fail_on=fail_on)), "//h1") == [verdict]


def test_a_run_without_files_says_so(html):
    assert "No drawings, meshes or design files were found" in html()


def test_parts_come_worst_first(html, part):
    parts = {"a": [passed("x")], "b": [UNKNOWN], "c": [ERROR], "d": [WARNING], "e": [ERROR, ERROR]}
    content = html(*(part(name, *results) for name, results in parts.items()))
    assert texts(content, "//main//h2") == texts(content, "//table//a") == list("ecdba")


@pytest.mark.parametrize(("factor", "percent"), [(1.2, "125 %"), (3.0, "50 %"), (1.499, "101 %")])
def test_a_calculation_shows_its_working_and_utilisation(html, part, factor, percent):
    result = at_least("n", factor, 1.5, working=["n = σy/σ"], assumptions=["at 20 °C"], source="Book, (4.2)")
    content = html(part("a", result))
    assert texts(content, "//main//dd") == ["n = σy/σ", "at 20 °C", "Book, (4.2)"]
    assert texts(content, "//*[@title='Utilisation']") == [percent]


def test_one_rules_passes_stand_behind_the_most_utilised(html, part):
    results = [at_most("σ", stress, 100, assumptions=["cold", f"case {stress}"]) for stress in (20, 90, 50)]
    content = html(part("a", *results))
    assert texts(content, "//summary/span[1]") == ["σ is 90, at most 100"]
    assert texts(content, "//main//dd") == ["case 90", "case 50", "case 20", "cold"]


def test_one_missing_input_is_one_entry(html, part):
    content = html(part("a", UNKNOWN.replace(rule="shaft.yield"), UNKNOWN.replace(rule="key.shear")))
    assert texts(content, "//article//header/code") == ["shaft.yield, key.shear"]
    assert texts(content, "//article//dd") == ["Give material"]


def test_waivers_and_the_baseline_are_listed(html, part):
    content = html(part("a", WAIVED, WARNING.replace(accepted="in the baseline", accepted_by="baseline")))
    assert texts(content, "//article//*[@class='kind']") == ["Waived (error)", "In baseline (warning)"]
    assert "Deviation note 114" in texts(content, "//article//dd")


def test_the_record_has_version_ruleset_date_and_hashes(html, part, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    (tmp_path / "a.design.toml").write_bytes(b"abc")
    content = html(part("a", ERROR, files=["a.design.toml"], remarks=["mm is assumed"]))
    facts = [f"cadlint {__version__}", "1970-01-02 00:00 UTC", "default; errors fail a part"]
    assert texts(content, "//footer//dd") == facts
    sha256_of_abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
    assert texts(content, "//footer//td") == ["a.design.toml", sha256_of_abc]
    assert texts(content, "//p[@class='note']") == ["mm is assumed"]


def test_a_file_that_changed_or_cannot_be_read_is_not_drawn(html, part, tmp_path):
    draw(tmp_path / "a.dxf", "Ø20 h6")
    (tmp_path / "a.stl").write_text("not a mesh", encoding="utf-8")
    checked = part("a", ERROR, files=["a.dxf", "a.stl"])
    draw(tmp_path / "a.dxf", "Ø25 h6")
    content = html(checked)
    changed, broken = texts(content, "//p[@class='note']")
    assert changed == "a.dxf is not shown: it has changed or gone since it was checked."
    assert broken.startswith("a.stl is not shown: ")
    assert not texts(content, "//figure")


def test_a_finding_on_another_parts_drawing_shows_it_only_if_it_was_checked(html, part, tmp_path):
    draw(tmp_path / "shaft.dxf", "Ø20 h6")
    gearbox = part("gearbox", ERROR.replace(origin=Origin(file="shaft.dxf", position=(0, 10))))
    content = html(gearbox, part("shaft", files=["shaft.dxf"]))
    assert texts(content, "//section[@id='part-0']//*[@class='balloon']") == ["1"]
    assert "shaft.dxf is not shown: it is not among the files of this run." in html(gearbox)


def test_a_large_run_says_what_it_leaves_out(html, part, tmp_path, monkeypatch):
    monkeypatch.setattr(pictures, "MOST_FILES", 1)
    monkeypatch.setattr(html_report, "ROOM_FOR_PASSES", 10)
    monkeypatch.setattr(html_report, "ROOM_FOR_WORKING", 10)
    monkeypatch.setattr(part_module, "MOST_ENTRIES", 2)
    for name in "ab":
        draw(tmp_path / f"{name}.dxf", "Ø20 h6")
    content = html(part("a", WARNING, passed("x"), files=["a.dxf"]), part("b", *[ERROR] * 3, files=["b.dxf"]))
    assert texts(content, "//figcaption") == ["b.dxf"]
    notes = " ".join(texts(content, "//p[@class='note'] | //footer//dd"))
    in_the_record = "pictures of 1 file", "passed checks of 1 part", "working of 1 part"
    for words in ("room: 1 error.", "room: 1 passed.", "a.dxf is not shown", *in_the_record):
        assert words in notes


@pytest.mark.parametrize(
    "points",
    [[(0, 0)], [(1, 5), (1, 5)], [(0, math.inf), (math.nan, 1), (1, 1)], [(1e9, 1e-12), (1e9 + 1e-6, 2e-12)]],
    ids=["one point", "no range", "not numbers", "extreme"],
)
@pytest.mark.parametrize("to_scale", [False, True])
def test_any_figure_can_be_drawn(points, to_scale):
    series = [Series(points=points, style=style, label=style) for style in ("area", "line", "dashed", "outline")]
    figure = Figure(title="t", x_label="x", series=series, markers=[Marker(at=points[0], label="m")], to_scale=to_scale)
    content = figures_html([figure, Figure(title="empty")])
    assert texts(content, "//figcaption") == ["t"]
    assert not re.search(r"\b(nan|inf)\b", content)


def test_a_long_curve_is_thinned_and_keeps_its_peak(html, part):
    points = [(x, 77.0 if x == 12_345 else 1.0) for x in range(50_000)]
    content = html(part("a", passed("x", figures=[Figure(title="t", series=[Series(points=points)])])))
    assert texts(content, "//*[@class='label']") == ["77"]
    assert len(content) < 100_000
