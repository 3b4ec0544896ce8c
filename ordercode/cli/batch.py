"""`ordercode batch`."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import click
from attrs import evolve

from ordercode.batch.checking import RowChecker
from ordercode.batch.lists import OrderList, open_list
from ordercode.batch.order_files import order_of
from ordercode.batch.reports.base import ReportWriter
from ordercode.batch.reports.csv_report import CsvWriter
from ordercode.batch.reports.files import check_list, report_file, report_kind
from ordercode.batch.reports.jsonl_report import JsonLinesWriter
from ordercode.batch.reports.progress import CHECKING, READING, progress
from ordercode.batch.reports.summary import Summary
from ordercode.batch.reports.terminal import TerminalWriter, print_summary
from ordercode.batch.sheets import ListError
from ordercode.cli.common import common_options, console, duty_options, exit_status
from ordercode.cli.options import format_option, no_suggest_option
from ordercode.cli.translated import argument, option, subcommand
from ordercode.duty import Duty
from ordercode.errors import reason_for
from ordercode.text import Lang, _, printable
from ordercode.validator import Validator

_STANDARD_INPUT = "-"


@subcommand(
    "batch",
    _(
        "Check every row of an order list: text, CSV, a workbook, a mail or an ERP's export.\n\n"
        "The encoding, the codes' column and any duty columns are found from the content. "
        "Duty flags stand for whatever a row does not give. With - as FILE, reads standard "
        "input."
    ),
)
@argument("file")
@option(
    "-o",
    "--output",
    type=Path,
    metavar="OUT",
    help=_("Write a report: .xlsx, .csv, .jsonl or .html."),
)
@format_option("csv", "jsonl")
@option("--column", metavar="C", help=_("The codes' column: its heading, letter or number."))
@option("--sheet", metavar="S", help=_("Only this sheet: its name or number."))
@option("--encoding", metavar="E", help=_("The text's encoding, such as cp866."))
@option(
    "--jobs",
    type=click.IntRange(min=1),
    metavar="N",
    help=_("Cores to use. By default a long list uses all, up to 8."),
)
@no_suggest_option
@option(
    "--confirmation",
    type=Path,
    metavar="OUT",
    help=_("Write a confirmation for the customer: .html or .xlsx."),
)
@option("--customer", default="", metavar="NAME", help=_("The confirmation's customer."))
@option("--order-number", default="", metavar="N", help=_("The confirmation's order number."))
@option("--data-sheets", is_flag=True, help=_("Add the units' data sheets to the confirmation."))
@common_options
@duty_options
def command(
    file: str,
    output: Path | None,
    form: str,
    column: str | None,
    sheet: str | None,
    encoding: str | None,
    jobs: int | None,
    no_suggest: bool,
    confirmation: Path | None,
    customer: str,
    order_number: str,
    data_sheets: bool,
    duty: Duty | None,
    lang: Lang,
    validator: Validator,
) -> None:
    if file == _STANDARD_INPUT and sys.stdin is None:
        raise ListError(_("Standard input is closed."))
    if output:
        _refuse_bad_report(file, output)
    if confirmation:
        _refuse_bad_confirmation(file, confirmation, output)
    elif customer or order_number or data_sheets:
        raise ListError(_("--customer, --order-number and --data-sheets need --confirmation."))
    with _os_errors_as_list_errors(), _on_disk(file) as path:
        with progress(READING, lang), _errors_naming(file), _native_errors_hidden():
            source = open_list(
                path, validator, column=column, sheet=sheet, encoding=encoding, defaults=duty
            )
        if path != Path(file):
            source = evolve(source, name=None)  # a report should not name a pipe's temporary copy
        writes_json = form == "jsonl" or (output is not None and report_kind(output) == ".jsonl")
        checker = RowChecker(validator, not no_suggest, lang, with_steps=writes_json)
        summary = _check_and_report(source, checker, output, form, jobs)
        out = console(stderr=form != "text")
        for note in source.notes():
            out.print(printable(note(lang)), style="dim", soft_wrap=True)
        out.print()
        print_summary(out, summary, lang)
        if output:
            out.print("\n" + _written_to(output, lang), soft_wrap=True)
        if confirmation:
            from ordercode.batch.confirmations import write_confirmation

            order = order_of(source, validator)
            order = evolve(
                order, customer=customer or order.customer, number=order_number or order.number
            )
            write_confirmation(confirmation, order, validator, lang, data_sheets)
            out.print(_written_to(confirmation, lang), soft_wrap=True)
    sys.exit(exit_status(verdict for verdict, rows in summary.verdicts().items() if rows))


def _written_to(path: Path, lang: Lang) -> str:
    return printable(_("Written to {name}")(lang, name=path))


def _check_and_report(
    source: OrderList, checker: RowChecker, output: Path | None, form: str, jobs: int | None
) -> Summary:
    """Check the list, writing the report file and standard output as it goes."""
    lang, out = checker.lang, console()
    terminal = TerminalWriter(lang, out.width)
    with ExitStack() as stack:
        advance = None
        if form == "text" or not sys.stdout.isatty():  # rows on the screen show their own progress
            advance = stack.enter_context(progress(CHECKING, lang, source.height))
        writers: list[ReportWriter] = []
        if output:
            writers.append(stack.enter_context(report_file(output, source, lang)))
        if form != "text":
            writers.append(_stream_writer(form, source, lang))
        elif not output:
            writers.append(terminal)
        summary = check_list(source, checker, writers, jobs, advance)
    for line in terminal.lines:
        out.print(line, soft_wrap=True)
    return summary


def _stream_writer(form: str, source: OrderList, lang: Lang) -> ReportWriter:
    """The writer of standard output for `--format jsonl` or `csv`."""
    if form == "jsonl":
        return JsonLinesWriter(sys.stdout)
    return CsvWriter(sys.stdout.buffer, source, lang, terminal=True)


def _refuse_bad_report(file: str, output: Path) -> None:
    """Refuse, before any work, a report of no known kind or one that would replace the list."""
    _refuse_the_list_itself(file, output)
    report_kind(output)


def _refuse_bad_confirmation(file: str, confirmation: Path, output: Path | None) -> None:
    """As `_refuse_bad_report`. Nor may a confirmation replace the report."""
    # Imported here, so that a plain check does not wait for the pages and workbooks.
    from ordercode.batch.confirmations import confirmation_kind

    _refuse_the_list_itself(file, confirmation)
    confirmation_kind(confirmation)
    if output and os.path.realpath(output) == os.path.realpath(confirmation):
        raise ListError(_("The report and the confirmation need different names."))


def _refuse_the_list_itself(file: str, output: Path) -> None:
    """Refuse to write to the list's own file, under any name or as standard input."""
    with suppress(OSError):
        given = os.fstat(sys.stdin.fileno()) if file == _STANDARD_INPUT else Path(file).stat()
        if os.path.samestat(given, output.stat()):
            raise ListError(
                _("{name} is the list itself; give the report another name.").fill(name=output)
            )


@contextmanager
def _on_disk(file: str) -> Iterator[Path]:
    """A path to the list. It is read more than once, so a pipe is copied to a temporary file."""
    if file != _STANDARD_INPUT and not Path(file).is_fifo():
        yield Path(file)
        return
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        copy = Path(folder, "list")
        with click.open_file(file, "rb") as pipe, copy.open("wb") as kept:
            shutil.copyfileobj(pipe, kept)
        yield copy


@contextmanager
def _errors_naming(file: str) -> Iterator[None]:
    """Put the file's name before any ListError of the block."""
    try:
        yield
    except ListError as error:
        raise ListError(_("{name}: {problem}").fill(name=file, problem=error.text)) from error


@contextmanager
def _native_errors_hidden() -> Iterator[None]:
    """Silence standard error, where calamine prints a Rust backtrace for some damaged files."""
    kept = os.dup(2)
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 2)
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)


@contextmanager
def _os_errors_as_list_errors() -> Iterator[None]:
    """Word a failure of the system, such as a full disk, as an error of the list."""
    try:
        yield
    except BrokenPipeError:
        raise  # as after `| head`; click ends quietly
    except OSError as error:
        raise ListError(_("The check stopped: {reason}.").fill(reason=reason_for(error))) from error
