"""What the units of one catalogue have in common: the 7 series, RT and XA."""

import re

from attrs import frozen

from ordercode.families.base import Code, cyrillic, part, with_comma


def read_temperature(token: str) -> str:
    """`(Т -40...+40 °C)` as `T-40+40`."""
    return "T" + re.sub(r"[^-+\d]", "", token)


def read_input(token: str, coupling: str) -> str:
    """`П09` or `П24(х28С)`; or a coupling, under the letter that this family gives it."""
    token = token.replace(" ", "")
    if token[0] != "П":
        return coupling + token[1:] if token[0] in "MG" else cyrillic(token)
    bore, *sleeve = re.findall(r"\d+", token)
    return f"П{bore:0>2}" + "".join(f"(х{outer}С)" for outer in sleeve)


def read_iec_input(token: str) -> str:
    return read_input(token, "G")


def read_frame(token: str) -> int:
    """The first figure, since `IEC100-112` is one input under two names."""
    return int(re.findall(r"\d+", token)[0])


def _series(token: str) -> str:
    """`7 Ч M` as `7Ч-М`, and `SRT-RT` as `SRT/RT`."""
    name = re.sub(r"[ /-]", "", token)
    return f"{cyrillic(name[:-1])}-М" if name[0].isdigit() else name.replace("RTRT", "RT/RT")


def _arrangement(token: str) -> str:
    return "ОП" + re.sub(r"\D", "", token)


@frozen(kw_only=True, slots=False)
class WormUnit(Code):
    """The start of a worm unit's code. `size` is the output stage's, and `ratio` the total."""

    series: str | None = part(read=_series)
    first_size: int | None = None
    size: int | None = None
    ratio: float | None = part(show=with_comma, option=True)
    first_ratio: float | None = part(show=with_comma)
    second_ratio: float | None = part(show=with_comma)
    arrangement: str | None = part(read=_arrangement)

    def sizes(self) -> str:
        return self.shown("first_size", after="/") + self.shown("size")

    def stage_ratios(self) -> str:
        return self.shown("first_ratio", "(", f"×{self.shown('second_ratio')})")
