"""Hold the wishes in the words around a code against what the code gives.

>>> from ordercode.checker.checker import Checker
>>> checker, text = Checker(), "HDO 100 3 25.0 LP L 1 VP B3"
>>> wishes = WishFinder(checker.library).find("with an oil heater")
>>> [finding.allowed for finding in unmet(wishes, checker.read(text), {}, None, "en")]
[('HE',)]
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from attrs import evolve

from ordercode.checker.draft import Draft
from ordercode.checker.wish_sources import SOURCES, gives, names_read
from ordercode.duty import Duty
from ordercode.engine.record import Value, Values
from ordercode.engine.rulebook import Rulebook
from ordercode.engine.tables.table import Row
from ordercode.errors import DutyError
from ordercode.reading.wishes.finder import WishFinder, descriptions_in, names_in, stems_of
from ordercode.reading.wishes.wish import Stems, Wish
from ordercode.report import Finding
from ordercode.text import AND, OR, Lang, Text, _, listing

RULE = "text.requirement"
# Marks a wish that a motor meets only as a code of its own: its flange is not its gearbox's.
ALONE = "alone:"

_UNDECIDED = _("The code cannot show whether “{text}” is met. Confirm it with the maker.")
# More values than this would bury the message; `allowed` has them all.
_SHOWN = 6
# So many values may each have their meaning beside them.
_EXPLAINED = 2


class _Choice(NamedTuple):
    field: str
    value: Value


class _Traits(NamedTuple):
    """The wishes that a value meets, and its own descriptions."""

    names: frozenset[str] = frozenset()
    meanings: frozenset[Stems] = frozenset()


def unmet(
    wishes: Sequence[Wish], draft: Draft, data: Mapping[str, Any], duty: Duty | None, lang: Lang
) -> list[Finding]:
    """A `review` for each wish that the code, its data and the duty do not meet."""
    order = _Order(draft, data, duty, lang)
    findings: dict[object, Finding] = {}
    for wish in wishes:
        # A wish that is said twice gets one finding.
        key = wish.names, wish.wanted, wish.figures, wish.meaning
        if key in findings:
            findings[key] = evolve(findings[key], spans=(*findings[key].spans, wish.span))
        elif finding := order.finding(wish):
            findings[key] = finding
    return list(findings.values())


@lru_cache(maxsize=64)
def _traits_of(book: Rulebook) -> dict[_Choice, _Traits]:
    """What each value of a family's tables gives."""
    finder = WishFinder(book.scope.library)
    traits: dict[_Choice, _Traits] = {}
    for choice, row, own in _described_values(book):
        names = finder.met_by(row)
        if own:
            names = frozenset(name.removeprefix(ALONE) for name in names)
        traits.setdefault(choice, _Traits(names, frozenset(map(stems_of, descriptions_in(row)))))
    return traits


@lru_cache(maxsize=64)
def wishes_by_value(book: Rulebook) -> Mapping[tuple[str, Value], frozenset[str]]:
    """The wishes that each value meets, by its field and the value."""
    return {choice: traits.names for choice, traits in _traits_of(book).items()}


@lru_cache(maxsize=1024)
def _giving(book: Rulebook, names: frozenset[str]) -> frozenset[_Choice]:
    """The values that give all the named wishes."""
    return frozenset(c for c, traits in _traits_of(book).items() if names <= traits.names)


@lru_cache(maxsize=1024)
def _described_by(book: Rulebook, meaning: Stems) -> frozenset[_Choice]:
    """The values that have these words for their description."""
    return frozenset(c for c, traits in _traits_of(book).items() if meaning in traits.meanings)


def _described_values(book: Rulebook) -> Iterator[tuple[_Choice, Row, bool]]:
    """Each value that has a description or a wish, and whether its table is the family's own."""
    for name, field in book.fields.items():
        for offer in field.offers:
            own = offer.table.name.startswith(f"{book.folders[0]}/")
            for row in offer.table.rows:
                if names_in(row) or descriptions_in(row):
                    for value in row.cell(offer.column).values:
                        yield _Choice(name, field.slot.convert(value)), row, own


class _Order:
    """A code with its data and its duty, against which wishes are held."""

    def __init__(
        self, draft: Draft, data: Mapping[str, Any], duty: Duty | None, lang: Lang
    ) -> None:
        self._book = draft.book
        self._family = draft.family
        self._values = draft.values
        self._duty = duty
        self._lang = lang
        self._stated = {f"data.{name}": value for name, value in data.items()}
        if duty:
            self._stated |= {f"duty.{name}": value for name, value in duty.to_dict().items()}

    def finding(self, wish: Wish) -> Finding | None:
        """What is wrong with a wish, or None if it is met."""
        if wish.wanted is None:
            return self._review(wish, _UNDECIDED)
        if not wish.wanted:
            return self._finding_on_refusal(wish)
        if self._is_met(wish, self._values):
            if self._rules_accept(wish):
                return None
            further_limit = _(
                "“{text}” is within the code's range, but the catalogue sets a further "
                "limit there. Give the figure in the duty to see which."
            )
            return self._review(wish, further_limit)
        choices = self._choices_that_meet(wish)
        if not choices and len(wish.names) > 1 and self._is_partly_met(wish):
            return self._review(wish, _UNDECIDED)
        not_given = _("The code does not give what “{text}” asks for. {remedy}")
        return self._review(wish, not_given, choices, remedy=self._remedy(wish, choices))

    def _finding_on_refusal(self, wish: Wish) -> Finding | None:
        """What is wrong with a "without", or None if the code plainly lacks the thing."""
        if not self._is_met(wish, self._values):
            may_have_it = any(source.text("test") == "unstated" for source in self._sources(wish))
            return self._review(wish, _UNDECIDED) if may_have_it else None
        held = self._held_for(wish)
        if not held:
            return self._review(wish, _UNDECIDED)
        message = _("“{text}” contradicts the code, which has {values}. Change one or the other.")
        return self._review(wish, message, values=self._listed(held, AND))

    def _review(
        self, wish: Wish, message: Text, choices: Sequence[_Choice] = (), **values: str
    ) -> Finding:
        said = message(self._lang, text=wish.text, **values)
        allowed = tuple(dict.fromkeys(self._book.show(*choice) for choice in choices))
        return Finding(RULE, "review", said, (wish.span,), allowed, self._book.syntax)

    def _is_met(self, wish: Wish, values: Values) -> bool:
        if not self._givers(wish).isdisjoint(self._choices_in(values)):
            return True
        if not wish.names or _described_by(self._book, wish.meaning):
            return False
        return all(self._source_meets(name, wish, values) for name in wish.names)

    def _givers(self, wish: Wish) -> frozenset[_Choice]:
        """The values whose rows meet a wish. An option's own description asks for that option."""
        if described := _described_by(self._book, wish.meaning):
            return described
        if wish.figures or not wish.names:
            return frozenset()
        return _giving(self._book, wish.names)

    def _is_partly_met(self, wish: Wish) -> bool:
        """The flange of "flange on the left" may be in one field, and its side in another."""
        parts = (Wish(wish.span, frozenset([name])) for name in wish.names)
        return any(self._is_met(part, self._values) for part in parts)

    def _source_meets(self, name: str, wish: Wish, values: Values) -> bool:
        """Whether, for each figure of the wish, some source of that name gives it."""
        sources = self._book.table(SOURCES).find(wish=name)
        known = self._known(values) if sources else {}
        return all(
            any(gives(source, figure, self._family, known) for source in sources)
            for figure in wish.figures or (0,)
        )

    def _known(self, values: Values) -> dict[str, Any]:
        return self._book.known(values, self._duty) | self._stated

    def _rules_accept(self, wish: Wish) -> bool:
        """Whether the rules accept a range's figures as a duty. A motor may have its own limit."""
        known = self._known(self._values) if wish.figures else {}
        ranges = (source for source in self._sources(wish) if source.text("test") == "between")
        return not any(
            self._objects_to({source.text("argument"): figure})
            for source in ranges
            for figure in wish.figures
            if source.text("argument") and gives(source, figure, self._family, known)
        )

    def _objects_to(self, more_duty: dict[str, Any]) -> bool:
        try:
            duty = evolve(self._duty or Duty(), **more_duty)
        except DutyError:
            return True
        before = self._objections(self._values, self._duty)
        return not self._objections(self._values, duty) <= before

    def _objections(self, values: Values, duty: Duty | None) -> set[str]:
        hits, _void = self._book.evaluate(values, duty, frozenset())
        return {rule.id for rule, _item in hits if rule.severity in ("error", "missing", "review")}

    def _sources(self, wish: Wish) -> list[Row]:
        table = self._book.table(SOURCES)
        return [row for name in sorted(wish.names) for row in table.find(wish=name)]

    def _names_read(self, wish: Wish) -> list[str]:
        return [name for row in self._sources(wish) for name in names_read(row, self._family)]

    def _choices_in(self, values: Values) -> Iterator[_Choice]:
        for name, held in values.items():
            for value in held if name in self._book.lists else [held]:
                yield _Choice(name, value)

    def _held_for(self, wish: Wish) -> list[_Choice]:
        """The values of the code that have to do with a wish."""
        read = self._names_read(wish)
        held = self._choices_in(self._values)
        return [c for c in held if c.field in read or c in self._givers(wish)]

    def _choices_that_meet(self, wish: Wish) -> list[_Choice]:
        """The values that would meet a wish; of them, those with the fewest objections."""
        book = self._book
        givers, read = self._givers(wish), self._names_read(wish)
        fields = {choice.field for choice in givers}
        for name in read:
            if name in book.scope.names:
                fields |= book.scope.names[name].fields
        meeting = {}
        for field in (field for field in book.fields if field in fields):
            for value in book.choices(field, self._values) or book.choices(field, {}):
                if not (read or _Choice(field, value) in givers):
                    continue
                changed = book.with_value(self._values, field, value)
                if self._is_met(wish, changed):
                    meeting[_Choice(field, value)] = len(self._objections(changed, self._duty))
        return [choice for choice, count in meeting.items() if count == min(meeting.values())]

    def _remedy(self, wish: Wish, choices: Sequence[_Choice]) -> str:
        """What the code has instead of a figure, and what would meet the wish."""
        held = self._held_for(wish) if wish.figures else []
        if choices:
            advice = _("It would need {values}.")
        elif any(name.startswith("duty.") for name in self._names_read(wish)):
            advice = _("If this is a working condition, give it in the duty to have it checked.")
        elif held:
            advice = _("Ask the maker.")
        else:
            advice = _("This series has no option for it: ask the maker, or order it separately.")
        remedy = advice(self._lang, values=self._listed(choices, OR) if choices else "")
        if not held:
            return remedy
        it_has = _("It has {values}.")
        return f"{it_has(self._lang, values=self._listed(held, AND))} {remedy}"

    def _listed(self, choices: Sequence[_Choice], last: Text) -> str:
        """Values as a message names them: an option alone, any other after its field's name."""
        words = []
        for at, (field, value) in enumerate(choices[:_SHOWN]):
            shown = self._book.show(field, value)
            if field not in self._book.lists and (at == 0 or choices[at - 1].field != field):
                shown = f"{self._book.fields[field].spec.label(self._lang)} {shown}"
            meaning = self._book.fields[field].words_for(value, {})
            explained = meaning and len(choices) <= _EXPLAINED
            words.append(f"{shown} ({meaning(self._lang)})" if meaning and explained else shown)
        if len(choices) > _SHOWN:
            return ", ".join(words) + "…"
        return listing(words, last, self._lang)
