"""What `select` and `equivalents` share: their output and their exit status."""

import re
import sys
from collections.abc import Iterator, Sequence
from typing import NoReturn

import click
from attrs import evolve

from ordercode.advice.choices import CHOICE
from ordercode.advice.comparison import Comparison, Row
from ordercode.advice.differences import DIFFERS, NOT_CARRIED, NOT_COMPARED, SAME
from ordercode.cli.common import IN_DOUBT, NOT_ORDERABLE, console, echo_json
from ordercode.report import Finding
from ordercode.text import Lang, _, printable

_FIRST_SENTENCE_END = re.compile(r"(?<=\.) ")


def show_and_exit(found: Comparison, form: str, lang: Lang, assumed_heading: str) -> NoReturn:
    """Print the codes and what was assumed, or else why there are none."""
    if form == "json":
        echo_json([report.to_dict() for report in found.reports], indent=2)
    elif found.rows:
        _draw(found.rows, lang)
    for line in _closing_lines(found, lang, assumed_heading):
        click.echo(printable(line), err=form == "json")
    if not found.rows:
        sys.exit(NOT_ORDERABLE)
    sys.exit(0 if any(report.verdict == "valid" for report in found.reports) else IN_DOUBT)


def _closing_lines(found: Comparison, lang: Lang, assumed_heading: str) -> list[str]:
    if found.obstacle:
        return [_("Nothing fits. {obstacle}")(lang, obstacle=found.obstacle)]
    if found.assumed:
        return [assumed_heading, *(f"  {line}" for line in found.assumed)]
    return []


def _draw(rows: Sequence[Row], lang: Lang) -> None:
    """The table, then each finding once, with the numbers of the rows that have it."""
    from ordercode.display import draw_finding
    from ordercode.display.comparison import draw_table, marked

    out = console()
    # In a file or a pipe each code keeps to one line, however long.
    for line in draw_table(rows, lang, out.width if out.is_terminal else sys.maxsize):
        out.print(line, soft_wrap=True)
    out.print()
    for finding in _footnotes(list(marked(rows)), lang):
        for line in draw_finding(finding, None, lang, out.width):
            if line.plain.strip():
                out.print(line, soft_wrap=True)


def _footnotes(rows: Sequence[tuple[str, Row]], lang: Lang) -> Iterator[Finding]:
    """The findings that a buyer must read, each led by the marks of the rows that have it.

    Those of every row come first, and the others in the rows' order. Warnings that start with the
    same sentence are given as one, cut to that sentence.
    """
    all_marks = {mark for mark, _row in rows}
    groups: dict[tuple[str, str], dict[str, Finding]] = {}
    for mark, row in rows:
        for finding in _worth_showing(row.report.findings):
            groups.setdefault((finding.rule, _key_words(finding)), {})[mark] = finding
    for by_mark in sorted(groups.values(), key=lambda by_mark: set(by_mark) != all_marks):
        marks = " ".join(by_mark)
        if len(all_marks) > 1 and set(by_mark) == all_marks:
            marks = _("all rows")(lang)
        yield _as_one(list(by_mark.values()), marks)


def _as_one(findings: Sequence[Finding], marks: str) -> Finding:
    """One footnote for like findings: their message, or as much of it as they share."""
    first = findings[0]
    is_same = all(finding.message == first.message for finding in findings)
    message = first.message if is_same else _key_words(first)
    return evolve(first, message=f"[{marks}] {message}", rule="", source="")


def _worth_showing(findings: Sequence[Finding]) -> list[Finding]:
    """The findings less most notes.

    An equivalent keeps its note on what was not compared. If nothing differs, it also keeps the
    one on what is the same.
    """
    differs = any(finding.rule in (DIFFERS, NOT_CARRIED) for finding in findings)
    kept_notes = (NOT_COMPARED,) if differs else (NOT_COMPARED, SAME)
    return [each for each in findings if each.severity != "note" or each.rule in kept_notes]


def _key_words(finding: Finding) -> str:
    """The words that two findings must share to be given as one."""
    if finding.severity == "warning" and finding.rule not in (DIFFERS, NOT_CARRIED, CHOICE):
        return _FIRST_SENTENCE_END.split(finding.message)[0]
    return finding.message
