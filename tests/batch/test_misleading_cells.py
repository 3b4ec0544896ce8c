"""Cells that a person reads otherwise than a program does, and rows that go on with a line."""

from zipfile import ZipFile

import pytest
import xlsxwriter

from ordercode.batch.readers.number_formats import disguises
from tests.batch.support import LISTS, PLAIN, batch, cells_of, read, reports, saved
from tests.batch.test_workbooks import record, wide, zipped

CONTINUED = (
    "Row {} has no code, so its duty or options may be this line's, and were not checked. "
    "Give that row its code."
)


def outcomes(path):
    """Each line's verdict, its quantity and the rules that keep it from `valid`."""
    return [
        (
            report["verdict"],
            report["quantity"],
            *(each["rule"] for each in report["findings"] if each["severity"] == "review"),
        )
        for report in reports(path, "--no-suggest")
    ]


def write_misleading(path):
    """The workbook that LibreOffice saved as `misleading.xls` and `misleading.ods`."""
    with xlsxwriter.Workbook(path) as book:
        sheet, look = book.add_worksheet("My list.1"), book.add_format
        raised, struck = look({"font_script": 1}), look({"font_strikeout": True})
        sheet.write_row("A1", ["Item", "Qty", "Torque", "Phone"])
        for row in range(1, 10):
            sheet.write_row(row, 0, [PLAIN, 2, 700])
        sheet.write("B2", 2, look({"num_format": '0"000"'}))
        sheet.write("C3", 700, look({"num_format": '0"."0'}))
        sheet.write_rich_string("B4", "2", raised, "1")
        sheet.write("D10", 9001234567, look({"num_format": '"+7 "000-000-00-00'}))
        rule = {"type": "formula", "criteria": '=$E5="cancelled"'}
        sheet.conditional_format("A5:C5", {**rule, "format": struck, "multi_range": "A5:C5 B6"})
        with_more = look({"font_strikeout": True, "num_format": "0.000", "bg_color": "red"})
        # Only the second of this cell's rules strikes out.
        sheet.conditional_format("C7:C8", {**rule, "format": look({"bold": True})})
        sheet.conditional_format("C7", {**rule, "format": with_more})
        sheet.conditional_format("D2:D10", {**rule, "format": struck})
    return path


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_disguised_numbers_footnotes_and_conditional_strikes(tmp_path, kind):
    path = write_misleading(tmp_path / "a.xlsx") if kind == "xlsx" else LISTS / f"misleading.{kind}"
    assert outcomes(path) == [
        ("review", None, "list.unread"),
        ("review", 2, "list.unread"),
        ("review", None, "text.quantity"),
        *[("review", 2, "list.struck-out")] * 3,
        *[("valid", 2)] * 3,
    ]


def test_the_newer_kind_of_conditional_format(tmp_path):
    """Excel writes it for a condition that reads another sheet."""
    newer = (
        b'<extLst xmlns:x14="urn:x14" xmlns:xm="urn:xm"><ext><x14:conditionalFormattings>'
        b"<x14:conditionalFormatting><x14:cfRule><x14:dxf><font><strike/></font></x14:dxf>"
        b"</x14:cfRule><xm:sqref>9:9</xm:sqref></x14:conditionalFormatting>"
        b"</x14:conditionalFormattings></ext></extLst></worksheet>"
    )
    with ZipFile(write_misleading(tmp_path / "list.xlsx")) as book:
        parts = {name: book.read(name).replace(b"</worksheet>", newer) for name in book.namelist()}
    found = outcomes(saved(tmp_path, zipped(parts)))
    assert found[-3:] == [("valid", 2), ("review", 2, "list.struck-out"), ("valid", 2)]


def test_a_disguised_number_is_named_and_stays_in_doubt_in_the_report(tmp_path):
    batch(write_misleading(tmp_path / "list.xlsx"), "-o", tmp_path / "report.xlsx")
    first = reports(tmp_path / "report.xlsx")[0]
    assert first["findings"][0]["message"] == (
        "Column B holds 2, but its number format shows another number. Clear the format, and "
        "type the right one."
    )


def test_a_disguised_number_that_is_merged_down_puts_each_of_its_lines_in_doubt(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "list.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", ["Item", PLAIN, PLAIN])
        sheet.write("B1", "Torque")
        sheet.merge_range("B2:B3", 70, book.add_format({"num_format": '0"000"'}))
    assert outcomes(tmp_path / "list.xlsx") == [("review", None, "list.unread")] * 2


@pytest.mark.parametrize(
    "code", ['0"000"', '"1"0', r"0\5", '0"00 Nm"', '0" ×10"', '"5"', "#,##0,", '0"."0', r"\-0"]
)
def test_formats_that_disguise_a_number(code):
    assert disguises(25, code)


@pytest.mark.parametrize(
    "code",
    [
        *("0.00", "#,##0", r"#\ ##0", '#"."##0', "0%", "0.00E+00", "# ?/8", "00000", "dd.mm.yyyy"),
        *('0" 1/min"', '0" мин-1"', '0.0," kNm"', '0" шт."', '0".-"', "[$-419]0", "+0;-0"),
        '_-* #,##0.00\\ "₽"_-;\\-* #,##0.00\\ "₽"_-;_-* "-"??_-;_-@_-',
    ],
)
def test_ordinary_formats_disguise_nothing(code):
    assert not disguises(25, code) and not disguises(-25, code)


@pytest.mark.parametrize(
    ("cell", "rule"),
    [
        ("<td>2<sup>1</sup>", "text.quantity"),
        ('<td>2<span style="vertical-align: super">1</span>', "text.quantity"),
        (r"""<td style='mso-number-format:"0\0022000\0022"'>2""", "list.unread"),
    ],
)
def test_the_same_on_a_page(tmp_path, cell, rule):
    page = f"<table><tr><td>Item<td>Qty<tr><td>{PLAIN}{cell}<tr><td>{PLAIN}<td>21</table>"
    assert outcomes(saved(tmp_path, page)) == [("review", None, rule), ("valid", 21)]


def test_superscript_in_a_unit_or_a_remark_is_no_fault(tmp_path):
    row = f"<td>{PLAIN}, for a 5 m<sup>3</sup> mixer<td>900 min<sup>-1</sup>"
    page = f"<table><tr><td>Item<td>n1, min<sup>-1</sup><tr>{row}</table>"
    assert outcomes(saved(tmp_path, page)) == [("valid", None)]


def test_a_footnote_does_not_hide_a_heading(tmp_path):
    path = saved(tmp_path, f"Item;Qty¹;Torque ²⁾\n{PLAIN};2;700000")
    assert outcomes(path) == [("invalid", 2)]


def test_the_same_in_excels_xml(tmp_path):
    def row(*cells):
        return "<Row>" + "".join(f"<Cell><Data>{cell}</Data></Cell>" for cell in cells) + "</Row>"

    def conditional(areas, style):
        condition = f"<Condition><Value1>RC3=1</Value1><Format Style='{style}'/></Condition>"
        return f"<ConditionalFormatting> <Range>{areas}</Range>{condition}</ConditionalFormatting>"

    rows = row("Item", "Qty") + row(PLAIN, "2<Sup>1</Sup>") + row(PLAIN, 2) * 2
    formats = conditional("C1", "color:red;text-line-through:none")
    formats += conditional("C5,R3C1:R3C2", "text-line-through:single")
    path = saved(tmp_path, f"<Workbook><Worksheet><Table>{rows}</Table>{formats}</Worksheet>")
    assert outcomes(path) == [
        ("review", None, "text.quantity"),
        ("review", 2, "list.struck-out"),
        ("valid", 2),
    ]


def test_the_same_in_an_xlsb(tmp_path):
    styles = record(43, "4H", 220, 0, 400, 0) + record(43, "4H", 220, 0, 400, 1)
    styles += record(507, "IH3H", 0, 1, 25, 6, 700)  # bold
    styles += record(507, "IH3H2HB", 0, 2, 25, 6, 700, 29, 5, 1)  # bold and struck out
    cells = record(0, "I", 0) + record(7, "3I", 0, 0, 0) + record(7, "3I", 1, 0, 0)
    for column in (0, 1):
        cells += record(461, "7I", 1, 0, 1, 0, 99, column, column) + record(463, "3I", 2, 1, column)
    parts = {
        "xl/workbook.bin": record(156, "II", 0, 1, tail=wide("r") + wide("Order")),
        "xl/_rels/workbook.bin.rels": '<links><link Id="r" Target="sheet.bin"/></links>',
        "xl/sharedStrings.bin": record(19, "B", 1, tail=wide("21") + b"\1\0\0\0\1\0\1\0"),
        "xl/styles.bin": styles,
        "xl/sheet.bin": cells,
    }
    path = saved(tmp_path, zipped(parts))
    assert cells_of(path) == [["2¹", "2¹"]]
    assert read(path).sheets[0].formatting.perhaps_struck == {(1, 1)}


def first_line(folder, rows_below):
    text = f"Item;Qty;Torque;Load class;Options;Note\n{PLAIN};1;700;;;\n{rows_below}\n{PLAIN};1;;;;"
    first, *_others, last = reports(saved(folder, text), "--no-suggest")
    assert last["verdict"] == "valid"
    return first


@pytest.mark.parametrize(
    ("below", "row"),
    [
        (";;700000;;;", 3),
        ("-//-;;700000;;;", 3),
        ("то же;;700000;;;", 3),
        (";;;C;;", 3),
        (";;;;MOP;", 3),
        (";;;;;with backstop", 3),
        (";;;;;urgent\n;;700000;;;", 4),
    ],
)
def test_a_row_without_a_code_may_go_on_with_the_line_above(tmp_path, below, row):
    report = first_line(tmp_path, below)
    assert report["verdict"] == "review"
    assert report["findings"][0]["message"] == CONTINUED.format(row)


@pytest.mark.parametrize(
    "below",
    [
        ";2;700000;;;",
        ";2;;;;",
        ";;;;;urgent",
        ";;see page 2;;;",
        "Coupling;;700000;;;",
        "Total;;700;;;",
        ";;;;;\n;;700000;;;",
    ],
)
def test_other_rows_leave_the_line_above_alone(tmp_path, below):
    assert first_line(tmp_path, below)["verdict"] == "valid"
