"""HDO: which cooling options would keep an overheating unit cool."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations

from ordercode.engine.record import Values
from ordercode.engine.rulebook import Rulebook
from ordercode.families.hdo import HdoCode
from ordercode.sizing.calculation import Calculation, Unjudged
from ordercode.sizing.hdo.heat_balance import (
    COOLER_KINDS,
    Cooler,
    HeatBalance,
    all_coolers,
    fitted_coolers,
)
from ordercode.sizing.limit import within
from ordercode.text import OR, Text, _, listed

# Coolers to add together. Each replaces the fitted one of its kind.
Addition = tuple[Cooler, ...]


def advise_cooling(work: Calculation, code: HdoCode, balance: HeatBalance, power: float) -> None:
    """Name the fewest options that the unit can take and that let it pass at `power`."""
    book, duty = work.sheet.book, work.duty
    values = book.values_of(code)
    fewest: list[Addition] = []
    for additions in _sufficient_additions(work, code, balance, power):
        fewest = fewest or additions
        possible = [
            each for each in additions if not book.errors(_code_with(book, values, each), duty)
        ]
        if possible:
            enough = _("With {options} it would stay cool.")
            _name_options(work, enough, possible)
            return
    if fewest and book.errors(values, duty):
        perhaps = _(
            "By the figures {options} would be enough; check it again once the code's other errors "
            "are mended."
        )
        _name_options(work, perhaps, fewest)
        return
    work.advise(_("No cooling option that this unit can take is enough."))


def _name_options(work: Calculation, text: Text, additions: list[Addition]) -> None:
    """Advise the additions in a sentence, and give them as the finding's allowed values."""
    names = tuple(" ".join(cooler.option for cooler in addition) for addition in additions)
    sums = [name.replace(" ", " + ") for name in names]
    work.advise(text.fill(options=listed(sums, OR)), names)


def _sufficient_additions(
    work: Calculation, code: HdoCode, balance: HeatBalance, power: float
) -> Iterator[list[Addition]]:
    """The single coolers that would do, then the pairs, then the threes. No list is empty."""
    book = work.sheet.book
    draft = Calculation(work.sheet, work.name)  # Keeps the trials out of the check's steps.
    draft.with_steps = False
    lacking = power - balance.bare_capacity(draft)
    gains = {}
    for cooler in all_coolers(book):
        with suppress(Unjudged):
            gains[cooler] = balance.gain(draft, cooler).cautious or 0.0
    fitted = fitted_coolers(book, code.options)

    def is_enough(addition: Addition) -> bool:
        by_kind = {cooler.kind: gains[cooler] for cooler in (*fitted, *addition)}
        return within(lacking, sum(by_kind.values()))

    spare = [cooler for cooler in gains if cooler not in fitted]
    for count in range(1, len(COOLER_KINDS) + 1):
        additions = [each for each in combinations(spare, count) if _is_one_of_a_kind(each)]
        if enough := list(filter(is_enough, additions)):
            yield enough


def _is_one_of_a_kind(addition: Addition) -> bool:
    return len({cooler.kind for cooler in addition}) == len(addition)


def _code_with(book: Rulebook, code: Values, addition: Addition) -> Values:
    """The code with these coolers in place of any others of their kinds."""
    kinds = {cooler.kind for cooler in addition}
    replaced = {cooler.option for cooler in all_coolers(book) if cooler.kind in kinds}
    kept = [option for option in code["options"] if option not in replaced]
    return {**code, "options": (*kept, *(cooler.option for cooler in addition))}
