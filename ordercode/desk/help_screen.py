"""The keys, on one page."""

import textwrap

from rich.text import Text as Line
from textual.app import ComposeResult

from ordercode.desk import screen as shared
from ordercode.desk.screen import DeskScreen, Key, bindings
from ordercode.desk.state import Desk
from ordercode.desk.widgets import Pane
from ordercode.text import Text

_KEY_WIDTH = 11
_HEADING = Text("Help", "Справка")
_KEYS = (
    ("↑ ↓", Text("choose in a list", "выбор в списке")),
    ("Tab", Text("take the next field's value", "взять значение следующего поля")),
    (
        "Enter",
        Text(
            "take the row marked >; with none, add the code to the order",
            "взять строку с меткой >; если её нет — добавить в заказ",
        ),
    ),
    ("F5 F6 F7", Text("take a suggested code", "взять предложенный вариант")),
    (
        "Esc",
        Text(
            "go back, or clear the line; a second Esc restores it",
            "назад или очистить строку; второй Esc вернёт её",
        ),
    ),
    ("PgUp PgDn", Text("read a long report", "листать длинный разбор")),
    (
        "F2",
        Text(
            "this line's duty, with the checks and their steps",
            "режим работы для этой строки, проверки и ход расчёта",
        ),
    ),
    ("F3", Text("select a unit for the duty", "подобрать редуктор по режиму работы")),
    (
        "F4",
        Text(
            "the order: Enter edits, F5 opens a list, F6 removes, F7 undoes",
            "заказ: Enter — править, F5 — открыть, F6 — удалить, F7 — вернуть",
        ),
    ),
    ("F8", Text("copy the canonical code", "скопировать каноническую запись")),
    ("F9", Text("save the order as .xlsx or .csv", "сохранить заказ в .xlsx или .csv")),
    (
        "F10",
        Text(
            "quit; unsaved lines are asked about", "выйти; если что-то не сохранено, будет вопрос"
        ),
    ),
    (
        "",
        Text(
            "Paste several lines at once, and each becomes a line of the order.",
            "Вставьте сразу несколько строк — каждая станет строкой заказа.",
        ),
    ),
)


class HelpScreen(DeskScreen):
    KEYS = (shared.BACK, Key("f1", "back"), Key("enter", "back"), shared.QUIT, *shared.PAGES)
    BINDINGS = bindings(KEYS)

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, _HEADING(desk.lang))
        self._page = Pane(id="help")

    def body(self) -> ComposeResult:
        yield self._page

    def enter(self) -> None:
        self._page.show(self._draw_keys)
        self.say("")

    def _draw_keys(self, width: int) -> list[Line]:
        return [
            Line.assemble((("" if number else key).ljust(_KEY_WIDTH), "bold cyan"), line)
            for key, said in _KEYS
            for number, line in enumerate(
                textwrap.wrap(said(self.lang), max(width - _KEY_WIDTH, 1))
            )
        ]

    def action_page(self, direction: int) -> None:
        self._page.turn_page(direction)
