"""The report for a terminal: findings first, then one summary."""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TextIO

from click import style

from checker.engine.report import Report, verdict
from checker.model import Origin, Result, num

from .wording import NOTHING_FOUND, by_cause, counted, details, files_and_facts, printable

_COLOURS = {"error": "red", "warning": "yellow", "not_checked": "cyan", "accepted": "blue", "pass": "green"}
_MOST_REMARKS = 5


def write(report: Report, out: TextIO, *, colour: bool = False, verbose: bool = False) -> None:
    """With `verbose`, passes and accepted findings show their working too."""
    page = _Page(out, colour)
    read: Counter[str] = Counter()
    rulesets: dict[str, None] = {}
    remarks: list[str] = []
    parts = hidden_remarks = in_baseline = 0
    for part in report.parts():
        parts += bool(part.files)
        read.update(part.read)
        rulesets[part.ruleset] = None
        room = len(part.remarks) if verbose else max(0, _MOST_REMARKS - len(remarks))
        remarks += part.remarks[:room]
        hidden_remarks += len(part.remarks[room:])
        for group in sorted(by_cause(part.results), key=lambda group: list(_COLOURS).index(verdict(group[0]))):
            kind = verdict(group[0])
            if verbose or kind not in ("pass", "accepted"):
                page.finding(group)
            elif group[0].accepted_by == "waiver" or (kind == "accepted" and group[0].file in part.unread):
                page.accepted(group[0])
            elif kind == "accepted":
                in_baseline += len(group)
    if hidden_remarks:
        remarks.append(f"and {hidden_remarks} more; --verbose lists them")
    if in_baseline:
        # Listed one by one, an old repository's findings would bury the new one.
        remarks.append(f"the baseline accepts {counted(in_baseline, 'finding')}; --verbose lists them")
    for remark in [*report.notices, *remarks]:
        page.line(f"{page.paint('note', bold=True)}: {printable(remark)}")
    if not parts:
        page.line(NOTHING_FOUND)
        return
    files, facts = files_and_facts(read)
    page.line(f"Checked {counted(parts, 'part')} ({files}) against {printable(', '.join(rulesets))}.")
    page.line(f"Read {facts}.")
    page.line(page.tally(report))


def tally(report: Report) -> str:
    """Return the verdict and the counts as one sentence."""
    return _Page(sys.stdout, colour=False).tally(report)


def _place(origin: Origin) -> str:
    return origin.file + (f":{origin.line}" if origin.line else "")


def _whereabouts(origin: Origin) -> Iterator[str]:
    if coordinates := origin.position or origin.point:
        yield "at " + ", ".join(num(round(coordinate, 1), 7) for coordinate in coordinates)
    if origin.layout:
        yield f"layout {origin.layout}"
    if origin.handle:
        yield f"handle {origin.handle}"


class _Page:
    def __init__(self, out: TextIO, colour: bool) -> None:
        self._out = out
        self._colour = colour

    def line(self, text: str = "") -> None:
        self._out.write(text + "\n")

    def paint(self, text: str, colour: str | None = None, *, bold: bool = False, dim: bool = False) -> str:
        return style(text, fg=colour, bold=bold or None, dim=dim or None) if self._colour else text

    def finding(self, group: Sequence[Result]) -> None:
        result, kind = group[0], verdict(group[0])
        rules = ", ".join(dict.fromkeys(member.rule for member in group))
        subjects = list(dict.fromkeys(member.subject for member in group if member.subject))
        label = self.paint(f"{kind.replace('_', ' ')}[{rules}]", _COLOURS[kind], bold=True)
        self.line(f"{label}: {self.paint(printable(result.message), bold=True)}")
        feature = "; ".join(subjects[:4]) + (f"; and {len(subjects) - 4} more" if len(subjects) > 4 else "")
        whereabouts = printable(", ".join(_whereabouts(result.origin)))
        pieces = [printable(_place(result.origin)), printable(feature)]
        pieces += [self.paint(f"({whereabouts})", dim=True)] if whereabouts else []
        self.line(f"  {self.paint('-->', 'blue', bold=True)} {'  '.join(filter(None, pieces))}")
        for name, text in details(result):
            margin = self.paint("=" if name else "|", "blue", bold=True)
            title = f"{self.paint(name, 'green' if name == 'remedy' else None, bold=True)}: " if name else ""
            self.line(f"   {margin} {title}{printable(text)}")
        self.line()

    def accepted(self, result: Result) -> None:
        label, why = ("waived", result.accepted) if result.accepted_by == "waiver" else ("baseline", result.message)
        what = f"{result.file}  {result.subject}".strip()
        self.line(f"{self.paint(f'{label}[{result.rule}]', 'blue')}: {printable(f'{what}: {why}')}")

    def tally(self, report: Report) -> str:
        counts = report.counts
        tally = {
            "error": counted(counts["error"], "error"),
            "warning": counted(counts["warning"], "warning"),
            "pass": f"{counts['pass']} passed",
            "not_checked": f"{counts['not_checked']} not checked",
        }
        if counts["accepted"]:
            tally["accepted"] = f"{counts['accepted']} accepted"
        words = ", ".join(self.paint(text, _COLOURS[kind] if counts[kind] else None) for kind, text in tally.items())
        if not counts.total():
            return "No rule found anything to check."
        outcome = self.paint("OK", "green", bold=True) if report.ok else self.paint("Failed", "red", bold=True)
        return f"{outcome}: {words}."
