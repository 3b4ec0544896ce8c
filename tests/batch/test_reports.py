"""Every row comes back, untouched and harmless, with its results beside it."""

import csv
import datetime
import json
import math
import os
import re
import subprocess
import sys
import zipfile
from contextlib import suppress

import loky
import pytest
import xlsxwriter
from python_calamine import CalamineWorkbook

import ordercode
from ordercode.batch import checking, workers
from ordercode.batch.checking import ReportCache, RowChecker
from ordercode.batch.layout.order_lines import ListRow
from ordercode.batch.lists import open_list
from tests.batch.support import (
    INCOMPLETE,
    INVALID,
    LISTS,
    PLAIN,
    VALID,
    VALIDATOR,
    as_csv,
    batch,
    reports,
    saved,
)

HEADINGS = ["Verdict", "Canonical code", "Findings", "Suggested code"]
TABLE = [
    ["Order 17"],
    [],
    ["no", "code", "stock"],
    ["00017", VALID, "-5"],
    ["00018", INVALID, "-1,5", "beyond the header"],
    ["", "Total", "1.10"],
]
HOSTILE = [
    "=1+1",
    "+1+cmd|' /C calc'!A0",
    "-2+3",
    "@SUM(A1)",
    " \t=1+1",
    "<script>alert(1)</script>",
    "<r><t>x</t></r>",
    "http://example.invalid/",
    "\x1b]0;title\x07\x9b2J [bold]\u202e",
]


def written(folder, rows, kind, *flags):
    report = folder / f"out.{kind}"
    batch(saved(folder, as_csv(rows)), "-o", report, *flags)
    return report


def csv_rows(path, separator=";"):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=separator))


def sheets(path):
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name).to_python(False) for name in book.sheet_names}


def part(path, name):
    with zipfile.ZipFile(path) as archive:
        return archive.read(f"xl/{name}.xml").decode()


def hostile_table():
    return [["code", "note"], *([f"{INVALID} {text}", text] for text in HOSTILE)]


def test_csv_keeps_every_row_and_the_lists_own_separator(tmp_path):
    report = written(tmp_path, TABLE, "csv")
    rows = csv_rows(report)
    assert report.read_bytes().startswith(b"\xef\xbb\xbfOrder 17;;;;;;;\r\n")
    assert [row[:4] for row in rows] == [[*row, *[""] * (4 - len(row))] for row in TABLE]
    assert rows[2][4:] == HEADINGS
    assert [row[4] for row in rows[3:]] == ["valid", "invalid", ""]
    assert rows[3][5] == "HDO 100 3 25.0 LP L 1 G 180 B3 FAN"
    assert rows[4][6].endswith("[hdo.forced-lubrication · Bonfiglioli HDO R0, §3.6.2]")


def test_suggestions_stand_beside_the_code_unless_declined(tmp_path):
    suggested = csv_rows(written(tmp_path, TABLE, "csv"))[4][7]
    assert suggested == ordercode.check(INVALID, suggest=True).suggestions[0].code
    assert csv_rows(written(tmp_path, TABLE, "csv", "--no-suggest"))[4][7] == ""


def test_csv_of_several_sheets_names_them(tmp_path):
    batch(LISTS / "two-sheets.xlsx", "-o", tmp_path / "out.csv", "--no-suggest")
    rows = csv_rows(tmp_path / "out.csv", ",")
    assert [row[-1] for row in rows if "00001" in row] == ["2014"]


def test_a_list_with_no_header_is_lent_one(tmp_path):
    rows = csv_rows(written(tmp_path, [["1", VALID]], "csv"))
    assert [row[:3] for row in rows] == [["", "Code", "Verdict"], ["1", VALID, "valid"]]


def test_csv_holds_no_formula(tmp_path):
    cells = [row[1] for row in csv_rows(written(tmp_path, hostile_table(), "csv"))[1:]]
    assert cells == [f"'{text}" for text in HOSTILE[:5]] + HOSTILE[5:]


def test_xlsx_keeps_every_row_and_has_a_filter_a_frozen_header_and_a_summary(tmp_path):
    report = written(tmp_path, TABLE, "xlsx")
    rows, summary = sheets(report).values()
    assert [row[:5] for row in rows] == [
        ["Order 17", "", "", "", ""],
        ["", "", "", "", ""],
        ["no", "code", "stock", "", "Verdict"],
        ["00017", VALID, -5, "", "valid"],
        ["00018", INVALID, -1.5, "beyond the header", "invalid"],
        ["", "Total", "1.10", "", ""],
    ]
    xml = part(report, "worksheets/sheet1")
    assert '<autoFilter ref="A3:H6"/>' in xml
    assert re.search('<pane ySplit="3"[^>]*state="frozen"', xml)
    assert len(set(re.findall(r'<c r="E[456]" s="(\d+)"', xml))) == 2
    assert {("valid", 1), ("invalid", 1), ("review", 0)} <= {tuple(row[:2]) for row in summary}


def test_xlsx_keeps_a_workbooks_sheets_places_and_types(tmp_path):
    batch(LISTS / "saved.ods", "-o", tmp_path / "out.xlsx", "--no-suggest")
    row = sheets(tmp_path / "out.xlsx")["Заказ"][4]
    code = "HDO 100 2 12,4 LP L 1 VP B3"
    assert row[:7] == ["", "00017", code, 3000, datetime.date(2014, 2, 3), -5, "valid"]


def test_xlsx_holds_no_formula_link_or_markup(tmp_path):
    report = written(tmp_path, hostile_table(), "xlsx")
    assert [row[1] for row in sheets(report)["List"][1:]] == HOSTILE
    assert not re.search("<f[ >]|<hyperlink", part(report, "worksheets/sheet1"))


def test_html_is_one_page_with_charts_and_marked_faults(tmp_path):
    page = written(tmp_path, TABLE, "html").read_text(encoding="utf-8")
    assert "HDO 120 3 32,0 LP L 1 VP <mark>V5</mark>" in page
    assert '<i class="invalid" style="width:50.0%">' in page
    assert "<b>hdo.forced-lubrication</b>" in page
    assert all(cell in page for row in TABLE for cell in row if cell != INVALID)
    assert not re.search("<script|<link|src=|href=|url\\(", page)


def test_html_holds_no_markup_from_the_list(tmp_path):
    page = written(tmp_path, hostile_table(), "html").read_text(encoding="utf-8")
    assert "&lt;script&gt;alert(1)" in page
    assert not re.search("<script|<r>|\x1b|\u202e", page)


@pytest.mark.parametrize("form", ["text", "csv", "jsonl"])
def test_no_escape_reaches_the_terminal(tmp_path, form):
    result = batch(saved(tmp_path, as_csv(hostile_table())), "--format", form)
    assert "[bold]" in result.stdout
    assert not re.search("[\x1b\x07\x9b\u202e]", result.output)


def test_a_jsonl_line_is_the_report_with_its_place(tmp_path):
    lines = written(tmp_path, TABLE, "jsonl").read_text(encoding="utf-8").splitlines()
    assert list(map(json.loads, lines)) == [
        {"row": row, "sheet": None, **ordercode.check(code, suggest=True).to_dict()}
        for row, code in ((4, VALID), (5, INVALID))
    ]


def test_json_has_the_steps_of_each_check_both_in_a_file_and_on_standard_output(tmp_path):
    table = [["code", "torque"], [VALID, "900"]]
    expected = ordercode.check(VALID, ordercode.Duty(torque=900.0)).to_dict()["checks"]
    assert expected[0]["steps"]
    in_file = written(tmp_path, table, "jsonl").read_text(encoding="utf-8")
    printed = batch(saved(tmp_path, as_csv(table)), "--format", "jsonl").stdout
    assert json.loads(in_file)["checks"] == json.loads(printed)["checks"] == expected


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("lang", ["en", "ru"])
def test_a_report_can_be_checked_again(tmp_path, kind, lang):
    report = written(tmp_path, [*TABLE, ["", VALID.lower()]], kind, "--lang", lang)
    found = [(line["row"], line["input"]) for line in reports(report)]
    assert found == [(4, VALID), (5, INVALID), (7, VALID.lower())]


def test_russian_reports_keep_the_verdicts_keys(tmp_path):
    rows = csv_rows(written(tmp_path, TABLE, "csv", "--lang", "ru"))
    assert (rows[2][4], rows[4][4]) == ("Вердикт", "invalid")
    assert "насос" in rows[4][6]
    assert list(sheets(written(tmp_path, TABLE, "xlsx", "--lang", "ru"))) == ["Список", "Сводка"]


def test_the_terminal_shows_faults_counts_and_spellings():
    result = batch("-", stdin="\n".join([VALID, VALID.lower(), INVALID, INVALID]))
    assert f"row 3  invalid\n{INVALID}\n{' ' * 25}^^\n" in result.stdout
    assert re.search(r"Order lines: 4\n  2  valid ", result.stdout)
    assert "Commonest faults\n  2  hdo.forced-lubrication" in result.stdout
    assert f"FAN\n    1  {VALID}\n    1  {VALID.lower()}\n" in result.stdout


def test_the_terminal_says_how_many_faulty_rows_it_left_out():
    assert "Faulty rows not shown: 10." in batch("-", stdin=f"{INVALID}\n" * 60).stdout


def test_beside_a_machine_format_the_summary_goes_to_standard_error():
    result = batch("-", "--format", "csv", stdin=PLAIN)
    assert result.stdout.splitlines() == [f"Code,{','.join(HEADINGS)}", f"{PLAIN},valid,{PLAIN},,"]
    assert "Order lines: 1" in result.stderr


@pytest.mark.parametrize(
    ("lines", "status"),
    [
        (["code", VALID, "", "Total"], 0),
        ([VALID, INCOMPLETE], 3),
        ([INCOMPLETE, INVALID], 1),
        ([VALID, "Подшипник 6208"], 1),
    ],
)
def test_exit_status(lines, status):
    assert batch("-", stdin="\n".join(lines)).exit_code == status


def test_a_short_list_starts_no_process(monkeypatch):
    monkeypatch.setattr(workers, "SECONDS_ALONE", math.inf)
    monkeypatch.setitem(sys.modules, "loky", None)
    text = "\n".join(f"HDO 100 3 {ratio}.0 LP L 1 VP B3" for ratio in range(10, 70))
    assert len(reports("-", "--no-suggest", stdin=text)) == 60


@pytest.mark.skipif(loky.cpu_count() == 1, reason="needs two cores")
def test_long_work_moves_to_workers_unasked_even_from_a_script_with_no_main_guard(tmp_path):
    script = """
import os
from ordercode.batch import workers
print("started")
workers.SECONDS_ALONE = 1e-9
pool = workers.Workers(lambda question: (sum(range(100_000)), os.getpid())[1])
print([os.getpid() in pool.answers(range(20)) for chunk in range(2)])
pool.close()
"""
    path = saved(tmp_path, script, "script.py")
    assert subprocess.check_output([sys.executable, path], text=True) == "started\n[True, False]\n"


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress_and_a_pipe_does_not():
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "ordercode", "batch", LISTS / "clean.csv", "--no-suggest"]
    settings = {"PATH": os.defpath, "PYTHONPATH": os.pathsep.join(sys.path), "TERM": "xterm"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, env=settings) as run:
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # how Linux says that the terminal was closed
            while piece := os.read(screen, 4096):
                shown += piece
        os.close(screen)
        assert b"Checking" not in run.stdout.read()
    assert b"Reading" in shown
    assert b"Checking" in shown
    assert batch(LISTS / "clean.csv", "--no-suggest").stderr == ""


def test_a_repeated_code_is_checked_once_and_memory_is_bounded(monkeypatch):
    asked, checker = [], RowChecker(ordercode.Validator(), suggest=False)
    outcomes = ReportCache(lambda question: asked.append(question[0]) or checker(question))
    rows = [ListRow(n, (), (VALID, INVALID)[n % 2]) for n in range(2000)]
    assert sum(map(len, outcomes.check_rows(iter(rows)))) == 2000
    assert asked == [VALID, INVALID]
    monkeypatch.setattr(checking, "REMEMBERED", 1)
    list(outcomes.check_rows(iter(rows[:2])))
    assert asked == [VALID, INVALID, VALID]


def dressed_workbook(path):
    """A workbook with a hidden sheet, row and column, formats, merges and struck-out text."""
    with xlsxwriter.Workbook(path) as book:
        costs, sheet = book.add_worksheet("Costs"), book.add_worksheet("Order")
        sheet.activate()
        costs.hide()
        costs.write_row(0, 0, ["Our cost", 5])
        struck = book.add_format({"font_strikeout": True})
        sheet.merge_range("A1:C1", "Order 17")
        sheet.write_row(1, 0, ["Item", "Torque", "Margin"])
        sheet.merge_range("A3:A4", PLAIN)
        sheet.write_column(2, 1, [3, 70], book.add_format({"num_format": '0" kNm"'}))
        sheet.write(2, 2, 0.15, book.add_format({"num_format": "0%"}))
        sheet.write_rich_string(4, 0, INVALID, struck, " MOP")
        sheet.write(5, 0, VALID, struck)
        sheet.write(6, 0, VALID)
        sheet.set_row(6, None, None, {"hidden": True})
        sheet.set_column(2, 2, None, None, {"hidden": True})
    return path


def test_xlsx_keeps_what_was_hidden_merged_formatted_and_struck(tmp_path):
    source, report = dressed_workbook(tmp_path / "in.xlsx"), tmp_path / "out.xlsx"
    batch(source, "-o", report, "--no-suggest")
    before, after = (
        [table.sheet.formatting for table in open_list(path, VALIDATOR).tables]
        for path in (source, report)
    )
    assert after == before
    costs, order = after
    assert (costs.hidden, order.hidden_rows, order.hidden_columns) == (True, {7}, {2})
    assert (len(order.merges), len(order.number_formats), len(order.struck)) == (2, 3, 2)
    verdicts = [row[3] for row in sheets(report)["Order"][2:]]
    assert verdicts == ["valid", "invalid", "invalid", "review", "valid"]


def test_reports_name_their_file_and_day(tmp_path):
    origin = r"list\.csv, checked on \d{4}-\d\d-\d\d"
    assert re.search(origin, written(tmp_path, TABLE, "html").read_text(encoding="utf-8"))
    report = written(tmp_path, TABLE, "xlsx")
    assert re.fullmatch(origin, sheets(report)["Summary"][1][0])
    assert re.search(f'orientation="landscape".*{origin}', part(report, "worksheets/sheet1"))


def test_a_russian_workbook_has_each_verdict_in_words_too(tmp_path):
    rows = sheets(written(tmp_path, TABLE, "xlsx", "--lang", "ru"))["Список"]
    assert [row[4:6] for row in rows[2:4]] == [["Вердикт", "Вердикт словами"], ["valid", "верно"]]


def test_each_of_two_lists_side_by_side_gets_its_row(tmp_path):
    rows = [["Item", "Qty", "Item", "Qty"], [PLAIN, "1", INVALID, "2"]]
    assert [row[:5] for row in sheets(written(tmp_path, rows, "xlsx"))["List"][1:]] == [
        [PLAIN, 1, "", "", "valid"],
        ["", "", INVALID, 2, "invalid"],
    ]


def test_the_summary_adds_up_each_product_and_counts_other_series(tmp_path):
    rows = [["Item", "Qty"], [PLAIN, "2"], [f"{PLAIN.lower()}, 3 pcs", ""], [PLAIN, ""]]
    rows += [["Редуктор Ц2У-200-25-12", "1"], ["Редуктор Ц2У-250-40-11", "4"]]
    shown = batch(saved(tmp_path, as_csv(rows))).stdout
    assert f"Total of each product\n  5  {PLAIN}  (rows: 3; with no quantity: 1)\n" in shown
    assert "Other makers' series\n  2  GOST Ц2У\n" in shown
    summary = [row[:2] for row in sheets(written(tmp_path, rows, "xlsx"))["Summary"]]
    assert [PLAIN, 5] in summary
    assert ["GOST Ц2У", 2] in summary
    page = written(tmp_path, rows, "html").read_text(encoding="utf-8")
    assert f'<th>5<td class="code">{PLAIN}' in page
