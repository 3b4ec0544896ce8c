"""However a list was saved, the same codes come out of the same rows."""

import codecs
import csv
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.batch.support import (
    CYRILLIC,
    INCOMPLETE,
    INVALID,
    LISTS,
    PLAIN,
    VALID,
    all_rows,
    as_csv,
    cells_of,
    codes,
    notes,
    order_lines,
    reports,
    saved,
)

EXPECTED = json.loads((LISTS / "expected.json").read_text(encoding="utf-8"))
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
CYRILLIC_PAGES = ["cp1251", "cp866", "koi8-r"]
TABLE = [
    ["Заказ поставщику 17, срочно"],
    [],
    ["N", "Номенклатура", "Кол-во"],
    ["1", f"Редуктор {VALID}", "1,000"],
    ["2", "Подшипник 6208", "4,000"],
    ["", "", ""],
    ["3", INVALID.replace(" LP", "\nLP"), "2,5"],
    ["", "Итого", "7,5"],
]
TABLE_CODES = [(n, TABLE[n - 1][1]) for n in (4, 5, 7)]


@pytest.mark.parametrize("name", EXPECTED)
def test_sample_lists_give_their_verdicts(name):
    lines = reports(LISTS / name, "--no-suggest")
    found = [[r["sheet"], r["row"], r["verdict"]] for r in lines if "Подшипник" not in r["input"]]
    assert found == EXPECTED[name]


@pytest.mark.parametrize("separator", [";", ",", "\t", "|"])
@pytest.mark.parametrize("encoding", UNICODE + CYRILLIC_PAGES)
def test_any_separator_in_any_encoding(tmp_path, separator, encoding):
    assert codes(saved(tmp_path, as_csv(TABLE, separator), encoding=encoding)) == TABLE_CODES


@pytest.mark.parametrize("separator", [";", ",", "\t"])
@pytest.mark.parametrize(
    "dialect", [{"lineterminator": "\r"}, {"lineterminator": "\r\n"}, {"quoting": csv.QUOTE_ALL}]
)
def test_line_ends_and_quoting(tmp_path, separator, dialect):
    rows = [[cell.replace("\n", " ") for cell in row] for row in TABLE]
    path = saved(tmp_path, as_csv(rows, separator, **dialect))
    assert [row.cells for row in all_rows(path)] == rows


@pytest.mark.parametrize("separator", [";", ",", "^"])
def test_a_sep_line_names_the_separator_and_is_no_row(tmp_path, separator):
    path = saved(tmp_path, f"sep={separator}\r\n{as_csv(TABLE, separator)}", encoding="utf-8-sig")
    assert codes(path) == TABLE_CODES


@pytest.mark.parametrize("encoding", UNICODE + CYRILLIC_PAGES)
@pytest.mark.parametrize(
    "line",
    [
        CYRILLIC,
        CYRILLIC.lower(),
        "0,55/4-19/120/080/IM2181-IP55/F/220/380/50/У3/S1",
        f"Редуктор {VALID}",
        f"РЕДУКТОР {VALID}",
        f"{VALID}, 2 шт.",
        "НDО 100 3 25.0 LР L 1 G 180 ВЗ FАN",
        "HDO 100 3 25.0 LP L 1 G 180 ВЗ",
    ],
)
def test_a_file_of_one_line(tmp_path, line, encoding):
    assert codes(saved(tmp_path, line, encoding=encoding)) == [(1, line)]


@pytest.mark.parametrize(
    "line", [f"Réducteur {VALID}", f"{VALID} für Förderband", VALID.replace(" ", "\xa0")]
)
def test_western_text(tmp_path, line):
    assert codes(saved(tmp_path, line, encoding="cp1252")) == [(1, line)]


def test_the_chosen_encoding_is_said(tmp_path):
    path = saved(tmp_path, as_csv(TABLE), encoding="cp866")
    assert notes(path)[0] == "Read as CSV in cp866, separated by semicolons."


def test_a_code_page_that_shows_only_far_down_the_file(tmp_path):
    path = saved(tmp_path, f"{PLAIN}\n" * 5000 + f"Редуктор {PLAIN}", encoding="koi8-r")
    assert cells_of(path)[5000:] == [[f"Редуктор {PLAIN}"]]


def test_a_stray_byte_is_pointed_out_and_spoils_nothing_else(tmp_path):
    path = saved(tmp_path, codecs.BOM_UTF8 + f"Редуктор {VALID}\n{PLAIN} ".encode() + b"\xff")
    assert codes(path) == [(1, f"Редуктор {VALID}"), (2, f"{PLAIN} \ufffd")]
    assert "Some bytes are not utf-8, first in line 2; they are shown as \ufffd." in notes(path)


@pytest.mark.parametrize(
    "lines",
    [
        [VALID, INVALID],
        [f"{VALID}, 2 шт.", f"{INVALID}, 1 шт."],
        [f"{PLAIN}, FAN", f"{PLAIN}, TK"],
        ["HDO 100 3 17,3", "HDO 100 2 12,4"],
        [f"{VALID}M", f"{INVALID} ???"],
        [VALID, f"{PLAIN}; срочно", INVALID],
        [PLAIN.replace(" LP", "\tLP")],
        [f'"Ромашка" {VALID}', f'"{INVALID}', PLAIN],
    ],
)
def test_one_code_a_line_is_never_cut(tmp_path, lines):
    assert codes(saved(tmp_path, "\n".join(lines))) == list(enumerate(lines, 1))


def test_two_codes_on_a_line_are_both_checked(tmp_path):
    assert codes(saved(tmp_path, f"{PLAIN}; {PLAIN}")) == [(1, PLAIN), (1, PLAIN)]


@pytest.mark.parametrize("title", ["Заказ 17, срочно", "Заказ 17; цех 2", "Заказ 17,срочно"])
def test_a_title_does_not_make_a_separator_of_a_decimal_comma(tmp_path, title):
    assert codes(saved(tmp_path, f"{title}\n{VALID}\n{INVALID}"))[-2:] == [(2, VALID), (3, INVALID)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f'code\n"{VALID}"\n{PLAIN}', [(2, VALID), (3, PLAIN)]),
        (f"{PLAIN},2\n{PLAIN},10", [(1, PLAIN), (2, PLAIN)]),
        (f"1,{CYRILLIC},2\n2,{CYRILLIC},5", [(1, CYRILLIC), (2, CYRILLIC)]),
        (f"{CYRILLIC},2\n{CYRILLIC},5", [(1, CYRILLIC), (2, CYRILLIC)]),
        (f'1,"{VALID}",2', [(1, VALID)]),
        (f"{VALID};2", [(1, VALID)]),
        (f'no, code, qty\n1, "{VALID}", 2', [(2, VALID)]),
        (f"no,code,qty\n1,{VALID},2\n2,{PLAIN},3", [(2, VALID), (3, PLAIN)]),
        (f"no,code,note\n1,{PLAIN},a;b\n2,{PLAIN},c;d", [(2, PLAIN), (3, PLAIN)]),
        (f'no;code\n"1;{VALID}\n2;"{PLAIN}\nFAN"', [(2, VALID), (3, f"{PLAIN}\nFAN")]),
        (f"| no | code |\n|---|---|\n| 1 | {VALID} |", [(3, f" {VALID} ")]),
    ],
)
def test_sloppy_tables(tmp_path, text, expected):
    assert codes(saved(tmp_path, text)) == expected


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["1", "Подшипник 6208"], ["2", VALID]], [1, 2]),
        ([["Редукторы HDO 100"], ["Код", "Кол-во"], [VALID, "1"]], [3]),
        ([["Код", "Кол-во"], [VALID, "1"], ["Код", "Кол-во"], [INCOMPLETE, "1"]], [2, 4]),
        ([["N", "Код", "Кол-во"], ["1", "2", "3"], ["1", VALID, "1"]], [3]),
        ([["N", "Код", "Кол-во"], ["1", VALID, "1"], ["2", "", "5"], ["Директор", "", ""]], [2, 3]),
        ([["code", "qty"], [VALID, "1"], ["Total Carter oil", "1"], ["Total:", "2"]], [2, 3]),
        ([["Кол-во", "Код"], ["1", VALID], ["1", "Итого"]], [2]),
        ([["N", "Код"], ["1", VALID], [INVALID]], [2, 3]),
        ([["N", "Код"], *[["1", "Подшипник"]] * 500, ["2", VALID]], list(range(2, 503))),
    ],
)
def test_which_rows_are_order_lines(tmp_path, rows, expected):
    assert [number for number, _ in codes(saved(tmp_path, as_csv(rows)))] == expected


def test_the_code_column_is_found_by_content_not_by_heading(tmp_path):
    rows = [["Код", "Тип", "Примечание"], ["00017", "HDO 100", VALID]]
    path = saved(tmp_path, as_csv(rows))
    assert codes(path) == [(2, VALID)]
    assert "Column B “Тип” also holds codes; --column B checks those." in notes(path)


@pytest.mark.parametrize("column", ["New", " new ", "C", "c", "3"])
def test_a_column_is_named_by_heading_letter_or_number(tmp_path, column):
    path = saved(tmp_path, as_csv([["no", "old", "new"], ["1", INVALID, VALID]]))
    assert codes(path) == [(2, INVALID)]
    assert codes(path, column=column) == [(2, VALID)]


@pytest.mark.parametrize("sheet", ["2014", "3"])
def test_a_sheet_is_named_by_name_or_number(sheet):
    assert {line["sheet"] for line in reports(LISTS / "two-sheets.xlsx", "--sheet", sheet)} == {
        "2014"
    }


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_workbooks_under_a_wrong_name_keep_the_row_numbers_that_the_user_sees(tmp_path, kind):
    path = saved(tmp_path, (LISTS / f"saved.{kind}").read_bytes(), "list.txt")
    found = [
        (line["sheet"], line["row"], line["verdict"]) for line in reports(path, "--no-suggest")
    ]
    assert found == [("Заказ", 5, "valid"), ("Заказ", 6, "invalid"), ("Заказ", 8, "invalid")]


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_workbook_cells_are_read_as_they_are_shown(kind):
    error, share, top, bottom = order_lines(LISTS / f"formats.{kind}")
    assert error.cells[0] == "00017"
    assert str(error.duty) == "torque: must be a number, not '#DIV/0!'."
    assert share.duty.duty_cycle == 60
    assert top.duty.torque == bottom.duty.torque == 3000


def test_html_as_web_shops_write_it(tmp_path):
    page = f"""<html><head><meta charset="utf-8"><style>td {{ color: red }}</style></head>
    <h1>Заказ</h1><TABLE><tr><td colspan=3>Цех &amp; склад
    <tr><th>N<th>Код<th>Момент
    <tr><td rowspan=2>00017<td><b>HDO</b>&nbsp;100 3
        25,0<br>LP<td rowspan="2">7&#160;000
    <tr><td>Редуктор {INVALID}<script>let a = "<td>"</script></table>"""
    first, second = order_lines(saved(tmp_path, page, "list.xls", "cp1251"))
    assert (first.number, first.cells) == (3, ["00017", "HDO\xa0100 3 25,0\nLP", "7\xa0000"])
    assert (second.number, second.cells) == (4, ["", f"Редуктор {INVALID}"])
    assert first.duty.torque == second.duty.torque == 7000


def test_excel_2003_xml(tmp_path):
    xml = f"""<?xml version="1.0"?><Workbook><Worksheet ss:Name="Заказ"><Table>
    <Row ss:Index="3"><Cell ss:Index="2"><Data ss:Type="String">{VALID}</Data></Cell></Row>
    <Row/><Row><Cell/><Cell><Data ss:Type="String">{INVALID}</Data></Cell></Row>
    </Table></Worksheet></Workbook>"""
    found = [(line["sheet"], line["row"], line["input"]) for line in reports(saved(tmp_path, xml))]
    assert found == [("Заказ", 3, VALID), ("Заказ", 5, INVALID)]


OTHER_CELLS = st.text('abя 019,;|\t\n"-=.', max_size=8)


@given(
    st.lists(st.tuples(OTHER_CELLS, st.sampled_from([VALID, PLAIN]), OTHER_CELLS), min_size=1),
    st.sampled_from(";,\t|"),
)
def test_other_cells_never_disturb_the_codes(tmp_path_factory, rows, separator):
    path = saved(
        tmp_path_factory.mktemp("list"), as_csv([("no", "code", "note"), *rows], separator)
    )
    assert [tuple(row.cells) for row in order_lines(path)] == rows
