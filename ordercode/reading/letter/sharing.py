"""Give each code of a letter the quantity and the wishes that stand elsewhere but speak of it.

They are added to the code's text in «quotes», so that checking that text gives the same report.
A heading, which ends in a colon, speaks of the codes below it, up to the next heading.
"""

import re
from collections.abc import Iterable

from ordercode.reading.letter.language import Language, Passage
from ordercode.reading.lexicon import LETTERS

_MOST_SHARED_WISHES = 1000  # characters
_RUSSIAN_EACH = re.compile(r"\bпо\s$", re.IGNORECASE)


def share_quantities(passages: list[Passage], language: Language) -> None:
    """Count the codes that have no quantity of their own, where another passage does so.

    "Qty: 2" counts the code above it. "2 pcs each" counts those below it if it is a heading, those
    on its line if it stands beside a code, and else all those above it.
    """
    uncounted: list[Passage] = []
    last_ordered, for_section = None, ""
    for passage in passages:
        each = _quantity_for_each(passage.text, language)
        if _is_heading(passage):
            for_section = each
        elif each and (passage.is_drive or _names_no_goods(passage.text, language)):
            for code in uncounted:
                if not passage.is_drive or code.line == passage.line:
                    code.text += each
            uncounted = []
            if not passage.is_drive:
                passage.role = "prose"
        elif passage.is_drive and not _is_counted(passage.text, language):
            if for_section:
                passage.text += for_section
            else:
                uncounted.append(passage)
        elif uncounted and uncounted[-1] is last_ordered and _is_only_quantity(passage, language):
            uncounted.pop().text += f" «{passage.text}»"
            passage.role = "prose"
        if passage.is_ordered:
            last_ordered = passage


def share_wishes(passages: list[Passage], language: Language) -> None:
    """Hold the wishes of a heading against its codes, and those of other prose against all."""
    prose = [p.text for p in passages if p.role == "prose" and not _is_heading(p)]
    for_all, for_section = _quoted_wishes(prose, language), ""
    for passage in passages:
        if _is_heading(passage):
            for_section = _quoted_wishes([passage.text], language)
        elif passage.role == "code":
            passage.text += for_section + for_all


def _is_heading(passage: Passage) -> bool:
    return passage.role == "prose" and passage.text.endswith(":")


def _quantity_for_each(text: str, language: Language) -> str:
    """The quoted quantity of "2 pcs each" or "по 2 шт.", or nothing."""
    for count in language.quantities(text, "no code"):
        said_each = language.lexicon.has_word(text[count.end :], "each")
        has_price = re.search("[0-9]", text[count.end :]) is not None
        if _RUSSIAN_EACH.search(text, 0, count.start) or (said_each and not has_price):
            return f" «{text[count.start : count.end].strip()}»"
    return ""


def _names_no_goods(text: str, language: Language) -> bool:
    """Whether a line has one figure at most, and only everyday words: "We need 2 pcs of each"."""
    lexicon, words = language.lexicon, LETTERS.findall(text)
    if len(re.findall("[0-9]+", text)) > 1 or lexicon.has_word(text, "goods"):
        return False
    return all(lexicon.is_ordinary(word) or word in lexicon["each"] for word in words)


def _is_counted(text: str, language: Language) -> bool:
    """Whether a quantity, even an unclear one, stands before or after the code in a text."""
    code = language.codes.first(text)
    before, after = (text[: code.start], text[code.end :]) if code else (text, "")
    return bool(language.quantities(before, "before") or language.quantities(after, "after"))


def _is_only_quantity(passage: Passage, language: Language) -> bool:
    return [piece.kind for piece in language.pieces(passage.text, "no code")] == ["quantity"]


def _quoted_wishes(texts: Iterable[str], language: Language) -> str:
    quoted: dict[str, None] = {}
    for text in texts:
        for start, end in language.codes.wishes(text):
            wish = text[start:end]
            # "Gearboxes and motors:" names the goods of a list, and asks nothing of any of them.
            if not all(word in language.lexicon["drives"] for word in re.findall(r"\w+", wish)):
                quoted[f" «{wish}»"] = None
    return "".join(quoted)[:_MOST_SHARED_WISHES]
