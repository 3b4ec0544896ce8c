"""Pages escape what they print, speak the language of the call, and are written as they go."""

import re
from types import SimpleNamespace

import pytest

from ordercode.batch import wording
from ordercode.documents import environment, write_page
from ordercode.text import LANGS
from tests.batch.support import LISTS, PLAIN, as_csv, batch, saved


@pytest.mark.parametrize("lang", LANGS)
def test_a_page_that_extends_the_base_is_escaped_and_in_its_language(lang):
    page = environment(lang).from_string(
        '{% extends "base.html" %}{% block title %}{{ _("Verdict") }}{% endblock %}'
        '{% block body %}{{ _("Order lines: {rows}").fill(rows=text) }}{{ text }}{% endblock %}'
    )
    html = page.render(text="<i>\x1b")
    assert f'<html lang="{lang}">' in html and f"<h1>{wording.VERDICT(lang)}</h1>" in html
    assert html.count("&lt;i&gt;\ufffd") == 2 and "<i>" not in html


def test_rows_are_written_before_the_next_are_asked_for():
    written = []

    def rows():
        yield "first row"
        assert "first row" in written
        yield "second row"

    summary = SimpleNamespace(total=int, verdicts=dict, faults=lambda limit: [], products=list)
    summary.totals = summary.other_series = list
    sheets = [SimpleNamespace(name=None, rows=rows)]
    file = SimpleNamespace(writelines=written.extend)
    write_page(file, "list_report.html", "en", origin="", summary=summary, notes=[], sheets=sheets)
    assert "second row" in written


def page_of(path, folder):
    batch(path, "--no-suggest", "-o", folder / "out.html")
    return (folder / "out.html").read_text(encoding="utf-8")


def test_a_long_list_keeps_every_row_and_line_break(tmp_path):
    numbers = range(1000, 2000)  # notes that differ in a long number are read for wishes only once
    rows = [["Code", "Note"], *([PLAIN, f"цех\r\n{number}"] for number in numbers)]
    page = page_of(saved(tmp_path, as_csv(rows)), tmp_path)
    assert re.findall(r"<td>цех<br>(\d+)", page) == [str(number) for number in numbers]


def test_each_sheet_has_a_table_of_whole_rows(tmp_path):
    page = page_of(LISTS / "two-sheets.xlsx", tmp_path)
    sheets = re.findall(r'</h2>\n<table class="list">\n(.*?)\n</table>\n', page, re.S)
    assert len(sheets) == page.count("<h2>Sheet") > 1
    assert page.count("<table") == page.count("</table>")
    row_starts = ("<tr", '</table><table class="list"><thead><tr')
    assert all(line.startswith(row_starts) for sheet in sheets for line in sheet.splitlines())
