"""An order that is saved opens again as it was."""

import pytest

from ordercode import Duty
from ordercode.batch import ListError, pasted_order, read_order, save_order
from ordercode.orders import Order, OrderLine
from ordercode.orders.lines import check_line, check_lines
from tests.batch.support import EVERY_FIELD, INVALID, LISTS, PLAIN, VALID, VALIDATOR, as_csv, saved


def reopened(folder, lines, kind, lang="en"):
    save_order(folder / f"order.{kind}", lines, VALIDATOR, lang)
    return read_order(folder / f"order.{kind}", VALIDATOR).lines


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
@pytest.mark.parametrize("lang", ["en", "ru"])
def test_codes_duties_and_own_cells_come_back(tmp_path, kind, lang):
    lines = [
        # No gearbox carries this duty, and saving one would search long for a suggestion.
        OrderLine("Подшипник 6208", EVERY_FIELD, {"Заказ": "00016"}),
        OrderLine(VALID, Duty(power=1.5), {"Заказ": "00017", "Note": "a;b,\nc"}),
        OrderLine(INVALID),
    ]
    assert reopened(tmp_path, lines, kind, lang) == lines


def test_any_list_opens_as_an_order():
    order = read_order(LISTS / "accounting-cp1251.csv", VALIDATOR)
    cells = {"№": "1", "Ед.": "шт"}
    first = OrderLine(f"Редуктор {VALID}", None, cells, quantity=1)
    assert (len(order.lines), order.lines[0]) == (9, first)
    assert "cp1251" in order.notes[0]("en")


def test_a_duty_that_makes_no_sense_is_kept_to_be_mended(tmp_path):
    path = saved(tmp_path, as_csv([["Code", "Torque, kNm", "n1"], [PLAIN, "7", "fast"]]))
    (line,) = reopened(tmp_path, read_order(path, VALIDATOR).lines, "xlsx")
    assert line.fault.field == "n1"
    assert line.cells == {"torque": "7 knm", "n1": "fast"}


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize(
    "lines",
    [
        [
            OrderLine(PLAIN, Duty(n1=900), {"No": "A1"}, quantity=1200, remark="- urgent; =A1"),
            OrderLine(PLAIN, quantity=2, written=f"{VALID} with a much longer text"),
            OrderLine("Total", remark="a make of oil"),
            OrderLine(f"{PLAIN}, with fan"),
        ],
        [OrderLine("Bearing 6205", quantity=4)],
        [],
    ],
)
def test_the_header_quantities_and_remarks_come_back(tmp_path, kind, lang, lines):
    order = Order(lines, customer="=HDO 100 Service, «Ромашка»", number="00017")
    save_order(tmp_path / f"order.{kind}", order, VALIDATOR, lang)
    back = read_order(tmp_path / f"order.{kind}", VALIDATOR)
    assert (back.lines, back.customer, back.number) == (lines, order.customer, "00017")


def test_an_order_of_a_newer_format_is_refused(tmp_path):
    path = tmp_path / "order.csv"
    save_order(path, [OrderLine(PLAIN)], VALIDATOR)
    path.write_bytes(path.read_bytes().replace(b"format 2", b"format 3"))
    with pytest.raises(ListError, match="newer version of ordercode, in format 3"):
        read_order(path, VALIDATOR)


def test_no_quantity_of_a_list_is_lost_or_guessed(tmp_path):
    rows = [[f"{PLAIN} - 2 pcs", ""], [PLAIN, "3"], [f"{PLAIN}, 2 pcs", "3"], [PLAIN, "2-3"]]
    lines = read_order(saved(tmp_path, as_csv([["Code", "Qty"], *rows])), VALIDATOR).lines
    for each in (lines, reopened(tmp_path, lines, "xlsx")):
        assert each[:2] == [OrderLine(PLAIN, quantity=2), OrderLine(PLAIN, quantity=3)]
        assert each[3].cells == {"Qty": "2-3"}
        verdicts = [report.verdict for report in check_lines(each, VALIDATOR, "en")]
        assert verdicts == ["valid", "valid", "review", "review"]


def test_a_pasted_letter_gives_its_lines_and_says_what_it_set_aside():
    letter = f"Добрый день!\n1. Редуктор {PLAIN} — 2 шт., срочно\n2. {PLAIN} с вентилятором\n"
    pasted = pasted_order(letter + "3. Подшипник 6205 - 4 шт.\n\nС уважением,\nИван", VALIDATOR)
    assert pasted.order.lines == [
        OrderLine(PLAIN, quantity=2, remark="срочно"),
        OrderLine(PLAIN, remark="с вентилятором"),
        OrderLine("Подшипник 6205", quantity=4),
    ]
    assert check_line(pasted.order.lines[1], VALIDATOR, "en").verdict != "valid"
    assert pasted.set_aside == ["Добрый день!", "С уважением,", "Иван"]


def test_pasted_cells_keep_their_columns():
    pasted = pasted_order(f"Code\tQty\tn1\n{PLAIN}\t2\t900\nTotal\t2\t", VALIDATOR)
    assert pasted.order.lines == [OrderLine(PLAIN, Duty(n1=900), quantity=2)]
    assert pasted.set_aside == ["Total 2"]


def test_a_saved_order_may_be_touched_up_in_a_spreadsheet(tmp_path):
    rows = [["ordercode order, format 2"], ["For Ivan"], ["CODE", "LINE REMARK"]]
    path = saved(tmp_path, as_csv([*rows, [PLAIN, "urgent"], ["  ", " "]]))
    assert read_order(path, VALIDATOR).lines == [OrderLine(PLAIN, remark="urgent")]
