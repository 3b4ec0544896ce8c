"""From a draft to its report: run the rules, then the sizing, then weigh the line's wishes."""

from collections.abc import Sequence, Set

from ordercode.checker import findings
from ordercode.checker.draft import Draft
from ordercode.checker.parts import parts_of
from ordercode.checker.site_data import site_data
from ordercode.checker.zero_loads import zero_load_notes
from ordercode.duty import Duty
from ordercode.duty.duty import without_zero_loads
from ordercode.engine.compiler.program import Hit
from ordercode.errors import ParseError
from ordercode.families import Code
from ordercode.reading.line import LineReader
from ordercode.report import FieldValue, Finding, Report, verdict_of
from ordercode.sizing import Assessment, assess
from ordercode.syntax import notices
from ordercode.syntax.fold import foldings
from ordercode.syntax.notices import Notice
from ordercode.text import Bilingual, Lang

_NOT_ASSESSED = Assessment((), {}, ())


def report_on_code(
    text: str, draft: Draft, duty: Duty | None, lang: Lang, ruleset: str, with_steps: bool
) -> Report:
    """All that the rules and the calculations say of the code in a text."""
    code = draft.code()
    notes = zero_load_notes(duty, lang)
    if notes:
        duty = without_zero_loads(duty)
    hits, void = draft.book.evaluate(draft.values, duty, draft.undecided())
    hits = [(rule, item) for rule, item in hits if not _names_any(text, rule.spec.unless_named)]
    assessment = _assessment(draft, code, void, duty, lang, with_steps)
    found = _findings(draft, hits, assessment, duty, lang) + notes
    return Report(
        input=text,
        verdict=verdict_of(finding.severity for finding in found) if found else "valid",
        family=draft.family.name,
        canonical=None if draft.broken else str(code),
        fields=_all_fields(draft),
        findings=findings.worst_first(found) if found else (),
        suggestions=(),
        checks=assessment.checks,
        data=dict(assessment.data),
        ruleset=ruleset,
        quantity=draft.quantity,
        parts=() if draft.broken else parts_of(draft.book, draft.values, void, lang),
    )


def report_without_code(text: str, reader: LineReader, lang: Lang, ruleset: str) -> Report:
    """The `unknown` report. It still gives the quantity, and a series that is known by name."""
    is_read = len(text) <= notices.MAX_LENGTH
    notice = _why_no_code(text)
    data: dict[str, float | str] = {}
    if is_read and (drive := reader.other_series.find(text)):
        span = foldings(text)[0].span(drive.start, drive.end)
        names: dict[str, object] = {"maker": drive.maker.title, "series": drive.series}
        notice = Notice(notices.OTHER_SERIES, span, names)
        data = {"maker": drive.maker.name, "series": drive.series}
    return Report(
        input=text,
        verdict="unknown",
        family=None,
        canonical=None,
        fields={},
        findings=(findings.of_notice(notice, None, lang),),
        suggestions=(),
        checks=(),
        data=data,
        ruleset=ruleset,
        quantity=reader.quantity_without_code(text) if is_read else None,
    )


def parse_error(text: str, broken: Draft | None) -> ParseError:
    """The error for a text that holds no code, or whose code is broken."""
    if broken is None:
        notice = _why_no_code(text)
    else:
        notice = next(each for each in broken.notices if each.kind.severity == "error")
    english = findings.of_notice(notice, broken, "en").message
    russian = findings.of_notice(notice, broken, "ru").message
    return ParseError(Bilingual(english, russian), notice.span or (0, len(text)))


def _assessment(
    draft: Draft, code: Code, void: Set[str], duty: Duty | None, lang: Lang, with_steps: bool
) -> Assessment:
    """The calculations and the unit's data, a site's included. A broken code gets none."""
    if draft.broken:
        return _NOT_ASSESSED
    existing = _without(draft, void) if void else code
    assessment = assess(draft.family, existing, duty, draft.book, lang, with_steps=with_steps)
    own_keys = site_data(draft.book, existing, code, duty)
    return assessment._replace(data=assessment.data | own_keys) if own_keys else assessment


def _findings(
    draft: Draft, hits: Sequence[Hit], assessment: Assessment, duty: Duty | None, lang: Lang
) -> list[Finding]:
    """What the rules, the text itself, the calculations and the line's wishes give."""
    found = findings.of_hits(hits, draft, duty, lang) if hits else []
    for notice in draft.notices:
        found.append(findings.of_notice(notice, draft, lang))
    for finding in assessment.findings:
        found.append(findings.of_sizing(finding, draft))
    if draft.wishes and not draft.broken:
        # Imported here, so that a bare code's check starts sooner.
        from ordercode.checker.wishes import unmet

        found += unmet(draft.wishes, draft, assessment.data, duty, lang)
    return found


def _names_any(text: str, names: tuple[str, ...]) -> bool:
    """Whether the line holds one of the names, in any case."""
    return any(name.casefold() in text.casefold() for name in names)


def _without(draft: Draft, void: Set[str]) -> Code:
    """The code less the values that do not exist, so that no calculation rests on them.

    A list stays, since one unknown option does not undo the others.
    """
    dropped = void - set(draft.book.lists)
    return draft.family.code(**{n: v for n, v in draft.values.items() if n not in dropped})


def _why_no_code(text: str) -> Notice:
    if len(text) > notices.MAX_LENGTH:
        return Notice(notices.TOO_LONG, None, {"length": len(text), "limit": notices.MAX_LENGTH})
    return Notice(notices.UNKNOWN)


def _all_fields(draft: Draft) -> dict[str, FieldValue]:
    """Every field of the family, with None or an empty list for an absent one."""
    fields: dict[str, FieldValue] = dict.fromkeys(draft.book.fields)
    fields.update(draft.values)
    for name in draft.book.lists:
        fields[name] = list(draft.values.get(name, ()))
    return fields
