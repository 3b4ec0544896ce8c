"""`ordercode check`."""

import sys
from collections.abc import Iterator, Sequence

import click

from ordercode.cli.common import (
    as_typed,
    common_options,
    console,
    duty_options,
    echo_json,
    exit_status,
)
from ordercode.cli.options import format_option, no_suggest_option
from ordercode.cli.translated import argument, subcommand
from ordercode.duty import Duty
from ordercode.errors import OrderCodeError
from ordercode.report import Report
from ordercode.text import Lang, _, printable
from ordercode.validator import Validator, checker_of


@subcommand(
    "check",
    _(
        "Check order codes, each in quotes, and against a duty if flags give one.\n\n"
        "With - as a code, reads one code a line from standard input."
    ),
)
@argument("codes", nargs=-1, required=True, metavar="CODE...")
@format_option("json", "jsonl")
@no_suggest_option
@common_options
@duty_options
def command(
    codes: Sequence[str],
    form: str,
    no_suggest: bool,
    duty: Duty | None,
    lang: Lang,
    validator: Validator,
) -> None:
    texts = list(_texts(codes))
    reports = [validator.check(text, duty, suggest=not no_suggest, lang=lang) for text in texts]
    if form == "text":
        _draw(reports, validator, lang)
    elif form == "jsonl":
        for report in reports:
            echo_json(report.to_dict())
    else:
        dicts = [report.to_dict() for report in reports]
        echo_json(dicts[0] if len(dicts) == 1 else dicts, indent=2)
    if _lacks_quotes(codes, reports, validator):
        hint = _(
            'Each word was checked as a code. For one code, use quotes: ordercode check "{code}"'
        )
        click.echo(hint(lang, code=printable(" ".join(codes))), err=True)
    sys.exit(exit_status(report.verdict for report in reports))


def _lacks_quotes(codes: Sequence[str], reports: Sequence[Report], validator: Validator) -> bool:
    """Whether the arguments look like the words of one code that the shell has split."""
    words = len(codes) > 2 and not any(" " in code for code in codes)
    pieces = all(report.verdict in ("unknown", "incomplete") for report in reports)
    return words and pieces and checker_of(validator).reader.names_a_family(" ".join(codes))


def _texts(codes: Sequence[str]) -> Iterator[str]:
    for code in codes:
        if code == "-":
            yield from _standard_input()
        else:
            yield as_typed(code)


def _standard_input() -> list[str]:
    """The lines of standard input that are not blank."""
    try:
        lines = sys.stdin.buffer.read().decode("utf-8-sig").splitlines()
    except UnicodeDecodeError:
        raise OrderCodeError(
            _("Standard input is not UTF-8. `ordercode batch -` reads other encodings.")
        ) from None
    codes = [line for line in lines if line.strip()]
    if not codes:
        raise OrderCodeError(_("Standard input holds no code."))
    return codes


def _draw(reports: Sequence[Report], validator: Validator, lang: Lang) -> None:
    from ordercode.display import draw_report

    out = console()
    for number, report in enumerate(reports):
        if number:
            out.print()
        decoded = checker_of(validator).decode(report.input, lang)
        for line in draw_report(report, decoded, lang, out.width):
            out.print(line, soft_wrap=True)
