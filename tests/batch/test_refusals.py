"""A list that cannot be checked gets one clear sentence and status 2, and leaves no report."""

import errno
import os
import random
import zipfile
from pathlib import Path

import pytest
import xlrd
import xlsxwriter

from ordercode.batch.limits import EXCEL_ROWS, LINE_LENGTH
from ordercode.batch.readers import workbook
from tests.batch.support import LISTS, VALID, batch, reports, saved

XLSX = (LISTS / "saved.xlsx").read_bytes()


def refusal(*arguments):
    result = batch(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.count("\n") == 1
    return result.stderr


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf", "is empty"),
        (b"\xff\xfe", "is empty"),
        (" \r\n;;;\r\n", "is empty"),
        ("code;qty\n", "holds no order codes"),
        ("code;qty\nПодшипник 6208;4\n", "holds no order codes"),
        ("<html><body>Please log in</body></html>", "with no table"),
        (b"%PDF-1.4 HDO 100 3 25.0", "is a PDF"),
        (rb"{\rtf1 HDO 100 3 25.0}", "text document (RTF)"),
        (random.Random(1).randbytes(5000), "is not text"),
        (bytes(5000), "is not text"),
        (XLSX[: len(XLSX) // 2], "is damaged"),
        (XLSX[:1500] + bytes(50) + XLSX[1550:], "is damaged"),
        ((LISTS / "saved.xls").read_bytes()[:2000], "is damaged"),
        *(
            ((LISTS / f"encrypted.{k}").read_bytes(), "is encrypted")
            for k in ("xlsx", "xls", "ods")
        ),
        (VALID + " " * LINE_LENGTH, "A line is longer than"),
        ("<table>" + "<tr><td colspan=1000 rowspan=1000>" * 99, "spans more than"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_unreadable_files(tmp_path, content, cause):
    assert cause in refusal(saved(tmp_path, content), "-o", tmp_path / "out.xlsx")
    assert [path.name for path in tmp_path.iterdir()] == ["list.csv"]


def test_damage_that_makes_the_reader_panic_prints_no_backtrace(tmp_path, capfd):
    content = bytearray((LISTS / "formats.xls").read_bytes())
    content[3890] = 0
    assert "is damaged" in refusal(saved(tmp_path, bytes(content)))
    assert capfd.readouterr().err == ""


def test_a_workbook_whose_sectors_link_in_a_circle_is_refused(tmp_path):
    content = bytearray((LISTS / "formats.xls").read_bytes())
    # The table of short sectors starts here, and its first entry now points to itself.
    content[1536] = 0
    assert "is damaged" in refusal(saved(tmp_path, bytes(content)))


def test_an_outlook_message_is_refused_by_name(tmp_path):
    content = bytearray((LISTS / "saved.xls").read_bytes())
    entry = content.index("Workbook".encode("utf-16-le"))
    name = "__properties_version1.0\0".encode("utf-16-le")
    content[entry : entry + 66] = name.ljust(64, b"\0") + len(name).to_bytes(2, "little")
    assert "is an Outlook message" in refusal(saved(tmp_path, bytes(content), "order.msg"))


def test_an_xls_with_damaged_formats_gives_its_values_but_does_not_pass(monkeypatch):
    def trip(**_options):
        raise xlrd.XLRDError("a format record is broken")

    def checked():
        return [(each["input"], each["verdict"]) for each in reports(path, "--no-suggest")]

    path = LISTS / "saved.xls"
    sound = checked()
    monkeypatch.setattr(xlrd, "open_workbook", trip)
    assert sound
    assert checked() == [*sound, ("#FORMATS!", "unknown")]
    assert "formats are damaged" in batch(path, "--no-suggest").stdout


def test_a_missing_file_and_a_folder(tmp_path):
    assert "no such file" in refusal(tmp_path / "absent.csv")
    assert "cannot be read" in refusal(tmp_path)


def test_a_locked_file(tmp_path, monkeypatch):
    path, real_open = saved(tmp_path, VALID), Path.open

    def locked(self, *arguments, **options):
        if self == path:
            raise PermissionError(errno.EACCES, "Permission denied")
        return real_open(self, *arguments, **options)

    monkeypatch.setattr(Path, "open", locked)
    assert "locked by another program" in refusal(path)


def test_an_archive_is_no_workbook(tmp_path):
    with zipfile.ZipFile(tmp_path / "list.xlsx", "w") as archive:
        archive.writestr("list.csv", VALID)
    assert "an archive or a document" in refusal(tmp_path / "list.xlsx")


def test_a_workbook_that_unpacks_past_the_limit(monkeypatch):
    monkeypatch.setattr(workbook, "UNPACKED_BYTES", len(XLSX) + 1)
    assert "unpacks to more than" in refusal(LISTS / "saved.xlsx")


def test_a_stray_cell_in_the_far_corner(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "list.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", VALID)
        sheet.write("XFD1048576", "x")
    assert "spans more than" in refusal(tmp_path / "list.xlsx")


def test_more_rows_than_excel_holds(tmp_path):
    path = saved(tmp_path, "code\n" + f"{VALID}\n" * 200 + "\n" * EXCEL_ROWS)
    assert "too few for this list" in refusal(path, "-o", tmp_path / "out.xlsx")


def test_a_failure_midway_keeps_the_earlier_report(tmp_path):
    path = saved(tmp_path, f"code;note\n{VALID};ok\n{VALID};{'x' * 40000}")
    report = saved(tmp_path, "earlier", "out.xlsx")
    assert "Row 3 has a cell longer" in refusal(path, "-o", report)
    assert report.read_bytes() == b"earlier"
    assert sorted(tmp_path.iterdir()) == [path, report]


@pytest.mark.parametrize("link", [None, os.link, os.symlink])
def test_the_list_is_never_overwritten(tmp_path, link):
    path = report = saved(tmp_path, VALID)
    if link:
        link(path, report := tmp_path / "other.csv")
    assert "is the list itself" in refusal(path, "-o", report)
    assert path.read_bytes() == VALID.encode()


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--sheet", "2015"], "There is no sheet “2015”: this file has no sheets."),
        (["--column", "Артикул"], "There is no column “Артикул”"),
        (["--column", "qty"], "chosen sheet or column holds no order codes"),
        (["--encoding", "base64"], "There is no encoding named base64"),
        (["--encoding", "ascii"], "Line 3 is not in ascii"),
        (["-o", "out.pdf"], "must end in .xlsx, .csv, .jsonl or .html"),
        (["-o", "absent/out.csv"], "cannot be written: there is no such file or folder"),
    ],
)
def test_wrong_flags(flags, cause):
    assert cause in refusal(LISTS / "clean.csv", *flags)


def test_a_wrong_sheet_is_answered_with_those_that_exist():
    assert "the sheets are Титул, 2013, 2014" in refusal(LISTS / "two-sheets.xlsx", "--sheet", "x")


def test_refusals_speak_russian(tmp_path):
    assert "Файл пуст." in refusal(saved(tmp_path, ""), "--lang", "ru")
