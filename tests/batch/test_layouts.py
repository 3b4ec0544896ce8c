"""Whatever bears on a row reaches its check, or keeps the row from being valid."""

import pytest
from attrs import evolve

from ordercode import Duty
from ordercode.batch import ListError
from ordercode.batch.checking import ReportCache, RowChecker
from ordercode.batch.codes import CodeFinder
from ordercode.batch.layout.columns import find_layout
from ordercode.batch.layout.rows import ListTable
from ordercode.batch.layout.unsplit import split_again
from ordercode.batch.sheets import Formatting, Run, Unreadable, sheet_of
from tests.batch.support import CYRILLIC, INVALID, PLAIN, VALID, VALIDATOR, reports, saved

CODES = CodeFinder(VALIDATOR)
CACHE = ReportCache(RowChecker(VALIDATOR, suggest=False))
CANONICAL_INVALID = INVALID.replace(",", ".")


def table(*rows, **more):
    """A workbook's sheet, from rows of cells or of text with semicolons."""
    cells = [row.split(";") if isinstance(row, str) else row for row in rows]
    sheet = evolve(sheet_of(None, cells, typed=True), **more)
    return ListTable(sheet, find_layout(sheet, CODES), CODES)


def lines(*rows, **more):
    return [row for row in table(*rows, **more).rows() if row.code is not None]


def checked(*rows, **more):
    (chunk,) = CACHE.check_rows(iter(lines(*rows, **more)))
    return [outcome.report for _row, outcome in chunk]


def verdicts(*rows, **more):
    """Each line's verdict, with the first rule that kept it from being valid."""
    return [
        report.verdict + ("" if report.verdict == "valid" else f" {report.findings[0].rule}")
        for report in checked(*rows, **more)
    ]


@pytest.mark.parametrize("heading", ["Qty", "Кол-во, шт.", "К-во", "Order quantity", "KOLVO", "шт"])
def test_quantity_headings(heading):
    assert lines(f"Item;{heading};Qty in stock", f"{PLAIN};4;9")[0].quantity == 4


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ([2.0, "3 шт.", "1 200", "2,00", "", "—"], [2, 3, 1200, 2, None, None]),
        (["1,000", "12,000"], [1, 12]),
        (["1.000", "12.000"], [1, 12]),
    ],
)
def test_quantities(cells, expected):
    found = lines("Item;Qty", *([PLAIN, cell] for cell in cells))
    assert [line.quantity for line in found] == expected
    assert not any(line.doubts for line in found)


@pytest.mark.parametrize("cell", ["2,5", 0, -1, "1-", "2-3", "many", "1,000", Unreadable("#N/A")])
def test_an_unclear_quantity_is_reviewed(cell):
    assert verdicts("Item;Qty", [PLAIN, 2], [PLAIN, cell]) == ["valid", "review text.quantity"]


def test_the_report_has_the_quantity_unless_the_codes_own_words_differ(tmp_path):
    text = f"Item;Qty\n{PLAIN};4\n{PLAIN}, 2 pcs;2\n{PLAIN}, 2 pcs;\n{PLAIN}, 2 pcs;3\nOil;2,5"
    assert [(line["quantity"], line["verdict"]) for line in reports(saved(tmp_path, text))] == [
        (4, "valid"),
        (2, "valid"),
        (2, "valid"),
        (None, "review"),
        (None, "unknown"),
    ]


@pytest.mark.parametrize(
    ("second", "torque"),
    [
        (["Item;Torque;n1;Qty", ";kNm;rpm;"], 7000),
        (["Item;Torque;n1", ";daNm;rpm"], 70),
        (["Item;Torque;n1", "---;---;---", ";[daNm];"], 70),
        (["Item;Torque;n1"], 7000),
        (["Item;Torque;Unit"], 7),
    ],
)
def test_a_later_header_has_its_own_units(second, torque):
    found = lines("Item;Torque;n1", ";kNm;rpm", f"{PLAIN};7", "", *second, f"{PLAIN};7")
    assert [line.duty.torque for line in found] == [7000, torque]


def test_units_in_a_column_of_their_own():
    found = lines("Item;Torque;Unit", f"{PLAIN};7;kNm", [PLAIN, 7.125, "kNm"], f"{PLAIN};7;pcs")
    assert [line.duty.torque for line in found] == [7000, 7125, 7]


def test_a_strange_unit_is_refused_only_over_a_code():
    strange = ["Item;Qty;Power", ";;kVA", "Transformer;1;630"]
    assert verdicts("Item;Qty", f"{PLAIN};1", *strange) == ["valid", "unknown text.unknown"]
    with pytest.raises(ListError, match="Power, kVA"):
        lines("Item;Qty", f"{PLAIN};1", *strange, f"{PLAIN};1;30")


@pytest.mark.parametrize(
    "header",
    [
        ["Item;n1;Torque;fs;Ambient, °C;", ";;;;min;max"],
        ["Код;n1;Момент;fs;Температура;Температура", ";;;;от;до"],
        ["Item;n1;Torque;fs;Ambient;", ";;;;winter;summer", ";rpm;Nm;;°C;°C"],
        ["Item;Load;;;Ambient;", ";n1;Torque;fs;min;max"],
        ["Item;n1;Torque;fs;Ambient min, °C;Max. ambient, °C"],
        ["Код;n1, мин-1;Момент;fs;Температура, мин.;Температура, макс."],
    ],
)
def test_each_case_of_a_figure_is_checked(header):
    ends = ["5;20", "5;70", "70;5", ";70", "-60;20", "5;hot"]
    found = checked(*header, *(f"{PLAIN};900;5000;1.5;{pair}" for pair in ends))
    assert [report.verdict == "valid" for report in found] == [True, *[False] * 5]


def test_a_group_heading_names_each_column_under_it():
    (line,) = lines("Item;Speed;", ";input;output", f"{PLAIN};900;70")
    assert line.duty == Duty(n1=900, n2=70)


def test_a_merged_code_holds_for_each_duty_and_is_counted_once():
    merged = {(3, 0): PLAIN, (4, 0): PLAIN, (3, 1): 2, (4, 1): 2}
    found = lines("Item;Qty;Torque", [PLAIN, 2, 3000], ["", "", 7000], [""], merged=merged)
    assert [(line.code, line.quantity, line.duty.torque) for line in found] == [
        (PLAIN, 2, 3000),
        (PLAIN, None, 7000),
    ]


@pytest.mark.parametrize(
    ("header", "gap"),
    [
        ("No;Item;Qty;Torque;;No;Item;Qty;Torque", ";"),
        ("No;Item;Qty;Torque;No;Item;Qty;Torque", ""),
        ("No;Code;Qty;Torque;;№;Обозначение;Кол-во;Момент", ";"),
    ],
)
def test_lists_side_by_side(header, gap):
    found = lines(header, f"1;{PLAIN};2;10;{gap}1;{INVALID};3;20", f";;;;{gap}2;{VALID};4;30")
    assert [(line.number, line.code, line.quantity, line.duty.torque) for line in found] == [
        (2, PLAIN, 2, 10),
        (2, INVALID, 3, 20),
        (3, VALID, 4, 30),
    ]


def test_lists_side_by_side_with_no_header():
    assert [line.code for line in lines([PLAIN, "1", INVALID, "2"])] == [PLAIN, INVALID]


def test_a_second_code_in_a_row_is_not_passed_over():
    rows = [[PLAIN, INVALID], [PLAIN, PLAIN.lower()], [PLAIN, "HDO 100 2 12,4"], [PLAIN, "HDO"]]
    assert verdicts("Old;New", *rows) == ["review list.other-code", "valid", "valid", "valid"]


@pytest.mark.parametrize(
    "rows",
    [
        [["Item;Qty;Torque"], [f"{VALID};2;7,5"]],
        [["Item;Qty;Torque"], [*f"{VALID};2;7,5".split(",")]],
        [["Item,Qty,Torque"], [f'"{VALID}",2,7.5']],
    ],
)
def test_a_csv_left_in_one_column(rows):
    sheet = split_again(sheet_of(None, rows, typed=True), CODES)
    _header, line = ListTable(sheet, find_layout(sheet, CODES), CODES).rows()
    assert (line.code, line.quantity, line.duty) == (VALID, 2, Duty(torque=7.5))


def test_such_a_column_saved_as_csv_again(tmp_path):
    (line,) = reports(saved(tmp_path, f'"Item;Qty;Torque"\n"{PLAIN};2;900000"'))
    assert (line["input"], line["quantity"], line["verdict"]) == (PLAIN, 2, "invalid")


@pytest.mark.parametrize(("cell", "ambient"), [("10-", -10), ("10,5 -", -10.5), ("4- °F", -20)])
def test_a_trailing_minus(cell, ambient):
    assert lines("Item;Ambient", [PLAIN, cell])[0].duty == Duty(ambient=ambient)


@pytest.mark.parametrize(
    ("header", "row", "canonical"),
    [
        ("Series;Size;Stages;Ratio;Output;Layout;Execution;Input;Position", None, PLAIN),
        ("Type;a;b;c;d;e;f;g;h", None, PLAIN),
        ("Model;Qty;Ratio;Version;Mounting", "HDO 100 2;3;12,4;LP L 1 VP;B3", PLAIN),
        ("Серия;Типоразмер;i;Выход;Вход", "7Ч-М;50;20;ПЦ24/Л1;М519/120", CYRILLIC),
        ("Series;Size;Stages;Output;Ratio", "A;20;2;UH30;23.1", "A 20 2 UH30 23.1"),
        ("Item;Weight", "HDO 100 3;25", "HDO 100 3"),
        ("Item;Ratio;Mounting", f"{PLAIN};12.4;B3", PLAIN),
        ("Item;Qty;Опции", f"{INVALID};1;MOP, FAN", f"{CANONICAL_INVALID} FAN MOP"),
        ("Item;Options", f"{PLAIN} FAN;FAN", f"{PLAIN} FAN"),
        ("Item;Options", f"{PLAIN};none", PLAIN),
    ],
)
def test_a_code_in_several_columns(header, row, canonical):
    (report,) = checked(header, row or PLAIN.replace(" ", ";"))
    assert report.canonical == VALIDATOR.check(canonical).canonical


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Note", "with backstop"),
        ("Особые требования", "взрывозащита"),
        ("Options", "с антиреверсом"),
        ("Backstop", "yes"),
    ],
)
def test_a_wish_in_a_column_of_its_own(heading, cell):
    found = verdicts(["Item", heading], [PLAIN, cell], [PLAIN, "no"])
    assert found == ["review text.requirement", "valid"]


def test_other_notes_leave_the_code_as_it_is():
    assert lines("Item;Note", f"{PLAIN};ABC-12, urgent")[0].code == PLAIN


@pytest.mark.parametrize("number", ["4/2-15/{:03}", "A-102-{:03}", "HDO-100-{:04}"])
@pytest.mark.parametrize("goods", [9, 300])
def test_stock_numbers_are_no_codes(number, goods):
    others = [f"{number.format(n)};6208-2RS" for n in range(goods)]
    found = lines("Ref;Item", *others, f"{number.format(999)};{PLAIN}")
    assert [line.code for line in found] == [*["6208-2RS"] * goods, PLAIN]
    assert not found[-1].doubts


def test_a_cell_with_no_value_keeps_its_row_from_being_valid():
    lost = Unreadable("#REF!")
    rows = [[PLAIN, lost, 5], [PLAIN, "", lost], [lost, "", 5]]
    assert verdicts("Item;Options;Price", *rows) == [
        "review list.unread",
        "valid",
        "unknown text.unknown",
    ]
    assert verdicts(["Item", "Qty", lost], [PLAIN, 1, 7000]) == ["review list.unread"]


def test_a_struck_code_is_not_counted_and_a_struck_figure_is_asked_for():
    struck = {(2, 0): [Run(PLAIN, True)], (3, 2): [Run("7000", True)], (4, 0): [Run("Oil", True)]}
    rows, look = (
        ("Item;Qty;Torque", ["", 1, 10], [PLAIN, 1, ""], ["", 1]),
        Formatting(struck=struck),
    )
    assert verdicts(*rows, formatting=look) == ["review list.struck-out"] * 2
    assert [line.quantity for line in lines(*rows, formatting=look)] == [None, 1]


def test_codes_cut_at_one_width():
    whole = [f"Gearbox unit {PLAIN.replace('L 1', f'L {n}')} FAN" for n in (1, 2)]
    whole.append(f"Gearbox set {PLAIN} FAN")
    assert verdicts("Item", *[text[:40] for text in whole], PLAIN) == [
        *["review list.cut"] * 3,
        "valid",
    ]
    assert verdicts("Item", *whole) == ["valid"] * 3


def test_whole_codes_of_one_length_are_not_taken_for_cut():
    codes = [f"HDO 100 3 25.0 LP L {n} G {frame} B3" for n in (1, 2) for frame in (160, 180)]
    assert {len(code) for code in codes} == {30}
    assert not any(line.doubts for line in lines("Item", *codes))


@pytest.mark.parametrize("row", [";kNm", "Second batch;Torque, kNm"])
def test_units_that_change_in_mid_table(row):
    found = lines("Item;Torque", f"{PLAIN};7", row, f"{PLAIN};7")
    assert [line.duty.torque for line in found] == [7, 7000]


def test_a_duty_with_no_code_is_a_line():
    found = verdicts("Item;Torque", f"{PLAIN};3000", ";7000")
    assert found == ["review list.unread", "unknown text.unknown"]


def test_a_later_table_may_split_its_codes():
    header = "Series;Size;Stages;Ratio;Output;Layout;Execution;Input;Position"
    found = lines("Item;Qty", f"{VALID};1", header, PLAIN.replace(" ", ";"))
    assert [(line.code, line.quantity) for line in found] == [(VALID, 1), (PLAIN, None)]


def test_options_in_several_columns_or_merged_down():
    rows = ("Item;Option 1;Доп. оборудование", f"{PLAIN};FAN;HE", f"{PLAIN};;")
    found = lines(*rows, merged={(3, 1): "FAN"})
    assert [line.code for line in found] == [f"{PLAIN} FAN HE", f"{PLAIN} FAN"]


def test_a_field_beside_a_whole_code_must_agree_with_it():
    found = verdicts("Item;Mounting", f"{PLAIN};B3", f"{PLAIN};V5")
    assert found == ["valid", "review text.stray-value"]
