"""Tell where a code's words end and a person's own begin.

Each word after the series' name goes through WORD_TESTS, and the first test that applies decides.
The code ends before the first word of prose. Prose goes unchecked, so a word that no test claims
stays in the code, where a wrong word is an error.

In the examples `…` stands for a code in Latin capitals that may take the options FAN, TK, HE, A
and OP1, and ‹› marks the word that the test decides.
"""

import re
from collections.abc import Callable
from typing import Literal, NamedTuple

from attrs import evolve

from ordercode.reading.lexicon import LETTERS
from ordercode.reading.line.figures import find_figures
from ordercode.reading.line.word import Tail, Word
from ordercode.syntax.fold import fold

# From this length on, an unknown word is more likely a word of the language than a slip.
_LONG_WORD = 5
_SHORT_WORD = 3
_SERIAL_DIGITS = 4
_CYRILLIC = re.compile("[А-я]")
# In capitals a short word may be an option, so it takes more letters to be sure.
_FIGURE_AND_RUSSIAN_WORD = re.compile(r" (?P<figure>[0-9]+) (?:[а-я]{2}|[А-Я]{4})")
_MORE_TEXT = re.compile(r"\.?\s*[\w(\"«№#]")
_LONE_LETTER = re.compile(r"[\s\d.,/)-]{1,12}([^\W\d])(?![^\W\d])")


def _has_foreign_digit(word: Word) -> bool:
    """A word with a sign such as ² stays in the code, so that the error can point at it."""
    return any(sign.isnumeric() for sign in word.text)


def _unit_of_a_field(word: Word) -> bool:
    """The grammar reads this word as the unit of the figure before it."""
    return word.text in word.tail.lexicon["measures"] and word.tail.reads_as_figure(
        len(word.tail.typed[: word.start].rstrip()) - 1, word.end
    )


def _letter_before_ze_for_three(word: Word) -> bool:
    """The В of "В ЗТК" is no preposition where the grammar reads B3, and the rest is an option.

    The rest must be Latin in disguise: partly Latin, or short and in a code that has look-alikes.
    """
    tail, following = word.tail, word.next_word
    folded = fold(following)
    if not (folded.startswith("3") and folded.isascii()) or tail.lexicon.is_ordinary(following):
        return False
    is_partly_latin = any(letter.isascii() for letter in following)
    is_like_the_code = _CYRILLIC.search(word.before) and not word.breaks_case
    if not (is_partly_latin or (len(following) <= _SHORT_WORD and is_like_the_code)):
        return False
    figure = word.end + 1
    if not tail.is_in_one_field(figure, figure + 1):
        return False
    *earlier, last = (name for name, *_ in tail.fields_up_to(figure + 1))
    return last not in earlier


def _russian_preposition(word: Word) -> bool:
    """A Russian small word that opens a phrase, though its letter is also a part of some value."""
    if not (word.is_small_word and word.is_russian):
        return False
    # The letter В is a value only behind a colon, as a second shaft end.
    is_value = word.before.endswith(": ") if fold(word.text) == "B" else word.is_value
    return word.opens_phrase and not is_value


def _preposition_before_figure(word: Word) -> bool:
    """A Russian small word before a figure and a Russian word: "в 3 цех", "на 2 линию"."""
    following = _FIGURE_AND_RUSSIAN_WORD.match(word.after)
    if not (word.is_small_word and word.is_russian and following):
        return False
    if word.breaks_case:
        return True
    # In the code's own case it may be a value, or a field together with the figure: "в 3" is B3.
    if len(word.text) == 1 or word.is_value:
        return False
    return not word.tail.is_in_one_field(word.end + 1, word.end + following.end("figure"))


def _option_read_as_russian_word(word: Word) -> bool:
    """не, та and а look like the options HE, TA and A. They are words before a Russian phrase."""
    if not (word.is_small_word and word.is_russian and word.opens_phrase):
        return False
    following = word.next_word
    if not following:
        return word.breaks_case
    stressed = len(word.text) > 1 and word.before.isascii() and fold(word.text) == "HE"
    return not following.isascii() and (stressed or not word.text.isupper() or following.isupper())


def _english_article(word: Word) -> bool:
    """A small "a", or "as", before an English word that does not start a phrase of its own."""
    if not (word.is_small_word and word.is_latin and word.opens_phrase):
        return False
    following = word.next_word
    if not following or not following.isascii():
        return False
    own_phrase = (
        following.lower() in ("for", "with", "and") or following in word.tail.lexicon["leading"]
    )
    return not word.is_value or ((word.text.islower() or len(word.text) > 1) and not own_phrase)


def _russian_abbreviation(word: Word) -> bool:
    """Small Russian letters with a full stop, which only look like a word of the code."""
    if word.is_latin or not word.text.islower() or not word.after.startswith(". "):
        return False
    if not word.stands_apart or word.code_resumes:
        return False
    after_latin_capitals = word.before.isascii() and word.breaks_case
    return after_latin_capitals or (len(word.text) == 1 and not word.is_value)


def _russian_particle(word: Word) -> bool:
    """After a code in Latin capitals, a small "не" is not the option HE."""
    if not (word.is_small_word and word.is_russian and len(word.text) > 1 and word.text.islower()):
        return False
    return word.before.isascii() and word.breaks_case and not word.code_resumes


def _option_only_mentioned(word: Word) -> bool:
    """An option that is also an English word, in a phrase that does not simply order it."""
    if not (word.is_value and word.stands_apart and len(word.text) > 2) or word.code_resumes:
        return False
    wish, following = word.wish, word.next_word
    if wish and wish.text.isascii() and (word.breaks_case or not wish.wanted):
        # More words make a phrase of it. A mere figure does not: "Pam 280" is the input.
        more_words = LETTERS.search(word.tail.typed, word.end, wish.span[1])
        if more_words:
            return True
    in_a_phrase = word.breaks_case and following.isascii() and following.islower()
    return in_a_phrase and (word.after_punctuation or following in word.tail.lexicon["drives"])


def _word_of_the_code(word: Word) -> bool:
    """The family's tables or its grammar have this word."""
    return word.is_known


def _dangling_small_word(word: Word) -> bool:
    """A preposition or the like that no prose follows is a mistyped value: OF for OP."""
    lexicon = word.tail.lexicon
    if word.text not in lexicon["leading"]:
        return False
    if not word.is_small_word:
        return True
    if word.breaks_case:
        return False
    letter = _LONE_LETTER.match(word.after)
    before_code = word.code_resumes or (letter is not None and letter[1] not in lexicon["leading"])
    return (word.is_latin and before_code) or not _MORE_TEXT.match(word.after)


def _ordinary_word(word: Word) -> bool:
    """A word of the lexicon, unless it is so short and so glued that it may be a slip."""
    if not word.tail.lexicon.is_ordinary(word.text):
        return False
    if word.digits:
        return len(word.text) > 2 and (word.stands_apart or word.is_russian)
    return len(word.text) > 2 or word.stands_apart or not word.is_latin


def _serial_number(word: Word) -> bool:
    """Letters with more digits than any option has."""
    return len(word.digits) >= _SERIAL_DIGITS and word.stands_apart and not word.code_resumes


def _slip(word: Word) -> bool:
    """A word of the code that is mistyped, run into its neighbour, or written by ear."""
    return len(word.digits) >= _SERIAL_DIGITS or word.tail.vocabulary.resembles(word.text)


def _rest_of_a_field(word: Word) -> bool:
    """A wish such as IP54 that the grammar reads as more of the field before it."""
    if word.wish is None or not word.wish.text.isascii() or word.breaks_case:
        return False
    if word.tail.lexicon.is_ordinary(word.text):
        return False
    return word.tail.is_in_one_field(word.start - 1, word.wish.span[1])


def _opens_a_skipped_bracket(word: Word) -> bool:
    """An unknown word in brackets is a remark, also where the grammar would skip the bracket.

    A short one stays in such a code, as it may be an option that the tables lack: NMRV's (AS).
    """
    if len(word.text) <= _SHORT_WORD and not word.digits:
        return False
    is_first_in_bracket = word.before.rstrip().endswith("(")
    return is_first_in_bracket and bool(word.tail.fields_up_to(word.start))


def _starts_a_longer_wish(word: Word) -> bool:
    """The first word of a longer wish, however short or like a slip it is on its own."""
    if not word.stands_apart or word.wish is None:
        return False
    end = word.wish.span[1]
    ends_cleanly = not word.tail.typed[end : end + 1].isalnum()
    return end > word.end and ends_cleanly and not word.tail.code_resumes(end)


def _one_word_wish(word: Word) -> bool:
    """A word that is a whole wish, such as BACKSTOP.

    As a wish it is held against the code, which tells more than "there is no such option".
    """
    if not word.stands_apart or word.code_resumes or len(word.text) < 2:
        return False
    return word.wish is not None and word.wish.span == (word.start, word.end)


def _unknown_word_in_capitals(word: Word) -> bool:
    """An unknown word in Latin capitals, with no punctuation before it, is meant as an option."""
    return word.is_latin and word.text.isupper() and not word.after_punctuation


def _long_word(word: Word) -> bool:
    """An unknown word that is longer than a code's words are."""
    on_its_own = word.stands_apart and not word.digits
    return len(word.text) >= _LONG_WORD and (on_its_own or word.looks_foreign)


def _inside_the_code(word: Word) -> bool:
    """A short word that is tied to the code, that more code follows, or that mixes alphabets."""
    return not word.stands_apart or word.code_resumes or not (word.is_russian or word.is_latin)


def _short_foreign_word(word: Word) -> bool:
    """Three or four letters in a case or an alphabet that is not the code's."""
    return len(word.text) > 2 and word.looks_foreign


def _short_russian_word(word: Word) -> bool:
    """Russian letters with no figure, which cannot be Latin ones in disguise."""
    if not word.is_russian or word.digits:
        return False
    shortened = word.after.startswith(".") and not word.text.isupper()
    return word.looks_foreign or shortened or (len(word.text) > 2 and not fold(word.text).isascii())


class WordTest(NamedTuple):
    applies: Callable[[Word], bool]
    decides: Literal["code", "prose"]
    examples: tuple[str, ...]


WORD_TESTS = (
    WordTest(_has_foreign_digit, "code", ("… ‹OP²›",)),
    WordTest(_unit_of_a_field, "code", ("NMRV 110-40, 70 ‹об›/мин, 3 кВт",)),
    WordTest(
        _letter_before_ze_for_three,
        "code",
        (
            "HDP 80 2 18.0 LP LR VP ‹В› ЗTK",
            "НDР 80 2 18.0 LР LR VР ‹В› ЗТК",
        ),
    ),
    WordTest(_russian_preposition, "prose", ("… ‹в› сборе", "… ‹В› НАЛИЧИИ", "… ‹в› 2 экз.")),
    WordTest(_preposition_before_figure, "prose", ("… ‹в› 3 цех", "nrv 050 5 ‹на› 2 линию")),
    WordTest(_option_read_as_russian_word, "prose", ("… ‹НЕ› СРОЧНО", "… ‹а› также муфта")),
    WordTest(_english_article, "prose", ("… ‹a› spare",)),
    WordTest(_russian_abbreviation, "prose", ("… ‹ф›. Ромашка", "… ‹ст›. Лена")),
    WordTest(_russian_particle, "prose", ("… ‹не›",)),
    WordTest(_option_only_mentioned, "prose", ("… ‹FAN› not required", "…, ‹fan› room")),
    WordTest(_word_of_the_code, "code", ("… ‹fan›", "… ‹HE› срочно", "… CW ‹а›, 2 шт.")),
    WordTest(_rest_of_a_field, "code", ("A 30 2 UH35 18.0 S3 B3 M3LA4 ‹IP›54",)),
    WordTest(_opens_a_skipped_bracket, "prose", ("NMRV 050 30 PAM 71 B5 (‹ACME›)",)),
    WordTest(_starts_a_longer_wish, "prose", ("… ‹IP›65", "… ‹c› вентилятором")),
    WordTest(_dangling_small_word, "code", ("… ‹OF›", "… ‹OR› FAN")),
    WordTest(_ordinary_word, "prose", ("… ‹URGENT›", "… ‹for› pump 2", "… FAN‹срочно›")),
    WordTest(_serial_number, "prose", ("… ‹KX›20190345",)),
    WordTest(_slip, "code", ("… ‹fam›", "… ‹FANTK›", "… ‹ФАН›", "… ‹TKq›")),
    WordTest(_one_word_wish, "prose", ("… ‹BACKSTOP›",)),
    WordTest(_unknown_word_in_capitals, "code", ("… ‹XYZ›", "… ‹TURBO›")),
    WordTest(_long_word, "prose", ("… ‹Иванову›", "…, ‹ROTTERDAM›")),
    WordTest(_inside_the_code, "code", ("…-‹qz›", "… ‹qzz› FAN")),
    WordTest(_short_foreign_word, "prose", ("… ‹Bob›", "… ‹Юля›")),
    WordTest(_short_russian_word, "prose", ("… ‹эт› 2",)),
)


def deciding_test(word: Word) -> WordTest | None:
    """The first test that applies to a word."""
    return next((test for test in WORD_TESTS if test.applies(word)), None)


def before_figures(tail: Tail) -> Tail:
    """The tail, ending at its first quantity, measure, price or the like."""
    for start, end, test in find_figures(tail.typed, tail.after_name, tail.lexicon):
        if test.may_be_field and tail.reads_as_figure(start, end):
            continue
        if test.may_be_text and tail.is_in_one_field(start + 1, end):
            continue
        if not (test.doubtful and tail.code_resumes(end)):
            return evolve(tail, end=start, figure_follows=True)
    return tail


def end_of_words(tail: Tail) -> int:
    """Where the first figure or word that is no part of the code starts."""
    tail = before_figures(tail)
    for word in tail.words():
        test = deciding_test(word)
        if test and test.decides == "prose":
            return word.start
    return tail.end
