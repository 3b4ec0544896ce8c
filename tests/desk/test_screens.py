import re

import pytest

from ordercode.text import LANGS
from tests.desk.clerk import NO_SUCH_RATIO, VALID, at_the_desk, synchronously
from tests.desk.picture import PICTURE, draw

TOUR = (
    ("f1",),
    ("escape", "f2"),
    ("up", "up", "enter"),
    ("escape", "escape", "f4"),
    ("f5",),
    ("escape", "f9"),
    ("down", "enter"),
    ("escape", "f10"),
)
# All that the desk itself may draw beyond letters and ASCII: the Windows console has each.
SHAPES = set("─│┌┐└┘↑↓←→·…§—«»°×")


@pytest.mark.parametrize("lang", LANGS)
@synchronously
async def test_every_screen_fits_80_by_24_in_plain_shapes(lang):
    async with at_the_desk(lang) as clerk:
        await clerk.type(f"{VALID}\n{NO_SUCH_RATIO}")
        for keys in ((), *TOUR):
            await clerk.type("", *keys)
            screen = clerk.app.screen
            assert all(key.label(lang) in clerk.rows[23] for key in screen.KEYS if key.label)
            assert screen.max_scroll_y == 0
            assert {c for c in clerk.sees if not (c.isascii() or c.isalpha())} <= SHAPES
            assert not any(re.fullmatch(r"(ctrl\+|alt\+)?\w", key.name) for key in screen.KEYS)


@synchronously
async def test_a_large_terminal_puts_the_choices_beside_the_report_and_a_tiny_one_does_no_harm():
    async with at_the_desk(size=(160, 40)) as clerk:
        await clerk.type(VALID)
        assert re.search("May be added: options.*Report", clerk.rows[5])
        await clerk.pilot.resize_terminal(12, 5)
        await clerk.type("\n", "f2", "escape", "f4", "f1")
        assert clerk.codes == [VALID]


@synchronously
async def test_the_mouse_picks_a_row_and_presses_a_key():
    async with at_the_desk() as clerk:
        await clerk.type("HDO 1")
        await clerk.pilot.click("#choices", offset=(4, 2))
        await clerk.wait()
        assert clerk.desk.line.code == "HDO 110"
        await clerk.pilot.click("#keys", offset=(2, 0))
        await clerk.wait()
        assert clerk.rows[0].startswith(" Help")


@synchronously
async def test_the_picture_needs_nothing_from_outside():
    for svg in (await draw(), PICTURE.read_text("utf-8")):
        assert re.findall(r"\w+://[^\s\"']+", svg) == ["http://www.w3.org/2000/svg"]
        assert "hdo.forced-lubrication" in svg
