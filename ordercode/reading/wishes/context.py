"""Decide from the words around it whether a phrase of the vocabulary is a wish, and which way.

"With a fan" asks for one, "without a fan" refuses it, and "for the fan" names the driven machine.
The roles that words play in this are in `rules/words/wishes_context.csv`.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ordercode.reading.wishes.wish import Stems

# How many unknown words may stand between "with" or "without" and its wish.
_LEAD_REACH = 2
# How many phrases may part a wish from its "not required", and from a place or a side.
_REFUSAL_REACH = 6
_NEIGHBOUR_REACH = 3


class Entry(NamedTuple):
    """What a phrase is: a role of the context, or a wish and when it counts.

    `meaning` is set for an option's own description. Only a phrase that was written `with_comma`
    may run past one.
    """

    role: str
    names: frozenset[str] = frozenset()
    meaning: Stems = ()
    with_comma: bool = False


class Phrase(NamedTuple):
    """The tokens from `first` up to `end`. An unknown word is a phrase with no entries."""

    first_word: str
    first: int
    end: int
    clause: int
    entries: Sequence[Entry]

    def is_a(self, *roles: str) -> bool:
        return any(entry.role in roles for entry in self.entries)

    @property
    def is_proper_name(self) -> bool:
        return not self.entries and self.first_word.istitle() and len(self.first_word) > 2

    def wish(self) -> Entry | None:
        if self.is_a("everyday"):
            return None
        return next((entry for entry in self.entries if entry.names or entry.meaning), None)


class Mention(NamedTuple):
    """A wish in words, with the tokens from `first` up to `end` that say it."""

    first: int
    end: int
    names: frozenset[str]
    meaning: Stems
    wanted: bool | None


class _Lead(NamedTuple):
    """The words that lead up to the next wish, such as "with".

    `role` is `with`, `without`, `purpose`, `refused` (a "without" has had its wish) or empty.
    `first` is the token at which the wish's quotation would start; `gap` counts unknown words.
    """

    role: str = ""
    first: int | None = None
    gap: int = 0


def mentions_in(phrases: Sequence[Phrase]) -> Iterator[Mention]:
    """The phrases that are wishes where they stand."""
    lead = _Lead()
    for at, phrase in enumerate(phrases):
        if _opens_clause(phrases, at):
            lead = _lead_after_comma(phrase, lead)
        entry = phrase.wish()
        if entry is None:
            lead = _lead_after_word(phrase, lead)
        elif entry.role != "beside" and _counts(entry, lead, phrases, at):
            yield _with_side(_mention(entry, lead, phrases, at), phrases, at)
            lead = _lead_after_wish(lead, _following(phrases, at))


def _opens_clause(phrases: Sequence[Phrase], at: int) -> bool:
    return at == 0 or at == len(phrases) or phrases[at - 1].clause != phrases[at].clause


def _following(phrases: Sequence[Phrase], at: int, step: int = 1) -> list[Phrase]:
    """The next few phrases of the clause, less its fillers. A step of -1 looks back."""
    places = range(at + step, at + step * (_NEIGHBOUR_REACH + 1), step)
    near = (phrases[place] for place in places if 0 <= place < len(phrases))
    return [p for p in near if p.clause == phrases[at].clause and not p.is_a("filler")]


def _lead_after_comma(phrase: Phrase, lead: _Lead) -> _Lead:
    """The lead of a new clause: none, except that the fan of "without brake, fan" is unclear."""
    if lead.role == "refused" and phrase.is_a("unless-purpose"):
        return _Lead("without", gap=1)
    return _Lead()


def _lead_after_word(phrase: Phrase, lead: _Lead) -> _Lead:
    if phrase.is_a("without"):
        return _Lead("without", phrase.first)
    if phrase.is_a("with"):
        return _Lead("with", phrase.first)
    if phrase.is_a("and", "filler"):
        return lead
    if phrase.is_a("purpose") or (phrase.is_a("place") and lead.role != "with"):
        return _Lead("purpose")
    if lead.role == "purpose":
        return lead
    if phrase.is_a("everyday") or lead.role == "refused" or lead.gap == _LEAD_REACH:
        return _Lead()
    return _Lead(lead.role, None, lead.gap + 1)


def _lead_after_wish(lead: _Lead, following: Sequence[Phrase]) -> _Lead:
    """The lead for the words after a wish.

    A "without" reaches through "fan or brake". With no such joint it is used up, and is `refused`.
    """
    if lead.role == "without" and not (following and following[0].is_a("and")):
        return _Lead("refused")
    return _Lead(lead.role, None, lead.gap)


def _counts(entry: Entry, lead: _Lead, phrases: Sequence[Phrase], at: int) -> bool:
    """Whether a word that may also name a machine or a place is a wish here."""
    following = _following(phrases, at)
    if entry.role in ("always", "negated") or any(p.is_a("wanted") for p in following[:1]):
        return True
    if _refusal_after(phrases, at):
        return True
    asked = lead.role in ("with", "without")
    if entry.role == "after-with":
        alone = _opens_clause(phrases, at) and not following
        return alone or (asked and lead.gap < _LEAD_REACH)
    if asked:
        return True
    if entry.role == "unless-town":
        return not (phrases[at].first_word.islower() and following and following[0].is_proper_name)
    if _is_a_firm(phrases, at):
        return False
    if entry.role == "unless-place":
        neighbours = following[:2] + _following(phrases, at, -1)[:1]
        return not any(phrase.is_a("place") for phrase in neighbours)
    names_a_place = any(phrase.is_a("place") for phrase in following[:1])
    return not names_a_place and lead.role not in ("purpose", "refused")


def _is_a_firm(phrases: Sequence[Phrase], at: int) -> bool:
    """A word that firms have in their names, in the plural after a proper name: "Acme Motors"."""
    word = phrases[at].first_word
    if _opens_clause(phrases, at) or not phrases[at - 1].is_proper_name:
        return False
    return phrases[at].is_a("firm") and word.istitle() and word.endswith("s")


def _refusal_after(phrases: Sequence[Phrase], at: int) -> Phrase | None:
    """The last words of "fan and brake not required", of "fan, not required" or of "fan: no"."""
    for later in range(at + 1, min(at + _REFUSAL_REACH, len(phrases))):
        phrase = phrases[later]
        closes_clause = _opens_clause(phrases, later + 1)
        if closes_clause and phrase.is_a("unwanted", "without"):
            return phrase
        if phrase.clause != phrases[at].clause:
            return None
        if phrase.is_a("unwanted"):
            return phrase
        is_listed = phrase.wish() and phrases[later - 1].is_a("and")
        if not (is_listed or phrase.is_a("and", "filler")):
            return None
    return None


def _mention(entry: Entry, lead: _Lead, phrases: Sequence[Phrase], at: int) -> Mention:
    first = phrases[at].first if lead.first is None else lead.first
    end = phrases[at].end
    wanted: bool | None = entry.role != "negated"
    if lead.role == "without":
        wanted = None if lead.gap else not wanted
    elif lead.role != "with" and (refusal := _refusal_after(phrases, at)):
        wanted, end = not wanted, refusal.end
    return Mention(first, end, entry.names, entry.meaning, wanted)


def _with_side(mention: Mention, phrases: Sequence[Phrase], at: int) -> Mention:
    """A wish with the "left" or "right" that stands beside it."""
    if mention.meaning:
        return mention
    for near in _following(phrases, at)[:2] + _following(phrases, at, -1)[:1]:
        entry = near.wish()
        if entry and entry.role == "beside":
            first, end = min(mention.first, near.first), max(mention.end, near.end)
            return mention._replace(first=first, end=end, names=mention.names | entry.names)
    return mention
