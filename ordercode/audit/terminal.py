"""A rule or an erratum as lines for a terminal."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ordercode import labels
from ordercode.audit.errata import CitedErratum
from ordercode.audit.examples import as_arguments, report_on
from ordercode.audit.index import RuleEntry
from ordercode.checker import Checker
from ordercode.engine.schema.spec import Grade
from ordercode.report import Report
from ordercode.text import Lang, Text, _

_MIN_TEXT_WIDTH = 30


def rule_lines(entries: Sequence[RuleEntry], lang: Lang) -> Iterator[str]:
    """The output of `rules list`: one line for each rule, so that it can be searched."""
    grades = ["/".join(_grade_word(one, lang) for one in entry.grades) for entry in entries]
    id_width = max(len(entry.id) for entry in entries)
    grade_width = max(len(severity(lang)) for severity in labels.SEVERITIES.values())
    for entry, grade in zip(entries, grades, strict=True):
        yield f"{entry.id:<{id_width}}  {grade:<{grade_width}}  {entry.message(lang)}"


def describe_rule(entry: RuleEntry, checker: Checker, lang: Lang, width: int) -> Iterator[str]:
    """The output of `rules show` for one rule."""
    changes = [_("set in {file}")(lang, file=file) for file in entry.changed_in]
    facts = {
        _("message"): [text(lang) for text in (entry.message, entry.fix) if text],
        _("severity"): [*_severity_lines(entry, lang), *changes],
        _("source"): entry.sources,
        _("condition"): [entry.description(lang)] if entry.description else entry.condition,
        _("passes"): map(as_arguments, entry.passes),
        _("fires on"): _failures(entry, checker, lang),
        _("file"): [entry.file or _("none: it is built in")(lang)],
    }
    return _labelled_lines(entry.id, facts, lang, width)


def describe_erratum(erratum: CitedErratum, lang: Lang, width: int) -> Iterator[str]:
    """The output of `rules errata` for one erratum."""
    facts = {
        _("rows"): filter(None, [erratum.rows]),
        _("printed"): [erratum.printed(lang)],
        _("used"): [erratum.used(lang)],
        _("evidence"): [erratum.evidence(lang)],
    }
    return _labelled_lines(erratum.source, facts, lang, width)


def _grade_word(grade: Grade, lang: Lang) -> str:
    return _("off")(lang) if grade == "off" else labels.SEVERITIES[grade](lang)


def _severity_lines(entry: RuleEntry, lang: Lang) -> list[str]:
    """A line for each severity, with its families. A built-in finding is the same in all."""
    if entry.file is None:
        return [", ".join(_grade_word(grade, lang) for grade in entry.grades)]
    return [
        f"{_grade_word(grade, lang)} ({', '.join(names)})" for grade, names in entry.grades.items()
    ]


def _failures(entry: RuleEntry, checker: Checker, lang: Lang) -> Iterator[str]:
    """Each example, and what the rule says of it."""
    for example in entry.fails:
        yield as_arguments(example)
        report = report_on(checker, example, lang)
        findings = report.findings if isinstance(report, Report) else ()
        messages = [finding.message for finding in findings if finding.rule == entry.id]
        if messages:
            yield f"  → {messages[0]}"


def _labelled_lines(
    title: str, facts: Mapping[Text, Iterable[str]], lang: Lang, width: int
) -> Iterator[str]:
    """A title, then each label with its values wrapped beside it."""
    yield title
    label_width = max(len(label(lang)) for label in facts)
    room = max(width - label_width - 4, _MIN_TEXT_WIDTH)
    for label, values in facts.items():
        lines = (line for value in values for line in _wrapped(value, room))
        lead = label(lang)
        for line in lines:
            yield f"  {lead:<{label_width}}  {line}"
            lead = ""


def _wrapped(text: str, width: int) -> list[str]:
    # An example stays whole, to be copied into a command.
    if text.startswith('"'):
        return [text]
    hang = " " * (len(text) - len(text.lstrip(" →")))
    return textwrap.wrap(
        text, width, subsequent_indent=hang, break_on_hyphens=False, break_long_words=False
    )
