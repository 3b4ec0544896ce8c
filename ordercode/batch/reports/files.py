"""Run a list through its reports, and put a report's file in place whole or not at all."""

import codecs
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from io import TextIOWrapper
from pathlib import Path
from tempfile import TemporaryFile
from typing import BinaryIO

from ordercode.batch.checking import RowChecker, report_cache
from ordercode.batch.lists import OrderList
from ordercode.batch.reports.base import ReportWriter
from ordercode.batch.reports.csv_report import CsvWriter
from ordercode.batch.reports.jsonl_report import JsonLinesWriter
from ordercode.batch.reports.summary import Summary
from ordercode.batch.sheets import ListError
from ordercode.documents.files import cannot_write, written_whole
from ordercode.text import Lang, _

_KINDS = (".xlsx", ".csv", ".jsonl", ".html", ".htm")


def check_list(
    source: OrderList,
    checker: RowChecker,
    writers: Sequence[ReportWriter],
    jobs: int | None = None,
    advance: Callable[[int], None] | None = None,
) -> Summary:
    """Check every row and hand it to each writer. `advance` is told how many more are done."""
    summary = Summary()
    with report_cache(checker, jobs) as cache:
        for table in source.tables:
            for writer in writers:
                writer.start(table)
            for rows in cache.check_rows(table.rows()):
                summary.add(rows)
                for writer in writers:
                    writer.write(rows)
                if advance:
                    advance(len(rows))
    for writer in writers:
        writer.finish(summary)
    return summary


def report_kind(path: Path) -> str:
    """The ending of a report's name, such as `.xlsx`. Raises ListError if we write no such kind."""
    if path.suffix.lower() not in _KINDS:
        message = _("The name {name} must end in .xlsx, .csv, .jsonl or .html.")
        raise ListError(message.fill(name=path.name))
    return path.suffix.lower()


@contextmanager
def report_file(path: Path, source: OrderList, lang: Lang) -> Iterator[ReportWriter]:
    """A writer of the kind that `path` names. The file appears only if the block ends well."""
    kind = report_kind(path)
    try:
        with written_whole(path) as file, ExitStack() as stack:
            yield _writer(kind, file, stack, source, lang)
    except BrokenPipeError:
        raise  # standard output's trouble, not this file's
    except OSError as error:
        raise ListError(cannot_write(path, error)) from error


def _writer(
    kind: str, file: BinaryIO, stack: ExitStack, source: OrderList, lang: Lang
) -> ReportWriter:
    """The writer for a kind of report. Those with a heavy library are imported only if needed."""
    if kind == ".xlsx":
        from ordercode.batch.reports.xlsx_report import WorkbookWriter
        from ordercode.documents.spreadsheet import Spreadsheet

        return WorkbookWriter(stack.enter_context(Spreadsheet(file)), source, lang)
    if kind == ".csv":
        file.write(codecs.BOM_UTF8)  # without the mark, Excel reads UTF-8 as its own code page
        return CsvWriter(file, source, lang)
    text = stack.enter_context(TextIOWrapper(file, "utf-8", "replace", newline=""))
    if kind == ".jsonl":
        return JsonLinesWriter(text)
    from ordercode.batch.reports.html_report import HtmlWriter

    scratch = stack.enter_context(TemporaryFile("w+", encoding="utf-8", newline=""))  # noqa: SIM115
    return HtmlWriter(text, scratch, source, lang)
