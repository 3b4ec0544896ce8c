"""Check one text against the rules in force."""

from collections.abc import Sequence, Set
from pathlib import Path

from attrs import frozen

from ordercode.checker import findings
from ordercode.checker.draft import Draft, draft_of
from ordercode.engine.explain import Explainer
from ordercode.engine.library import Library
from ordercode.engine.rulebook import Rulebook
from ordercode.engine.shape import Values
from ordercode.errors import ParseError
from ordercode.families import FAMILIES, Code, Family
from ordercode.report import FieldValue, Finding, Report, Span, verdict_of
from ordercode.resources import RULES
from ordercode.sizing import Assessment, Duty, assess
from ordercode.syntax import notices
from ordercode.syntax.notices import Notice
from ordercode.syntax.parser import parser_of
from ordercode.syntax.reader import readings
from ordercode.syntax.vocabulary import Vocabulary
from ordercode.text import Lang, Text

_NOT_ASSESSED = Assessment((), {}, ())


@frozen
class Decoded:
    """One field, or one option, in words."""

    field: str
    label: str
    value: str
    meaning: str
    span: Span


class Checker:
    """Each family's rules are compiled on first use. Threads may race to do so, harmlessly."""

    def __init__(self, sites: Sequence[Path] = (), shipped: Path = RULES) -> None:
        self.library = Library(shipped, sites)
        self._books: dict[Family, Rulebook] = {}
        self._vocabularies: dict[Family, Vocabulary] = {}
        if sites:
            # A broken site rule must be refused now, and not in the middle of someone's order.
            self._check_sites()

    def _check_sites(self) -> None:
        from ordercode.checker.site import check_site
        from ordercode.engine.site_rows import check_site_rows

        check_site_rows(self.library)
        check_site(self.library, [self.book(family) for family in FAMILIES.values()])
        self.load_all()

    def load_all(self) -> None:
        for family in FAMILIES.values():
            self.vocabulary(family)
        for name in self.library.table_names():
            self.library.table(name)

    def book(self, family: Family) -> Rulebook:
        if family not in self._books:
            book = Rulebook(self.library, family.folders, family.code, Duty)
            self._books.setdefault(family, book)
        return self._books[family]

    def vocabulary(self, family: Family) -> Vocabulary:
        if family not in self._vocabularies:
            book = self.book(family)
            values = [word for words in book.words.values() for word in words]
            values += [alias.written for alias in book.aliases if isinstance(alias.written, str)]
            patterns = parser_of(family).patterns()
            self._vocabularies[family] = Vocabulary(map(str, values), book.scope.members, patterns)
        return self._vocabularies[family]

    def read(self, text: str) -> Draft | None:
        """The code in a text, or None if there is none."""
        draft = self._read(text) if len(text) <= notices.MAX_LENGTH else None
        if draft and not draft.broken and (unknown := draft.unknown_words()):
            # Printed in its place, an unknown word may read as a remark or join its neighbour.
            # The canonical code must never be another code, least of all a valid one.
            again = self._read(str(draft.code()))
            if again is None or again.values != draft.values:
                draft.break_at(unknown, text)
        return draft

    def _read(self, text: str) -> Draft | None:
        found = [draft_of(r, self.book(r.family), text) for r in readings(text, self.vocabulary)]
        return min(found, key=_doubts) if len(found) > 1 else found[0] if found else None

    def parse(self, text: str) -> Code:
        draft = self.read(text)
        if draft and not draft.broken:
            return draft.code()
        notice = (
            next(n for n in draft.notices if n.kind.severity == "error")
            if draft
            else _no_code(text)
        )
        said = Text(*(findings.of_notice(notice, draft, lang).message for lang in ("en", "ru")))
        raise ParseError(said, notice.span or (0, len(text)))

    def check(self, text: str, duty: Duty | None = None, lang: Lang = "en") -> Report:
        return self.report(text, self.read(text), duty, lang)

    def report(self, text: str, draft: Draft | None, duty: Duty | None, lang: Lang) -> Report:
        if draft is None:
            note = findings.of_notice(_no_code(text), None, lang)
            return Report(text, "unknown", None, None, {}, (note,), (), (), {}, self.ruleset)
        code = draft.code()
        found, sized = self._judge(draft, code, duty, lang)
        return Report(
            text,
            verdict_of(finding.severity for finding in found) if found else "valid",
            draft.family.name,
            None if draft.broken else str(code),
            _fields(draft),
            findings.worst_first(found) if found else (),
            (),
            sized.checks,
            dict(sized.data),
            self.ruleset,
        )

    @property
    def ruleset(self) -> str:
        return self.library.fingerprint

    def _judge(
        self, draft: Draft, code: Code, duty: Duty | None, lang: Lang
    ) -> tuple[list[Finding], Assessment]:
        hits, void = draft.book.evaluate(draft.values, duty, draft.undecided())
        found = findings.of_hits(hits, draft, duty, lang) if hits else []
        found += [findings.of_notice(notice, draft, lang) for notice in draft.notices]
        if draft.broken:
            return found, _NOT_ASSESSED
        sound = _without(draft.family, draft.values, void) if void else code
        sized = assess(draft.family.name, sound, duty, draft.book, lang)
        return found + [findings.of_remark(remark, draft) for remark in sized.remarks], sized

    def decode(self, text: str, lang: Lang = "en") -> list[Decoded]:
        """Each field of the code in a text, in words, in the canonical order."""
        draft = self.read(text)
        if draft is None:
            return []
        book, values = draft.book, draft.values
        hits, _ = book.evaluate(values, None, draft.undecided())
        void = {(rule.voids, item) for rule, item in hits if rule.severity == "error"}
        explainer = Explainer(book, values, None, lang)
        parts = (
            (name, value, value if name in book.lists else None)
            for name in book.fields
            if name in values
            for value in (values[name] if name in book.lists else [values[name]])
        )
        return [
            Decoded(
                name,
                book.fields[name].spec.label(lang),
                book.show(name, value),
                "" if (name, item) in void else explainer.meaning(name, value),
                draft.spans[f"{name}.{item}" if item else name],
            )
            for name, value, item in parts
        ]


def _no_code(text: str) -> Notice:
    if len(text) > notices.MAX_LENGTH:
        return Notice(notices.TOO_LONG, None, {"length": len(text), "limit": notices.MAX_LENGTH})
    return Notice(notices.UNKNOWN)


def _doubts(draft: Draft) -> tuple[int, ...]:
    """Lower for the likelier of two readings of one text."""
    hits, void = draft.book.evaluate(draft.values, None, frozenset())
    missing = sum(rule.severity == "missing" for rule, _ in hits)
    doubts, (start, end) = len(void) + missing + len(draft.notices), draft.extent
    options = sum(name.partition(".")[2] in draft.book.scope.members for name in draft.spans)
    return draft.broken, doubts, missing, start - end, len(hits), -options


def _without(family: Family, values: Values, void: Set[str]) -> Code:
    """The code less the values that do not exist, so that no calculation rests on them."""
    return family.code(**{n: v for n, v in values.items() if n not in void or type(v) is tuple})


def _fields(draft: Draft) -> dict[str, FieldValue]:
    fields: dict[str, FieldValue] = dict.fromkeys(draft.book.fields)
    fields.update(draft.values)
    for name in draft.book.lists:
        fields[name] = list(draft.values.get(name, ()))
    return fields
