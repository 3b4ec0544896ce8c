import pytest

from ordercode.desk import code_screen
from tests.desk.clerk import (
    NO_PUMP,
    NO_SUCH_RATIO,
    VALID,
    VALIDATOR,
    WORM,
    HeldValidator,
    at_the_desk,
    synchronously,
    until,
)


def marked(clerk):
    text, marks = clerk.rows[2:4]
    return "".join(letter for letter, mark in zip(text, marks, strict=True) if mark == "^")


@synchronously
async def test_a_fault_is_marked_explained_and_mended_with_one_key():
    async with at_the_desk() as clerk:
        await clerk.type("hdo 100 3 25,5 lp l 1 g 180 b3")
        line = clerk.app.screen.query_one("#code").render_line(0)
        assert marked(clerk) == "".join(s.text for s in line if s.style.underline) == "25,5"
        for said in ("invalid: cannot", "hdo.ratio · Bonfiglioli HDO R0, §4", f"F5 {VALID}"):
            assert said in clerk.sees
        await clerk.press("f6")
        assert clerk.desk.line.code == VALID.replace("25.0", "28.3")
        assert marked(clerk) == ""
        assert "LP output shaft: solid shaft" in clerk.sees


@synchronously
async def test_the_marks_follow_a_code_that_is_wider_than_the_screen():
    async with at_the_desk() as clerk:
        await clerk.type(WORM.replace("IP55", "IP99"))
        assert marked(clerk) == "IP99"
        assert "7МЧ" not in clerk.rows[2]
        assert clerk.rows[3].startswith("│ ←")


@synchronously
async def test_a_code_is_built_by_picking_alone():
    series = [choice.value for choice in VALIDATOR.complete("")]
    async with at_the_desk() as clerk:
        await clerk.type("", *["down"] * (series.index("HDO") + 1))
        while not clerk.codes:
            await clerk.type("\n")
        assert clerk.codes[0].startswith("HDO 100 ")
        assert VALIDATOR.check(clerk.codes[0]).verdict == "valid"


@synchronously
async def test_tab_completes_a_half_typed_field_even_before_the_list_is_there():
    async with at_the_desk() as clerk:
        await clerk.type("HDO 11\t")
        assert clerk.desk.line.code == "HDO 110"


@synchronously
async def test_a_slow_search_neither_blocks_typing_nor_answers_for_newer_text():
    validator = HeldValidator("HDO 100")
    async with at_the_desk(validator=validator) as clerk:
        await clerk.type("HDO 100", wait=False)
        await until(validator.begun)
        assert clerk.app.screen.choices == ()
        assert "searching" in clerk.sees
        await clerk.type(" 3 ")
        assert "Next: ratio" in clerk.sees
        validator.release.set()
        await until(validator.ended)
        await clerk.wait()
        assert {choice.field for choice in clerk.app.screen.choices} == {"ratio"}


@synchronously
async def test_a_hasty_enter_does_not_order_a_half_picked_code():
    validator = HeldValidator("HDO 110")
    async with at_the_desk(validator=validator) as clerk:
        await clerk.type("HDO 11")
        await clerk.type("\t\n", wait=False)
        assert (clerk.desk.line.code, clerk.codes) == ("HDO 110", [])
        validator.release.set()


@synchronously
async def test_a_suggestion_for_the_former_text_cannot_be_taken():
    async with at_the_desk() as clerk:
        await clerk.type(NO_SUCH_RATIO)
        await clerk.type(" TK", "f5")
        assert clerk.desk.line.code == f"{NO_SUCH_RATIO} TK"


@synchronously
async def test_keys_in_a_burst_keep_their_order():
    async with at_the_desk() as clerk:
        await clerk.type(f"{VALID}X\b\n\n{NO_PUMP}\n{WORM}\n")
        assert clerk.codes == [VALID, NO_PUMP, WORM]


@synchronously
async def test_escape_clears_the_line_and_brings_it_back():
    async with at_the_desk() as clerk:
        await clerk.type(VALID, "escape")
        assert VALID not in clerk.sees
        await clerk.press("escape")
        assert VALID in clerk.rows[2]


@synchronously
async def test_copy_gives_the_canonical_code_and_warns_of_a_bad_one():
    async with at_the_desk() as clerk:
        await clerk.type("hdo 100 3 25,5 lp l 1 g 180 b3", "f8")
        assert clerk.app.clipboard == NO_SUCH_RATIO
        assert f"Copied: {NO_SUCH_RATIO} (cannot be ordered" in clerk.sees


@pytest.mark.parametrize("keys", [(), ("enter", "f4"), ("f2",), ("f10",)])
@synchronously
async def test_users_text_stays_text(keys):
    async with at_the_desk() as clerk:
        await clerk.paste("[bold]x[/] [@click=app.quit]\x1b[2J :smile:")
        await clerk.type("", *keys)
        assert "[bold]x[/] [@click=app.quit]\ufffd[2J :smile:" in clerk.sees


@synchronously
async def test_a_search_that_fails_is_reported_and_the_desk_goes_on(monkeypatch):
    async with at_the_desk() as clerk:
        monkeypatch.setattr(clerk.desk, "choices", lambda *_: 1 / 0)
        await clerk.type(VALID)
        assert "That did not work: ZeroDivisionError" in clerk.sees
        assert code_screen.SEARCHING.en not in clerk.sees
        await clerk.type("\n")
        assert clerk.codes == [VALID]


@synchronously
async def test_all_three_fixes_of_a_long_code_show_their_changes_on_a_small_screen():
    async with at_the_desk("ru") as clerk:
        await clerk.type(WORM.replace("-20-", "-21-"))
        assert clerk.sees.count("21 → ") == len(clerk.app.screen.suggestions) == 3
        assert "worm.ratio" in clerk.sees
