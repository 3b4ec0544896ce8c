"""The ways in which people write one and the same code.

Each is a function of a text and a source of chance. They know nothing of the reader's own tables
of look-alikes, so a gap there shows here.
"""

import re

import ordercode

LATIN, CYRILLIC = "ABCEHKMOPTXY", "АВСЕНКМОРТХУ"
OTHER_ALPHABET = dict(zip(LATIN + CYRILLIC, CYRILLIC + LATIN, strict=True))
SPACES = ["_", "  ", "_ ", "\t", "\r\n", "\xa0", "\u2002", "\u2009", "\u202f", "\u3000"]
INVISIBLE = "\u200b\u200c\u200d\u200e\u2060\ufeff\xad"


def _some(pattern, text, chance, change):
    share = chance.choice([0.3, 0.6, 1])
    return re.sub(pattern, lambda m: change(m[0]) if chance.random() < share else m[0], text)


def _places(text):
    """The family and the fields' places, or nothing once a respelling has gone wrong."""
    report = ordercode.check(text)
    return (report.family, ordercode.parse(text).spans) if report.canonical else (None, {})


def _move(text, span, to):
    start, end = span
    return f"{text[:to]} {text[start:end]}{text[to:start].rstrip()}{text[end:]}"


def ratio_first(text, chance):
    _, spans = _places(text)
    if {"stages", "ratio"} <= spans.keys():
        return _move(text, spans["ratio"], spans["stages"][1])
    return text


def position_first(text, chance):
    _, spans = _places(text)
    if {"input", "position"} <= spans.keys():
        return _move(text, spans["position"], spans["input"][0] - 1)
    return text


def marked_ratio(text, chance):
    _, spans = _places(text)
    if "ratio" not in spans:
        return text
    start = spans["ratio"][0]
    return text[:start] + chance.choice(["i=", "i = ", "I=", "1:", "1 : ", "i"]) + text[start:]


def whole_ratio(text, chance):
    """After a bare UH, two digits would be the bore."""
    return re.sub(r"(?<=\d\d)(?<!UH \d\d)\.0(?= )", "", text)


def dealers_adapter(text, chance):
    return re.sub(r"(?<= )P(?=\d{2,3}\b)", chance.choice(["PAM ", "PAM"]), text)


def joined_stages(text, chance):
    return re.sub(r"^(A \d\d) (?=\d )", r"\1", text)


def glued(text, chance):
    """A space is lost only between a letter and a digit, where it leaves no doubt."""
    return _some(r"(?<=[A-ZА-Я]) (?=\d)|(?<=\d) (?=[A-ZА-Я])", text, chance, lambda _: "")


def split(text, chance):
    return _some(r"(?<![^\W_])[A-ZА-Я]+(?=\d)(?<!2D)(?<!2G)", text, chance, "{} ".format)


def spaced_marks(text, chance):
    return _some(r"//|(?<!\(Т)(?<!\(T)[-/]|×", text, chance, " {} ".format)


def decimal_marks(text, chance):
    return _some(r"(?<=\d)[.,](?=\d)", text, chance, {".": ",", ",": "."}.get)


def times(text, chance):
    return _some(r"×|(?<=\()х", text, chance, lambda _: chance.choice("×xXхХ*"))


def dashes(text, chance):
    return _some("-", text, chance, lambda _: chance.choice("‐‑‒–—―−"))


def look_alikes(text, chance):
    return _some(f"[{LATIN}{CYRILLIC}]", text, chance, OTHER_ALPHABET.get)


def ze_for_three(text, chance):
    return _some("3", text, chance, lambda _: "З")


def letter_case(text, chance):
    mixed = _some(r"\w", text, chance, str.lower)
    return chance.choice([text.lower(), text.title(), text.capitalize(), mixed])


def odd_spaces(text, chance):
    return _some(" ", text, chance, lambda _: chance.choice(SPACES))


def invisible(text, chance):
    """A space between two digits stays: without it, a person too would see one figure."""
    if chance.random() < 0.3:
        return _some(r"(?<![\dЗз]) | (?![\dЗз])", text, chance, lambda _: "\u200b")
    at = chance.randrange(len(text) + 1)
    return text[:at] + chance.choice(INVISIBLE) + text[at:]


def in_wrong_layout(text):
    """The letters typed with the other layout on: that of the series' name decides which."""
    latin, russian = "QWERTYUIOPASDFGHJKLZXCVBNM<[", "ЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬБх"
    if text.startswith("7") and "Ч" in text:
        return text.translate(str.maketrans(russian, latin))
    return text.translate(str.maketrans(latin + ".", russian + "ю"))


# In the order in which they can be laid on each other.
RESPELLINGS = [
    *(ratio_first, position_first, marked_ratio, whole_ratio, dealers_adapter, joined_stages),
    *(split, glued, spaced_marks, decimal_marks, times, dashes),
    *(look_alikes, ze_for_three, letter_case, odd_spaces, invisible),
]


def respell(text, ways, chance):
    for way in RESPELLINGS:
        text = way(text, chance) if way in ways else text
    return text
